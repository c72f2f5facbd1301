-- Simplifying shapes, alone and together.

CREATE FUNCTION sqc_simplify(shape sqcshape, meters float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_simplify(sqcshape, float8) IS $$A shape with fewer vertices. No point moves by more than the
meters, no crossing is added, and no ring is lost.
Example: SELECT sqc_simplify('LINESTRING(0 0,1 0.001,2 0,2 1)', 500)$$;

CREATE FUNCTION sqc_simplify_together(shape sqcshape, meters float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE WINDOW PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_simplify_together(sqcshape, float8) IS $$A window function that simplifies the shapes of a
partition, keeps the borders that they share, and adds no crossing between them.
Example: SELECT sqc_simplify_together(shape, 500) OVER () FROM unnest('{"LINESTRING(0 0,1 0.001,2 0,3 0.001,4 0)","LINESTRING(1 0.001,1 1)"}'::sqcshape[]) AS shape$$;
