-- The type sqcell. It is stored, ordered, hashed and sent as a bigint, so the server's own
-- functions for bigint serve it, with their fast paths.

CREATE TYPE sqcell;

CREATE FUNCTION sqcell_in(cstring) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_in(cstring) IS $$Input function of sqcell.$$;

CREATE FUNCTION sqcell_out(sqcell) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_out(sqcell) IS $$Output function of sqcell.$$;

CREATE FUNCTION sqcell_recv(internal) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_recv(internal) IS $$Binary input function of sqcell.$$;

CREATE FUNCTION sqcell_send(sqcell) RETURNS bytea
  AS 'int8send' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_send(sqcell) IS $$Binary output function of sqcell.$$;

CREATE TYPE sqcell (
  INPUT = sqcell_in, OUTPUT = sqcell_out, RECEIVE = sqcell_recv, SEND = sqcell_send, LIKE = bigint
);
COMMENT ON TYPE sqcell IS $$A triangle of the octahedral grid, of level 0 to 30, in 8 bytes.
Example: SELECT '3/01131310'::sqcell$$;

CREATE FUNCTION sqcell(id bigint) RETURNS sqcell
  AS 'MODULE_PATHNAME', 'sqcell_from_bigint' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell(bigint) IS $$The cell with this id, which is checked.
Example: SELECT 7128793589848473600::sqcell$$;

CREATE CAST (bigint AS sqcell) WITH FUNCTION sqcell(bigint);
CREATE CAST (sqcell AS bigint) WITHOUT FUNCTION;
