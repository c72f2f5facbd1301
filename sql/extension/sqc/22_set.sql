-- The algebra of sets, their cells and their areas.

CREATE FUNCTION sqc_union(a sqcset, b sqcset) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_union(sqcset, sqcset) IS $$Implements the operator +.$$;
CREATE OPERATOR + (LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqc_union, COMMUTATOR = +);
COMMENT ON OPERATOR + (sqcset, sqcset) IS $$The leaves in either set.
Example: SELECT '{0/0,0/1}'::sqcset + '{0/2,0/3}'::sqcset$$;

CREATE FUNCTION sqc_intersection(a sqcset, b sqcset) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_intersection(sqcset, sqcset) IS $$Implements the operator *.$$;
CREATE OPERATOR * (LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqc_intersection, COMMUTATOR = *);
COMMENT ON OPERATOR * (sqcset, sqcset) IS $$The leaves in both sets.
Example: SELECT '{0/1,0/2}'::sqcset * '{0/12,5/}'::sqcset$$;

CREATE FUNCTION sqc_difference(a sqcset, b sqcset) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_difference(sqcset, sqcset) IS $$Implements the operator -.$$;
CREATE OPERATOR - (LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqc_difference);
COMMENT ON OPERATOR - (sqcset, sqcset) IS $$The leaves in the first set and not in the second.
Example: SELECT '{0/}'::sqcset - '{0/1}'::sqcset$$;

CREATE FUNCTION sqc_symmetric_difference(a sqcset, b sqcset) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_symmetric_difference(sqcset, sqcset) IS $$The leaves in exactly one of two sets.
Example: SELECT sqc_symmetric_difference('{0/1,0/2}', '{0/2,0/3}')$$;

CREATE FUNCTION sqc_complement(set sqcset) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_complement(sqcset) IS $$The rest of the sphere.
Example: SELECT sqc_complement('{0/,1/,2/,3/,4/1}')$$;

CREATE FUNCTION sqc_cells(set sqcset) RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 100;
COMMENT ON FUNCTION sqc_cells(sqcset) IS $$A set's own cells, in order.
Example: SELECT sqc_cells('{0/12,5/1}')$$;

CREATE FUNCTION sqc_cells(set sqcset, level integer) RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 1000;
COMMENT ON FUNCTION sqc_cells(sqcset, integer) IS $$The cells of a level that make up a set, in order.
A set with finer cells is an error.
Example: SELECT sqc_cells('{0/12,5/1}', 2)$$;

CREATE FUNCTION sqc_cell_count(set sqcset) RETURNS numeric
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_cell_count(sqcset) IS $$The number of a set's own cells.
Example: SELECT sqc_cell_count('{0/12,5/1}')$$;

CREATE FUNCTION sqc_cell_count(set sqcset, level integer) RETURNS numeric
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_cell_count(sqcset, integer) IS $$How many cells of a level make up a set.
A set with finer cells is an error.
Example: SELECT sqc_cell_count('{0/12,5/1}', 30)$$;

CREATE FUNCTION sqc_is_empty(set sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_is_empty(sqcset) IS $$Whether a set has no cells.
Example: SELECT sqc_is_empty('{0/1}'::sqcset * '{0/2}'::sqcset)$$;

CREATE FUNCTION sqc_coarsen(set sqcset, level integer, mode text DEFAULT 'touch') RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_coarsen(sqcset, integer, text) IS $$The cells of a level that 'touch' a set,
have their 'center' in it, or lie 'inside' it.
Example: SELECT sqc_coarsen('{0/123,5/1}', 2)$$;

CREATE FUNCTION sqc_area(set sqcset) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_set_area' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_area(sqcset) IS $$A set's area on the sphere, in square meters.
Example: SELECT round(sqc_area('{0/12,5/1}'::sqcset) / 1e6)$$;

CREATE FUNCTION sqc_spheroid_area(set sqcset) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_set_spheroid_area' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_spheroid_area(sqcset) IS $$A set's area on WGS 84, in square meters.
Example: SELECT round(sqc_spheroid_area('{0/12,5/1}'::sqcset) / 1e6)$$;

CREATE FUNCTION sqc_finest_level(set sqcset) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_finest_level(sqcset) IS $$The level of a set's finest cell, or 0 if it is empty.
Example: SELECT sqc_finest_level('{0/1,3/0113}')$$;

CREATE FUNCTION sqc_cell_array(set sqcset, level integer) RETURNS sqcell[]
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_cell_array(sqcset, integer) IS $$The cells of a level that make up a set, in order,
for use with = ANY. The set must be no finer. With constant arguments the planner knows the array.
Example: SELECT sqc_cell_array('{0/1,3/01}', 2)$$;
