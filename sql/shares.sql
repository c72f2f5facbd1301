-- Shares and traces. test/unit/shares_test.cpp and test/geometry judge awkward shapes.
\pset format unaligned
\pset tuples_only on

-- Neighbors' shares of a face, and a box in four faces.
SELECT box, cell, round(share::numeric, 9)
FROM unnest('{"BOX(0 0,45 30)","BOX(45 0,90 30)","BOX(0 30,90 90)","BOX(-10 -10,20 30)"}'::sqcshape[]) AS box,
     sqc_shares(box, 0);

CREATE TEMP TABLE zones (kind text, shape sqcshape);
INSERT INTO zones VALUES
  ('box', 'BOX(170 -20,-170 5)'), ('cell', '5/01'), ('circle', 'CIRCLE(30 85,900000)'),
  ('crossed', 'POLYGON((7 3,19 15,19 3,7 15,7 3))'), ('ellipse', 'ELLIPSE(90 0,1500000,600000,30)'),
  ('oriented', 'ORIENTED POLYGON((10 -25,130 -25,-110 -25,10 -25))'),
  ('overlapping', 'PLANAR MULTIPOLYGON(((0 0,20 0,10 20,0 0)),((5 5,25 5,15 25,5 5)))'), ('tile', 'TILE(3,1,2)');

-- The areas add up, each row is its share of its cell, and the cells come in order, between two coverings.
SELECT kind, abs(sum(area) / sqc_area(shape) - 1) < 1e-7,
       bool_and(sqc_level(cell) = 6 AND share > 0 AND share <= 1 AND abs(area / share / sqc_area(cell) - 1) < 1e-12),
       array_agg(cell ORDER BY n) = array_agg(DISTINCT cell),
       sqc_union_agg(cell) <@ sqc_cover(shape, 6),
       sqc_union_agg(cell) FILTER (WHERE share = 1) @> sqc_cover(shape, 6, 'inside')
FROM zones, sqc_shares(shape, 6) WITH ORDINALITY AS s (cell, share, area, n) GROUP BY kind, shape ORDER BY kind;

SELECT kind, abs(sum(area) / sqc_area(shape) - 1) < 1e-7,
       bool_and(ico_level(cell) = 5 AND share > 0 AND share <= 1 AND abs(area / share / ico_area(cell) - 1) < 1e-12),
       array_agg(cell ORDER BY n) = array_agg(DISTINCT cell),
       array_agg(cell ORDER BY n) <@ ARRAY(SELECT ico_cover(shape, 5, 'touch')),
       array_agg(cell ORDER BY n) FILTER (WHERE share = 1) = ARRAY(SELECT ico_cover(shape, 5, 'inside'))
FROM zones, ico_shares(shape, 5) WITH ORDINALITY AS s (cell, share, area, n) GROUP BY kind, shape ORDER BY kind;

SELECT count(*), bool_and(abs(area - sqc_overlap_area(shape, cell::sqcshape)) < 1e-7 * sqc_area(cell))
FROM zones, sqc_shares(shape, 4) WHERE kind = 'crossed';

-- A tiny shape has its share of a face, and whole cells come one at a time.
SELECT cell, round(area::numeric, 4), round(sqc_area(tiny)::numeric, 4)
FROM sqc_circle(33.3, 12.7, 1) AS tiny, sqc_shares(tiny, 0);
SELECT (sqc_shares('POLYGON((0 0,90 0,0 90,0 0))', 30)).share LIMIT 2;

-- These have no area.
SELECT count(*)
FROM unnest('{"POLYGON EMPTY","POINT(1 2)","LINESTRING(1 2,30 40)","CIRCLE(1 2,0)","BOX(1 2,1 9)",
              "ELLIPSE(1 2,5000,0,0)","POLYGON((1 2,30 40,1 2,1 2))"}'::sqcshape[]) AS shape,
     LATERAL (SELECT area FROM sqc_shares(shape, 8) UNION ALL SELECT area FROM ico_shares(shape, 8)) AS s;

-- A trace goes over the antimeridian, comes back, and goes on through a second line.
SELECT cell, round(from_meters), round(to_meters)
FROM sqc_trace('MULTILINESTRING((170 0,-170 0,175 0),(5 -1,5 1))', 0);
SELECT cell, round(from_meters), round(to_meters) FROM sqc_trace('LINESTRING(45 80,-135 80)', 0);
SELECT * FROM sqc_trace('LINESTRING(5 5,5 5)', 2);
SELECT count(*) FROM unnest('{"POINT(1 2)","BOX(1 2,3 4)","POLYGON((1 2,9 2,5 8,1 2))","LINESTRING EMPTY"}'::sqcshape[])
  AS shape, sqc_trace(shape, 5);

-- It is as long as its line, and goes from neighbor to neighbor through the line's covering.
SELECT edges, abs(sum(to_meters - from_meters) / sqc_length(line) - 1) < 1e-12, bool_and(is_next),
       sqc_union_agg(cell) = sqc_cover(line, 9)
FROM unnest('{geodesic,planar}'::text[]) AS edges,
     sqc_from_wkt('LINESTRING(145.1 61.1,215.2 61.3,170.3 -20.4)', edges) AS line,
     LATERAL (SELECT *, sqc_adjacent(cell, lag(cell) OVER (), 'edge') AS is_next FROM sqc_trace(line, 9)) AS t
GROUP BY edges, line ORDER BY edges;

SELECT sqc_shares('0/', 31);
SELECT ico_shares('0/', 30);
SELECT sqc_trace('LINESTRING(0 0,1 1)', -1);
SELECT sqc_shares(sqc_circle(1, 2, 5e6), 30);
SELECT ico_shares(sqc_circle(1, 2, 5e6), 29);
SELECT sqc_trace('LINESTRING(0 0,100 1)', 30);
