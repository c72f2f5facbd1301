-- Growing and shrinking sets in grid steps, their connected pieces, and Voronoi diagrams.

CREATE FUNCTION sqc_dilate(set sqcset, steps bigint, level integer, adjacency text DEFAULT 'vertex')
  RETURNS sqcset AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_dilate(sqcset, bigint, integer, text) IS $$A set grown by a number of steps between cells
of a level.
Example: SELECT sqc_dilate('{0/2}', 1, 2, 'edge')$$;

CREATE FUNCTION sqc_erode(set sqcset, steps bigint, level integer, adjacency text DEFAULT 'vertex')
  RETURNS sqcset AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_erode(sqcset, bigint, integer, text) IS $$A set shrunk by a number of steps between cells
of a level.
Example: SELECT sqc_erode('{0/}', 1, 2)$$;

CREATE FUNCTION sqc_border(set sqcset, level integer) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_border(sqcset, integer) IS $$A set's cells of a level that share a vertex with a cell
outside it: the set less its erosion by one step.
Example: SELECT sqc_border('{0/}', 2)$$;

CREATE FUNCTION sqc_components(set sqcset, adjacency text DEFAULT 'vertex') RETURNS SETOF sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000 ROWS 10;
COMMENT ON FUNCTION sqc_components(sqcset, text) IS $$A set's connected pieces, in the order of their first cells.
Example: SELECT sqc_components('{0/0,0/1,4/}', 'edge')$$;

CREATE FUNCTION sqc_voronoi(sites sqcshape[], level integer, metric text DEFAULT 'geodesic')
  RETURNS TABLE (site integer, region sqcset)
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100000 ROWS 100;
COMMENT ON FUNCTION sqc_voronoi(sqcshape[], integer, text) IS $$For each site, counted from 1, the cells of a level
to which it is the nearest: by 'geodesic' distance from their centers, or in 'grid' steps. Ties go to the first site.
Example: SELECT * FROM sqc_voronoi(ARRAY[sqc_point(0, 90), sqc_point(0, -90)], 8)$$;
