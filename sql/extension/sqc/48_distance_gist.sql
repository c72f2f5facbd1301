-- What the GiST classes serve of distances, and of the relations of two shapes. A vicinity on the
-- right adds 80 to a strategy number.

CREATE FUNCTION sqcset_gist_distance(internal, sqcset, smallint, oid, internal) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_region_gist_distance' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_gist_distance(internal, sqcset, smallint, oid, internal) IS $$GiST support for sqcset.$$;

CREATE FUNCTION sqcshape_gist_distance(internal, sqcshape, smallint, oid, internal) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_region_gist_distance' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcshape_gist_distance(internal, sqcshape, smallint, oid, internal) IS $$GiST support for sqcshape.$$;

ALTER OPERATOR FAMILY sqcell_ops USING gist ADD
  OPERATOR 96 @~ (sqcell, sqcvicinity);

ALTER OPERATOR FAMILY sqcset_ops USING gist ADD
  OPERATOR 15 <-> (sqcset, sqcell) FOR ORDER BY float_ops,
  OPERATOR 55 <-> (sqcset, sqcshape) FOR ORDER BY float_ops,
  FUNCTION 8 (sqcset, sqcset) sqcset_gist_distance(internal, sqcset, smallint, oid, internal);

ALTER OPERATOR FAMILY sqcshape_ops USING gist ADD
  OPERATOR 15 <-> (sqcshape, sqcell) FOR ORDER BY float_ops,
  OPERATOR 53 @> (sqcshape, sqcshape),
  OPERATOR 54 <@ (sqcshape, sqcshape),
  OPERATOR 55 <-> (sqcshape, sqcshape) FOR ORDER BY float_ops,
  OPERATOR 57 -|- (sqcshape, sqcshape),
  OPERATOR 58 = (sqcshape, sqcshape),
  OPERATOR 96 @~ (sqcshape, sqcvicinity),
  FUNCTION 8 (sqcshape, sqcshape) sqcshape_gist_distance(internal, sqcshape, smallint, oid, internal);
