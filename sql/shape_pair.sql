-- Relations and measures of two shapes. The laws of test/geometry try many more.
CREATE TEMP TABLE pairs (name text, a sqcshape, b sqcshape);
\set square 'PLANAR POLYGON((1 1,9 1,9 6,1 6,1 1))'
\set frame 'PLANAR POLYGON((0 0,9 0,9 9,0 9,0 0),(3 3,6 3,6 6,3 6,3 3))'
INSERT INTO pairs VALUES
  ('itself', :'square', :'square'),
  ('neighbor', :'square', 'PLANAR POLYGON((9 1,12 1,9 6,9 1))'),
  ('neighbor at part of an edge', 'PLANAR POLYGON((-10 -10,10 10,-10 10,-10 -10))', 'PLANAR POLYGON((2 2,5 2,5 5,2 2))'),
  ('neighbor at a corner', :'square', 'PLANAR POLYGON((9 6,12 6,12 9,9 6))'),
  ('neighbor at the antimeridian', 'POLYGON((170 0,180 0,180 9,170 0))', 'POLYGON((-180 0,-170 0,-180 9,-180 0))'),
  ('neighbor at the pole', 'POLYGON((0 80,10 80,0 90,0 80))', 'PLANAR POLYGON((100 80,110 80,110 90,100 90,100 80))'),
  ('tiles', sqc_tile(4, 4, 5), sqc_tile(4, 4, 6)),
  ('gap of a millimeter', :'square', 'PLANAR POLYGON((9.00000001 1,12 1,9.00000001 6,9.00000001 1))'),
  ('overlap of a millimeter', :'square', 'PLANAR POLYGON((8.99999999 1,12 1,8.99999999 6,8.99999999 1))'),
  ('overlap between two rows of leaves', :'square', 'PLANAR POLYGON((1 5.999999999,9 5.999999999,9 7,1 5.999999999))'),
  ('line on the border, in leaves beyond', :'square', 'PLANAR LINESTRING(2 6,8 6)'),
  ('line on the border, in leaves within', :'square', 'PLANAR LINESTRING(9 2,9 5)'),
  ('line that leaves by 3 cm', :'square', 'PLANAR LINESTRING(2 2,5 6.0000003,8 2)'),
  ('geodesic that leaves between its ends', :'square', 'LINESTRING(1 6,9 6)'),
  ('the hole', :'frame', 'PLANAR POLYGON((3 3,6 3,6 6,3 6,3 3))'),
  ('around the hole', :'frame', sqc_box(2, 2, 7, 7)),
  ('in the hole', :'frame', sqc_circle(4.5, 4.5, 1e5)),
  ('circle over the hole', :'frame', sqc_circle(4.5, 4.5, 3e5)),
  ('across a seam', 'PLANAR MULTIPOLYGON(((0 0,5 0,5 9,0 9,0 0)),((5 0,9 0,9 9,5 9,5 4,5 0)))', sqc_circle(5, 4, 2e5)),
  ('gap between overlapping bars',
   (SELECT sqc_collect_agg(bar) FROM unnest(ARRAY[sqc_box(0, 1, 30, 2), sqc_box(0, 3, 30, 4), sqc_box(1, 0, 2, 30), sqc_box(3, 0, 4, 30)]) AS bar),
   sqc_box(1.5, 1.5, 3.5, 3.5)),
  ('lobe of a bow tie', 'PLANAR POLYGON((7 3,9 5,9 3,7 5,7 3))', 'PLANAR POLYGON((7 3,8 4,7 5,7 3))'),
  ('crossing lines', 'LINESTRING(170 -5,-170 5)', 'PLANAR LINESTRING(175 9,185 -8)'),
  ('part of a line', 'LINESTRING(-20 0,20 0)', 'PLANAR LINESTRING(-3 0,5 0)'),
  ('box in a circle', sqc_circle(0, 90, 1111951), sqc_box(-180, 80, 180, 90)),
  ('empty', :'square', 'POINT EMPTY');

