-- The type sqcset, and its casts. The stored form is compact already, so it is not compressed.

CREATE TYPE sqcset;

CREATE FUNCTION sqcset_in(cstring) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_in(cstring) IS $$Input function of sqcset.$$;

CREATE FUNCTION sqcset_out(sqcset) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_out(sqcset) IS $$Output function of sqcset.$$;

CREATE FUNCTION sqcset_recv(internal) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_recv(internal) IS $$Binary input function of sqcset.$$;

CREATE FUNCTION sqcset_send(sqcset) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_send(sqcset) IS $$Binary output function of sqcset.$$;

CREATE TYPE sqcset (
  INPUT = sqcset_in, OUTPUT = sqcset_out, RECEIVE = sqcset_recv, SEND = sqcset_send,
  INTERNALLENGTH = VARIABLE, STORAGE = external
);
COMMENT ON TYPE sqcset IS $$A region made of cells: sorted by id, without overlaps, siblings merged.
Example: SELECT '{0/10,0/11,0/12,0/13,5/1,5/12}'::sqcset$$;

CREATE FUNCTION sqcset(cell sqcell) RETURNS sqcset
  AS 'MODULE_PATHNAME', 'sqcset_from_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset(sqcell) IS $$The set of one cell.
Example: SELECT '3/01'::sqcell::sqcset$$;

CREATE FUNCTION sqcset(cells sqcell[]) RETURNS sqcset
  AS 'MODULE_PATHNAME', 'sqcset_from_array' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcset(sqcell[]) IS $$The union of an array of cells. A NULL element is an error.
Example: SELECT ARRAY['3/01', '3/012', '4/']::sqcell[]::sqcset$$;

CREATE CAST (sqcell AS sqcset) WITH FUNCTION sqcset(sqcell) AS IMPLICIT;
CREATE CAST (sqcell[] AS sqcset) WITH FUNCTION sqcset(sqcell[]) AS ASSIGNMENT;
