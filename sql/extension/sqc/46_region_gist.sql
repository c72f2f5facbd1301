-- The GiST classes on sets and on shapes. Strategies are numbered as in the class on cells.

CREATE FUNCTION sqc_region_gist_union(internal, internal) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_region_gist_union(internal, internal)
  IS $$GiST support for sets and shapes.$$;

CREATE FUNCTION sqc_region_gist_penalty(internal, internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_region_gist_penalty(internal, internal, internal)
  IS $$GiST support for sets and shapes.$$;

CREATE FUNCTION sqc_region_gist_picksplit(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_region_gist_picksplit(internal, internal)
  IS $$GiST support for sets and shapes.$$;

CREATE FUNCTION sqc_region_gist_sortsupport(internal) RETURNS void
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_region_gist_sortsupport(internal) IS $$GiST support for sets and shapes.$$;

CREATE FUNCTION sqcset_gist_consistent(internal, sqcset, smallint, oid, internal) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_region_gist_consistent' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_gist_consistent(internal, sqcset, smallint, oid, internal)
  IS $$GiST support for sqcset.$$;

CREATE FUNCTION sqcset_gist_compress(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_gist_compress(internal) IS $$GiST support for sqcset.$$;

CREATE OPERATOR CLASS sqcset_ops DEFAULT FOR TYPE sqcset USING gist AS
  OPERATOR 3 && (sqcset, sqcell),
  OPERATOR 7 @> (sqcset, sqcell),
  OPERATOR 8 <@ (sqcset, sqcell),
  OPERATOR 23 && (sqcset, sqcset),
  OPERATOR 27 @> (sqcset, sqcset),
  OPERATOR 28 <@ (sqcset, sqcset),
  OPERATOR 38 = (sqcset, sqcset),
  OPERATOR 43 && (sqcset, sqcshape),
  OPERATOR 47 @> (sqcset, sqcshape),
  OPERATOR 48 <@ (sqcset, sqcshape),
  FUNCTION 1 sqcset_gist_consistent(internal, sqcset, smallint, oid, internal),
  FUNCTION 2 sqc_region_gist_union(internal, internal),
  FUNCTION 3 sqcset_gist_compress(internal),
  FUNCTION 5 sqc_region_gist_penalty(internal, internal, internal),
  FUNCTION 6 sqc_region_gist_picksplit(internal, internal),
  FUNCTION 7 sqc_gist_same(bytea, bytea, internal),
  FUNCTION 11 sqc_region_gist_sortsupport(internal),
  STORAGE bytea;

CREATE FUNCTION sqcshape_gist_consistent(internal, sqcshape, smallint, oid, internal) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_region_gist_consistent' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcshape_gist_consistent(internal, sqcshape, smallint, oid, internal)
  IS $$GiST support for sqcshape.$$;

CREATE FUNCTION sqcshape_gist_compress(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcshape_gist_compress(internal) IS $$GiST support for sqcshape.$$;

CREATE OPERATOR CLASS sqcshape_ops DEFAULT FOR TYPE sqcshape USING gist AS
  OPERATOR 3 && (sqcshape, sqcell),
  OPERATOR 7 @> (sqcshape, sqcell),
  OPERATOR 8 <@ (sqcshape, sqcell),
  OPERATOR 16 @@ (sqcshape, sqcell),
  OPERATOR 23 && (sqcshape, sqcset),
  OPERATOR 27 @> (sqcshape, sqcset),
  OPERATOR 28 <@ (sqcshape, sqcset),
  OPERATOR 43 && (sqcshape, sqcshape),
  FUNCTION 1 sqcshape_gist_consistent(internal, sqcshape, smallint, oid, internal),
  FUNCTION 2 sqc_region_gist_union(internal, internal),
  FUNCTION 3 sqcshape_gist_compress(internal),
  FUNCTION 5 sqc_region_gist_penalty(internal, internal, internal),
  FUNCTION 6 sqc_region_gist_picksplit(internal, internal),
  FUNCTION 7 sqc_gist_same(bytea, bytea, internal),
  FUNCTION 11 sqc_region_gist_sortsupport(internal),
  STORAGE bytea;