SELECT name, sqc_dwithin(a, b, 0) AS meet, a && b AS "&&", sqc_touches(a, b) AS touches, a @> b AS "@>", a <@ b AS "<@",
       round((sqc_overlap_area(a, b) / nullif(sqc_area(b), 0))::numeric, 6) AS share
FROM pairs;
SELECT bool_and((a && b, a -|- b, a @> b, a <-> b) = (b && a, sqc_touches(b, a), b <@ a, b <-> a)) AS commute FROM pairs;

-- A circle is halved by a geodesic through its center, at any size. Two circles of one radius, that far
-- apart, share 0.391002 of each on a plane.
SELECT meters, round((sqc_overlap_area(circle, sqc_box(10, -90, -170, 90)) / sqc_area(circle))::numeric, 9) AS half
FROM unnest('{0.5, 1000, 5e6, 1.5e7}'::float8[]) AS meters, sqc_circle(10, 50, meters) AS circle;
SELECT round((sqc_overlap_area(sqc_circle(0, 0, 111.19508), sqc_circle(0.001, 0, 111.19508)) / sqc_area(sqc_circle(0, 0, 111.19508)))::numeric, 6);

-- A circle that no edge reaches counts whole, to the last digit, or not at all.
SELECT lon, sqc_overlap_area(circle, 'POLYGON((1 2,9 2,5 8,1 2))'::sqcshape) / sqc_area(circle) AS share
FROM unnest('{5, 1.5}'::float8[]) AS lon, sqc_circle(lon, 4, 10) AS circle;

-- A spike has no leaves.
SELECT 'POLYGON((0 0,1 0,1 0.5,3 0.7,1 0.5,1 1,0 1,0 0))'::sqcshape && 'LINESTRING(2 0.6001,3 0.7)'::sqcshape AS beside_line,
       spiked && sqc_box(10.002, 44.9, 10.1, 45.1) AS in_box, spiked && sqc_circle(10.003, 45.0007, 20) AS in_circle
FROM sqc_from_wkt('POLYGON((10 45,10.001 45,10.001 45.0005,10.003 45.0007,10.001 45.0005,10.001 45.001,10 45.001,10 45))', 'planar') AS spiked;

-- A coarse cell shares no more than its area, and its two parts add up.
SELECT sqc_overlap_area(c::sqcshape, sqc_box(-1, -1, 91, 90)) / sqc_area(c) AS whole,
       abs((sqc_overlap_area(c::sqcshape, sqc_box(0, 0, 44, 90)) + sqc_overlap_area(c::sqcshape, sqc_box(44, 0, 90, 90)))
           / sqc_area(c) - 1) < 1e-9 AS parts
FROM unnest('{0/222,0/2,0/0}'::sqcell[]) AS c;

-- Relations have no limit on crossings.
SELECT 'POLYGON((9 0,11 0,10 1,9 0))'::sqcshape @> shuttle AS along_border, 'LINESTRING(9 0,11 0)'::sqcshape @> shuttle AS along_line,
       scribble && 'POLYGON((10.5 45.5,10.51 45.5,10.5 45.51,10.5 45.5))'::sqcshape AS overlaps,
       'POLYGON((10 44,12 44,12 47,9 47,10 45,10 44))'::sqcshape @> scribble AS around,
       'POLYGON((10 44,12 44,12 47,9 47,10 45,10 44),(10.5 45.5,10.6 45.5,10.5 45.6,10.5 45.5))'::sqcshape @> scribble AS with_hole
FROM (SELECT format('LINESTRING(%s)', string_agg(10 + hashint4(i) / 4294967296.0 || ' 0', ','))::sqcshape AS shuttle,
             format('POLYGON((10 45,%s,10 45))', string_agg(format('%s %s', 10.6 + hashint4(i) / 4294967296.0, 45.5 + hashint4(-i) / 4294967296.0), ','))::sqcshape AS scribble
      FROM generate_series(1, 7000) AS i) AS t \gx
