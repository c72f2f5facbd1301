-- Union, intersection and difference of shapes, and their valid forms and borders. A NULL tolerance
-- stands for the default, so the functions that take one are not STRICT.

CREATE FUNCTION sqc_shape_union(a sqcshape, b sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_union(sqcshape, sqcshape) IS $$Implements the operator +.$$;
CREATE OPERATOR + (LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_shape_union);
COMMENT ON OPERATOR + (sqcshape, sqcshape) IS $$What is in either shape, as a valid shape.
Example: SELECT sqc_box(0, 0, 2, 2) + sqc_box(1, 1, 3, 2)$$;

CREATE FUNCTION sqc_shape_union(a sqcshape, b sqcshape, tolerance float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_union(sqcshape, sqcshape, float8) IS $$What is in either shape.
Curves that become geodesic edges are followed to the tolerance, in meters.
Example: SELECT round(sqc_area(sqc_shape_union(sqc_circle(0, 0, 1000), sqc_box(0, 0, 0.02, 0.02), 0.01)) / 1000)$$;

CREATE FUNCTION sqc_shape_intersection(a sqcshape, b sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_intersection(sqcshape, sqcshape) IS $$Implements the operator *.$$;
CREATE OPERATOR * (LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_shape_intersection);
COMMENT ON OPERATOR * (sqcshape, sqcshape) IS $$What is in both shapes, as a valid shape.
Example: SELECT sqc_box(0, 0, 2, 2) * sqc_box(1, 1, 3, 2)$$;

CREATE FUNCTION sqc_shape_intersection(a sqcshape, b sqcshape, tolerance float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_intersection(sqcshape, sqcshape, float8) IS $$What is in both shapes.
Curves that become geodesic edges are followed to the tolerance, in meters.
Example: SELECT round(sqc_area(sqc_shape_intersection(sqc_circle(0, 0, 1000), sqc_box(0, 0, 0.02, 0.02), 0.01)) / 1000)$$;

CREATE FUNCTION sqc_shape_difference(a sqcshape, b sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_difference(sqcshape, sqcshape) IS $$Implements the operator -.$$;
CREATE OPERATOR - (LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_shape_difference);
COMMENT ON OPERATOR - (sqcshape, sqcshape) IS $$What is in the first shape and not in the second, as a valid shape.
Example: SELECT sqc_box(0, 0, 2, 2) - sqc_box(1, 1, 3, 2)$$;

CREATE FUNCTION sqc_shape_difference(a sqcshape, b sqcshape, tolerance float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_difference(sqcshape, sqcshape, float8) IS $$What is in the first shape and not in the second.
Curves that become geodesic edges are followed to the tolerance, in meters.
Example: SELECT round(sqc_area(sqc_shape_difference(sqc_circle(0, 0, 1000), sqc_box(0, 0, 0.02, 0.02), 0.01)) / 1000)$$;

CREATE FUNCTION sqc_shape_symmetric_difference(a sqcshape, b sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_symmetric_difference(sqcshape, sqcshape) IS $$What is in exactly one of two shapes.
Example: SELECT sqc_shape_symmetric_difference(sqc_box(0, 0, 2, 2), sqc_box(1, 0, 2, 2))$$;

CREATE FUNCTION sqc_shape_symmetric_difference(a sqcshape, b sqcshape, tolerance float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_symmetric_difference(sqcshape, sqcshape, float8) IS $$What is in exactly one of two shapes.
Curves that become geodesic edges are followed to the tolerance, in meters.
Example: SELECT round(sqc_area(sqc_shape_symmetric_difference(sqc_circle(0, 0, 1000), sqc_box(0, 0, 0.02, 0.02), 0.01)) / 1000)$$;

CREATE FUNCTION sqc_make_valid(shape sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_make_valid(sqcshape) IS $$The same region, with no rings that cross, parts that overlap, or spikes.
Example: SELECT sqc_make_valid('PLANAR POLYGON((0 0,2 2,2 0,0 2,0 0))')$$;

CREATE FUNCTION sqc_boundary(shape sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_boundary(sqcshape) IS $$Where a shape's area ends, as lines. Lines and points are their own border.
Example: SELECT sqc_boundary(sqc_box(-180, 80, 180, 90))$$;

CREATE FUNCTION sqc_shape_union_agg_add(internal, sqcshape) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_union_agg_add(internal, sqcshape) IS $$Transition function of sqc_union_agg.$$;

CREATE FUNCTION sqc_shape_union_agg_combine(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_union_agg_combine(internal, internal) IS $$Combine function of sqc_union_agg.$$;

CREATE FUNCTION sqc_shape_union_agg_serialize(internal) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_union_agg_serialize(internal) IS $$Serial function of sqc_union_agg.$$;

CREATE FUNCTION sqc_shape_union_agg_result(internal) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_union_agg_result(internal) IS $$Final function of sqc_union_agg.$$;

CREATE AGGREGATE sqc_union_agg(shape sqcshape) (
  STYPE = internal, SFUNC = sqc_shape_union_agg_add, FINALFUNC = sqc_shape_union_agg_result,
  COMBINEFUNC = sqc_shape_union_agg_combine, SERIALFUNC = sqc_shape_union_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_union_agg(sqcshape) IS $$The union of shapes, without the borders that they share.
Example: SELECT sqc_union_agg(sqc_box(i, 0, i + 1, 1)) FROM generate_series(1, 2) AS i$$;
