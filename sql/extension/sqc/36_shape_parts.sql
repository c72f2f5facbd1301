-- Taking shapes apart, and the cast of a set to a shape.

CREATE FUNCTION sqc_parts(shape sqcshape) RETURNS SETOF sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200 ROWS 5;
COMMENT ON FUNCTION sqc_parts(sqcshape) IS $$A shape's points, lines and polygons, a row for each, in order.
Example: SELECT sqc_parts('GEOMETRYCOLLECTION(POINT(1 2),MULTILINESTRING((0 0,1 1),(2 2,3 3)))')$$;

CREATE FUNCTION sqc_dimension(shape sqcshape) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_dimension(sqcshape) IS $$2 if a shape has a polygon, or else 1 if it has a line, or else 0.
It is NULL for an empty shape.
Example: SELECT sqc_dimension('GEOMETRYCOLLECTION(POINT(1 2),LINESTRING(0 0,1 1))')$$;

CREATE FUNCTION sqc_inner_point(shape sqcshape) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_inner_point(sqcshape) IS $$A point well inside a shape's polygons, or else on one of its lines,
or else one of its points. It is NULL for an empty shape.
Example: SELECT ring @> sqc_inner_point(ring)::sqcshape FROM sqc_from_wkt('POLYGON((0 0,9 0,9 9,0 9,0 0),(1 1,8 1,8 8,1 8,1 1))') AS ring$$;

CREATE FUNCTION sqcshape(sqcset) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqcshape_from_set' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqcshape(sqcset) IS $$The cast of a set to planar polygons, which follow its border to 1% of
the edge of its finest cell.
Example: SELECT '{0/,1/}'::sqcset::sqcshape$$;
CREATE CAST (sqcset AS sqcshape) WITH FUNCTION sqcshape(sqcset);
