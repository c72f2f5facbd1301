\set VERBOSITY terse
\set square '''PLANAR POLYGON((0 0,4 0,4 4,0 4,0 0))''::sqcshape'

-- Polygons give polygons only. Shells run counterclockwise, and each ring starts at its least vertex.
SELECT :square + sqc_box(2, 2, 6, 6) AS either, :square * sqc_box(2, 2, 6, 6) AS both,
       :square - sqc_box(1, 1, 2, 2) AS holed, sqc_shape_symmetric_difference(:square, sqc_box(2, 0, 6, 4)) AS one \gx
SELECT :square + sqc_box(4, 0, 5, 4) AS neighbors, :square * sqc_box(4, 0, 5, 4) AS shared,
       :square + sqc_box(4, 4, 5, 5) AS corners, :square - :square AS nothing,
       :square - 'PLANAR POLYGON((0 2,2 1,2 3,0 2))' AS touching_hole \gx

-- A line keeps its order, its direction and each of its passes. A border belongs to its polygon.
\set route '''PLANAR LINESTRING(6 1,-2 1,-2 3,2 3,2 4,6 4,2 4)''::sqcshape'
SELECT :route * :square AS inside, :square * :route = :route * :square AS either_order, :route - :square AS outside,
       :route + :square AS together, :square - :route AS unchanged \gx

