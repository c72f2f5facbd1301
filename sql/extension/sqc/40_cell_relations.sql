-- Relations and distances between cells, and from cells to points.

CREATE FUNCTION sqc_intersects(a sqcell, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_intersects_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqc_intersects(sqcell, sqcell) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcell, sqcell) IS $$Whether two cells share a leaf.
Example: SELECT sqc_cell(2.35, 48.85) && '0/01'::sqcell$$;

CREATE FUNCTION sqc_contains(a sqcell, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_contains_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqc_contains(sqcell, sqcell) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcell, sqcell) IS $$Whether the first cell holds every leaf of the second.
Example: SELECT '0/01'::sqcell @> sqc_cell(2.35, 48.85)$$;

CREATE FUNCTION sqc_within(a sqcell, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_within_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqc_within(sqcell, sqcell) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcell, sqcell) IS $$Whether every leaf of the first cell is in the second.
Example: SELECT sqc_cell(2.35, 48.85) <@ '0/01'::sqcell$$;

CREATE FUNCTION sqc_distance(a sqcell, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_distance_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 2;
COMMENT ON FUNCTION sqc_distance(sqcell, sqcell) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqc_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcell, sqcell) IS $$The great-circle distance between two cells' centers, in meters.
Example: SELECT round(sqc_cell(2.35, 48.85) <-> sqc_cell(-0.13, 51.51))$$;

CREATE FUNCTION sqc_distance(a sqcell, b point) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_distance_point'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqc_distance(sqcell, point) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcell, RIGHTARG = point, FUNCTION = sqc_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcell, point) IS $$The distance from a cell's center to point(lon, lat), in meters.
Example: SELECT round(sqc_cell(2.35, 48.85) <-> point(-0.13, 51.51))$$;

CREATE FUNCTION sqc_distance(a point, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_point_distance_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqc_distance(point, sqcell) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = point, RIGHTARG = sqcell, FUNCTION = sqc_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (point, sqcell) IS $$The distance from point(lon, lat) to a cell's center, in meters.
Example: SELECT round(point(-0.13, 51.51) <-> sqc_cell(2.35, 48.85))$$;

CREATE FUNCTION sqc_dwithin(a sqcell, b sqcell, meters float8) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqc_dwithin(sqcell, sqcell, float8) IS $$Whether a <-> b <= meters, in a form that can use
an index on either cell.
Example: SELECT sqc_dwithin(sqc_cell(2.35, 48.85), sqc_cell(-0.13, 51.51), 350000)$$;
