-- Encoding and decoding cells, their hierarchy and their areas.

CREATE FUNCTION sqc_cell(lon float8, lat float8, level integer DEFAULT 30) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_cell(float8, float8, integer) IS $$The cell of a level that holds a place, given in degrees.
Example: SELECT sqc_cell(-75.6972, 45.4215, 8)$$;

CREATE FUNCTION sqc_cell_at("point" point, level integer DEFAULT 30) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_cell_at(point, integer) IS $$The cell of a level that holds point(lon, lat).
Example: SELECT sqc_cell_at(point(-75.6972, 45.4215), 8)$$;

CREATE FUNCTION sqc_center(cell sqcell) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_center(sqcell) IS $$A cell's center, as point(lon, lat).
Example: SELECT sqc_center('3/01131310')$$;

CREATE FUNCTION sqc_vertices(cell sqcell) RETURNS point[]
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_vertices(sqcell) IS $$A cell's apex, west and east vertex. A pole has longitude 0.
Example: SELECT sqc_vertices('1/3')$$;

CREATE FUNCTION sqc_level(cell sqcell) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_level(sqcell) IS $$A cell's level, from 0 for a face to 30 for a leaf.
Example: SELECT sqc_level('3/01131310')$$;

CREATE FUNCTION sqc_face(cell sqcell) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_face(sqcell) IS $$A cell's face: 0 to 3 in the north, 4 to 7 in the south.
Example: SELECT sqc_face('3/01131310')$$;

CREATE FUNCTION sqc_is_inverted(cell sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_is_inverted(sqcell) IS $$Whether a cell's apex points to the equator.
Example: SELECT sqc_is_inverted('0/2')$$;

CREATE FUNCTION sqc_level_for(meters float8) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_level_for(float8) IS $$The coarsest level whose edge on the equator is no longer
than this, or 30 if there is none.
Example: SELECT sqc_level_for(1000)$$;

CREATE FUNCTION sqc_parent(cell sqcell) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_parent(sqcell) IS $$The cell one level up. For a face it is an error.
Example: SELECT sqc_parent('3/01131310')$$;

CREATE FUNCTION sqc_parent(cell sqcell, level integer) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_parent(sqcell, integer) IS $$A cell's ancestor of a level, or itself at its own.
Example: SELECT sqc_parent('3/01131310', 3)$$;

CREATE FUNCTION sqc_children(cell sqcell) RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 4;
COMMENT ON FUNCTION sqc_children(sqcell) IS $$The four cells one level down. For a leaf it is an error.
Example: SELECT sqc_children('3/01')$$;

CREATE FUNCTION sqc_children(cell sqcell, level integer) RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_children(sqcell, integer) IS $$A cell's descendants of a level, in order.
Example: SELECT count(*) FROM sqc_children('3/01', 5)$$;

CREATE FUNCTION sqc_common_ancestor(a sqcell, b sqcell) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_common_ancestor(sqcell, sqcell) IS $$The finest cell that holds both, or NULL
for cells of two faces.
Example: SELECT sqc_common_ancestor('3/0113', '3/012')$$;

CREATE FUNCTION sqc_first_leaf(cell sqcell) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_first_leaf(sqcell) IS $$The least id among a cell and its descendants.
Example: SELECT sqc_first_leaf('3/01')$$;

CREATE FUNCTION sqc_last_leaf(cell sqcell) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_last_leaf(sqcell) IS $$The greatest id among a cell and its descendants.
Example: SELECT sqc_last_leaf('3/01')$$;

CREATE FUNCTION sqc_faces() RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 8;
COMMENT ON FUNCTION sqc_faces() IS $$The eight cells of level 0.
Example: SELECT array_agg(face) FROM sqc_faces() AS face$$;

CREATE FUNCTION sqc_area(cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_area' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_area(sqcell) IS $$A cell's area on the sphere, in square meters.
Example: SELECT round(sqc_area('3/01131310'::sqcell))$$;

CREATE FUNCTION sqc_spheroid_area(cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_spheroid_area' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_spheroid_area(sqcell) IS $$A cell's area on WGS 84, in square meters.
Example: SELECT round(sqc_spheroid_area('3/01131310'::sqcell))$$;

CREATE FUNCTION sqc_lon(cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_lon(sqcell) IS $$The longitude of a cell's center, from -180 to 180.
Example: SELECT round(sqc_lon(sqc_cell(-75.6972, 45.4215))::numeric, 5)$$;

CREATE FUNCTION sqc_lat(cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_lat(sqcell) IS $$The latitude of a cell's center.
Example: SELECT round(sqc_lat(sqc_cell(-75.6972, 45.4215))::numeric, 5)$$;
