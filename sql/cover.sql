-- Coverings and areas of the shapes that are easy to get wrong. Areas are in steradians.
\pset format unaligned
\pset footer off

CREATE FUNCTION steradians(square_meters float8) RETURNS float8 LANGUAGE sql
  RETURN square_meters / 6371008.771415059 ^ 2;

-- The three modes nest, and lie on both sides of the true area, which the shape reports too.
CREATE FUNCTION sandwich(shape sqcshape, area float8, level integer DEFAULT 8) RETURNS boolean
LANGUAGE sql RETURN (
  SELECT sqc_is_empty(inside - center) AND sqc_is_empty(center - touch)
         AND area BETWEEN steradians(sqc_area(inside)) - 1e-12 AND steradians(sqc_area(touch)) + 1e-12
         AND abs(steradians(sqc_area(shape)) - area) <= 2e-6 * area
  FROM sqc_cover(shape, level, 'inside') AS inside, sqc_cover(shape, level, 'center') AS center,
       sqc_cover(shape, level) AS touch);

CREATE FUNCTION holds(shape sqcshape, lon float8, lat float8) RETURNS boolean LANGUAGE sql
  RETURN sqc_is_empty(sqc_cell(lon, lat) - sqc_cover(shape, 8));

CREATE FUNCTION same_cover(a sqcshape, b sqcshape) RETURNS boolean LANGUAGE sql RETURN (
  SELECT bool_and(sqc_cover(a, 8, mode) = sqc_cover(b, 8, mode))
  FROM unnest(ARRAY['touch', 'center', 'inside']) AS mode);

-- Across the antimeridian.
SELECT sandwich(s, 0.0353683), holds(s, 180, -16), holds(s, -180, -16), NOT holds(s, 0, -16) AS not_0
FROM sqc_from_wkt('POLYGON((176 -22,-173 -22,-173 -11,176 -11,176 -22))') AS s;
SELECT same_cover('POLYGON((176 -22,180 -22,-173 -11,180 -5,176 -22))',
                  'POLYGON((176 -22,-180 -22,-173 -11,-180 -5,176 -22))');

-- Around a pole.
SELECT sandwich(s, 0.0883716), holds(s, 0, -90), holds(s, 15, -79), NOT holds(s, 60, -80) AS not_60
FROM sqc_from_wkt('POLYGON((15 -78,-75 -78,-165 -78,105 -78,15 -78))') AS s;

-- A ring encloses its smaller side, unless it is oriented.
\set eastward 'POLYGON((10 -25,130 -25,-110 -25,10 -25))'
\set westward 'POLYGON((10 -25,-110 -25,130 -25,10 -25))'
SELECT sandwich(:'eastward', 2.491912), sandwich(:'westward', 2.491912), sandwich(east, 10.074458),
       sqc_cover(east, 8, 'center') = sqc_complement(sqc_cover(west, 8, 'center')) AS complement
FROM sqc_from_wkt(:'eastward', oriented => true) AS east,
     sqc_from_wkt(:'westward', oriented => true) AS west;

-- Boxes and tiles.
SELECT sandwich(sqc_box(-150, -65, 150, 72), 9.725137),
       sqc_cover(sqc_box(-180, -90, 180, 90), 30, 'inside') AS world;
SELECT sandwich(s, radians(20) * (sind(20) - sind(10))), holds(s, 180, 15), NOT holds(s, 0, 15) AS not_0
FROM sqc_box(170, 10, -170, 20) AS s;
SELECT sandwich(sqc_tile(1, 1, 0), pi() * tanh(pi())),
       sqc_union_agg(sqc_cover(sqc_tile(3, x, y), 8, 'center'))
       = sqc_cover(sqc_tile(1, 1, 0), 8, 'center') AS tiled
FROM generate_series(4, 7) AS x, generate_series(0, 3) AS y;

-- Smaller than a cell.
SELECT bool_and(NOT sqc_is_empty(sqc_cover(
  'POLYGON((33.3 12.7,33.30002 12.7,33.30001 12.70002,33.3 12.7))', level))) AS touched
FROM generate_series(0, 30) AS level;
SELECT bool_and(sqc_cover(sqc_point(33.3, 12.7), level) = sqc_cell(33.3, 12.7, level)) AS own_cell
FROM generate_series(0, 30) AS level;

-- An island in a hole.
SELECT sandwich(s, 0.0378138), holds(s, 42, 12), holds(s, 46, 16), NOT holds(s, 44.7, 14.7) AS not_lake
FROM sqc_from_wkt('MULTIPOLYGON(((40 10,52 10,52 22,40 22,40 10),(44 14,44 18,48 18,48 14,44 14)),
                                ((45.5 15.5,46.5 15.5,46.5 16.5,45.5 16.5,45.5 15.5)))') AS s;

-- Untidy rings: a bow tie, a repeated vertex, overlapping parts.
SELECT holds(s, 7.1, 4), holds(s, 8.9, 4), NOT holds(s, -100, 4) AS not_globe,
       round(steradians(sqc_area(s))::numeric, 5) AS lobes,
       same_cover(s, 'POLYGON((7 3,7 3,9 5,9 3,9 3,7 5,7 3))') AS repeats