-- Two lines give their crossings and shared stretches, and points are kept or not.
\set other '''PLANAR MULTILINESTRING((0 0,0 2),(1 3,-1 3))''::sqcshape'
SELECT :route * :other AS both, :route - :other AS rest, :other + 'PLANAR LINESTRING(0 1,0 5)' AS either,
       'MULTIPOINT(1 1,4 2,5 5,1 1)' * :square AS points, 'MULTIPOINT(1 1,4 2,5 5)' - :square AS others \gx

-- The kind of edges. Points go with either.
SELECT a, b, (a + b)::text LIKE 'PLANAR%' AS is_planar
FROM (VALUES ('BOX(0 0,1 1)'::sqcshape, 'TILE(3,4,3)'::sqcshape), ('BOX(0 0,1 1)', 'POINT(5 5)'),
             ('BOX(0 0,1 1)', 'LINESTRING(5 5,6 6)'), ('BOX(0 0,1 1)', 'CIRCLE(0 0,1000)'), ('BOX(0 0,1 1)', '0/1233'),
             ('POINT(1 2)', 'POINT(3 4)'), ('PLANAR POLYGON EMPTY', 'ELLIPSE(0 0,2000,1000,30)')) v (a, b);

-- A finer tolerance follows a curve more closely.
SELECT tolerance, sqc_vertex_count(part), abs(sqc_area(part) - sqc_area(disc) / 2) < 3142 * coalesce(tolerance, 1) AS is_near
FROM unnest('{10,NULL,0.01}'::float8[]) AS tolerance, sqc_circle(0, 0, 1000) AS disc,
     sqc_shape_intersection(disc, sqc_box(0, -1, 1, 1), tolerance) AS part;
SELECT sqc_shape_union(:square, :square, -1);
SELECT sqc_shape_union(NULL, :square, 1) IS NULL AND sqc_shape_difference(:square, NULL, NULL) IS NULL AS is_null;

-- The antimeridian, the poles, and more than a hemisphere.
SELECT 'POLYGON((170 0,-170 0,-170 10,170 0))'::sqcshape - 'POLYGON((170 0,-170 0,-170 10,170 0))' AS across,
       'PLANAR POLYGON((170 0,190 0,190 10,170 10,170 0))'::sqcshape + sqc_box(175, 10, 180, 20) AS own_longitudes,
       'PLANAR POLYGON((170 0,190 0,190 10,170 10,170 0))'::sqcshape - sqc_box(-175, 0, -160, 10) AS wrapped,
       'PLANAR LINESTRING(170 0,190 10)'::sqcshape - sqc_box(-175, 0, -160, 10) AS wrapped_line,
       'ORIENTED POLYGON((0 0,0 10,10 0,0 0))'::sqcshape + 'POLYGON((0 0,0 10,10 0,0 0))' AS sphere,
       'ORIENTED POLYGON((0 0,0 10,10 0,0 0))'::sqcshape - 'POLYGON((50 0,50 10,60 0,50 0))' AS two_holes,
       'POLYGON((0 80,90 80,0 90,0 80))'::sqcshape + 'POLYGON((90 80,180 80,0 90,90 80))' AS at_pole \gx

-- The two sides of the flat map are one meridian, and each pole is one place.
SELECT a, b, a * b AS both, b * a AS other_order, a - b AS rest
FROM (VALUES ('PLANAR POINT(180 0)'::sqcshape, 'BOX(-180 -10,-170 10)'::sqcshape), ('PLANAR POINT(0 90)', 'BOX(10 80,20 90)'),
             ('PLANAR LINESTRING(180 0,180 20)', 'BOX(-180 -10,-170 10)'),
             ('PLANAR LINESTRING(170 0,180 0)', 'PLANAR LINESTRING(-180 -1,-180 1)')) v (a, b);

-- Inputs that other programs fail on, with areas from spherical formulas.
SELECT name, abs(sqc_area(shape) - area) < 1 AS has_area, (SELECT count(*) FROM sqc_parts(shape)) AS parts,
       (SELECT count(*) FROM sqc_parts(sqc_boundary(shape))) AS rings
FROM (VALUES
  ('nearly shared edge', 'POLYGON((10 40,13 41,10 43,10 40))'::sqcshape + 'POLYGON((10 40,13 38,13 41.000000000001,10 40))', 84615390330),
  ('and its overlap', 'POLYGON((10 40,13 41,10 43,10 40))'::sqcshape * 'POLYGON((10 40,13 38,13 41.000000000001,10 40))', 0),
  ('sliver', sqc_box(20, 10, 21, 11) + 'PLANAR POLYGON((20.5 10.5,22 10.5,22 10.500001,20.5 10.5))', 12157157445),
  ('and its rest', 'PLANAR POLYGON((20.5 10.5,22 10.5,22 10.500001,20.5 10.5))' - sqc_box(20, 10, 21, 11), 8104.87),
  ('crossed ring', 'POLYGON((30 -1,34 1,34 -1,30 1,30 -1))'::sqcshape + 'POLYGON((30 1,32 0,34 1,30 1))', 74206792601),
  ('along a hole', 'PLANAR POLYGON((50 20,54 20,54 24,50 24,50 20),(51 21,53 21,53 22,51 22,51 21))' - sqc_box(52, 19, 52.5, 21), 154588788002)
) v (name, shape, area);

SELECT sqc_make_valid(shape) FROM unnest(ARRAY[
  'PLANAR POLYGON((0 0,2 2,2 0,0 2,0 0))', 'PLANAR POLYGON((0 0,1 0,1 0.5,3 0.7,1 0.5,1 1,0 1,0 0))',
  'PLANAR MULTIPOLYGON(((0 0,2 0,2 2,0 0)),((0 0,2 2,0 2,0 0)))', 'PLANAR POLYGON((0 0,1 0,0 1,0 0),(5 5,6 5,5 6,5 5))',
  'POLYGON((0 0,1 0,2 0,0 0))', 'LINESTRING(0 0,1 1,1 1,0 0)', 'LINESTRING(3 3,3 3)', 'CIRCLE(1 2,3)', 'POINT EMPTY']::sqcshape[]) AS shape;

SELECT sqc_boundary(shape) FROM unnest(ARRAY[
  'PLANAR POLYGON((0 0,4 0,4 4,0 0),(2 1,3 1,3 2,2 1))', 'BOX(170 0,-170 10)', 'BOX(-180 -90,180 -80)', 'BOX(-180 -90,180 90)',
  'GEOMETRYCOLLECTION(POINT(9 9),POLYGON((0 0,1 0,0 1,0 0)))', 'PLANAR MULTIPOINT(0 90,1 1)',
  'PLANAR MULTIPOLYGON(((170 0,180 0,180 20,170 0)),((-180 0,-170 0,-180 10,-180 0)))']::sqcshape[]) AS shape;

-- A ring that crosses itself 12 million times is refused.
SELECT sqc_make_valid(format('PLANAR POLYGON((0 0,%s,0 0))', string_agg(format('%s %s', cos(i * 3.1), sin(i * 3.1)), ','))::sqcshape)
FROM generate_series(1, 5000) AS i;
\echo :LAST_ERROR_SQLSTATE

-- The aggregate gives the same bytes in any order, and the same region in parallel.
CREATE TABLE zones AS
SELECT i, CASE WHEN i % 50 = 0 THEN NULL
               WHEN i % 7 = 0 THEN format('LINESTRING(%s %s,%s %s)', x, y, x + 3, y + 1)::sqcshape
               WHEN i % 3 = 0 THEN sqc_box(x, y, x + 1, y + 1)
               ELSE format('POLYGON((%s %s,%s %s,%s %s,%1$s %2$s))', x, y, x + 2, y, x, y + 2)::sqcshape END AS shape,
       repeat('x', 500) AS padding
FROM generate_series(1, 600) AS i, LATERAL (SELECT 170 + i * 7 % 23, i * 11 % 29) AS at (x, y);
CREATE TABLE merged AS SELECT sqc_union_agg(shape ORDER BY i) AS shape FROM zones;
SELECT (SELECT sqc_union_agg(shape ORDER BY hashint4(i)) FROM zones) = shape AS in_any_order,
       abs(sqc_area(shape) / (SELECT sqc_area(sqc_collect_agg(shape)) FROM zones) - 1) < 1e-6 AS has_area
FROM merged;

SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET max_parallel_workers_per_gather = 2;
EXPLAIN (COSTS OFF) SELECT sqc_union_agg(shape) FROM zones;
CREATE TABLE shared AS SELECT sqc_union_agg(shape) AS shape FROM zones;
RESET ALL;
SELECT sqc_shape_symmetric_difference(a.shape, b.shape) FROM merged a, shared b;

SELECT i, sqc_union_agg(shape) OVER (ORDER BY i)
FROM (VALUES (1, NULL), (2, sqc_box(0, 0, 1, 1)), (3, sqc_box(1, 0, 2, 1)), (4, 'POINT(5 5)')) v (i, shape);

-- A result can be used again and again.
WITH RECURSIVE used (round, shape) AS (
  SELECT 0, 'POLYGON((0 0,7 1,5 6,-1 4,0 0))'::sqcshape
  UNION ALL
  SELECT round + 1, (shape - cutter) + shape * cutter
  FROM used, CAST('POLYGON((1 -3,9 3.3,-4 5.1,1 -3))' AS sqcshape) AS cutter WHERE round < 100)
SELECT count(DISTINCT shape) AS forms, max(sqc_vertex_count(shape)) AS vertices FROM used;

DROP TABLE zones, merged, shared;
