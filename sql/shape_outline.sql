-- Shapes on the flat map. GEOS judges more of them in postgis_shapes.
\pset format unaligned
\pset footer off
\pset null NULL

-- With a tolerance that needs no points, the cuts show.
SELECT shape, E'\n    ' || regexp_replace(sqc_to_wkt(shape, 1e7), '(\.\d{2})\d+', '\1', 'g') AS flat FROM unnest(ARRAY[
  'POINT(190 5)', 'PLANAR LINESTRING(170 0,190 1)', 'LINESTRING(170 10,-170 10,-180 0,170 0)', 'LINESTRING(0 80,180 80)',
  'LINESTRING(10 80,0 90,50 80)', 'POLYGON((170 10,-170 10,-170 20,170 20,170 10),(175 12,178 12,178 14,175 12))',
  'POLYGON((15 -78,-75 -78,-165 -78,105 -78,15 -78))', 'POLYGON((0 0,90 0,0 90,0 0))', 'ORIENTED POLYGON((1 1,1 9,9 1,1 1))',
  'GEOMETRYCOLLECTION(POINT EMPTY,LINESTRING(179 0,-179 0),MULTIPOLYGON(EMPTY,((1 1,2 1,1 2,1 1))))',
  sqc_box(170, -20, -170, -10), sqc_box(1, 2, 1, 4), sqc_tile(1, 0, 0), sqc_circle(1, 2, 0), sqc_circle(1, 2, 3e7), '0/', NULL]) AS shape;

-- Points are added until the edges are within the tolerance, whichever way they are read.
SELECT tolerance, sqc_vertex_count(planar) AS vertices,
       (SELECT max(greatest(cell <-> planar, cell <-> geodesic))
        FROM sqc_cells(sqc_cover(line, 8), 8) AS near, sqc_cell_at(sqc_closest_point(line, near)) AS cell)
         BETWEEN coalesce(tolerance, 1) / 8 AND coalesce(tolerance, 1) AS just_within
FROM CAST('LINESTRING(145 61,-145 61)' AS sqcshape) AS line, unnest('{NULL, 100, 10000}'::float8[]) AS tolerance,
     sqc_from_wkb(sqc_to_wkb(line, tolerance), 'planar') AS planar, sqc_from_wkt(sqc_to_wkt(line, tolerance)) AS geodesic;

SELECT meters, sqc_vertex_count(polygon) AS vertices, round((sqc_area(polygon) / sqc_area(circle))::numeric, 5) AS area
FROM unnest('{1, 1000, 1e6, 1.5e7}'::float8[]) AS meters, sqc_circle(179.999, 85, meters) AS circle,
     sqc_from_geojson(sqc_to_geojson(circle)) AS polygon;

SELECT sqc_to_geojson(shape) FROM unnest(ARRAY[
  'PLANAR POLYGON((0 0,0 9,9 0,0 0),(1 1,2 1,1 2,1 1))', 'POINT(0.30000000000000004 2)', 'POINT EMPTY',
  'PLANAR GEOMETRYCOLLECTION(MULTIPOINT(1 2,3 4),MULTILINESTRING((1 2,3 4)),GEOMETRYCOLLECTION EMPTY)']::sqcshape[]) AS shape;

SELECT sqc_to_wkt(sqc_point(1, 2), 0);
SET sqc.max_cells = 100000;
SELECT length(sqc_to_wkt(sqc_circle(1, 2, 5e6), 1e-6));
