-- Neighbors, and distances and paths in grid steps.

CREATE FUNCTION sqc_neighbor(cell sqcell, direction text) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_neighbor(sqcell, text) IS $$The cell across one side: 'west', 'east' or 'vertical'.
Example: SELECT sqc_neighbor('3/01131310', 'east')$$;

CREATE FUNCTION sqc_neighbors(cell sqcell, adjacency text DEFAULT 'vertex') RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 12;
COMMENT ON FUNCTION sqc_neighbors(sqcell, text) IS $$The cells of the same level that share a 'vertex' (up to 12)
or an 'edge' (3) with a cell.
Example: SELECT sqc_neighbors('3/01131310', 'edge')$$;

CREATE FUNCTION sqc_adjacent(a sqcell, b sqcell, adjacency text DEFAULT 'vertex') RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 3;
COMMENT ON FUNCTION sqc_adjacent(sqcell, sqcell, text) IS $$Whether two cells of any levels touch, at a 'vertex' or
along an 'edge', without overlapping.
Example: SELECT sqc_adjacent('0/', '1/011')$$;
