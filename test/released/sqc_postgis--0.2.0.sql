\echo Use "CREATE EXTENSION sqc_postgis" to load this file. \quit
-- The GiST class for geography. PostGIS's names are bound here, while its schema is on the path.

CREATE FUNCTION sqc_may_touch(a geography, b geography) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_may_touch(geography, geography) IS $$Implements the operator &&~.$$;

CREATE OPERATOR &&~ (
  LEFTARG = geography, RIGHTARG = geography, FUNCTION = sqc_may_touch, COMMUTATOR = &&~,
  RESTRICT = gserialized_gist_sel_nd, JOIN = gserialized_gist_joinsel_nd
);
COMMENT ON OPERATOR &&~ (geography, geography) IS $$Whether two values may touch, going by their boxes.
Plans show it as the index condition of ST_DWithin, ST_Intersects, ST_Covers and ST_CoveredBy.
Example: SELECT 'POINT(180 0)'::geography &&~ 'POINT(-180 0)'::geography$$;

CREATE FUNCTION sqc_geography_consistent(internal, geography, smallint, oid, internal)
  RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_geography_consistent(internal, geography, smallint, oid, internal)
  IS $$GiST support: whether a key may match a query.$$;

CREATE FUNCTION sqc_geography_union(internal, internal) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_geography_union(internal, internal)
  IS $$GiST support: the key around several.$$;

CREATE FUNCTION sqc_geography_compress(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_geography_compress(internal)
  IS $$GiST support: a row's key.$$;

CREATE FUNCTION sqc_geography_penalty(internal, internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_geography_penalty(internal, internal, internal)
  IS $$GiST support: the cost of an insert.$$;

CREATE FUNCTION sqc_geography_picksplit(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_geography_picksplit(internal, internal)
  IS $$GiST support: divides a page.$$;

CREATE FUNCTION sqc_geography_distance(internal, geography, smallint, oid, internal)
  RETURNS float8 AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_geography_distance(internal, geography, smallint, oid, internal)
  IS $$GiST support: a lower bound of <->.$$;

CREATE FUNCTION sqc_geography_sortsupport(internal) RETURNS void
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_geography_sortsupport(internal)
  IS $$GiST support: the order of a sorted build.$$;

-- PostGIS turns its functions into the operator of strategy 3. Giving that number to &&~ lets a
-- radius search test a circle instead of a cube, while && keeps its meaning.
CREATE OPERATOR CLASS sqc_geography_ops FOR TYPE geography USING gist AS
  STORAGE bytea,
  OPERATOR 3 &&~,
  OPERATOR 13 <-> FOR ORDER BY pg_catalog.float_ops,
  OPERATOR 30 &&,
  FUNCTION 1 sqc_geography_consistent(internal, geography, smallint, oid, internal),
  FUNCTION 2 sqc_geography_union(internal, internal),
  FUNCTION 3 sqc_geography_compress(internal),
  FUNCTION 5 sqc_geography_penalty(internal, internal, internal),
  FUNCTION 6 sqc_geography_picksplit(internal, internal),
  FUNCTION 7 sqc_gist_same(bytea, bytea, internal),
  FUNCTION 8 sqc_geography_distance(internal, geography, smallint, oid, internal),
  FUNCTION 11 sqc_geography_sortsupport(internal);
COMMENT ON OPERATOR CLASS sqc_geography_ops USING gist
  IS $$An index on geography that serves the same queries as PostGIS's own, in cell order.$$;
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
