-- Neighbors, grid distances, growing and shrinking, components and Voronoi diagrams.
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

-- Growing and shrinking.
CREATE TEMP TABLE land AS SELECT sqc_cover(sqc_circle(179, 80, 2e6), 7) AS s;
SELECT sqc_erode(s, 3, 8) = sqc_complement(sqc_dilate(sqc_complement(s), 3, 8)) AS dual,
       sqc_border(s, 8) = s - sqc_erode(s, 1, 8) AS border,
       sqc_dilate(s, 1, 7) = (SELECT sqc_union_agg(n) FROM sqc_cells(s, 7) c, sqc_neighbors(c) n)
         AS neighbors
FROM land;
SELECT sqc_dilate('{}', 5, 3), sqc_erode(sqc_complement('{}'), 5, 30), sqc_border('{}', 3);
SELECT sqc_dilate(s, 1000000, 12), sqc_erode(s, 1000000, 12) FROM land;
SELECT sqc_dilate(s, 1000001, 30) FROM land;
SELECT sqc_dilate(s, 1, 6) FROM land;
SELECT sqc_erode(s, -1, 7) FROM land;
SELECT sqc_border(s, 31) FROM land;

-- Components: two faces that share only the pole, and a leaf at that pole.
SELECT sqc_components('{0/,2/}');
SELECT sqc_components('{0/,2/}', 'edge');
SELECT count(*) FROM sqc_components(sqc_cell(0, 90)::sqcset + '{1/}', 'edge');
SELECT count(*) FROM sqc_components('{}');

-- Voronoi diagrams: each cell goes to the first of the nearest sites.
CREATE TEMP TABLE sites AS
SELECT ARRAY[sqc_point(10, 50), 'LINESTRING(170 -20,-160 10)', 'POLYGON EMPTY',
             'POLYGON((-80 0,-40 -5,-60 -50,-80 0))', sqc_circle(80, 20, 1e6),
             sqc_box(-70, -30, 0, -10), sqc_point(10, 50)] AS shapes;
SELECT count(*) AS cells,
       count(*) FILTER (WHERE site = (SELECT i FROM unnest(shapes) WITH ORDINALITY u(shape, i)
                                      ORDER BY c <-> shape, i LIMIT 1)) AS nearest
FROM sites, sqc_voronoi(shapes, 4), sqc_cells(region, 4) c;
SELECT metric, sum(sqc_cell_count(region, 7)) AS cells, sqc_union_agg(region) AS together,
       array_agg(site) FILTER (WHERE sqc_is_empty(region)) AS empty
FROM sites, unnest('{geodesic,grid}'::text[]) metric, sqc_voronoi(shapes, 7, metric)
GROUP BY metric ORDER BY metric;
SELECT * FROM sqc_voronoi(ARRAY[[sqc_point(0, 90)], [sqc_point(0, -90)]], level => 8);
SELECT sqc_voronoi(shapes, 0) FROM sites LIMIT 1;
SELECT count(*) FROM sqc_voronoi('{}', 5);
SELECT sqc_voronoi(ARRAY[sqc_point(0, 0), NULL], 5);
SELECT sqc_voronoi(shapes, 5, 'planar') FROM sites;

-- The limit is on all regions together.
SET sqc.max_cells = 1000;
SELECT sqc_voronoi(shapes, 6) FROM sites;
SELECT sqc_disk(sqc_cell(12, 34), 1000);
RESET sqc.max_cells;

SET statement_timeout = '200ms';
SELECT count(*) FROM (SELECT sqc_path(sqc_cell(12, 34), sqc_cell(-168, -34))) path;
RESET statement_timeout;
DROP TABLE land, sites;
