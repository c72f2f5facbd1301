-- The aggregates that make maps. They skip a row that has a NULL, and give NULL for no rows.

CREATE FUNCTION sqc_map_agg_combine(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_agg_combine(internal, internal) IS $$Combine function of the aggregates that make maps.$$;

CREATE FUNCTION sqc_map_agg_serialize(internal) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_agg_serialize(internal) IS $$Serial function of the aggregates that make maps.$$;

CREATE FUNCTION sqc_map_agg_result(internal) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_agg_result(internal) IS $$Final function of the aggregates that make maps.$$;

CREATE FUNCTION sqc_map_agg_add_cell(internal, sqcell, float8) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_map_agg_add_cell(internal, sqcell, float8) IS $$Transition function of sqc_map_agg.$$;
CREATE AGGREGATE sqc_map_agg(cell sqcell, value float8) (
  STYPE = internal, SFUNC = sqc_map_agg_add_cell, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_map_agg(sqcell, float8) IS $$The sum of the values of the cells that cover each place.
Example: SELECT sqc_map_agg(cell, value) FROM (VALUES ('0/1'::sqcell, 1), ('0/12', 5)) AS v (cell, value)$$;

CREATE FUNCTION sqc_map_agg_add_cell(internal, sqcell, float8, text) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_map_agg_add_cell(internal, sqcell, float8, text) IS $$Transition function of sqc_map_agg.$$;
CREATE AGGREGATE sqc_map_agg(cell sqcell, value float8, combine text) (
  STYPE = internal, SFUNC = sqc_map_agg_add_cell, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_map_agg(sqcell, float8, text) IS $$The sum, min, max or mean of the values of the cells that cover each place.
Example: SELECT sqc_map_agg(cell, value, 'mean') FROM (VALUES ('0/1'::sqcell, 1), ('0/12', 5)) AS v (cell, value)$$;

CREATE FUNCTION sqc_map_agg_add_set(internal, sqcset, float8) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_map_agg_add_set(internal, sqcset, float8) IS $$Transition function of sqc_map_agg.$$;
CREATE AGGREGATE sqc_map_agg(set sqcset, value float8) (
  STYPE = internal, SFUNC = sqc_map_agg_add_set, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_map_agg(sqcset, float8) IS $$The sum of the values of the sets that cover each place.
Example: SELECT sqc_map_agg(s, value) FROM (VALUES ('{0/1,0/2}'::sqcset, 1), ('{0/2,0/3}', 5)) AS v (s, value)$$;

CREATE FUNCTION sqc_map_agg_add_set(internal, sqcset, float8, text) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_map_agg_add_set(internal, sqcset, float8, text) IS $$Transition function of sqc_map_agg.$$;
CREATE AGGREGATE sqc_map_agg(set sqcset, value float8, combine text) (
  STYPE = internal, SFUNC = sqc_map_agg_add_set, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_map_agg(sqcset, float8, text) IS $$The sum, min, max or mean of the values of the sets that cover each place.
Example: SELECT sqc_map_agg(s, value, 'mean') FROM (VALUES ('{0/1,0/2}'::sqcset, 1), ('{0/2,0/3}', 5)) AS v (s, value)$$;

CREATE FUNCTION sqc_map_agg_add_map(internal, sqcmap) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_agg_add_map(internal, sqcmap) IS $$Transition function of sqc_map_agg.$$;
CREATE AGGREGATE sqc_map_agg(map sqcmap) (
  STYPE = internal, SFUNC = sqc_map_agg_add_map, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_map_agg(sqcmap) IS $$The sum of the maps that have a value at each place.
Example: SELECT sqc_map_agg(m) FROM unnest(ARRAY['{0/1=1,0/2=1}', '{0/2=5}']::sqcmap[]) AS m$$;

CREATE FUNCTION sqc_map_agg_add_map(internal, sqcmap, text) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_agg_add_map(internal, sqcmap, text) IS $$Transition function of sqc_map_agg.$$;
CREATE AGGREGATE sqc_map_agg(map sqcmap, combine text) (
  STYPE = internal, SFUNC = sqc_map_agg_add_map, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_map_agg(sqcmap, text) IS $$The sum, min, max or mean of the maps that have a value at each place.
Example: SELECT sqc_map_agg(m, 'mean') FROM unnest(ARRAY['{0/1=1,0/2=1}', '{0/2=5}']::sqcmap[]) AS m$$;

CREATE FUNCTION sqc_density_agg_add_cell(internal, sqcell, float8, integer) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_density_agg_add_cell(internal, sqcell, float8, integer) IS $$Transition function of sqc_density_agg.$$;
CREATE AGGREGATE sqc_density_agg(cell sqcell, amount float8, level integer) (
  STYPE = internal, SFUNC = sqc_density_agg_add_cell, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_density_agg(sqcell, float8, integer) IS $$Amounts as a density per square meter. Each goes into the cell of the level that holds its own, or over its own if that is coarser.
Example: SELECT sqc_value(sqc_density_agg(sqc_cell(2.35, 48.86), 1e6, 10), sqc_cell(2.35, 48.86))::real$$;

CREATE FUNCTION sqc_density_agg_add_shape(internal, sqcshape, float8, integer) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_density_agg_add_shape(internal, sqcshape, float8, integer) IS $$Transition function of sqc_density_agg.$$;
CREATE AGGREGATE sqc_density_agg(shape sqcshape, amount float8, level integer) (
  STYPE = internal, SFUNC = sqc_density_agg_add_shape, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_density_agg(sqcshape, float8, integer) IS $$Amounts as a density per square meter. Each is spread evenly over its shape: by area, or else by length, or else among its points.
Example: SELECT sqc_value(sqc_density_agg(sqc_box(2, 48, 3, 49), 1e6, 10), sqc_cell(2.35, 48.86))::real$$;
