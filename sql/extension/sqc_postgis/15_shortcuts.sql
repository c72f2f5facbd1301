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

-- The server opens an index in order to drop it, and then calls the options function that it has
-- cached for the class. Yet it would drop that function first. No command records that a class
-- needs one of its optional functions.
INSERT INTO pg_catalog.pg_depend (classid, objid, objsubid, refclassid, refobjid, refobjsubid, deptype)
SELECT class.tableoid, class.oid, 0, options.tableoid, options.oid, 0, 'n'
FROM pg_catalog.pg_proc AS options
JOIN pg_catalog.pg_amproc ON amproc::oid = options.oid
JOIN pg_catalog.pg_opclass AS class ON opcfamily = amprocfamily
WHERE options.oid = 'sqc_geography_options(internal)'::regprocedure::oid;
