-- Shapes are equal when their definitions are, and that order serves sorts, hashes and indexes.
CREATE TABLE shapes AS
SELECT shape FROM generate_series(1, 2), unnest(ARRAY[
  'POINT(1 2)', 'PLANAR POINT(1 2)', 'MULTIPOINT(1 2)', 'POINT(0 0)', 'POINT(-0 0)', 'POINT(180 0)', 'POINT(-180 0)',
  'POINT EMPTY', 'POLYGON EMPTY', 'LINESTRING(1 2,3 4)', 'LINESTRING(3 4,1 2)', 'POLYGON((0 0,9 0,0 9,0 0))',
  'ORIENTED POLYGON((0 0,9 0,0 9,0 0))', sqc_circle(1, 2, 0), sqc_box(1, 2, 1, 2), sqc_tile(0, 0, 0), '0/12',
  (SELECT sqc_line_agg(sqc_cell(n / 100.0, n % 2) ORDER BY n) FROM generate_series(1, 3000) AS n)]) AS shape;

SELECT bool_and((a.shape = b.shape) = (a.shape::text = b.shape::text) AND (a.shape <> b.shape) = (a.shape::text <> b.shape::text)) AS by_text,
       bool_and((a.shape < b.shape, a.shape <= b.shape, a.shape > b.shape, a.shape >= b.shape) = (x < y, x <= y, x > y, x >= y)) AS is_total
FROM (SELECT shape, rank() OVER (ORDER BY shape) FROM shapes) AS a (shape, x),
     (SELECT shape, rank() OVER (ORDER BY shape) FROM shapes) AS b (shape, y);
SELECT count(DISTINCT shape) AS shapes, count(DISTINCT sqcshape_hash(shape)) AS hashes,
       bool_and(sqcshape_hash(shape)::bit(32) = sqcshape_hash_extended(shape, 0)::bit(32)) AS extends
FROM shapes;

\set ECHO none
\i test/sql/index_against_scan.sql
\set ECHO all
CREATE INDEX by_hash ON shapes USING hash (shape);
SELECT pg_temp.index_against_scan('SELECT a.ctid, b.* FROM shapes a, LATERAL (SELECT ctid FROM shapes WHERE shape = a.shape OFFSET 0) b');
DROP INDEX by_hash;
DELETE FROM shapes WHERE sqc_vertex_count(shape) > 100;
CREATE INDEX ON shapes (shape);
SELECT pg_temp.index_against_scan($$SELECT ctid FROM shapes WHERE shape >= 'POINT(1 2)'$$);
DROP TABLE shapes;
