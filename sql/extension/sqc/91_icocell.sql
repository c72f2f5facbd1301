-- The icosahedral grid: encoding, decoding, hierarchy, neighbors, areas and outlines.

CREATE FUNCTION ico_cell(lon float8, lat float8, level integer DEFAULT 29) RETURNS icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 3;
COMMENT ON FUNCTION ico_cell(float8, float8, integer) IS
$$The icosahedral cell of a level that holds a place, given in degrees.
Example: SELECT ico_cell(-75.6972, 45.4215, 8)$$;

CREATE FUNCTION ico_center(cell icocell) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 8;
COMMENT ON FUNCTION ico_center(icocell) IS $$An icosahedral cell's center, as point(lon, lat).
Example: SELECT round((ico_center('0/'))[1]::numeric, 6)$$;

CREATE FUNCTION ico_vertices(cell icocell) RETURNS point[]
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION ico_vertices(icocell) IS
$$An icosahedral cell's apex, west and east vertex. A pole has longitude 0.
Example: SELECT ico_vertices('0/')$$;

CREATE FUNCTION ico_level(cell icocell) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_level(icocell) IS $$An icosahedral cell's level, from 0 to 29.
Example: SELECT ico_level('19/0123')$$;

CREATE FUNCTION ico_face(cell icocell) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_face(icocell) IS $$An icosahedral cell's face, from 0 to 19.
Example: SELECT ico_face('19/0123')$$;

CREATE FUNCTION ico_parent(cell icocell) RETURNS icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_parent(icocell) IS $$The cell one level up. For a face it is an error.
Example: SELECT ico_parent('19/0123')$$;

CREATE FUNCTION ico_parent(cell icocell, level integer) RETURNS icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_parent(icocell, integer) IS
$$A cell's ancestor of a level, or itself at its own.
Example: SELECT ico_parent('19/0123', 1)$$;

CREATE FUNCTION ico_children(cell icocell) RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 4;
COMMENT ON FUNCTION ico_children(icocell) IS
$$The four cells one level down. For a leaf it is an error.
Example: SELECT ico_children('19/01')$$;

CREATE FUNCTION ico_children(cell icocell, level integer) RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_children(icocell, integer) IS
$$A cell's descendants of a level, in order.
Example: SELECT count(*) FROM ico_children('19/01', 5)$$;

CREATE FUNCTION ico_neighbor(cell icocell, direction text) RETURNS icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_neighbor(icocell, text) IS
$$The cell across one side: 'west', 'east' or 'vertical'.
Example: SELECT ico_neighbor('19/0123', 'east')$$;

CREATE FUNCTION ico_neighbors(cell icocell, adjacency text DEFAULT 'vertex') RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 12;
COMMENT ON FUNCTION ico_neighbors(icocell, text) IS
$$The cells of the same level that share a 'vertex' (up to 12) or an 'edge' (3) with a cell.
Example: SELECT ico_neighbors('19/0123', 'edge')$$;

CREATE FUNCTION ico_adjacent(a icocell, b icocell, adjacency text DEFAULT 'vertex') RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 3;
COMMENT ON FUNCTION ico_adjacent(icocell, icocell, text) IS
$$Whether two cells of any levels touch, at a 'vertex' or along an 'edge', without overlapping.
Example: SELECT ico_adjacent('0/', '5/11')$$;

