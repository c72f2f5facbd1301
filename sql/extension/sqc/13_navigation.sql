-- Bearings, moves, and distances on the spheroid.

CREATE FUNCTION sqc_spheroid_distance(a sqcell, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_spheroid_distance(sqcell, sqcell) IS $$The meters between two cells' centers on the WGS 84
spheroid, as PostGIS's ST_Distance gives by default.
Example: SELECT round(sqc_spheroid_distance(sqc_cell(2.35, 48.86), sqc_cell(-74, 40.7)))$$;

CREATE FUNCTION sqc_bearing(a sqcell, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION sqc_bearing(sqcell, sqcell) IS $$The degrees clockwise from north, from 0 up to 360, on which
the great circle leaves a's center for b's. It is NULL if they are the same or antipodes.
Example: SELECT round(sqc_bearing(sqc_cell(2.35, 48.86), sqc_cell(-74, 40.7)))$$;

CREATE FUNCTION sqc_move(cell sqcell, meters float8, bearing float8) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION sqc_move(sqcell, float8, float8) IS $$The cell of the same level that is reached from a
cell's center along a great circle. A negative distance goes backward.
Example: SELECT sqc_move(sqc_cell(179.9, 0, 12), 50000, 90)$$;
