-- Taking shapes apart, and the cast of a set to a shape.
\pset null NULL
SELECT sqc_parts(shape) FROM unnest(ARRAY[
  'GEOMETRYCOLLECTION(POINT EMPTY,MULTIPOINT(1 2,3 4),GEOMETRYCOLLECTION(LINESTRING(0 0,1 1),POLYGON EMPTY))',
  'PLANAR MULTIPOLYGON(((0 0,9 0,0 9,0 0),(1 1,2 1,1 2,1 1)),((20 0,21 0,20 1,20 0)))',
  'ORIENTED MULTIPOLYGON(((0 0,0 1,1 0,0 0)))', 'CIRCLE(1 2,3)', 'BOX(170 0,-170 1)', '0/12', 'POLYGON EMPTY']::sqcshape[]) AS shape;

-- A circle around the inner point fits in, with 0.6 of the radius of the largest that does.
SELECT left(shape::text, 60) AS shape, sqc_dimension(shape) AS dimension, shape <-> inner_point = 0 AS is_on,
       sqc_circle(inner_point[0], inner_point[1], inradius * 0.6) <@ shape AS is_well_inside
FROM (VALUES
  ('CIRCLE(180 10,500)'::sqcshape, 500::float8), ('ELLIPSE(0 90,900,300,20)', 300), ('BOX(170 -1,-170 1)', 111195),
  ('TILE(1,1,0)', 4e6), ('0/12', 5e5), ('BOX(-180 80,180 90)', 5e5),
  ('POLYGON((0 0,9 0,9 9,0 9,0 0),(1 1,8 1,8 8,1 8,1 1))', 65000),
  ('POLYGON((7 3,9 5,9 3,7 5,7 3))', 46000),
  ('POLYGON((0 0,1 0,50 0,1 0,1 1,0 1,0 0))', 55000),
  ('POLYGON((0 0,60 0,60 0.01,1 0.01,1 1,0 1,0 0))', 55000),
  ('POLYGON((15 -78,-75 -78,-165 -78,105 -78,15 -78))', 9.5e5),
  ('POLYGON((176 -22,-173 -22,-173 -11,176 -11,176 -22))', 5.8e5),
  ('ORIENTED POLYGON((0 0,0 1,1 0,0 0))', 1.99e7),
  ('ORIENTED POLYGON((10 -25,130 -25,-110 -25,10 -25))', 1.27e7),
  ('GEOMETRYCOLLECTION(LINESTRING(0 0,50 0),POLYGON((9 9,9.001 9,9 9.001,9 9)))', 32),
  ('PLANAR POLYGON((150 -70,150.00003 -70,150.00003 -69.999997,150.000006 -69.999997,150.000006 -69.99998,150 -69.99998,150 -70))', 0.16),
  ('POLYGON((0 0,1 0,2 0,0 0))', NULL), ('PLANAR LINESTRING(0 0,50 60)', NULL), ('LINESTRING(180 0,-180 0)', NULL),
  ('MULTIPOINT(190 1,3 4)', NULL), ('CIRCLE(1 2,0)', NULL), ('ELLIPSE(1 2,50,0,0)', NULL), ('BOX(1 2,1 3)', NULL),
  ('BOX(1 90,5 90)', NULL), ('POLYGON EMPTY', NULL)) AS v (shape, inradius), sqc_inner_point(shape) AS inner_point;

-- A sliver of a tenth of a millimeter, and the middle of the longest line.
SELECT p[1] > 0 AND p[1] < 1e-9 * p[0] AS is_in_sliver FROM sqc_inner_point('PLANAR POLYGON((0 0,1 0,1 1e-9,0 0))') AS p;
SELECT sqc_inner_point('PLANAR GEOMETRYCOLLECTION(POINT(9 9),LINESTRING(0 0,1 0),LINESTRING(0 5,4 5))');

-- The centers of a cast set give it back.
SELECT level, count(*), bool_and(sqc_cover(set::sqcshape, level, 'center') = set) AS comes_back,
       bool_and(abs(sqc_area(set::sqcshape) - sqc_area(set)) <= 0.01 * sqc_area(set)) AS keeps_area
FROM (VALUES (0, 6e6), (3, 3e6), (12, 2e4), (22, 20), (30, 0.1)) AS v (level, meters),
     (VALUES (10, 20), (180, 0), (0, 90), (-90, -90), (45, 89.99)) AS p (lon, lat),
     sqc_cover(sqc_circle(lon, lat, meters), level) AS disc,
     LATERAL (VALUES (disc), (disc - sqc_cover(sqc_circle(lon, lat, meters / 3), level, 'center')), (sqc_complement(disc))) AS s (set)
WHERE level < 22 OR sqc_area(set) < 1e6 GROUP BY level ORDER BY level;
SELECT '{}'::sqcset::sqcshape AS empty, sqc_complement('{}')::sqcshape AS sphere;

-- The cast applies only when it is written.
SELECT sqc_length('{0/}'::sqcset);
