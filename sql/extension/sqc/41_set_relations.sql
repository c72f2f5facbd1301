-- Relations between sets, and between sets and cells. Every region contains the empty set, and
-- none shares a leaf with it.
-- Testing a cell raises no error that depends on either value, so those functions are leakproof.

CREATE FUNCTION sqc_intersects(a sqcell, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_intersects_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_intersects(sqcell, sqcset) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcell, RIGHTARG = sqcset, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcell, sqcset) IS $$Whether a cell and a set share a leaf.
Example: SELECT sqc_cell(2.35, 48.85) && '{0/01,3/03}'::sqcset$$;

CREATE FUNCTION sqc_contains(a sqcell, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_contains_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 4;
COMMENT ON FUNCTION sqc_contains(sqcell, sqcset) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcell, RIGHTARG = sqcset, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcell, sqcset) IS $$Whether a cell holds every leaf of a set.
Example: SELECT '0/01'::sqcell @> '{0/0110,0/0113}'::sqcset$$;

CREATE FUNCTION sqc_within(a sqcell, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_within_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_within(sqcell, sqcset) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcell, RIGHTARG = sqcset, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcell, sqcset) IS $$Whether every leaf of a cell is in a set.
Example: SELECT sqc_cell(2.35, 48.85) <@ '{0/01,3/03}'::sqcset$$;

CREATE FUNCTION sqc_intersects(a sqcset, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_intersects_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_intersects(sqcset, sqcell) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcset, RIGHTARG = sqcell, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcset, sqcell) IS $$Whether a set and a cell share a leaf.
Example: SELECT '{0/0110,0/0113}'::sqcset && '0/01'::sqcell$$;

CREATE FUNCTION sqc_contains(a sqcset, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_contains_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_contains(sqcset, sqcell) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcset, RIGHTARG = sqcell, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcset, sqcell) IS $$Whether a set holds every leaf of a cell.
Example: SELECT '{0/01,3/03}'::sqcset @> sqc_cell(2.35, 48.85)$$;

CREATE FUNCTION sqc_within(a sqcset, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_within_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 4;
COMMENT ON FUNCTION sqc_within(sqcset, sqcell) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcset, RIGHTARG = sqcell, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcset, sqcell) IS $$Whether every leaf of a set is in a cell.
Example: SELECT '{0/0110,0/0113}'::sqcset <@ '0/01'::sqcell$$;

CREATE FUNCTION sqc_intersects(a sqcset, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_intersects_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_intersects(sqcset, sqcset) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcset, sqcset) IS $$Whether two sets share a leaf.
Example: SELECT '{0/0110,0/0113}'::sqcset && '{0/01,3/03}'::sqcset$$;

CREATE FUNCTION sqc_contains(a sqcset, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_contains_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_contains(sqcset, sqcset) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcset, sqcset) IS $$Whether the first set holds every leaf of the second.
Example: SELECT '{0/01,3/03}'::sqcset @> '{0/0110,0/0113}'::sqcset$$;

CREATE FUNCTION sqc_within(a sqcset, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_within_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_within(sqcset, sqcset) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcset, sqcset) IS $$Whether every leaf of the first set is in the second.
Example: SELECT '{0/0110,0/0113}'::sqcset <@ '{0/01,3/03}'::sqcset$$;
