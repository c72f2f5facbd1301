-- The type sqcmap and its order. It is not compressed, so that it can be read in slices.

CREATE TYPE sqcmap;

CREATE FUNCTION sqcmap_in(cstring) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcmap_in(cstring) IS $$Input function of sqcmap.$$;

CREATE FUNCTION sqcmap_out(sqcmap) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcmap_out(sqcmap) IS $$Output function of sqcmap.$$;

CREATE FUNCTION sqcmap_recv(internal) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcmap_recv(internal) IS $$Binary input function of sqcmap.$$;

CREATE FUNCTION sqcmap_send(sqcmap) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcmap_send(sqcmap) IS $$Binary output function of sqcmap.$$;

CREATE TYPE sqcmap (
  INPUT = sqcmap_in, OUTPUT = sqcmap_out, RECEIVE = sqcmap_recv, SEND = sqcmap_send,
  INTERNALLENGTH = VARIABLE, STORAGE = external
);
COMMENT ON TYPE sqcmap IS $$A number for each place of a region: cells sorted by id, without overlaps, equal siblings merged.
Example: SELECT '{0/10=2,0/11=2,0/12=2,0/13=2,5/1=0.5}'::sqcmap$$;

CREATE FUNCTION sqcmap_eq(sqcmap, sqcmap) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_eq(sqcmap, sqcmap) IS $$Implements the operator =.$$;
CREATE OPERATOR = (
  LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqcmap_eq, COMMUTATOR = =, NEGATOR = <>,
  RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (sqcmap, sqcmap) IS $$Whether two maps have the same values in the same places.
Example: SELECT '{0/0=5,0/1=5,0/2=5,0/3=5}'::sqcmap = '{0/=5}'::sqcmap$$;

CREATE FUNCTION sqcmap_ne(sqcmap, sqcmap) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_ne(sqcmap, sqcmap) IS $$Implements the operator <>.$$;
CREATE OPERATOR <> (
  LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqcmap_ne, COMMUTATOR = <>, NEGATOR = =,
  RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (sqcmap, sqcmap) IS $$Whether two maps differ.
Example: SELECT '{0/0=5,0/1=5,0/2=5,0/3=5}'::sqcmap <> '{0/=5}'::sqcmap$$;

CREATE FUNCTION sqcmap_lt(sqcmap, sqcmap) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_lt(sqcmap, sqcmap) IS $$Implements the operator <.$$;
CREATE OPERATOR < (
  LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqcmap_lt, COMMUTATOR = >, NEGATOR = >=,
  RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (sqcmap, sqcmap) IS $$Orders two maps by the first cell or value that differs.
Example: SELECT '{0/1=5}'::sqcmap < '{0/1=5,0/2=5}'::sqcmap$$;

CREATE FUNCTION sqcmap_le(sqcmap, sqcmap) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_le(sqcmap, sqcmap) IS $$Implements the operator <=.$$;
CREATE OPERATOR <= (
  LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqcmap_le, COMMUTATOR = >=, NEGATOR = >,
  RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (sqcmap, sqcmap) IS $$Orders two maps by the first cell or value that differs.
Example: SELECT '{0/1=5}'::sqcmap <= '{0/1=5,0/2=5}'::sqcmap$$;

CREATE FUNCTION sqcmap_gt(sqcmap, sqcmap) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_gt(sqcmap, sqcmap) IS $$Implements the operator >.$$;
CREATE OPERATOR > (
  LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqcmap_gt, COMMUTATOR = <, NEGATOR = <=,
  RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (sqcmap, sqcmap) IS $$Orders two maps by the first cell or value that differs.
Example: SELECT '{0/1=5}'::sqcmap > '{0/1=5,0/2=5}'::sqcmap$$;

CREATE FUNCTION sqcmap_ge(sqcmap, sqcmap) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_ge(sqcmap, sqcmap) IS $$Implements the operator >=.$$;
CREATE OPERATOR >= (
  LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqcmap_ge, COMMUTATOR = <=, NEGATOR = <,
  RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (sqcmap, sqcmap) IS $$Orders two maps by the first cell or value that differs.
Example: SELECT '{0/1=5}'::sqcmap >= '{0/1=5,0/2=5}'::sqcmap$$;

CREATE FUNCTION sqcmap_cmp(sqcmap, sqcmap) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_cmp(sqcmap, sqcmap) IS $$B-tree support for sqcmap.$$;

CREATE FUNCTION sqcmap_hash(sqcmap) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_hash(sqcmap) IS $$Hash support for sqcmap.$$;

CREATE FUNCTION sqcmap_hash_extended(sqcmap, bigint) RETURNS bigint
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_hash_extended(sqcmap, bigint) IS $$Hash support for sqcmap.$$;

CREATE OPERATOR CLASS sqcmap_ops DEFAULT FOR TYPE sqcmap USING btree AS
  OPERATOR 1 <,
  OPERATOR 2 <=,
  OPERATOR 3 =,
  OPERATOR 4 >=,
  OPERATOR 5 >,
  FUNCTION 1 sqcmap_cmp(sqcmap, sqcmap);

CREATE OPERATOR CLASS sqcmap_ops DEFAULT FOR TYPE sqcmap USING hash AS
  OPERATOR 1 =,
  FUNCTION 1 sqcmap_hash(sqcmap),
  FUNCTION 2 sqcmap_hash_extended(sqcmap, bigint);
