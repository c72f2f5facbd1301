-- The statistics of a map within a region. sqc_stats_agg skips a row that has a NULL.

CREATE TYPE sqcstats AS (area float8, total float8, mean float8, min float8, max float8, stddev float8);
COMMENT ON TYPE sqcstats IS $$The area that has values, their integral, and their mean, extremes and standard deviation by area. Without any area the last four are NULL.
Example: SELECT * FROM sqc_stats('{}')$$;

CREATE FUNCTION sqc_stats_agg_combine(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION sqc_stats_agg_combine(internal, internal) IS $$Combine function of sqc_stats_agg.$$;

CREATE FUNCTION sqc_stats_agg_serialize(internal) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_stats_agg_serialize(internal) IS $$Serial function of sqc_stats_agg.$$;

CREATE FUNCTION sqc_stats_agg_result(internal) RETURNS sqcstats
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_stats_agg_result(internal) IS $$Final function of sqc_stats_agg.$$;

CREATE FUNCTION sqc_stats(map sqcmap) RETURNS sqcstats
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_stats(sqcmap) IS $$The statistics of a map.
Example: SELECT mean::real, min, max, stddev::real FROM sqc_stats('{0/1=6,0/3=8}')$$;

CREATE FUNCTION sqc_stats_agg_add(internal, sqcmap) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_stats_agg_add(internal, sqcmap) IS $$Transition function of sqc_stats_agg.$$;
CREATE AGGREGATE sqc_stats_agg(map sqcmap) (
  STYPE = internal, SFUNC = sqc_stats_agg_add, FINALFUNC = sqc_stats_agg_result,
  COMBINEFUNC = sqc_stats_agg_combine, SERIALFUNC = sqc_stats_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_stats_agg(sqcmap) IS $$The statistics of several maps together, such as the tiles of a raster.
Example: SELECT (sqc_stats_agg(m)).mean::real FROM unnest(ARRAY['{0/1=6}', '{0/3=8}']::sqcmap[]) AS m$$;

CREATE FUNCTION sqc_stats(map sqcmap, region sqcell) RETURNS sqcstats
  AS 'MODULE_PATHNAME', 'sqc_stats_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_stats(sqcmap, sqcell) IS $$The statistics of a map within a cell.
Example: SELECT mean::real, min, max, stddev::real FROM sqc_stats('{0/1=6,0/3=8}', '0/'::sqcell)$$;

CREATE FUNCTION sqc_stats_agg_add_cell(internal, sqcmap, sqcell) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_stats_agg_add_cell(internal, sqcmap, sqcell) IS $$Transition function of sqc_stats_agg.$$;
CREATE AGGREGATE sqc_stats_agg(map sqcmap, region sqcell) (
  STYPE = internal, SFUNC = sqc_stats_agg_add_cell, FINALFUNC = sqc_stats_agg_result,
  COMBINEFUNC = sqc_stats_agg_combine, SERIALFUNC = sqc_stats_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_stats_agg(sqcmap, sqcell) IS $$The statistics of several maps together, each within a cell, such as the tiles of a raster.
Example: SELECT (sqc_stats_agg(m, '0/'::sqcell)).mean::real FROM unnest(ARRAY['{0/1=6}', '{0/3=8}']::sqcmap[]) AS m$$;

CREATE FUNCTION sqc_histogram(map sqcmap, region sqcell, OUT value float8, OUT area float8) RETURNS SETOF record
  AS 'MODULE_PATHNAME', 'sqc_histogram_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 20;
COMMENT ON FUNCTION sqc_histogram(sqcmap, sqcell) IS $$Each value that a map has within a cell, in rising order, and its area.
Example: SELECT value, round(area / 1e6) AS km2 FROM sqc_histogram('{0/1=6,0/3=8}', '0/'::sqcell)$$;

CREATE FUNCTION sqc_stats(map sqcmap, region sqcset) RETURNS sqcstats
  AS 'MODULE_PATHNAME', 'sqc_stats_set' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_stats(sqcmap, sqcset) IS $$The statistics of a map within a set.
Example: SELECT mean::real, min, max, stddev::real FROM sqc_stats('{0/1=6,0/3=8}', '{0/1,0/31}'::sqcset)$$;

CREATE FUNCTION sqc_stats_agg_add_set(internal, sqcmap, sqcset) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_stats_agg_add_set(internal, sqcmap, sqcset) IS $$Transition function of sqc_stats_agg.$$;
CREATE AGGREGATE sqc_stats_agg(map sqcmap, region sqcset) (
  STYPE = internal, SFUNC = sqc_stats_agg_add_set, FINALFUNC = sqc_stats_agg_result,
  COMBINEFUNC = sqc_stats_agg_combine, SERIALFUNC = sqc_stats_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_stats_agg(sqcmap, sqcset) IS $$The statistics of several maps together, each within a set, such as the tiles of a raster.
Example: SELECT (sqc_stats_agg(m, '{0/1,0/31}'::sqcset)).mean::real FROM unnest(ARRAY['{0/1=6}', '{0/3=8}']::sqcmap[]) AS m$$;

CREATE FUNCTION sqc_histogram(map sqcmap, region sqcset, OUT value float8, OUT area float8) RETURNS SETOF record
  AS 'MODULE_PATHNAME', 'sqc_histogram_set' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500 ROWS 20;
COMMENT ON FUNCTION sqc_histogram(sqcmap, sqcset) IS $$Each value that a map has within a set, in rising order, and its area.
Example: SELECT value, round(area / 1e6) AS km2 FROM sqc_histogram('{0/1=6,0/3=8}', '{0/1,0/31}'::sqcset)$$;

CREATE FUNCTION sqc_stats(map sqcmap, region sqcshape) RETURNS sqcstats
  AS 'MODULE_PATHNAME', 'sqc_stats_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_stats(sqcmap, sqcshape) IS $$The statistics of a map within a shape. Each cell weighs as much as its exact share.
Example: SELECT mean::real, min, max, stddev::real FROM sqc_stats('{0/1=6,0/3=8}', sqc_box(30, 0, 50, 10))$$;

CREATE FUNCTION sqc_stats_agg_add_shape(internal, sqcmap, sqcshape) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_stats_agg_add_shape(internal, sqcmap, sqcshape) IS $$Transition function of sqc_stats_agg.$$;
CREATE AGGREGATE sqc_stats_agg(map sqcmap, region sqcshape) (
  STYPE = internal, SFUNC = sqc_stats_agg_add_shape, FINALFUNC = sqc_stats_agg_result,
  COMBINEFUNC = sqc_stats_agg_combine, SERIALFUNC = sqc_stats_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_stats_agg(sqcmap, sqcshape) IS $$The statistics of several maps together, each within a shape, such as the tiles of a raster.
Example: SELECT (sqc_stats_agg(m, sqc_box(30, 0, 50, 10))).mean::real FROM unnest(ARRAY['{0/1=6}', '{0/3=8}']::sqcmap[]) AS m$$;

CREATE FUNCTION sqc_histogram(map sqcmap, region sqcshape, OUT value float8, OUT area float8) RETURNS SETOF record
  AS 'MODULE_PATHNAME', 'sqc_histogram_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000 ROWS 20;
COMMENT ON FUNCTION sqc_histogram(sqcmap, sqcshape) IS $$Each value that a map has within a shape, in rising order, and its area.
Example: SELECT value, round(area / 1e6) AS km2 FROM sqc_histogram('{0/1=6,0/3=8}', sqc_box(30, 0, 50, 10))$$;
