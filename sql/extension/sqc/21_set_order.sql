-- The order of sets, and their B-tree and hash classes. Sets compare by the first cell that differs.

CREATE FUNCTION sqcset_eq(sqcset, sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_eq(sqcset, sqcset) IS $$Implements the operator =.$$;
CREATE OPERATOR = (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqcset_eq, COMMUTATOR = =, NEGATOR = <>,
  RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (sqcset, sqcset) IS $$Whether two sets hold the same leaves.
Example: SELECT '{0/0,0/1,0/2,0/3}'::sqcset = '{0/}'::sqcset$$;

CREATE FUNCTION sqcset_ne(sqcset, sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_ne(sqcset, sqcset) IS $$Implements the operator <>.$$;
CREATE OPERATOR <> (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqcset_ne, COMMUTATOR = <>, NEGATOR = =,
  RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (sqcset, sqcset) IS $$Whether two sets differ.
Example: SELECT '{0/0,0/1,0/2,0/3}'::sqcset <> '{0/}'::sqcset$$;

CREATE FUNCTION sqcset_lt(sqcset, sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_lt(sqcset, sqcset) IS $$Implements the operator <.$$;
CREATE OPERATOR < (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqcset_lt, COMMUTATOR = >, NEGATOR = >=,
  RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (sqcset, sqcset) IS $$Orders two sets by the first cell that differs.
Example: SELECT '{0/1}'::sqcset < '{0/1,0/2}'::sqcset$$;

CREATE FUNCTION sqcset_le(sqcset, sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_le(sqcset, sqcset) IS $$Implements the operator <=.$$;
CREATE OPERATOR <= (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqcset_le, COMMUTATOR = >=, NEGATOR = >,
  RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (sqcset, sqcset) IS $$Orders two sets by the first cell that differs.
Example: SELECT '{0/1}'::sqcset <= '{0/1,0/2}'::sqcset$$;

CREATE FUNCTION sqcset_gt(sqcset, sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_gt(sqcset, sqcset) IS $$Implements the operator >.$$;
CREATE OPERATOR > (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqcset_gt, COMMUTATOR = <, NEGATOR = <=,
  RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (sqcset, sqcset) IS $$Orders two sets by the first cell that differs.
Example: SELECT '{0/1}'::sqcset > '{0/1,0/2}'::sqcset$$;

CREATE FUNCTION sqcset_ge(sqcset, sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_ge(sqcset, sqcset) IS $$Implements the operator >=.$$;
CREATE OPERATOR >= (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqcset_ge, COMMUTATOR = <=, NEGATOR = <,
  RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (sqcset, sqcset) IS $$Orders two sets by the first cell that differs.
Example: SELECT '{0/1}'::sqcset >= '{0/1,0/2}'::sqcset$$;

CREATE FUNCTION sqcset_cmp(sqcset, sqcset) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_cmp(sqcset, sqcset) IS $$B-tree support for sqcset.$$;

CREATE FUNCTION sqcset_hash(sqcset) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcset_hash(sqcset) IS $$Hash support for sqcset.$$;

CREATE FUNCTION sqcset_hash_extended(sqcset, bigint) RETURNS bigint
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcset_hash_extended(sqcset, bigint) IS $$Hash support for sqcset.$$;

CREATE OPERATOR CLASS sqcset_ops DEFAULT FOR TYPE sqcset USING btree AS
  OPERATOR 1 <,
  OPERATOR 2 <=,
  OPERATOR 3 =,
  OPERATOR 4 >=,
  OPERATOR 5 >,
  FUNCTION 1 sqcset_cmp(sqcset, sqcset);

CREATE OPERATOR CLASS sqcset_ops DEFAULT FOR TYPE sqcset USING hash AS
  OPERATOR 1 =,
  FUNCTION 1 sqcset_hash(sqcset),
  FUNCTION 2 sqcset_hash_extended(sqcset, bigint);
