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

-- Each comparison is bigint's, with its commutator, negator and estimators.
DO $do$
DECLARE
  op record;
BEGIN
  FOR op IN
    SELECT * FROM (VALUES
      ('eq', '=', '=', '<>', 'eq', ', HASHES, MERGES'),
      ('ne', '<>', '<>', '=', 'neq', ''),
      ('lt', '<', '>', '>=', 'scalarlt', ''),
      ('le', '<=', '>=', '>', 'scalarle', ''),
      ('gt', '>', '<', '<=', 'scalargt', ''),
      ('ge', '>=', '<=', '<', 'scalarge', '')
    ) AS t (name, symbol, commutator, negator, estimator, joins)
  LOOP
    EXECUTE pg_catalog.format($sql$
      CREATE FUNCTION icocell_%1$s(icocell, icocell) RETURNS boolean
        AS 'int8%1$s' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
      COMMENT ON FUNCTION icocell_%1$s(icocell, icocell) IS 'Implements the operator %2$s.';
      CREATE OPERATOR %2$s (
        LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = icocell_%1$s, COMMUTATOR = %3$s,
        NEGATOR = %4$s, RESTRICT = %5$ssel, JOIN = %5$sjoinsel %6$s
      );
      COMMENT ON OPERATOR %2$s (icocell, icocell) IS $$Compares two icosahedral cells by id.
Example: SELECT '19/1'::icocell %2$s '0/1'::icocell$$;
    $sql$, VARIADIC ARRAY[op.name, op.symbol, op.commutator, op.negator, op.estimator, op.joins]);
  END LOOP;
END
$do$;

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
