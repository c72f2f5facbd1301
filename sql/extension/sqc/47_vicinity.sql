-- The type sqcvicinity, in which the planner hands a shape and the distance of sqc_dwithin to an index.

CREATE TYPE sqcvicinity;

CREATE FUNCTION sqcvicinity_in(cstring) RETURNS sqcvicinity
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqcvicinity_in(cstring) IS $$Input function of sqcvicinity.$$;

CREATE FUNCTION sqcvicinity_out(sqcvicinity) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqcvicinity_out(sqcvicinity) IS $$Output function of sqcvicinity.$$;

CREATE FUNCTION sqcvicinity_recv(internal) RETURNS sqcvicinity
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqcvicinity_recv(internal) IS $$Binary input function of sqcvicinity.$$;

CREATE FUNCTION sqcvicinity_send(sqcvicinity) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqcvicinity_send(sqcvicinity) IS $$Binary output function of sqcvicinity.$$;

CREATE TYPE sqcvicinity (
  INPUT = sqcvicinity_in, OUTPUT = sqcvicinity_out, RECEIVE = sqcvicinity_recv, SEND = sqcvicinity_send,
  INTERNALLENGTH = VARIABLE, STORAGE = external
);
COMMENT ON TYPE sqcvicinity IS $$All within a distance of a shape. Plans show it where an index serves sqc_dwithin.
Its text is the meters, a space and the shape.
Example: SELECT sqc_vicinity(sqc_point(1, 2), 500)$$;

CREATE FUNCTION sqc_vicinity(cell sqcell, meters float8) RETURNS sqcvicinity
  AS 'MODULE_PATHNAME', 'sqc_vicinity_of_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_vicinity(sqcell, float8) IS $$Internal: what an index searches for sqc_dwithin.$$;

CREATE FUNCTION sqc_vicinity(shape sqcshape, meters float8) RETURNS sqcvicinity
  AS 'MODULE_PATHNAME', 'sqc_vicinity_of_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_vicinity(sqcshape, float8) IS $$Internal: what an index searches for sqc_dwithin.$$;

CREATE FUNCTION sqc_is_reached(a sqcell, b sqcvicinity) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_is_reached' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_is_reached(sqcell, sqcvicinity) IS $$Implements the operator @~.$$;
CREATE OPERATOR @~ (
  LEFTARG = sqcell, RIGHTARG = sqcvicinity, FUNCTION = sqc_is_reached
);
COMMENT ON OPERATOR @~ (sqcell, sqcvicinity) IS $$sqc_dwithin of a cell, as an index condition.
Example: SELECT sqc_cell(1, 2) @~ sqc_vicinity(sqc_point(1, 2.001), 500)$$;

CREATE FUNCTION sqc_is_reached(a sqcshape, b sqcvicinity) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_is_reached' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_is_reached(sqcshape, sqcvicinity) IS $$Implements the operator @~.$$;
CREATE OPERATOR @~ (
  LEFTARG = sqcshape, RIGHTARG = sqcvicinity, FUNCTION = sqc_is_reached
);
COMMENT ON OPERATOR @~ (sqcshape, sqcvicinity) IS $$sqc_dwithin of a shape, as an index condition.
Example: SELECT sqc_box(0, 0, 1, 2) @~ sqc_vicinity(sqc_point(1, 2.001), 500)$$;
