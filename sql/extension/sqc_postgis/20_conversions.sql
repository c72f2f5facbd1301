-- Conversions between PostGIS's types and ours. A body after RETURN is bound when it is created, so
-- it works wherever the extensions live, under any search_path.

CREATE FUNCTION sqc_cell_of("point" geography, level integer DEFAULT 30) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_cell_of(geography, integer) IS $$The cell of a level that holds a geography
point, or NULL for an empty value.
Example: SELECT sqc_cell_of('POINT(-75.6972 45.4215)'::geography, 8)$$;

CREATE FUNCTION sqc_cell_of("point" geometry, level integer DEFAULT 30) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_cell_of(geometry, integer) IS $$The cell of a level that holds a geometry point
in longitude and latitude, or NULL for an empty value.
Example: SELECT sqc_cell_of(ST_Point(-75.6972, 45.4215), 8)$$;

CREATE FUNCTION sqcshape(geography) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqcshape_from_postgis' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape(geography) IS $$The cast of a geography to a shape with geodesic edges.
Example: SELECT sqc_cell(50, 60) <@ 'POLYGON((20 52,80 52,80 58,20 58,20 52))'::geography::sqcshape$$;

CREATE FUNCTION sqcshape(geometry) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqcshape_from_postgis' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape(geometry) IS $$The cast of a geometry in longitude and latitude to a shape
with planar edges.
Example: SELECT sqc_cell(50, 60) <@ ST_MakeEnvelope(20, 52, 80, 58)::sqcshape$$;

-- Were these implicit, a call that works in PostGIS alone could become ambiguous.
CREATE CAST (geography AS sqcshape) WITH FUNCTION sqcshape(geography) AS ASSIGNMENT;
CREATE CAST (geometry AS sqcshape) WITH FUNCTION sqcshape(geometry) AS ASSIGNMENT;

-- A NULL tolerance stands for the default, so the outlines are not STRICT.
CREATE FUNCTION sqc_geography_wkb(set sqcset, tolerance float8) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_geography_wkb(sqcset, float8) IS $$Implements sqc_to_geography.$$;

CREATE FUNCTION sqc_to_geography(set sqcset, tolerance float8 DEFAULT NULL) RETURNS geography
  IMMUTABLE PARALLEL SAFE COST 5000
  RETURN ST_GeogFromWKB(sqc_geography_wkb(set, tolerance));
COMMENT ON FUNCTION sqc_to_geography(sqcset, float8) IS $$A set as merged polygons with holes, large ones
cut along the faces. The tolerance is in meters, by default 1% of the finest cell's edge.
Example: SELECT ST_Covers(sqc_to_geography('{0/,1/}'::sqcset), 'POINT(100 45)')$$;

CREATE FUNCTION sqc_to_geography(cell sqcell, tolerance float8 DEFAULT NULL) RETURNS geography
  IMMUTABLE PARALLEL SAFE COST 5000
  RETURN sqc_to_geography(cell::sqcset, tolerance);
COMMENT ON FUNCTION sqc_to_geography(sqcell, float8) IS $$A cell as a polygon that follows its curved
edges to a tolerance in meters, by default 1% of its edge.
Example: SELECT ST_AsText(sqc_to_geography('0/'::sqcell))$$;

CREATE FUNCTION sqc_to_geometry(set sqcset, tolerance float8 DEFAULT NULL) RETURNS geometry
  IMMUTABLE PARALLEL SAFE COST 5000
  RETURN ST_GeomFromWKB(sqc_to_wkb(set, tolerance), 4326);
COMMENT ON FUNCTION sqc_to_geometry(sqcset, float8) IS $$The polygons of sqc_to_geojson, in SRID 4326.
Example: SELECT ST_Area(sqc_to_geometry('{0/,1/}'::sqcset))$$;

CREATE FUNCTION sqc_to_geometry(cell sqcell, tolerance float8 DEFAULT NULL) RETURNS geometry
  IMMUTABLE PARALLEL SAFE COST 300
  RETURN ST_GeomFromWKB(sqc_to_wkb(cell, tolerance), 4326);
COMMENT ON FUNCTION sqc_to_geometry(sqcell, float8) IS $$The polygon of sqc_to_geojson, in SRID 4326.
Example: SELECT ST_AsEWKT(sqc_to_geometry('0/'::sqcell))$$;

CREATE FUNCTION sqc_shape_geography_wkb(shape sqcshape, tolerance float8) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_shape_geography_wkb(sqcshape, float8) IS $$Implements sqc_to_geography.$$;

CREATE FUNCTION sqc_to_geography(shape sqcshape, tolerance float8 DEFAULT NULL) RETURNS geography
  IMMUTABLE PARALLEL SAFE COST 500
  RETURN ST_GeogFromWKB(sqc_shape_geography_wkb(shape, tolerance));
COMMENT ON FUNCTION sqc_to_geography(sqcshape, float8) IS $$A shape with geodesic edges. Planar edges and
circles are followed to a tolerance in meters, by default 1. Very large polygons are cut along the faces.
Example: SELECT ST_NPoints(sqc_to_geography(sqc_box(5, 45, 6, 46), tolerance => 100)::geometry)$$;

CREATE FUNCTION sqc_to_geometry(shape sqcshape, tolerance float8 DEFAULT NULL) RETURNS geometry
  IMMUTABLE PARALLEL SAFE COST 500
  RETURN ST_GeomFromWKB(sqc_to_wkb(shape, tolerance), 4326);
COMMENT ON FUNCTION sqc_to_geometry(sqcshape, float8) IS $$The geometry of sqc_to_wkt, in SRID 4326.
Example: SELECT ST_AsEWKT(sqc_to_geometry(sqc_box(170, -20, -170, -10)))$$;

CREATE FUNCTION sqcshape_to_geography(shape sqcshape) RETURNS geography
  IMMUTABLE STRICT PARALLEL SAFE COST 500
  RETURN sqc_to_geography(shape);
COMMENT ON FUNCTION sqcshape_to_geography(sqcshape) IS $$The cast of a shape to a geography.$$;

CREATE FUNCTION sqcshape_to_geometry(shape sqcshape) RETURNS geometry
  IMMUTABLE STRICT PARALLEL SAFE COST 500
  RETURN sqc_to_geometry(shape);
COMMENT ON FUNCTION sqcshape_to_geometry(sqcshape) IS $$The cast of a shape to a geometry.$$;

CREATE CAST (sqcshape AS geography) WITH FUNCTION sqcshape_to_geography(sqcshape) AS ASSIGNMENT;
CREATE CAST (sqcshape AS geometry) WITH FUNCTION sqcshape_to_geometry(sqcshape) AS ASSIGNMENT;

CREATE FUNCTION ico_to_geometry(cell icocell, tolerance float8 DEFAULT NULL) RETURNS geometry
  IMMUTABLE PARALLEL SAFE COST 500
  RETURN ST_GeomFromWKB(ico_to_wkb(cell, tolerance), 4326);
COMMENT ON FUNCTION ico_to_geometry(icocell, float8) IS $$The polygon of ico_to_geojson, in SRID 4326.
Example: SELECT ST_GeometryType(ico_to_geometry('2/0'))$$;
