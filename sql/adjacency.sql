-- Neighbors, and distances and paths in grid steps.
\pset format unaligned
\pset footer off

-- Neighbors: across faces, at a corner of the octahedron, and between levels.
SELECT d, sqc_neighbor('0/11', d) FROM unnest('{west,east,VERTICAL}'::text[]) d;
SELECT c, (SELECT count(*) FROM sqc_neighbors(c)) AS vertex,
       (SELECT count(*) FROM sqc_neighbors(c, adjacency => 'edge')) AS edge
FROM unnest('{0/,0/00,0/22}'::sqcell[]) c;
SELECT b, sqc_adjacent('0/', b) AS vertex, sqc_adjacent(b, '0/', 'edge') AS edge
FROM unnest('{0/,0/12,1/011,1/012,2/000,6/}'::sqcell[]) b;
SELECT sqc_neighbor('0/', 'north');
SELECT sqc_neighbors('0/', 'corner');

-- Distances and paths between antipodes. A path streams, however long it is.
SELECT level, sqc_grid_distance(a, b) AS vertex, sqc_grid_distance(a, b, 'edge') AS edge
FROM unnest('{0,4,30}'::int[]) level, sqc_cell(12, 34, level) a, sqc_cell(-168, -34, level) b;
SELECT count(*) - 1 AS steps, bool_and(sqc_adjacent(c, before, 'edge')) AS chained
FROM (SELECT c, lag(c) OVER () AS before
      FROM sqc_path(sqc_cell(12, 34, 4), sqc_cell(-168, -34, 4), 'edge') c) path;
SELECT sqc_grid_distance(sqc_cell(12, 34), c) AS steps
FROM (SELECT sqc_path(sqc_cell(12, 34), sqc_cell(-168, -34)) AS c LIMIT 3) path;
SELECT sqc_path('0/1', '0/1');
SELECT sqc_grid_distance('0/1', '0/11');
SELECT sqc_path('0/1', '0/11');

-- In a plane a disk has 6k(k + 1) + 1 cells by vertex, and a ring 3k by edge.
SELECT k, sqc_cell_count(sqc_disk(sqc_cell(12, 34), k), 30) AS disk,
       sqc_cell_count(sqc_ring(sqc_cell(12, 34), k, 'edge'), 30) AS ring
FROM unnest('{0,1,2,1000}'::int[]) k;
SELECT sqc_disk('0/123', 9223372036854775807), sqc_ring('0/123', 9223372036854775807);
SELECT sqc_disk('0/1', -1);

SET LOCAL statement_timeout = '200ms' \;
SELECT count(*) FROM (SELECT sqc_path(sqc_cell(12, 34), sqc_cell(-168, -34))) path;
