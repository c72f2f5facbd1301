-- Between rasters and maps.
\pset format unaligned
\pset footer off
\pset null NULL

-- Pixels whose borders are those of cells come back as they were.
SELECT kind, map, sqc_map_to_grid(map, -180, -90, 180, 90, 4, 2, kind)::real[] AS pixels
FROM unnest('{mean,class}'::text[]) AS kind,
     sqc_map_from_grid('{{1,2,NULL,0.1},{5,NaN,7,8}}', -180, -90, 180, 90, 5, kind) AS map;
SELECT sqc_map_to_grid(map, 0, -90, 360, 90, 2, 1, 'total')::real[] AS totals, sqc_map_to_grid(map, 5, 5, 6, 6, 2, 1) AS nothing
FROM sqc_map_from_grid('{{1,2,NULL,4},{5,6,7,8}}', -180, -90, 180, 90, kind => 'total') AS map;

-- The level is the first whose cells are no larger than the pixels: 1 degree, 1 minute and 1 second.
SELECT (SELECT max(sqc_level(cell)) FROM sqc_values(sqc_map_from_grid('{{1,2},{3,4}}', 10, 37, 10 + 2 * side, 37 + 2 * side))) AS level
FROM unnest(ARRAY[1, 1 / 60.0, 1 / 3600.0]::float8[]) AS side;

-- No count is lost: across the antimeridian, past the poles, or where a raster overlaps itself.
SELECT west, south, east, north, max(abs((sqc_stats(map)).total / 10000 - 1)) < 2e-7 AS is_kept
FROM (VALUES (4, 52, 5.5, 53), (170, -20, -170, -10), (-181.8, -90.9, 181.8, 90.9), (10, 89.99, 80, 90)) v (west, south, east, north),
     unnest(ARRAY[0, 4, 7, NULL]) AS level,
     sqc_map_from_grid(array_fill(1, ARRAY[100, 100]), west, south, east, north, level, 'total') AS map
WHERE level IS NOT NULL OR north < 90
GROUP BY 1, 2, 3, 4 ORDER BY 1;

-- A fine level costs nothing within a pixel.
SELECT sqc_map_from_grid('{{1,2}}', 0, 0, 180, 90, 30), sqc_map_from_grid(NULL, 0, 0, 1, 1);

SELECT sqc_map_from_grid('{1,2}', 0, 0, 1, 1);
SELECT sqc_map_from_grid('{{1,2},{Infinity,4}}', 0, 0, 1, 1);
SELECT sqc_map_from_grid('{{1}}', 0, 1, 1, 0);
SELECT sqc_map_from_grid('{{1}}', 1, 0, 1, 1);
SELECT sqc_map_from_grid('{{1,2,3,4,5,6,7,8,9}}', -180, 0, 270, 1);
SELECT sqc_map_from_grid('{{1}}', 25, -125, 50, -100);
SELECT sqc_map_from_grid('{{1}}', 4321000, 3210000, 4322000, 3211000);
SELECT sqc_map_from_grid('{{1}}', 0, 0, 1e-9, 1);
SELECT sqc_map_from_grid('{{1}}', 0, 0, 1, 1, kind => 'sum');
SELECT sqc_map_to_grid('{}', 0, 0, 1, 1, 0, 5);
SELECT sqc_map_to_grid('{0/=1e308}', 0, 0, 1, 1, 1, 1, 'total');
SET sqc.max_cells = 1000;
SELECT sqc_map_from_grid('{{1}}', 0, 0, 1, 1, 30);
SELECT sqc_map_from_grid('{{1}}', -100, -90, 260, 90, 30);
SELECT sqc_map_to_grid('{}', 0, 0, 1, 1, 100, 11);
