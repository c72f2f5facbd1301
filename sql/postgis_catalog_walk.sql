-- Calls every function of both extensions with NULL, empty, extreme and NaN arguments. Each call
-- returns or raises an error of ours: no crash, no internal error, and no endless work.
SET client_min_messages = warning;
CREATE EXTENSION sqc_postgis CASCADE;
SET sqc.max_cells = 3000;
\set ECHO none
\i test/sql/ordinary_arguments.sql
\set ECHO all

CREATE TEMP TABLE samples AS
SELECT type::regtype, format('%L::%s', value, type) AS literal
FROM (VALUES
  ('sqcell', ARRAY['3/0113', '0/', '4/' || repeat('0', 30), '3/' || repeat('3', 30)]),
  ('icocell', ARRAY['7/0123', '19/', '0/' || repeat('0', 29)]),
  ('sqcset', ARRAY['{3/011,3/012}', '{}', '{0/,1/,2/,3/,4/,5/,6/,7/}', '{4/' || repeat('0', 30) || '}']),
  ('sqcshape', ARRAY['POLYGON((1 2,9 2,5 8,1 2))', 'GEOMETRYCOLLECTION EMPTY', 'POINT(0 90)', 'POLYGON((1 1,1 1,1 1,1 1))',
                     'LINESTRING(-360 -90,360 5e-324)', sqc_circle(180, 0, 1e308)::text, sqc_circle(0, -90, 0)::text,
                     sqc_box(-360, -90, 360, 90)::text, sqc_tile(30, 0, 0)::text, '7/0',
                     sqc_ellipse(180, 90, 1e4, 0, 1e300)::text, sqc_ellipse(1, 2, 0, 0, 0)::text]),
  ('sqcmap', ARRAY['{3/011=2,3/012=0.5}', '{}', '{0/=1.7e308,1/=-1.7e308,2/=0,3/=5e-324}', '{4/' || repeat('0', 30) || '=-1}']),
  ('float8[]', ARRAY['{{1,2},{3,4}}', '{}', '{NULL}', '{{NaN,NULL}}', '{{1.7e308,-1.7e308}}', '{{Infinity}}', '{{{1}}}']),
  ('sqcvicinity', ARRAY['0 POINT(0 90)', 'Infinity POINT EMPTY', '1.7e308 7/0']),
  ('sqcmeters', ARRAY['0', '-1', '5e-324', '1.7e308', 'Infinity', 'NaN']),
  ('sqcrotation', ARRAY[sqc_rotation(10, 20, 30)::text, sqc_rotation(0, 90, 0)::text, sqc_rotation(0, 0, 1e300)::text]),
  ('sqcell[]', ARRAY['{0/1,0/2}', '{}', '{NULL}', '{{0/1},{0/2}}']),
  ('sqcshape[]', ARRAY['{"POINT(1 2)","POINT(30 40)"}', '{}', '{NULL}', '{"POINT EMPTY"}', '{{"POINT(1 2)"},{"POINT(1 2)"}}']),
  ('float8', ARRAY['1', '0', '-1', '90', '5e-324', '1.7e308', '-1.7e308', 'Infinity', '-Infinity', 'NaN']),
  ('integer', ARRAY['4', '0', '-1', '30', '31', '2147483647', '-2147483648']),
  ('bigint', ARRAY['1', '0', '-1', '9223372036854775807', '-9223372036854775808']),
  ('boolean', ARRAY['false', 'true']),
  ('point', ARRAY['(1,2)', '(-179,-2)', '(0,90)', '(NaN,NaN)', '(Infinity,1e308)']),
  ('text', ARRAY['0:1', '', 'center', 'inside', 'edge', 'grid', 'planar', 'union', 'west', 'POINT(1 2)', repeat('(', 9999), 'é']),
  ('cstring', ARRAY['', '{', '(NaN,NaN,NaN)', repeat('9', 9999)]),
  ('bytea', ARRAY['\x0101000000000000000000f03f0000000000000040', '\x', '\x01', '\x0107000000ffffffff']),
  ('json', ARRAY['{"type":"Point","coordinates":[1,2]}', 'null', '[]', '{"type":"Point","coordinates":[1e999,2]}']),
  ('jsonb', ARRAY['{"type":"Point","coordinates":[1,2]}', 'null', '[]', '{"type":"Point","coordinates":[1e999,2]}']),
  ('regclass', ARRAY['walked', 'pg_class_oid_index', '1']),
  ('name', ARRAY['cell', '', 'ctid']),
  ('spheroid', ARRAY['SPHEROID["a",6378137,298]', 'SPHEROID["a",0,0]', 'SPHEROID["a",nan,1]']),
  ('geography', ARRAY['POINT(1 2)', 'POINT EMPTY', 'POINT(NaN NaN)', 'POLYGON ZM((0 0 1 1,1 0 1 1,0 1 1 1,0 0 1 1))']),
  ('geometry', ARRAY['SRID=4326;POINT(1 2)', 'POLYGON EMPTY', 'POINT(1e308 NaN)', 'SRID=3857;POINT(1 2)', 'CIRCULARSTRING(0 0,1 1,2 0)'])
) v (type, items), unnest(items || NULL::text) AS value;

