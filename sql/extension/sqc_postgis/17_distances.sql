-- What the planner adds to a bound on one of PostGIS's distances, or to an order by one, on a table
-- with sqc_geography_ops. For geometry, a body is given by its least and greatest radius.

CREATE FUNCTION sqc_meridian_radius(body spheroid, at_pole boolean) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_meridian_radius(spheroid, boolean)
  IS $$Internal: the radius of curvature of a spheroid, at the equator or at a pole.$$;

CREATE FUNCTION sqc_settle_distance(a geography, b geography, meters float8, use_spheroid boolean)
  RETURNS boolean AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_settle_distance(geography, geography, float8, boolean)
  IS $$Internal: whether ST_Distance is under a bound, or NULL if that is not certain.$$;

CREATE FUNCTION sqc_settle_distance(a geometry, b geometry, meters float8,
                                    least_radius float8, greatest_radius float8) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_settle_geometry_distance' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_settle_distance(geometry, geometry, float8, float8, float8)
  IS $$Internal: whether ST_DistanceSpheroid is under a bound, or NULL if that is not certain.$$;

CREATE FUNCTION sqc_geography_search(geography, float8, float8, float8, internal) RETURNS internal
  AS 'MODULE_PATHNAME', 'sqc_geometry_search' LANGUAGE C STABLE PARALLEL SAFE;
COMMENT ON FUNCTION sqc_geography_search(geography, float8, float8, float8, internal)
  IS $$GiST support: a search for the rows whose ST_DistanceSpheroid from a value is under a bound.$$;

CREATE FUNCTION sqc_geography_nearest(geography, boolean, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE PARALLEL SAFE;
COMMENT ON FUNCTION sqc_geography_nearest(geography, boolean, internal)
  IS $$GiST support: a search for the rows that are nearest to a value by ST_Distance.$$;

CREATE FUNCTION sqc_geography_nearest(geography, float8, float8, internal) RETURNS internal
  AS 'MODULE_PATHNAME', 'sqc_geometry_nearest' LANGUAGE C STABLE PARALLEL SAFE;
COMMENT ON FUNCTION sqc_geography_nearest(geography, float8, float8, internal)
  IS $$GiST support: a search for the rows that are nearest to a value by ST_DistanceSpheroid.$$;

CREATE FUNCTION sqc_least_distance(geography, internal) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_least_distance(geography, internal) IS $$Implements the operator <#>.$$;

CREATE OPERATOR <#> (LEFTARG = geography, RIGHTARG = internal, FUNCTION = sqc_least_distance);
COMMENT ON OPERATOR <#> (geography, internal)
  IS $$Internal: the order of the index below a Nearest Scan.$$;

ALTER OPERATOR FAMILY sqc_geography_ops USING gist ADD
  OPERATOR 32 <#> (geography, internal) FOR ORDER BY pg_catalog.float_ops;
