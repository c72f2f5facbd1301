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

CREATE FUNCTION sqc_grid_distance(a sqcell, b sqcell, adjacency text DEFAULT 'vertex') RETURNS bigint
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 3;
COMMENT ON FUNCTION sqc_grid_distance(sqcell, sqcell, text) IS $$The fewest steps from neighbor to neighbor between
two cells of one level.
Example: SELECT sqc_grid_distance(sqc_cell(12, 34), sqc_cell(-168, -34))$$;

CREATE FUNCTION sqc_path(a sqcell, b sqcell, adjacency text DEFAULT 'vertex') RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20 ROWS 100;
COMMENT ON FUNCTION sqc_path(sqcell, sqcell, text) IS $$The cells of a shortest way between two cells of one level,
in order, both included.
Example: SELECT sqc_path('0/11', '0/33')$$;

CREATE FUNCTION sqc_disk(cell sqcell, steps bigint, adjacency text DEFAULT 'vertex') RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_disk(sqcell, bigint, text) IS $$The cells within a number of steps of a cell.
Example: SELECT sqc_disk('0/22', 2, 'edge')$$;

CREATE FUNCTION sqc_ring(cell sqcell, steps bigint, adjacency text DEFAULT 'vertex') RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_ring(sqcell, bigint, text) IS $$The cells at exactly a number of steps from a cell.
Example: SELECT sqc_ring('0/22', 2, 'edge')$$;
