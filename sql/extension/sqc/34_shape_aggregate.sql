-- The aggregates that make a shape. They skip NULLs, and give NULL for no rows.

CREATE FUNCTION sqc_shape_agg_add_cell(internal, sqcell) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_shape_agg_add_cell(internal, sqcell) IS $$Transition function of the aggregates of shapes.$$;

CREATE FUNCTION sqc_shape_agg_add_shape(internal, sqcshape) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_shape_agg_add_shape(internal, sqcshape) IS $$Transition function of sqc_collect_agg.$$;

CREATE FUNCTION sqc_line_agg_result(internal) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_line_agg_result(internal) IS $$Final function of sqc_line_agg.$$;

CREATE AGGREGATE sqc_line_agg(cell sqcell) (
  STYPE = internal, SFUNC = sqc_shape_agg_add_cell, FINALFUNC = sqc_line_agg_result, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_line_agg(sqcell) IS $$The geodesic line through the centers of cells, in the order of ORDER BY.
Example: SELECT sqc_line_agg(face ORDER BY face) FROM unnest('{0/,1/}'::sqcell[]) AS face$$;

CREATE FUNCTION sqc_hull_agg_result(internal) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_hull_agg_result(internal) IS $$Final function of sqc_hull_agg.$$;

CREATE AGGREGATE sqc_hull_agg(cell sqcell) (
  STYPE = internal, SFUNC = sqc_shape_agg_add_cell, FINALFUNC = sqc_hull_agg_result, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_hull_agg(sqcell) IS $$The convex hull of the centers of cells. It is the whole sphere if no
hemisphere has them all.
Example: SELECT sqc_hull_agg(face) FROM unnest('{0/,1/,2/}'::sqcell[]) AS face$$;

CREATE FUNCTION sqc_collect_agg_result(internal) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_collect_agg_result(internal) IS $$Final function of sqc_collect_agg.$$;

CREATE AGGREGATE sqc_collect_agg(shape sqcshape) (
  STYPE = internal, SFUNC = sqc_shape_agg_add_shape, FINALFUNC = sqc_collect_agg_result, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_collect_agg(sqcshape) IS $$All the shapes as one geometry.
Example: SELECT sqc_collect_agg(sqc_point(i, 0)) FROM generate_series(1, 3) AS i$$;
