-- Distances between shapes and from sets, and sqc_dwithin with a shape on either side.
--
-- A call with an untyped argument must go on finding the forms for cells. So the functions behind <->
-- have names of their own, and the bound of sqc_dwithin is a domain, which loses each tie to float8.

CREATE DOMAIN sqcmeters AS float8;
COMMENT ON DOMAIN sqcmeters IS $$A distance, as sqc_dwithin takes it with a shape. Any number will do.
Example: SELECT 500::sqcmeters$$;

CREATE FUNCTION sqc_shape_distance(a sqcshape, b sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_distance_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_shape_distance(sqcshape, sqcshape) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_shape_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcshape, sqcshape) IS $$The least distance between two shapes in meters, borders included.
It is infinite if either is empty.
Example: SELECT round(sqc_box(0, 40, 10, 50) <-> 'LINESTRING(-5 55,5 55)'::sqcshape)$$;

CREATE FUNCTION sqc_set_distance(a sqcset, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_set_distance_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_set_distance(sqcset, sqcell) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcset, RIGHTARG = sqcell, FUNCTION = sqc_set_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcset, sqcell) IS $$The distance in meters from the nearest point of a set to a cell's center.
Example: SELECT round('{0/01}'::sqcset <-> sqc_cell(-0.13, 51.51))$$;

CREATE FUNCTION sqc_set_distance(a sqcell, b sqcset) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_distance_set' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_set_distance(sqcell, sqcset) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcell, RIGHTARG = sqcset, FUNCTION = sqc_set_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcell, sqcset) IS $$The distance in meters from a cell's center to the nearest point of a set.
Example: SELECT round(sqc_cell(-0.13, 51.51) <-> '{0/01}'::sqcset)$$;

CREATE FUNCTION sqc_set_distance(a sqcset, b sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_set_distance_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_set_distance(sqcset, sqcshape) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcset, RIGHTARG = sqcshape, FUNCTION = sqc_set_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcset, sqcshape) IS $$The least distance between a set and a shape, in meters.
Example: SELECT round('{0/01}'::sqcset <-> sqc_circle(-0.13, 51.51, 1000))$$;

CREATE FUNCTION sqc_set_distance(a sqcshape, b sqcset) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_distance_set' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_set_distance(sqcshape, sqcset) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcshape, RIGHTARG = sqcset, FUNCTION = sqc_set_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcshape, sqcset) IS $$The least distance between a shape and a set, in meters.
Example: SELECT round(sqc_circle(-0.13, 51.51, 1000) <-> '{0/01}'::sqcset)$$;

CREATE FUNCTION sqc_dwithin(a sqcshape, b sqcshape, meters sqcmeters) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_dwithin_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_dwithin(sqcshape, sqcshape, sqcmeters) IS $$Whether a <-> b <= meters, in a form that can use
an index on either side.
Example: SELECT sqc_dwithin('LINESTRING(2.35 48.85,-0.13 51.51)'::sqcshape, sqc_box(2, 51, 3, 52), 100000)$$;

CREATE FUNCTION sqc_dwithin(a sqcell, b sqcshape, meters sqcmeters) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_dwithin_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_dwithin(sqcell, sqcshape, sqcmeters) IS $$Whether a cell's center is within a distance of a shape.
Example: SELECT sqc_dwithin(sqc_cell(1.61, 50.73), 'LINESTRING(2.35 48.85,-0.13 51.51)'::sqcshape, 100000)$$;

CREATE FUNCTION sqc_dwithin(a sqcshape, b sqcell, meters sqcmeters) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_dwithin_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_dwithin(sqcshape, sqcell, sqcmeters) IS $$Whether a shape is within a distance of a cell's center.
Example: SELECT sqc_dwithin('LINESTRING(2.35 48.85,-0.13 51.51)'::sqcshape, sqc_cell(1.61, 50.73), 1000)$$;

CREATE FUNCTION sqc_closest_point(shape sqcshape, cell sqcell) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_closest_point(sqcshape, sqcell) IS $$The point of a shape that is nearest to a cell's center,
or NULL if the shape is empty.
Example: SELECT sqc_closest_point('MULTIPOINT(0 0,40 40)', '0/')$$;
