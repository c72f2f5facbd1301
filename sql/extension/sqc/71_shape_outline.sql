-- Shapes on the flat map. A NULL tolerance stands for the default, so these are not STRICT.

CREATE FUNCTION sqc_to_wkt(shape sqcshape, tolerance float8 DEFAULT NULL) RETURNS text
  AS 'MODULE_PATHNAME', 'sqc_shape_to_wkt' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_to_wkt(sqcshape, float8) IS $$A shape as WKT with planar edges. Geodesic edges and circles
are followed to a tolerance in meters, by default 1, and cut at the antimeridian.
Example: SELECT sqc_to_wkt('LINESTRING(170 0,-170 0)')$$;

CREATE FUNCTION sqc_to_wkb(shape sqcshape, tolerance float8 DEFAULT NULL) RETURNS bytea
  AS 'MODULE_PATHNAME', 'sqc_shape_to_wkb' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_to_wkb(sqcshape, float8) IS $$The geometry of sqc_to_wkt, as well-known binary.
Example: SELECT sqc_to_wkb(sqc_point(1, 2))$$;

CREATE FUNCTION sqc_to_geojson(shape sqcshape, tolerance float8 DEFAULT NULL) RETURNS jsonb
  AS 'MODULE_PATHNAME', 'sqc_shape_to_geojson' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_to_geojson(sqcshape, float8) IS $$The geometry of sqc_to_wkt as GeoJSON, with shells
counterclockwise and holes clockwise.
Example: SELECT sqc_to_geojson(sqc_box(1, 2, 3, 4))$$;