FROM sqc_from_wkt('POLYGON((7 3,9 5,9 3,7 5,7 3))') AS s;
SELECT sqc_cover('MULTIPOLYGON(((1 1,9 1,1 9,1 1)),((2 2,12 2,2 12,2 2)))', 8, 'center')
       = sqc_cover('POLYGON((1 1,9 1,1 9,1 1))', 8, 'center')
         + sqc_cover('POLYGON((2 2,12 2,2 12,2 2))', 8, 'center') AS overlapping;

-- A sliver.
SELECT sqc_cell_count(s, 16) < 20000 AS small, (SELECT count(*) FROM sqc_components(s)) AS pieces
FROM sqc_cover('POLYGON((64 55,64.00001 55.4,64 55.8,64 55))', 16) AS s;

-- Edges on grid lines.
SELECT sqc_cover(s, 8, 'center') AS center_8, sqc_cover(s, 30, 'center') AS center_30,
       sqc_cover(s, 30, 'inside') AS inside_30
FROM unnest(ARRAY[90, -90]) AS pole, unnest(ARRAY[0, 90, -180, -90]) AS west,
     sqc_from_wkt(format('POLYGON((%s 0,%s 0,0 %s,%1$s 0))', west, west + 90, pole)) AS s
ORDER BY 1;

-- Geodesic or planar.
SELECT edges, holds(s, 50, 60) AS north, holds(s, 50, 53) AS south
FROM unnest(ARRAY['geodesic', 'planar']) AS edges,
     sqc_from_wkt('POLYGON((20 52,80 52,80 58,20 58,20 52))', edges) AS s;

-- Circles at the corners of the octahedron, from a point to the whole sphere.
SELECT count(*), bool_and(sandwich) AS sandwich, bool_and(sqc_is_empty(smaller - touch)) AS grows
FROM (SELECT sandwich(s, 2 * pi() * (1 - cosd(r)), 7), touch,
             lag(touch) OVER (PARTITION BY lon, lat ORDER BY r) AS smaller
      FROM (VALUES (0, 90), (0, -90), (0, 0), (90, 0), (180, 0), (-90, 0)) AS corner(lon, lat),
           (SELECT generate_series(0.0, 180, 15) UNION SELECT generate_series(30, 46, 0.5)) AS t(r),
           sqc_circle(lon, lat, radians(r) * 6371008.771415059) AS s,
           sqc_cover(s, 7) AS touch) AS circles;
SELECT sqc_cover(s, 8) = sqc_cell(20, 44.99, 8) + sqc_cell(20, 45.01, 8) AS both_sides
FROM sqc_circle(20, 45 + degrees(0.5 / 6371008.771415059), 1) AS s;

-- Lines.
SELECT holds(s, 180, 65.579), NOT holds(s, 180, 61) AS not_61,
       (SELECT count(*) FROM sqc_components(sqc_cover(s, 8))) AS pieces,
       same_cover(s, 'LINESTRING(-145 61,145 61)') AS reversed, sqc_area(s),
       same_cover('LINESTRING(5 6,5 6)', 'POINT(5 6)') AS one_point
FROM sqc_from_wkt('LINESTRING(145 61,-145 61)') AS s;

-- Empty shapes and members.
SELECT sqc_cover('POLYGON EMPTY', 8), sqc_cover('POLYGON EMPTY', 8, max_cells => 4),
       sqc_area('POLYGON EMPTY'::sqcshape),
       same_cover('GEOMETRYCOLLECTION(POLYGON EMPTY,POINT(5 6),POINT EMPTY)', 'POINT(5 6)');

-- A budget keeps `touch` around the shape and `inside` within it, and more cells fit it better.
\set africa 'POLYGON((-17 15,10 37,32 31,51 11,20 -35,9 4,-17 15))'
SELECT bool_and(sqc_cell_count(around) <= budget AND sqc_cell_count(within) <= budget) AS in_budget,
       bool_and(sqc_is_empty(sqc_cover(:'africa', 10) - around)) AS around,
       bool_and(sqc_is_empty(within - sqc_cover(:'africa', 10, 'inside'))) AS within,
       array_agg(budget ORDER BY sqc_area(around) - sqc_area(within)) AS best_first
FROM unnest(ARRAY[4, 16, 64, 256]) AS budget,
     sqc_cover(:'africa', 10, 'touch', budget) AS around,
     sqc_cover(:'africa', 10, 'inside', budget) AS within;
SELECT sqc_cell_count(sqc_cover(:'africa', 30, max_cells => 100)) BETWEEN 90 AND 100 AS level_30;

SELECT sqc_cover(:'africa', 30);
SELECT sqc_cover(:'africa', -1);
SELECT sqc_cover(:'africa', 31);
SELECT sqc_cover(:'africa', 8, 'overlap');
SELECT sqc_cover(:'africa', 8, max_cells => -1);

DROP FUNCTION sandwich, holds, same_cover, steradians;
