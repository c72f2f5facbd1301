-- The order of cells, and their B-tree and hash classes.

CREATE FUNCTION sqcell_eq(sqcell, sqcell) RETURNS boolean
  AS 'int8eq' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_eq(sqcell, sqcell) IS $$Implements the operator =.$$;
CREATE OPERATOR = (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqcell_eq, COMMUTATOR = =, NEGATOR = <>,
  RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (sqcell, sqcell) IS $$Whether two cells are the same.
Example: SELECT '4/1'::sqcell = '0/1'::sqcell$$;

CREATE FUNCTION sqcell_ne(sqcell, sqcell) RETURNS boolean
  AS 'int8ne' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_ne(sqcell, sqcell) IS $$Implements the operator <>.$$;
CREATE OPERATOR <> (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqcell_ne, COMMUTATOR = <>, NEGATOR = =,
  RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (sqcell, sqcell) IS $$Whether two cells differ.
Example: SELECT '4/1'::sqcell <> '0/1'::sqcell$$;

CREATE FUNCTION sqcell_lt(sqcell, sqcell) RETURNS boolean
  AS 'int8lt' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_lt(sqcell, sqcell) IS $$Implements the operator <.$$;
CREATE OPERATOR < (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqcell_lt, COMMUTATOR = >, NEGATOR = >=,
  RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (sqcell, sqcell) IS $$Compares two cells by id.
Example: SELECT '4/1'::sqcell < '0/1'::sqcell$$;

CREATE FUNCTION sqcell_le(sqcell, sqcell) RETURNS boolean
  AS 'int8le' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_le(sqcell, sqcell) IS $$Implements the operator <=.$$;
CREATE OPERATOR <= (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqcell_le, COMMUTATOR = >=, NEGATOR = >,
  RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (sqcell, sqcell) IS $$Compares two cells by id.
Example: SELECT '4/1'::sqcell <= '0/1'::sqcell$$;

CREATE FUNCTION sqcell_gt(sqcell, sqcell) RETURNS boolean
  AS 'int8gt' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_gt(sqcell, sqcell) IS $$Implements the operator >.$$;
CREATE OPERATOR > (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqcell_gt, COMMUTATOR = <, NEGATOR = <=,
  RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (sqcell, sqcell) IS $$Compares two cells by id.
Example: SELECT '4/1'::sqcell > '0/1'::sqcell$$;

CREATE FUNCTION sqcell_ge(sqcell, sqcell) RETURNS boolean
  AS 'int8ge' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_ge(sqcell, sqcell) IS $$Implements the operator >=.$$;
CREATE OPERATOR >= (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqcell_ge, COMMUTATOR = <=, NEGATOR = <,
  RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (sqcell, sqcell) IS $$Compares two cells by id.
Example: SELECT '4/1'::sqcell >= '0/1'::sqcell$$;

CREATE FUNCTION sqcell_cmp(sqcell, sqcell) RETURNS integer
  AS 'btint8cmp' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_cmp(sqcell, sqcell) IS $$B-tree support for sqcell.$$;

CREATE FUNCTION sqcell_hash(sqcell) RETURNS integer
  AS 'hashint8' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_hash(sqcell) IS $$Hash support for sqcell.$$;

CREATE FUNCTION sqcell_hash_extended(sqcell, bigint) RETURNS bigint
  AS 'hashint8extended' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_hash_extended(sqcell, bigint) IS $$Hash support for sqcell.$$;

CREATE OPERATOR CLASS sqcell_ops DEFAULT FOR TYPE sqcell USING btree AS
  OPERATOR 1 <,
  OPERATOR 2 <=,
  OPERATOR 3 =,
  OPERATOR 4 >=,
  OPERATOR 5 >,
  FUNCTION 1 sqcell_cmp(sqcell, sqcell),
  FUNCTION 2 btint8sortsupport(internal),
  FUNCTION 4 btequalimage(oid);

CREATE OPERATOR CLASS sqcell_ops DEFAULT FOR TYPE sqcell USING hash AS
  OPERATOR 1 =,
  FUNCTION 1 sqcell_hash(sqcell),
  FUNCTION 2 sqcell_hash_extended(sqcell, bigint);

CREATE FUNCTION sqcell_smaller(sqcell, sqcell) RETURNS sqcell
  AS 'int8smaller' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_smaller(sqcell, sqcell) IS $$Implements the aggregate min.$$;
CREATE AGGREGATE min(cell sqcell) (
  STYPE = sqcell, SFUNC = sqcell_smaller, COMBINEFUNC = sqcell_smaller, SORTOP = <, PARALLEL = SAFE
);
COMMENT ON AGGREGATE min(sqcell) IS $$The cell with the least id. A B-tree gives it at once.
Example: SELECT min(cell) FROM sqc_faces() AS cell$$;

CREATE FUNCTION sqcell_larger(sqcell, sqcell) RETURNS sqcell
  AS 'int8larger' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_larger(sqcell, sqcell) IS $$Implements the aggregate max.$$;
CREATE AGGREGATE max(cell sqcell) (
  STYPE = sqcell, SFUNC = sqcell_larger, COMBINEFUNC = sqcell_larger, SORTOP = >, PARALLEL = SAFE
);
COMMENT ON AGGREGATE max(sqcell) IS $$The cell with the greatest id. A B-tree gives it at once.
Example: SELECT max(cell) FROM sqc_faces() AS cell$$;
