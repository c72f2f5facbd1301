-- What the planner knows of the relations: statistics, estimates, and ranges of ids for B-trees
-- and partitions.

CREATE FUNCTION sqcell_analyze(internal) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_analyze(internal)
  IS $$Gathers statistics on sqcell.$$;
ALTER TYPE sqcell SET (ANALYZE = sqcell_analyze);

CREATE FUNCTION sqcset_analyze(internal) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_analyze(internal)
  IS $$Gathers statistics on sqcset.$$;
ALTER TYPE sqcset SET (ANALYZE = sqcset_analyze);

CREATE FUNCTION sqcshape_analyze(internal) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcshape_analyze(internal)
  IS $$Gathers statistics on sqcshape.$$;
ALTER TYPE sqcshape SET (ANALYZE = sqcshape_analyze);

CREATE FUNCTION sqc_children_support(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_children_support(internal)
  IS $$Estimates the rows of sqc_children.$$;
ALTER FUNCTION sqc_children(sqcell, integer) SUPPORT sqc_children_support;

CREATE FUNCTION sqc_cells_support(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_cells_support(internal)
  IS $$Estimates the rows of sqc_cells.$$;
ALTER FUNCTION sqc_cells(sqcset) SUPPORT sqc_cells_support;
ALTER FUNCTION sqc_cells(sqcset, integer) SUPPORT sqc_cells_support;

CREATE FUNCTION sqc_dwithin_circle(sqcell, float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_dwithin_circle(sqcell, float8)
  IS $$Internal: the circle that GiST and BRIN search for sqc_dwithin.$$;

CREATE FUNCTION sqc_range_bound(internal, integer, VARIADIC "any") RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_range_bound(internal, integer, VARIADIC "any")
  IS $$One end of a range of a region's ids, for pruning partitions.$$;

CREATE FUNCTION sqc_sel(internal, oid, internal, integer) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_sel(internal, oid, internal, integer)
  IS $$Estimates the selectivity of @>, <@, && and @@.$$;

CREATE FUNCTION sqc_joinsel(internal, oid, internal, smallint, internal) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_joinsel(internal, oid, internal, smallint, internal)
  IS $$Estimates the join selectivity of @>, <@, && and @@.$$;

-- The planner knows a relation by this support function and by its name.
CREATE FUNCTION sqc_relation_support(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_relation_support(internal)
  IS $$Planner support for @>, <@, &&, @@ and sqc_dwithin.$$;

ALTER FUNCTION sqc_dwithin(sqcell, sqcell, float8) SUPPORT sqc_relation_support;

ALTER FUNCTION sqc_intersects(sqcell, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcell, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcell, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcset, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcset, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcset, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcshape, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcshape, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER OPERATOR && (sqcell, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcell, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcell, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcset, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcset, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcset, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcshape, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcshape, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcshape, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);

ALTER FUNCTION sqc_contains(sqcell, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcell, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcell, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcset, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcset, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcset, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcshape, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcshape, sqcset) SUPPORT sqc_relation_support;
ALTER OPERATOR @> (sqcell, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcell, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcell, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcset, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcset, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcset, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcshape, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcshape, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);

ALTER FUNCTION sqc_within(sqcell, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcell, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcell, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcset, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcset, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcset, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcshape, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcshape, sqcset) SUPPORT sqc_relation_support;
ALTER OPERATOR <@ (sqcell, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcell, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcell, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcset, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcset, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcset, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcshape, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcshape, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);

ALTER FUNCTION sqc_center_within(sqcell, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains_center(sqcshape, sqcell) SUPPORT sqc_relation_support;
ALTER OPERATOR @@ (sqcell, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @@ (sqcshape, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);

ALTER FUNCTION sqc_contains(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_touches(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_dwithin(sqcshape, sqcshape, sqcmeters) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_dwithin(sqcell, sqcshape, sqcmeters) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_dwithin(sqcshape, sqcell, sqcmeters) SUPPORT sqc_relation_support;
ALTER OPERATOR @> (sqcshape, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcshape, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR -|- (sqcshape, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @~ (sqcell, sqcvicinity) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @~ (sqcshape, sqcvicinity) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);

-- The library plans searches by distance, and asking for a function's support loads it.
ALTER FUNCTION sqc_distance(sqcell, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_distance(sqcell, point) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_distance(point, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_distance(sqcell, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_distance(sqcshape, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_shape_distance(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_set_distance(sqcset, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_set_distance(sqcell, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_set_distance(sqcset, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_set_distance(sqcshape, sqcset) SUPPORT sqc_relation_support;

CREATE FUNCTION sqc_distance_bound(meters float8, may_be_equal boolean) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_distance_bound(float8, boolean)
  IS $$Internal: the distance that sqc_dwithin gets for a comparison of <-> with a number.$$;

CREATE FUNCTION sqc_point_circle(point) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_point_circle(point)
  IS $$Internal: the shape that sqc_dwithin gets for a point in such a comparison.$$;
