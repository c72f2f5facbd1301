-- Simplifying shapes, alone and together. A thousandth of a degree is 111 m.
\pset null NULL
SELECT meters, sqc_simplify(shape::sqcshape, meters) FROM (VALUES
  ('LINESTRING(0 0,1 0.001,2 0)', 112::float8), ('LINESTRING(0 0,1 0.001,2 0)', 111),
  -- A parallel is straight only on the map, and a degree of longitude is shorter far north.
  ('PLANAR LINESTRING(0 60,5 60,10 60)', 0), ('LINESTRING(0 60,5 60,10 60)', 1000),
  ('PLANAR LINESTRING(0 80,0.001 80.1,0 80.2)', 20),
  ('LINESTRING(179 0,180 0.001,-179 0)', 200), ('LINESTRING(0 89,90 89.999,180 89)', 200),
  ('LINESTRING(0 0,60 0,120 0,180 0)', 'Infinity'), ('LINESTRING(0 0,1 0,3 0,2 0,1 0)', 1000),
  -- A ring that touches an edge twice stays off it.
  ('PLANAR MULTIPOLYGON(((0 0,9 0,9 -5,0 0)),((2 0,3 0.01,4 0,3 5,2 0)))', 5000),
  -- No ring collapses, a ring's first vertex may go, and a hole stays inside.
  ('POLYGON((0 0,1 0,1 1,0 1,0 0))', 1e7), ('LINESTRING(0 0,1 0,1 1,0 1,0 0)', 1e7),
  ('PLANAR POLYGON((1 0,2 0,2 2,0 2,0 0,1 0))', 1),
  ('PLANAR POLYGON((0 0,2 -0.1,4 0,4 4,2 4.1,0 4,0 0),(1.9 -0.05,2.1 -0.05,2 -0.01,1.9 -0.05))', 20000),
  ('PLANAR GEOMETRYCOLLECTION(POINT(1 0.0005),LINESTRING EMPTY,LINESTRING(0 0,1 0.001,2 0,3 0.001,4 0))', 1000),
  ('PLANAR MULTILINESTRING((0 0,1 0.001,2 0),(0 0,1 0.002,2 0))', 1000),
  ('PLANAR POLYGON((170 0,179.999 0,180 0.001,180 4.999,179.999 5,170 5,170 0))', 1000),
  -- Without its bend this bow tie would turn into the rest of the sphere.
  ('ORIENTED POLYGON((0 0,2 1.01,2 0,0 1,-0.1 0.5,0 0))', 20000),
  ('POLYGON((1 1,1 1,1 1,1 1))', 1), ('LINESTRING(1 1,1 1,1 1)', 1), ('POLYGON EMPTY', 1), ('CIRCLE(1 2,3)', 10)) AS v (shape, meters);

CREATE FUNCTION pg_temp.together(meters float8, VARIADIC shapes sqcshape[]) RETURNS SETOF sqcshape
LANGUAGE sql AS 'SELECT sqc_simplify_together(shape, meters) OVER () FROM unnest(shapes) AS shape';

-- Neighbors keep one border, though the second starts in the middle of it and runs the other way.
SELECT shape, round(sum(sqc_area(shape)) OVER ()) AS both
FROM pg_temp.together(1000, 'POLYGON((0 0,1 0,1.004 1,0.997 2,1 3,0 3,0 0))', NULL,
                      'POLYGON((0.997 2,1.004 1,1 0,2 0,2 3,1 3,0.997 2))') AS shape;

-- Two rows meet in the middle of an edge of a third.
SELECT pg_temp.together(1000, 'PLANAR POLYGON((0 0,1 0,1.004 1,1.002 2,1 3,0 3,0 0))',
                        'PLANAR POLYGON((1 0,2 0,2 1.5,1.003 1.5,1.004 1,1 0))', 'PLANAR POLYGON((1.003 1.5,2 1.5,2 3,1 3,1.002 2,1.003 1.5))');

-- An island fills a hole.
SELECT pg_temp.together(1000, 'POLYGON((0 0,5 0,5 5,0 5,0 0),(2 1.001,3 1,3 3,1 3,1 1,2 1.001))', 'POLYGON((3 3,3 1,2 1.001,1 1,1 3,3 3))');

-- Rows of other kinds are in the way, and so is one on another copy of the world.
SELECT pg_temp.together(50000, 'LINESTRING(0 0,1 0.2,2 0,3 0.2,4 0,5 0.2,6 0,7 0.2,8 0)', 'CIRCLE(1 0.1,100)', 'BOX(2.9 0.1,3.1 0.11)',
                        'PLANAR LINESTRING(4.9 0.1,5 0.101,5.1 0.1)', 'POINT EMPTY');
SELECT pg_temp.together(50000, 'PLANAR LINESTRING(180 0,181 0.2,182 0)', 'PLANAR POINT(-179 0.1)');

-- Each partition is on its own, and may have its own meters.
SELECT part, sqc_simplify_together(shape::sqcshape, 200 * part) OVER (PARTITION BY part)
FROM (VALUES (0, 'LINESTRING(0 0,1 0.001,2 0)'), (1, 'LINESTRING(0 0,1 0.001,2 0)'), (2, 'POINT(1 0.0005)'),
             (NULL, 'POINT(1 2)')) AS v (part, shape) ORDER BY part;

SELECT sqc_simplify('LINESTRING(0 0,1 1)', -1);
SELECT sqc_simplify('LINESTRING(0 0,1 1)', 'NaN');
SELECT sqc_simplify_together('LINESTRING(0 0,1 1)', meters) OVER () FROM generate_series(1, 2) AS meters;
