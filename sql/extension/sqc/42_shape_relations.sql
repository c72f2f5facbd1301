-- Relations of shapes to cells, sets and shapes, and distances from cells to shapes.
-- Testing a cell raises no error that depends on either value, so those functions are leakproof.

CREATE FUNCTION sqc_intersects(a sqcell, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_intersects_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_intersects(sqcell, sqcshape) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcell, RIGHTARG = sqcshape, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcell, sqcshape) IS $$Whether a cell and a shape share a leaf.
Example: SELECT sqc_cell(2.35, 48.85) && sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_contains(a sqcell, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_contains_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_contains(sqcell, sqcshape) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcell, RIGHTARG = sqcshape, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcell, sqcshape) IS $$Whether a cell holds every leaf of a shape.
Example: SELECT '0/01'::sqcell @> sqc_circle(2.35, 48.85, 500)$$;

CREATE FUNCTION sqc_within(a sqcell, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_within_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_within(sqcell, sqcshape) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcell, RIGHTARG = sqcshape, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcell, sqcshape) IS $$Whether every leaf of a cell is in a shape.
Example: SELECT sqc_cell(2.35, 48.85) <@ sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_intersects(a sqcshape, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_intersects_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_intersects(sqcshape, sqcell) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcshape, RIGHTARG = sqcell, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcshape, sqcell) IS $$Whether a shape and a cell share a leaf.
Example: SELECT sqc_circle(2.35, 48.85, 500) && '0/01'::sqcell$$;

CREATE FUNCTION sqc_contains(a sqcshape, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_contains_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_contains(sqcshape, sqcell) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcshape, RIGHTARG = sqcell, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcshape, sqcell) IS $$Whether a shape holds every leaf of a cell.
Example: SELECT sqc_box(-10, 35, 30, 70) @> sqc_cell(2.35, 48.85)$$;

CREATE FUNCTION sqc_within(a sqcshape, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_within_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_within(sqcshape, sqcell) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcshape, RIGHTARG = sqcell, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcshape, sqcell) IS $$Whether every leaf of a shape is in a cell.
Example: SELECT sqc_circle(2.35, 48.85, 500) <@ '0/01'::sqcell$$;

CREATE FUNCTION sqc_center_within(a sqcell, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_center_within_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_center_within(sqcell, sqcshape) IS $$Implements the operator @@.$$;
CREATE OPERATOR @@ (
  LEFTARG = sqcell, RIGHTARG = sqcshape, FUNCTION = sqc_center_within, COMMUTATOR = @@
);
COMMENT ON OPERATOR @@ (sqcell, sqcshape) IS $$Whether a cell's center is in a shape. For a leaf it is the same as <@.
Example: SELECT '0/01'::sqcell @@ sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_contains_center(a sqcshape, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_contains_center_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_contains_center(sqcshape, sqcell) IS $$Implements the operator @@.$$;
CREATE OPERATOR @@ (
  LEFTARG = sqcshape, RIGHTARG = sqcell, FUNCTION = sqc_contains_center, COMMUTATOR = @@
);
COMMENT ON OPERATOR @@ (sqcshape, sqcell) IS $$Whether a shape holds a cell's center. For a leaf it is the same as @>.
Example: SELECT sqc_box(-10, 35, 30, 70) @@ '0/01'::sqcell$$;

CREATE FUNCTION sqc_intersects(a sqcset, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_intersects_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_intersects(sqcset, sqcshape) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcset, RIGHTARG = sqcshape, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcset, sqcshape) IS $$Whether a set and a shape share a leaf.
Example: SELECT '{0/0110,0/0113}'::sqcset && sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_contains(a sqcset, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_contains_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_contains(sqcset, sqcshape) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcset, RIGHTARG = sqcshape, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcset, sqcshape) IS $$Whether a set holds every leaf of a shape.
Example: SELECT '{0/01,3/03}'::sqcset @> sqc_circle(2.35, 48.85, 500)$$;

CREATE FUNCTION sqc_within(a sqcset, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_within_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_within(sqcset, sqcshape) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcset, RIGHTARG = sqcshape, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcset, sqcshape) IS $$Whether every leaf of a set is in a shape.
Example: SELECT '{0/0110,0/0113}'::sqcset <@ sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_intersects(a sqcshape, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_intersects_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_intersects(sqcshape, sqcset) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcshape, RIGHTARG = sqcset, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcshape, sqcset) IS $$Whether a shape and a set share a leaf.
Example: SELECT sqc_circle(2.35, 48.85, 500) && '{0/01,3/03}'::sqcset$$;

CREATE FUNCTION sqc_contains(a sqcshape, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_contains_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_contains(sqcshape, sqcset) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcshape, RIGHTARG = sqcset, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcshape, sqcset) IS $$Whether a shape holds every leaf of a set.
Example: SELECT sqc_box(-10, 35, 30, 70) @> '{0/0110,0/0113}'::sqcset$$;

CREATE FUNCTION sqc_within(a sqcshape, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_within_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_within(sqcshape, sqcset) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcshape, RIGHTARG = sqcset, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcshape, sqcset) IS $$Whether every leaf of a shape is in a set.
Example: SELECT sqc_circle(2.35, 48.85, 500) <@ '{0/01,3/03}'::sqcset$$;

CREATE FUNCTION sqc_intersects(a sqcshape, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_intersects_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION sqc_intersects(sqcshape, sqcshape) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcshape, sqcshape) IS $$Whether two shapes share a leaf.
Example: SELECT sqc_circle(2.35, 48.85, 500) && sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_distance(a sqcell, b sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_distance_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_distance(sqcell, sqcshape) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcell, RIGHTARG = sqcshape, FUNCTION = sqc_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcell, sqcshape) IS $$The distance in meters from a cell's center to the nearest point
of a shape: zero inside it, and infinite for an empty one.
Example: SELECT round(sqc_cell(-0.13, 51.51) <-> sqc_box(0, 40, 10, 50))$$;

CREATE FUNCTION sqc_distance(a sqcshape, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_distance_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_distance(sqcshape, sqcell) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcshape, RIGHTARG = sqcell, FUNCTION = sqc_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcshape, sqcell) IS $$The distance in meters from the nearest point of a shape to a
cell's center.
Example: SELECT round(sqc_box(0, 40, 10, 50) <-> sqc_cell(-0.13, 51.51))$$;
