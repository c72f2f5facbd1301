-- The aggregates of sets. They skip NULLs, and give NULL for no rows.

CREATE FUNCTION sqc_union_agg_add_cell(internal, sqcell) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_union_agg_add_cell(internal, sqcell) IS $$Transition function of sqc_union_agg.$$;

CREATE FUNCTION sqc_union_agg_add_set(internal, sqcset) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_union_agg_add_set(internal, sqcset) IS $$Transition function of sqc_union_agg.$$;

CREATE FUNCTION sqc_union_agg_combine(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME', 'sqc_union_agg_add_set' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_union_agg_combine(internal, internal) IS $$Combine function of sqc_union_agg.$$;

CREATE FUNCTION sqc_intersect_agg_add_set(internal, sqcset) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_intersect_agg_add_set(internal, sqcset) IS $$Transition function of sqc_intersect_agg.$$;

CREATE FUNCTION sqc_intersect_agg_combine(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME', 'sqc_intersect_agg_add_set' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_intersect_agg_combine(internal, internal) IS $$Combine function of sqc_intersect_agg.$$;

CREATE FUNCTION sqc_set_agg_result(internal) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_set_agg_result(internal) IS $$Final function of the aggregates of sets.$$;

CREATE FUNCTION sqc_set_agg_serialize(internal) RETURNS bytea
  AS 'MODULE_PATHNAME', 'sqc_set_agg_result' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_set_agg_serialize(internal) IS $$Serial function of the aggregates of sets.$$;

CREATE FUNCTION sqc_set_agg_deserialize(bytea, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_set_agg_deserialize(bytea, internal) IS $$Deserial function of the aggregates of sets.$$;

CREATE AGGREGATE sqc_union_agg(cell sqcell) (
  STYPE = internal, SFUNC = sqc_union_agg_add_cell, FINALFUNC = sqc_set_agg_result,
  COMBINEFUNC = sqc_union_agg_combine, SERIALFUNC = sqc_set_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_union_agg(sqcell) IS $$The union of cells.
Example: SELECT sqc_union_agg(cell) FROM sqc_children('3/01', 5) AS cell$$;

CREATE AGGREGATE sqc_union_agg(set sqcset) (
  STYPE = internal, SFUNC = sqc_union_agg_add_set, FINALFUNC = sqc_set_agg_result,
  COMBINEFUNC = sqc_union_agg_combine, SERIALFUNC = sqc_set_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_union_agg(sqcset) IS $$The union of sets.
Example: SELECT sqc_union_agg(s) FROM unnest(ARRAY['{0/1}', '{0/12,5/}']::sqcset[]) AS s$$;

CREATE AGGREGATE sqc_intersect_agg(set sqcset) (
  STYPE = internal, SFUNC = sqc_intersect_agg_add_set, FINALFUNC = sqc_set_agg_result,
  COMBINEFUNC = sqc_intersect_agg_combine, SERIALFUNC = sqc_set_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_intersect_agg(sqcset) IS $$The intersection of sets.
Example: SELECT sqc_intersect_agg(s) FROM unnest(ARRAY['{0/1}', '{0/12,5/}']::sqcset[]) AS s$$;
