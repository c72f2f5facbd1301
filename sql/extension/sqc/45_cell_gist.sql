-- The GiST class on cells. A strategy number is the server's usual one for the relation, plus 20
-- for a set on the right, 40 for a shape and 60 for a point.

CREATE FUNCTION sqc_gist_same(bytea, bytea, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_gist_same(bytea, bytea, internal)
  IS $$GiST support for cells, sets and shapes.$$;

CREATE FUNCTION sqcell_gist_consistent(internal, sqcell, smallint, oid, internal) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_consistent(internal, sqcell, smallint, oid, internal)
  IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_distance(internal, sqcell, smallint, oid, internal) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_distance(internal, sqcell, smallint, oid, internal)
  IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_compress(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_compress(internal) IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_fetch(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_fetch(internal) IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_union(internal, internal) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_union(internal, internal) IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_penalty(internal, internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_penalty(internal, internal, internal)
  IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_picksplit(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_picksplit(internal, internal) IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_sortsupport(internal) RETURNS void
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_sortsupport(internal) IS $$GiST support for sqcell.$$;

CREATE OPERATOR CLASS sqcell_ops DEFAULT FOR TYPE sqcell USING gist AS
  OPERATOR 3 && (sqcell, sqcell),
  OPERATOR 7 @> (sqcell, sqcell),
  OPERATOR 8 <@ (sqcell, sqcell),
  OPERATOR 15 <-> (sqcell, sqcell) FOR ORDER BY float_ops,
  OPERATOR 18 = (sqcell, sqcell),
  OPERATOR 23 && (sqcell, sqcset),
  OPERATOR 27 @> (sqcell, sqcset),
  OPERATOR 28 <@ (sqcell, sqcset),
  OPERATOR 43 && (sqcell, sqcshape),
  OPERATOR 47 @> (sqcell, sqcshape),
  OPERATOR 48 <@ (sqcell, sqcshape),
  OPERATOR 55 <-> (sqcell, sqcshape) FOR ORDER BY float_ops,
  OPERATOR 56 @@ (sqcell, sqcshape),
  OPERATOR 75 <-> (sqcell, point) FOR ORDER BY float_ops,
  FUNCTION 1 sqcell_gist_consistent(internal, sqcell, smallint, oid, internal),
  FUNCTION 2 sqcell_gist_union(internal, internal),
  FUNCTION 3 sqcell_gist_compress(internal),
  FUNCTION 5 sqcell_gist_penalty(internal, internal, internal),
  FUNCTION 6 sqcell_gist_picksplit(internal, internal),
  FUNCTION 7 sqc_gist_same(bytea, bytea, internal),
  FUNCTION 8 sqcell_gist_distance(internal, sqcell, smallint, oid, internal),
  FUNCTION 9 sqcell_gist_fetch(internal),
  FUNCTION 11 sqcell_gist_sortsupport(internal),
  STORAGE bytea;
