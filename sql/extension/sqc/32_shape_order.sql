-- The order of shapes, and their B-tree and hash classes. Shapes compare by their definitions.

CREATE FUNCTION sqcshape_eq(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_eq(sqcshape, sqcshape) IS $$Implements the operator =.$$;
CREATE OPERATOR = (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_eq, COMMUTATOR = =, NEGATOR = <>,
  RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (sqcshape, sqcshape) IS $$Whether two shapes have the same definition, and so the same text.
Example: SELECT sqc_point(1, 2) = 'point (1.0 2.0)'$$;

CREATE FUNCTION sqcshape_ne(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_ne(sqcshape, sqcshape) IS $$Implements the operator <>.$$;
CREATE OPERATOR <> (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_ne, COMMUTATOR = <>, NEGATOR = =,
  RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (sqcshape, sqcshape) IS $$Whether two shapes' definitions differ.
Example: SELECT sqc_point(1, 2) <> 'point (1.0 2.0)'$$;

CREATE FUNCTION sqcshape_lt(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_lt(sqcshape, sqcshape) IS $$Implements the operator <.$$;
CREATE OPERATOR < (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_lt, COMMUTATOR = >, NEGATOR = >=,
  RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (sqcshape, sqcshape) IS $$Orders two shapes, in a fixed order that has no meaning on the map.
Example: SELECT sqc_point(1, 2) < sqc_point(1, 3)$$;

CREATE FUNCTION sqcshape_le(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_le(sqcshape, sqcshape) IS $$Implements the operator <=.$$;
CREATE OPERATOR <= (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_le, COMMUTATOR = >=, NEGATOR = >,
  RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (sqcshape, sqcshape) IS $$Orders two shapes, in a fixed order that has no meaning on the map.
Example: SELECT sqc_point(1, 2) <= sqc_point(1, 3)$$;

CREATE FUNCTION sqcshape_gt(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_gt(sqcshape, sqcshape) IS $$Implements the operator >.$$;
CREATE OPERATOR > (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_gt, COMMUTATOR = <, NEGATOR = <=,
  RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (sqcshape, sqcshape) IS $$Orders two shapes, in a fixed order that has no meaning on the map.
Example: SELECT sqc_point(1, 2) > sqc_point(1, 3)$$;

CREATE FUNCTION sqcshape_ge(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_ge(sqcshape, sqcshape) IS $$Implements the operator >=.$$;
CREATE OPERATOR >= (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_ge, COMMUTATOR = <=, NEGATOR = <,
  RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (sqcshape, sqcshape) IS $$Orders two shapes, in a fixed order that has no meaning on the map.
Example: SELECT sqc_point(1, 2) >= sqc_point(1, 3)$$;

CREATE FUNCTION sqcshape_cmp(sqcshape, sqcshape) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_cmp(sqcshape, sqcshape) IS $$B-tree support for sqcshape.$$;

CREATE FUNCTION sqcshape_hash(sqcshape) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqcshape_hash(sqcshape) IS $$Hash support for sqcshape.$$;

CREATE FUNCTION sqcshape_hash_extended(sqcshape, bigint) RETURNS bigint
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqcshape_hash_extended(sqcshape, bigint) IS $$Hash support for sqcshape.$$;

CREATE OPERATOR CLASS sqcshape_ops DEFAULT FOR TYPE sqcshape USING btree AS
  OPERATOR 1 <,
  OPERATOR 2 <=,
  OPERATOR 3 =,
  OPERATOR 4 >=,
  OPERATOR 5 >,
  FUNCTION 1 sqcshape_cmp(sqcshape, sqcshape);

CREATE OPERATOR CLASS sqcshape_ops DEFAULT FOR TYPE sqcshape USING hash AS
  OPERATOR 1 =,
  FUNCTION 1 sqcshape_hash(sqcshape),
  FUNCTION 2 sqcshape_hash_extended(sqcshape, bigint);