-- No function is left out for want of samples.
SELECT oid::regprocedure, position FROM arguments WHERE value IS NULL OR type NOT IN (SELECT type FROM samples);

CREATE FUNCTION pg_temp.outcome(call text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('SELECT count(v::text) FROM (SELECT %s AS v LIMIT 20) t', call);
  RETURN 'result';
EXCEPTION WHEN OTHERS THEN
  RETURN SQLSTATE;
END $$;

CREATE TEMP TABLE ordinary_calls AS
SELECT oid, proname, CASE prokind WHEN 'w' THEN ' OVER ()' END AS over, ARRAY(SELECT format('%L::%s', value, type) FROM arguments WHERE oid = f.oid ORDER BY position) AS ordinary
FROM functions f;

-- Each ordinary call succeeds, so that an awkward argument gets past the checks of the others.
SELECT call, pg_temp.outcome(call)
FROM ordinary_calls, format('%I(%s)%s', proname, array_to_string(ordinary, ', '), over) AS call
WHERE pg_temp.outcome(call) <> 'result';

-- Every pair of arguments takes every pair of samples, while the others keep their ordinary value.
CREATE TEMP TABLE outcomes AS
WITH choice AS (
  SELECT oid, position, literal FROM arguments JOIN samples USING (type)
  UNION SELECT oid, position, format('%L::%s', value, type) FROM arguments
), call AS (
  SELECT DISTINCT f.oid, format('%I(%s)%s', proname, (
    SELECT string_agg(CASE o.position WHEN a.position THEN a.literal WHEN b.position THEN b.literal ELSE o.literal END, ', ' ORDER BY o.position)
    FROM unnest(ordinary) WITH ORDINALITY o (literal, position)), over) AS call
  FROM ordinary_calls f LEFT JOIN choice a USING (oid) LEFT JOIN choice b ON b.oid = a.oid AND b.position > a.position
)
SELECT oid, call, pg_temp.outcome(call) FROM call;

SELECT count(*) > 10000 AS many_calls, count(*) FILTER (WHERE outcome = 'result') > 2000 AS many_results FROM outcomes;
SELECT outcome, left(call, 200) FROM outcomes
WHERE outcome !~ '^(result|22...|54000|0A000)$' AND NOT (call LIKE 'sqc_partition_bounds%' AND outcome LIKE '42%');

-- A LEAKPROOF function may see rows that a policy hides, so no value may make it raise an error. Read
-- all that a function calls before you let it into this list.
SELECT p.oid::regprocedure AS leakproof, count(call) > 0 AS called, count(*) FILTER (WHERE outcome <> 'result') AS errors
FROM pg_proc p JOIN members ON (classid, objid) = ('pg_proc'::regclass, p.oid) LEFT JOIN outcomes USING (oid)
WHERE proleakproof GROUP BY p.oid ORDER BY p.oid::regprocedure::text COLLATE "C";

DROP TABLE walked;
DROP EXTENSION postgis CASCADE;