CREATE FUNCTION ico_area(cell icocell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_area(icocell) IS
$$A cell's area on the sphere in square meters, which is the same for all of its level.
Example: SELECT round(ico_area('19/0123'))$$;

CREATE FUNCTION ico_to_geojson(cell icocell, tolerance float8 DEFAULT NULL) RETURNS jsonb
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION ico_to_geojson(icocell, float8) IS
$$An icosahedral cell as a GeoJSON polygon, cut at the antimeridian, that follows its curved
edges to a tolerance in meters, by default 1% of its edge.
Example: SELECT ico_to_geojson('2/0') ->> 'type'$$;

CREATE FUNCTION ico_faces() RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 20;
COMMENT ON FUNCTION ico_faces() IS $$The twenty cells of level 0.
Example: SELECT count(*) FROM ico_faces()$$;

CREATE FUNCTION ico_level_for(meters float8) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_level_for(float8) IS $$The coarsest level whose edge is no longer than this,
or else 29. That of a face is 7,054 km, and each level halves it.
Example: SELECT ico_level_for(1000)$$;

CREATE FUNCTION ico_cover(shape sqcshape, level integer) RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION ico_cover(sqcshape, integer) IS $$The icosahedral cells of a level whose centers are
in a shape, in order.
Example: SELECT ico_cover(sqc_circle(-75.6972, 45.4215, 100000), 6)$$;

CREATE FUNCTION ico_to_wkb(cell icocell, tolerance float8 DEFAULT NULL) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION ico_to_wkb(icocell, float8) IS $$The polygon of ico_to_geojson, as well-known binary.
Example: SELECT length(ico_to_wkb('2/0')) > 0$$;

CREATE FUNCTION ico_contains(a icocell, b icocell) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_contains(icocell, icocell) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = ico_contains, COMMUTATOR = <@,
  RESTRICT = contsel, JOIN = contjoinsel
);
COMMENT ON OPERATOR @> (icocell, icocell) IS $$Whether the first cell is the second or an ancestor of it.
Example: SELECT '7/01'::icocell @> '7/0123'$$;

CREATE FUNCTION ico_within(a icocell, b icocell) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_within(icocell, icocell) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = ico_within, COMMUTATOR = @>,
  RESTRICT = contsel, JOIN = contjoinsel
);
COMMENT ON OPERATOR <@ (icocell, icocell) IS $$Whether the first cell is the second or a descendant of it.
Example: SELECT '7/0123'::icocell <@ '7/01'$$;

CREATE FUNCTION ico_cover(shape sqcshape, level integer, mode text) RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION ico_cover(sqcshape, integer, text) IS $$The icosahedral cells of a level that 'touch' a shape,
have their 'center' in it, or lie 'inside' it, in order.
Example: SELECT ico_cover('LINESTRING(2 49,13 52)', 4, 'touch')$$;

CREATE FUNCTION ico_shares(shape sqcshape, level integer)
  RETURNS TABLE (cell icocell, share float8, area float8)
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION ico_shares(sqcshape, integer) IS $$The icosahedral cells of a level that have some of a shape's
area, in order. `share` is the part of the cell that is in the shape, and `area` that part in square meters.
Example: SELECT cell, round(share::numeric, 6) AS share FROM ico_shares(sqc_box(0, 60, 108, 90), 0)$$;

CREATE FUNCTION ico_disk(cell icocell, steps bigint, adjacency text DEFAULT 'vertex') RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500 ROWS 100;
COMMENT ON FUNCTION ico_disk(icocell, bigint, text) IS $$The cells within a number of steps of a cell, in order.
Example: SELECT ico_disk('19/0123', 1, 'edge')$$;

CREATE FUNCTION ico_distance(a icocell, b icocell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION ico_distance(icocell, icocell) IS $$The great-circle distance between two cells' centers, in meters.
Example: SELECT round(ico_distance(ico_cell(2.35, 48.85), ico_cell(-0.13, 51.51)))$$;

CREATE FUNCTION sqcshape(icocell) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqcshape_from_icocell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqcshape(icocell) IS $$The cast of an icosahedral cell to a polygon that follows its curved edges
to a millionth of their length, or to 1 mm if that is more.
Example: SELECT round((sqc_area('19/0123'::icocell::sqcshape) / ico_area('19/0123'))::numeric, 5)$$;
CREATE CAST (icocell AS sqcshape) WITH FUNCTION sqcshape(icocell) AS ASSIGNMENT;
