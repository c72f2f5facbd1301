\echo Use "ALTER EXTENSION sqc_postgis UPDATE" to load this file. \quit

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

-- What the planner puts in place of PostGIS's relations, on a table with sqc_geography_ops.

CREATE FUNCTION sqc_shortcut_intersects(a geography, b geography) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_shortcut_intersects(geography, geography)
  IS $$Internal: stands for ST_Intersects in a plan.$$;

CREATE FUNCTION sqc_shortcut_covers(a geography, b geography) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_shortcut_covers(geography, geography)
  IS $$Internal: stands for ST_Covers in a plan.$$;

CREATE FUNCTION sqc_shortcut_coveredby(a geography, b geography) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_shortcut_coveredby(geography, geography)
  IS $$Internal: stands for ST_CoveredBy in a plan.$$;

CREATE FUNCTION sqc_shortcut_dwithin(a geography, b geography, meters float8, use_spheroid boolean)
  RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_shortcut_dwithin(geography, geography, float8, boolean)
  IS $$Internal: stands for ST_DWithin in a plan.$$;

-- A function that returns the type internal must take one too, which keeps SQL from calling it.
CREATE FUNCTION sqc_geography_search(geography, float8, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE PARALLEL SAFE;
COMMENT ON FUNCTION sqc_geography_search(geography, float8, internal)
  IS $$GiST support: a search for the rows within a distance of a value.$$;

CREATE FUNCTION sqc_may_match(geography, internal) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_may_match(geography, internal) IS $$Implements the operator &&#.$$;

CREATE OPERATOR &&# (LEFTARG = geography, RIGHTARG = internal, FUNCTION = sqc_may_match);
COMMENT ON OPERATOR &&# (geography, internal)
  IS $$Internal: the index condition of a shortcut, going by cells.$$;

CREATE FUNCTION sqc_geography_options(internal) RETURNS void
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION sqc_geography_options(internal)
  IS $$GiST support: loads the library when an index is opened.$$;

ALTER OPERATOR FAMILY sqc_geography_ops USING gist ADD
  OPERATOR 31 &&# (geography, internal),
  FUNCTION 10 (geography, geography) sqc_geography_options(internal);

CREATE FUNCTION ico_to_geometry(cell icocell, tolerance float8 DEFAULT NULL) RETURNS geometry
  IMMUTABLE PARALLEL SAFE COST 500
  RETURN ST_GeomFromWKB(ico_to_wkb(cell, tolerance), 4326);
COMMENT ON FUNCTION ico_to_geometry(icocell, float8) IS $$The polygon of ico_to_geojson, in SRID 4326.
Example: SELECT ST_GeometryType(ico_to_geometry('2/0'))$$;
