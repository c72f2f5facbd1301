\set ECHO none
\i test/sql/index_against_scan.sql
\i test/sql/awkward_regions.sql
\set ECHO all

SELECT opcintype::regtype, amvalidate(pg_opclass.oid)
FROM pg_opclass JOIN pg_am ON pg_am.oid = opcmethod
WHERE amname = 'gist' AND opcdefault AND opcname LIKE 'sqc%' ORDER BY opcname;

-- Levels 0 to 5 mixed, fine cells crowding round the awkward points, 2,000 copies of one cell, NULLs.
CREATE TABLE built AS
SELECT (row_number() OVER (ORDER BY pg_temp.noise(hashint8(value::bigint), 0), value))::int AS id, value
FROM (
  SELECT cell FROM sqc_faces() AS face, generate_series(0, 5) AS level, sqc_children(face, level) AS cell
  WHERE level < 4 OR hashint8(cell::bigint) % 5 = 0
  UNION ALL
  SELECT sqc_cell(value[0] + spread * (pg_temp.noise(n, 1) - 0.5),
                  greatest(-90, least(90, value[1] + spread * (pg_temp.noise(n, 2) - 0.5))),
                  30 - n % 3 * 4)
  FROM awkward_point, generate_series(1, 400) AS n, power(10::float8, 1 - n % 10) AS spread
  UNION ALL SELECT sqc_cell(2.35, 48.85, 5) FROM generate_series(1, 2000)
  UNION ALL SELECT NULL FROM generate_series(1, 300)
) AS cells(value);
CREATE INDEX ON built USING gist (value) INCLUDE (id);

-- The same rows by inserts, after others have come and gone. Wide entries make the tree deep.
CREATE TABLE grown (LIKE built, padding text DEFAULT repeat('x', 100));
CREATE INDEX ON grown USING gist (value) INCLUDE (padding);
INSERT INTO grown SELECT * FROM built ORDER BY id * 7919 % 10007;
DELETE FROM grown WHERE id % 3 = 0 OR sqc_face(value) = 1;
VACUUM grown;
INSERT INTO grown SELECT * FROM built WHERE id % 3 = 0 OR sqc_face(value) = 1;
VACUUM ANALYZE built, grown;

SELECT operator, b.matches, g.matches = b.matches AS same_when_grown
FROM pg_temp.check_operators('built', 'sqcell', 'Index Only Scan') WITH ORDINALITY AS b
     JOIN pg_temp.check_operators('grown', 'sqcell', 'Bitmap Index Scan') AS g USING (operator)
ORDER BY ordinality;

-- The index gives the cells back, takes a condition in either order, and several at once.
SELECT pg_temp.index_against_scan($$SELECT value FROM built WHERE '0/'::sqcell @> value$$,
                                  'Index Only Scan') AS fetched,
       pg_temp.index_against_scan($$SELECT id FROM grown WHERE sqc_circle(0, 90, 2e6) @> value
                                    AND value && sqc_box(0, 0, 120, 90) AND value <@ '{0/,3/}'::sqcset$$) AS several,
       pg_temp.index_against_scan('SELECT id FROM grown WHERE value IS NULL') AS nulls;

-- The nearest, with their ranks and distances to the bit.
SELECT searched, type, pg_temp.index_against_scan(format(
         'SELECT q.ctid, rank, distance FROM awkward_%s AS q,
            unnest(ARRAY(SELECT t.value <-> q.value FROM %s AS t ORDER BY 1 LIMIT 40))
              WITH ORDINALITY AS nearest(distance, rank)', type, searched), scan)
FROM unnest('{point, sqcell, sqcshape}'::text[]) AS type,
     (VALUES ('built', 'Index Only Scan'), ('grown', 'Index Scan')) AS tables(searched, scan)
ORDER BY 1, 2;

-- To the far side of the sphere and the NULLs beyond it.
SELECT pg_temp.index_against_scan(
  'SELECT * FROM unnest(ARRAY(SELECT value <-> point(2.35, 48.85) FROM grown ORDER BY 1 LIMIT 20000))
   WITH ORDINALITY') AS every_row;

SET enable_seqscan = off;
SELECT id FROM built ORDER BY value <-> point(-27, 135) LIMIT 1;
RESET enable_seqscan;

-- On an expression, on two columns, with a buffered build, and as an exclusion constraint.
CREATE TABLE plain AS
SELECT n AS id, 360 * pg_temp.noise(n, 1) - 180 AS lon, 180 * pg_temp.noise(n, 2) - 90 AS lat,
       sqc_cell(n % 360, n % 90, 8) AS other
FROM generate_series(1, 5000) AS n;
CREATE INDEX ON plain USING gist (sqc_cell(lon, lat), other) WITH (buffering = on);
SELECT pg_temp.index_against_scan('SELECT id FROM plain WHERE sqc_cell(lon, lat) <@ sqc_circle(180, 0, 2e6)') AS first,
       pg_temp.index_against_scan('SELECT id FROM plain WHERE other && sqc_box(10, 0, 50, 45)') AS second,
       pg_temp.index_against_scan('SELECT id FROM plain ORDER BY sqc_cell(lon, lat) <-> point(0, 90) LIMIT 5') AS nearest;

CREATE TABLE claims (cell sqcell, EXCLUDE USING gist (cell WITH &&));
INSERT INTO claims VALUES ('0/01'), ('0/02');
INSERT INTO claims VALUES ('0/0123');

DROP TABLE built, grown, plain, claims;
