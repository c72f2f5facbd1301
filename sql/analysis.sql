-- Growing and shrinking sets in grid steps, their connected pieces, and Voronoi diagrams.
\pset format unaligned
\pset footer off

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

DROP TABLE land, sites;
