-- The type sqcshape: its text and binary forms.
\pset format unaligned
\pset footer off
\pset null NULL

-- The forms keep every digit, whatever extra_float_digits is.
SET extra_float_digits = -10;
CREATE TABLE shapes (shape sqcshape);
INSERT INTO shapes VALUES
  (sqc_point(0.1::float8 + 0.2, -1e-300)), (sqc_circle(-75.6972, 45.4215, 1000 / 3::float8)),
  (sqc_circle('0/2', 0)), (sqc_box(170, -20, -170, -10)), (sqc_tile(30, 1073741823, 0)),
  (' circle ( 1 2 , 3e3 ) '), ('Box(1 2, 3 4)'), ('tile(0, 0, 0)'),
  ('planar oriented SRID=4326;polygon z ((0 0 1, 9 0 1, 0 9 1, 0 0 1))'),
  (sqc_from_wkt('LINESTRING(170 0,190 1)', edges => 'planar')),
  (sqc_from_wkt('POLYGON((0 0,0 9,9 0,0 0))', oriented => true)),
  (sqc_from_wkt(E'\uFEFFmultipoint(1 2,\r\n3 4)')),
  (sqc_from_wkb('\x01010000a0e6100000000000000000f03f00000000000000400000000000000840')),
  ('POLYGON EMPTY'), ('GEOMETRYCOLLECTION(POINT EMPTY,POINT(1 2),MULTIPOLYGON(EMPTY))');
SELECT shape, sqcshape_send(shape::text::sqcshape) = sqcshape_send(shape) AS exact FROM shapes;
RESET extra_float_digits;
SELECT sqcshape_send(shape)
FROM unnest(ARRAY['CIRCLE(1 2,3)', 'BOX(1 2,3 4)', 'TILE(3,2,1)', 'PLANAR POINT(1 2)']::sqcshape[])
  AS shape;

-- Errors say what and where, and give a hint.
SELECT text 'CIRCLE(1 2)'::sqcshape;
SELECT text 'CIRCLE(1 2,-3)'::sqcshape;
SELECT text 'TILE(1,0.5,0)'::sqcshape;
SELECT text 'BOX(1 2,3 4) x'::sqcshape;
SELECT text 'SRID=3857;POINT(40 30)'::sqcshape;
SELECT text '{"type": "Point", "coordinates": [1, 2]}'::sqcshape;
SELECT text '0101000000000000000000F03F0000000000000040'::sqcshape;

DROP TABLE shapes;

-- A cell's text is also a shape's, which then behaves as the cell does.
SELECT ' 0/12 '::sqcshape AS shape, sqcshape_send('0/12') AS binary;
SELECT count(*) FILTER (WHERE other && cell) AS overlapping,
       bool_and((other && shape, other @> shape, other <@ shape, other <-> shape, sqc_area(shape), sqc_cover(shape, 9)) =
                (other && cell, other @> cell, other <@ cell, other <-> cell, sqc_area(cell), cell::sqcset)) AS same
FROM sqc_children('0/1', 3) AS cell, CAST(cell::text AS sqcshape) AS shape,
     unnest(ARRAY[sqc_circle(20, 20, 1e6), sqc_box(0, 0, 30, 30), sqc_point(9, 9), 'LINESTRING(1 1,40 20)']) AS other;
