-- The type icocell. Like sqcell it is stored, ordered, hashed and sent as a bigint.

CREATE TYPE icocell;

CREATE FUNCTION icocell_in(cstring) RETURNS icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell_in(cstring) IS $$Input function of icocell.$$;

CREATE FUNCTION icocell_out(icocell) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell_out(icocell) IS $$Output function of icocell.$$;

CREATE FUNCTION icocell_recv(internal) RETURNS icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell_recv(internal) IS $$Binary input function of icocell.$$;

CREATE FUNCTION icocell_send(icocell) RETURNS bytea
  AS 'int8send' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell_send(icocell) IS $$Binary output function of icocell.$$;

CREATE TYPE icocell (
  INPUT = icocell_in, OUTPUT = icocell_out, RECEIVE = icocell_recv, SEND = icocell_send,
  LIKE = bigint
);
COMMENT ON TYPE icocell IS $$A triangle of the equal-area icosahedral grid, of level 0 to 29, in 8 bytes.
Example: SELECT '19/0123'::icocell$$;

CREATE FUNCTION icocell(id bigint) RETURNS icocell
  AS 'MODULE_PATHNAME', 'icocell_from_bigint' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell(bigint) IS $$The icosahedral cell with this id, which is checked.
Example: SELECT 288230376151711744::icocell$$;

CREATE CAST (bigint AS icocell) WITH FUNCTION icocell(bigint);
CREATE CAST (icocell AS bigint) WITHOUT FUNCTION;

CREATE FUNCTION icocell_eq(icocell, icocell) RETURNS boolean
  AS 'int8eq' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_eq(icocell, icocell) IS $$Implements the operator =.$$;
CREATE OPERATOR = (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = icocell_eq, COMMUTATOR = =, NEGATOR = <>,
  RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (icocell, icocell) IS $$Whether two icosahedral cells are the same.
Example: SELECT '19/1'::icocell = '0/1'::icocell$$;

CREATE FUNCTION icocell_ne(icocell, icocell) RETURNS boolean
  AS 'int8ne' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_ne(icocell, icocell) IS $$Implements the operator <>.$$;
CREATE OPERATOR <> (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = icocell_ne, COMMUTATOR = <>, NEGATOR = =,
  RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (icocell, icocell) IS $$Whether two icosahedral cells differ.
Example: SELECT '19/1'::icocell <> '0/1'::icocell$$;

CREATE FUNCTION icocell_lt(icocell, icocell) RETURNS boolean
  AS 'int8lt' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_lt(icocell, icocell) IS $$Implements the operator <.$$;
CREATE OPERATOR < (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = icocell_lt, COMMUTATOR = >, NEGATOR = >=,
  RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (icocell, icocell) IS $$Compares two icosahedral cells by id.
Example: SELECT '19/1'::icocell < '0/1'::icocell$$;

CREATE FUNCTION icocell_le(icocell, icocell) RETURNS boolean
  AS 'int8le' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_le(icocell, icocell) IS $$Implements the operator <=.$$;
CREATE OPERATOR <= (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = icocell_le, COMMUTATOR = >=, NEGATOR = >,
  RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (icocell, icocell) IS $$Compares two icosahedral cells by id.
Example: SELECT '19/1'::icocell <= '0/1'::icocell$$;

CREATE FUNCTION icocell_gt(icocell, icocell) RETURNS boolean
  AS 'int8gt' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_gt(icocell, icocell) IS $$Implements the operator >.$$;
CREATE OPERATOR > (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = icocell_gt, COMMUTATOR = <, NEGATOR = <=,
  RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (icocell, icocell) IS $$Compares two icosahedral cells by id.
Example: SELECT '19/1'::icocell > '0/1'::icocell$$;

CREATE FUNCTION icocell_ge(icocell, icocell) RETURNS boolean
  AS 'int8ge' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_ge(icocell, icocell) IS $$Implements the operator >=.$$;
CREATE OPERATOR >= (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = icocell_ge, COMMUTATOR = <=, NEGATOR = <,
  RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (icocell, icocell) IS $$Compares two icosahedral cells by id.
Example: SELECT '19/1'::icocell >= '0/1'::icocell$$;

CREATE FUNCTION icocell_cmp(icocell, icocell) RETURNS integer
  AS 'btint8cmp' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_cmp(icocell, icocell) IS $$B-tree support for icocell.$$;

CREATE FUNCTION icocell_hash(icocell) RETURNS integer
  AS 'hashint8' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell_hash(icocell) IS $$Hash support for icocell.$$;

CREATE FUNCTION icocell_hash_extended(icocell, bigint) RETURNS bigint
  AS 'hashint8extended' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell_hash_extended(icocell, bigint) IS $$Hash support for icocell.$$;

CREATE OPERATOR CLASS icocell_ops DEFAULT FOR TYPE icocell USING btree AS
  OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
  FUNCTION 1 icocell_cmp(icocell, icocell),
  FUNCTION 2 btint8sortsupport(internal),
  FUNCTION 4 btequalimage(oid);

CREATE OPERATOR CLASS icocell_ops DEFAULT FOR TYPE icocell USING hash AS
  OPERATOR 1 =,
  FUNCTION 1 icocell_hash(icocell),
  FUNCTION 2 icocell_hash_extended(icocell, bigint);
