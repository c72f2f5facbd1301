-- Lengths, centroids and bounds. A degree is 111,195.08 m on the sphere.
\pset null NULL
CREATE TEMP TABLE shapes AS SELECT unnest(ARRAY[
  'LINESTRING(170 0,-170 0)', 'PLANAR LINESTRING(0 60,20 60)', 'LINESTRING(0 60,20 60)', 'POLYGON((0 0,90 0,0 90,0 0))',
  'GEOMETRYCOLLECTION(POINT(50 50),LINESTRING(0 0,0 1),POLYGON((-1 -1,1 -1,1 1,-1 1,-1 -1)))', 'MULTIPOINT(179 1,-179 1)',
  'POLYGON((15 -78,-75 -78,-165 -78,105 -78,15 -78))', 'MULTIPOINT(0 0,180 0)', 'POINT(180 5)', 'POLYGON EMPTY',
  sqc_circle(0, 90, 111195.08), sqc_box(170, 0, -170, 30), sqc_box(-180, -90, 180, 90), '0/']) AS shape;

SELECT left(shape::text, 32) AS shape, sqc_vertex_count(shape) AS vertices,
       round((sqc_length(shape) / 111195.08)::numeric, 3) AS length, round((sqc_perimeter(shape) / 111195.08)::numeric, 3) AS perimeter,
       CASE WHEN abs(centroid[1]) < 89.999 THEN round(centroid[0]::numeric, 3) END AS lon, round(centroid[1]::numeric, 3) AS lat,
       regexp_replace(sqc_bounds(shape)::text, '(\.\d{3})\d+', '\1', 'g') AS bounds
FROM shapes, sqc_shape_centroid(shape) AS centroid;

-- WGS 84 has 510,065,621.724 square kilometers. A circle's area there is that of its fine covering.
SELECT round((sqc_spheroid_area(sqc_box(-180, -90, 180, 90)) / 1e6)::numeric, 3) AS earth,
       round((sqc_spheroid_area(sqc_circle(0, 0, 3e7)) / 1e6)::numeric, 3) AS by_circle,
       round((sqc_spheroid_area(circle) / sqc_spheroid_area(sqc_cover(circle, 17, 'center')))::numeric, 5) AS to_covering
FROM sqc_circle(10, 60, 1e6) AS circle;

SELECT sqc_bounds('0/2'::sqcell) AS cell, sqc_bounds('{1/3,2/1}'::sqcset) AS set, sqc_bounds('{0/,5/,2/,7/}'::sqcset) AS all_round,
       sqc_bounds('{}'::sqcset) AS empty;
