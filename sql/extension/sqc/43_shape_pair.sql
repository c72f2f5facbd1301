-- Relations and measures of two shapes. These go by edges, and only && by leaves.

CREATE FUNCTION sqc_contains(a sqcshape, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_contains_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_contains(sqcshape, sqcshape) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcshape, sqcshape) IS $$Whether all of the second shape is in the first or on its border.
Example: SELECT sqc_box(0, 0, 2, 2) @> sqc_box(0, 0, 1, 1)$$;

CREATE FUNCTION sqc_within(a sqcshape, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_within_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_within(sqcshape, sqcshape) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcshape, sqcshape) IS $$Whether all of the first shape is in the second or on its border.
Example: SELECT sqc_circle(2.35, 48.85, 500) <@ sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_touches(a sqcshape, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION sqc_touches(sqcshape, sqcshape) IS $$Whether two shapes are at distance zero and share no leaf, as neighbors are.
Example: SELECT sqc_touches(sqc_tile(4, 4, 5), sqc_tile(4, 5, 5))$$;
CREATE OPERATOR -|- (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_touches, COMMUTATOR = -|-
);
COMMENT ON OPERATOR -|- (sqcshape, sqcshape) IS $$The same as sqc_touches.
Example: SELECT sqc_tile(4, 4, 5) -|- sqc_tile(4, 5, 5)$$;

CREATE FUNCTION sqc_overlap_area(a sqcshape, b sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_overlap_area(sqcshape, sqcshape) IS $$The area that two shapes share, in square meters.
Example: SELECT round(sqc_overlap_area(sqc_circle(0, 0, 1000), sqc_box(0, 0, 1, 1)))$$;
