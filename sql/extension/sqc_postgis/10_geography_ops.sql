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
