-- The expected file holds the stored bytes of each type and index key, on a little-endian machine.
-- Users have these on disk: after a release, a change needs a new format version that reads both.
SET client_min_messages = warning;
CREATE EXTENSION sqc_postgis CASCADE;
CREATE EXTENSION pageinspect;
\pset format unaligned
\pset tuples_only on

CREATE FUNCTION pg_temp.stored(value anyelement) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  bytes bytea;
BEGIN
  CREATE TABLE one AS SELECT value;
  SELECT t_data INTO bytes FROM heap_page_items(get_raw_page('one', 0));
  DROP TABLE one;
  RETURN encode(bytes, 'hex');
END $$;

SELECT pg_temp.stored('3/01131310'::sqcell), pg_temp.stored('19/0123'::icocell);
SELECT pg_temp.stored(sqc_rotation(10, 20, 30));
SELECT pg_temp.stored(set) FROM (VALUES
  ('{}'::sqcset), ('{5/1,0/12,0/13000000001,3/0211}'), (sqc_cover(sqc_box(1, 2, 3, 4), 10))) v (set);
SELECT pg_temp.stored(shape) FROM (VALUES
  (sqc_circle(1, 2, 3)), (sqc_box(1, 2, 3, 4)), (sqc_tile(3, 2, 1)), (sqc_point(1, 2)), ('POLYGON EMPTY'),
  ('0/12'), (sqc_point(0, 0)), ('PLANAR POLYGON((1 2,3 2,1 4,1 2))'),
  (sqc_from_wkt('POLYGON((-8 2,8 2,9 3,8 4,9 5,8 6,30 50,7 60,6 50,5 60,4 50,-8 2))', 'planar'))) v (shape);
-- A map's sums rest on sines, so only what comes before them is shown, with the length of all.
SELECT left(bytes, length(bytes) - 2 * tail), length(bytes) / 2
FROM (VALUES ('{}'::sqcmap, 0), ('{0/12=3.5,0/13=4,0/200000001=-1}', 40), ('{5/0=1,5/1=2,5/2=3,5/3=300}', 40)) v (map, tail),
     pg_temp.stored(map) AS bytes;

-- The first key of the root, when that is a leaf and when it is not.
CREATE FUNCTION pg_temp.root_key(expression text, class text, total integer) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
  tuple bytea;
BEGIN
  EXECUTE format('CREATE TABLE many AS SELECT %s AS v FROM (SELECT i / 64.0 AS x FROM generate_series(1, %s) i) p', expression, total);
  EXECUTE format('CREATE INDEX keys ON many USING gist (v %s)', class);
  SELECT key_data INTO tuple FROM gist_page_items_bytea(get_raw_page('keys', 0)) WHERE itemoffset = 1;
  DROP TABLE many;
  RETURN encode(substr(tuple, 9), 'hex');
END $$;

SELECT expression, E'\n  ' || pg_temp.root_key(expression, class, 1), E'\n  ' || pg_temp.root_key(expression, class, total)
FROM (VALUES
  ('sqc_cell(x, 45)', '', 400),
  ($$sqc_cell(x, 45, 12) + sqc_cell(-x, -45, 20)::sqcset$$, '', 300),
  ('sqc_box(x, 45, x + 1, 46)', '', 300),
  ('ST_MakePoint(x, 45)::geography', 'sqc_geography_ops', 600),
  ('ST_MakeEnvelope(x, 45, x + 1, 46, 4326)::geography', 'sqc_geography_ops', 300)) v (expression, class, total);

DROP EXTENSION pageinspect;
DROP EXTENSION postgis CASCADE;
