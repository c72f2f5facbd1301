-- The BRIN class on cells: the server's minmax summaries, which also answer for regions.

CREATE FUNCTION sqcell_brin_consistent(internal, internal, internal) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_brin_consistent(internal, internal, internal)
  IS $$BRIN support for sqcell.$$;

-- Past the comparisons, a strategy's tens tell the kind of region and its units the relation.
CREATE OPERATOR CLASS sqcell_ops DEFAULT FOR TYPE sqcell USING brin AS
  OPERATOR 1 <,
  OPERATOR 2 <=,
  OPERATOR 3 =,
  OPERATOR 4 >=,
  OPERATOR 5 >,
  OPERATOR 10 <@ (sqcell, sqcell),
  OPERATOR 11 && (sqcell, sqcell),
  OPERATOR 12 @> (sqcell, sqcell),
  OPERATOR 20 <@ (sqcell, sqcset),
  OPERATOR 21 && (sqcell, sqcset),
  OPERATOR 22 @> (sqcell, sqcset),
  OPERATOR 30 <@ (sqcell, sqcshape),
  OPERATOR 31 && (sqcell, sqcshape),
  OPERATOR 33 @@ (sqcell, sqcshape),
  FUNCTION 1 brin_minmax_opcinfo(internal),
  FUNCTION 2 brin_minmax_add_value(internal, internal, internal, internal),
  FUNCTION 3 sqcell_brin_consistent(internal, internal, internal),
  FUNCTION 4 brin_minmax_union(internal, internal, internal);

ALTER OPERATOR FAMILY sqcell_ops USING brin ADD
  OPERATOR 63 @~ (sqcell, sqcvicinity);
