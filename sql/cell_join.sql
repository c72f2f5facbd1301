-- The Cell Join gives the rows of a nested loop, for every relation and kind of join.
\i test/sql/plans.sql
\set ECHO none
\i test/sql/index_against_scan.sql
\i test/sql/awkward_regions.sql
\set ECHO all

-- Returns the number of rows, or complains of the plan or of a difference.
CREATE FUNCTION joined(query text, wanted text DEFAULT 'Cell Join') RETURNS bigint LANGUAGE plpgsql
SET enable_nestloop = off SET enable_hashjoin = off SET enable_mergejoin = off SET sqc.enable_cell_join = on AS $$
DECLARE
  summary CONSTANT text := format('SELECT count(*), sum(hashtextextended(r::text, 0)) FROM (%s OFFSET 0) AS r', query);
  by_join record;
  by_loop record;
BEGIN
  ASSERT plan_of(summary, 'ANALYZE, VERBOSE') ~ wanted, format('no %s for %s', wanted, query);
  EXECUTE summary INTO by_join;
  SET LOCAL sqc.enable_cell_join = off;
  ASSERT plan_of(summary) !~ 'Cell Join';
  EXECUTE summary INTO by_loop;
  ASSERT by_join IS NOT DISTINCT FROM by_loop, format('%s rows and not %s for %s', by_join.count, by_loop.count, query);
  RETURN by_join.count;
END $$;

-- The planner indexes the side that seems smaller.
CREATE FUNCTION few(tab anyelement) RETURNS SETOF anyelement ROWS 10 LANGUAGE plpgsql STABLE AS $$
BEGIN RETURN QUERY EXECUTE format('TABLE %s', pg_typeof(tab)); END $$;
CREATE FUNCTION many(tab anyelement) RETURNS SETOF anyelement ROWS 100000 LANGUAGE plpgsql STABLE AS $$
BEGIN RETURN QUERY EXECUTE format('TABLE %s', pg_typeof(tab)); END $$;

CREATE TABLE cells AS SELECT row_number() OVER () AS id, * FROM (
  TABLE awkward_sqcell UNION ALL SELECT sqc_cell(lon, lat) FROM cities WHERE id % 900 = 0 UNION ALL SELECT NULL) AS t;
CREATE TABLE sets AS SELECT row_number() OVER () AS id, * FROM (TABLE awkward_sqcset UNION ALL SELECT NULL) AS t;
CREATE TABLE shapes AS SELECT row_number() OVER () AS id, * FROM (
  TABLE awkward_sqcshape UNION ALL VALUES ('0/1'::sqcshape), (sqc_cell(2.35, 48.85)::sqcshape), (NULL)) AS t;

WITH pairs AS (SELECT * FROM unnest('{cells, sets, shapes}'::text[]) AS a, unnest('{cells, sets, shapes}'::text[]) AS b),
conditions (a, b, condition) AS (
  SELECT a, b, format('a.value %s b.value', operator) FROM pairs, unnest('{<@, &&}'::text[]) AS operator
  UNION ALL VALUES ('cells', 'shapes', 'a.value @@ b.value'), ('shapes', 'cells', 'a.value @@ b.value'),
    ('shapes', 'cells', 'a.value @> b.value'), ('shapes', 'shapes', 'sqc_touches(a.value, b.value)')
  UNION ALL SELECT a, b, $$sqc_dwithin(a.value, b.value, ('{0,-1,35,NULL,3e5,Infinity,2e6}'::float8[])[1 + a.id % 7])$$
  FROM pairs WHERE 'sets' NOT IN (a, b))
SELECT a, b, left(condition, 20) AS condition, array_agg(joined(format(
         'SELECT a.id, b.id FROM %s(NULL::%s) AS a JOIN %s(NULL::%s) AS b ON %s', of_a, a, of_b, b, condition))) AS pairs
FROM conditions, (VALUES ('few', 'many'), ('many', 'few')) AS sizes (of_a, of_b) GROUP BY 1, 2, 3 ORDER BY 3, 1, 2;

CREATE TABLE towns AS SELECT id, name, CASE WHEN id % 500 > 0 THEN sqc_cell(lon, lat) END AS cell
FROM cities WHERE country = 'FR' AND id % 4 = 0;
CREATE TABLE zones AS
SELECT id, name, array_fill(id, '{20}') AS numbers, CASE WHEN id % 100 > 0 THEN sqc_circle(lon + 1, lat, 300 * (id % 97)) END AS shape
FROM cities WHERE country = 'FR' AND id % 15 = 0;
ANALYZE towns, zones;

EXPLAIN (COSTS OFF)
SELECT z.name, t.name FROM zones AS z LEFT JOIN towns AS t ON t.cell <@ z.shape AND t.name > z.name WHERE t.id IS DISTINCT FROM 7;

-- Each kind of join can index either side. With little memory it works in batches, whichever that is.
CREATE TABLE kinds (kind text, query text);
INSERT INTO kinds VALUES
  ('Inner', 'SELECT t.*, z.name, z.numbers FROM %s t JOIN %s z ON %s'),
  ('Left', 'SELECT t.*, z.name, z.numbers FROM %s t LEFT JOIN %s z ON %s WHERE coalesce(z.id, 1) %% 5 > 0'),
  ('Semi', 'SELECT t.* FROM %s t WHERE EXISTS (SELECT FROM %s z WHERE %s)'),
  ('Anti', 'SELECT t.* FROM %s t WHERE NOT EXISTS (SELECT FROM %s z WHERE %s)');
CREATE VIEW each_kind AS
SELECT kind, indexed, joined(
         format(query, of_towns || '(NULL::towns)', of_zones || '(NULL::zones)', 't.cell <@ z.shape AND (t.id + z.id) % 3 > 0'),
         format('Join Type: %s\n.*Batches: %s\n', shown, CASE current_setting('work_mem') WHEN '4MB' THEN '1' ELSE '([2-9]|\d\d+)' END))
FROM kinds, LATERAL (VALUES
  ('zones', 'many', 'few', kind),
  ('towns', 'few', 'many', CASE kind WHEN 'Inner' THEN kind WHEN 'Left' THEN 'Right' ELSE 'Right ' || kind END)
) AS sides (indexed, of_towns, of_zones, shown);
TABLE each_kind;
SET work_mem = '64kB';
TABLE each_kind;

-- It keeps within the hash memory, even if all rows lie in one place or some are everywhere.
CREATE FUNCTION figures(query text, OUT pairs integer, OUT exact_tests integer, OUT cells integer, OUT batches integer, OUT kb integer)
SET max_parallel_workers_per_gather = 0
BEGIN ATOMIC
  SELECT figure[1], figure[2], figure[3], figure[4], figure[5] FROM CAST(regexp_match(
    plan_of(query, 'ANALYZE, COSTS OFF, TIMING OFF'),
    'Cell Join\) \(actual rows=(\d+).*Exact Tests: (\d+).*Cells: (\d+).*Batches: (\d+).*Usage: (\d+)') AS integer[]) AS figure;
END;
SET work_mem = '1MB';
SELECT pairs, batches > 2 AS in_batches, kb <= 2048 AS within_hash_memory FROM unnest(ARRAY[
  'SELECT a.name, b.name FROM cities a JOIN cities b ON sqc_dwithin(sqc_cell(a.lon, a.lat), sqc_cell(b.lon, b.lat), 300)',
  $$SELECT FROM generate_series(1, 60000) AS a LEFT JOIN generate_series(1, 60000) AS b
    ON sqc_dwithin(sqc_cell(1, a / 59999), sqc_cell(1, 1 + b * 0), CASE a WHEN 7 THEN 'Infinity'::float8 ELSE 1 END)$$]) AS query,
  figures(query);
RESET work_mem;

-- Most points are found inside a cell of their polygon, and need no test.
CREATE TABLE countries (name text, wkt text);
\copy countries FROM PROGRAM 'gzip -dc data/countries_50m.csv.gz' CSV HEADER
ALTER TABLE countries ALTER wkt TYPE sqcshape USING sqc_from_wkt(wkt);
ANALYZE cities, countries;
SELECT pairs, exact_tests < pairs / 2 AS few_tests, cells BETWEEN 2000 AND 50000 AS some_cells
FROM figures('SELECT FROM cities JOIN countries ON sqc_cell(lon, lat) <@ wkt');

-- A condition on the side that an outer join keeps still guards that side's key.
SELECT joined(format('SELECT t.id, z.id FROM %s(NULL::towns) t LEFT JOIN %s(NULL::zones) z
                      ON t.id %% 3 > 0 AND z.shape && sqc_circle(t.cell, 9000 / (t.id %% 3))', of_towns, of_zones), 'Input Cond')
FROM (VALUES ('few', 'many'), ('many', 'few')) AS sizes (of_towns, of_zones);

-- A rescan keeps the index, unless a parameter of its rows or of their keys has changed.
SELECT joined(format('SELECT n, (SELECT count(*) FROM zones z JOIN towns t ON %s) FROM generate_series(1, 3) AS n', condition))
FROM unnest(ARRAY['t.cell <@ z.shape AND t.id % 5 = n', 't.cell <@ z.shape AND z.id % 4 = n', 'sqc_dwithin(t.cell, z.shape, 500 * n)']) AS condition;
SELECT joined('SELECT n, (SELECT count(*) - count(t.id) FROM zones z LEFT JOIN towns t ON t.cell <@ z.shape AND t.id % 5 = n)
               FROM generate_series(1, 3) AS n', 'Join Type: Right');

-- Outer joins above and below, with values that are computed at a join and may be set to NULL later.
SELECT joined($$SELECT z.id, s.*, u.name FROM zones z
                LEFT JOIN (SELECT t.id AS town, t.cell, coalesce(y.name, t.name) AS label, 1 AS one
                           FROM towns t LEFT JOIN zones y ON t.cell <@ y.shape WHERE t.id % 9 = 0) s ON s.cell <@ z.shape
                LEFT JOIN towns u ON sqc_dwithin(u.cell, s.cell, 2000 * s.one) AND u.id % 5 = 0$$,
              '(Cell Join.*){3}');

-- Each worker has its own index, and their counts are added up.
BEGIN;
SET LOCAL parallel_setup_cost = 0; SET LOCAL parallel_tuple_cost = 0; SET LOCAL min_parallel_table_scan_size = 0;
SELECT kind, joined(format(query, 'towns', 'zones', 't.cell <@ z.shape'), 'Parallel Custom Scan \(Cell Join\)') FROM kinds;
SET LOCAL parallel_leader_participation = off;
SELECT plan_of('SELECT FROM towns t JOIN zones z ON t.cell <@ z.shape', 'ANALYZE') ~ 'Gather.*Exact Tests: [1-9]' AS counted;
COMMIT;

-- Where it cannot be right, it is not offered.
CREATE TABLE parted (id integer, cell sqcell) PARTITION BY HASH (id);
CREATE TABLE parted_0 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE parted_1 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 1);
SET enable_nestloop = off;
SELECT plan_of(query) ~ 'Cell Join' AS offered, query FROM unnest(ARRAY[
  'SELECT FROM towns t JOIN zones z ON sqc_dwithin(t.cell, z.shape, random())',
  'SELECT FROM towns t JOIN zones z ON sqc_dwithin(t.cell, z.shape, t.id + z.id)',
  'SELECT FROM towns t JOIN zones z ON t.cell <@ z.shape OR t.id = z.id',
  'SELECT FROM towns t LEFT JOIN zones z ON t.id > z.id WHERE t.cell <@ coalesce(z.shape, ''0/'')',
  'UPDATE parted t SET id = z.id FROM zones z WHERE t.cell <@ z.shape',
  'UPDATE towns t SET id = z.id FROM zones z WHERE t.cell <@ z.shape',
  'SELECT FROM parted t JOIN zones z ON t.cell <-> z.shape < 100']) AS query;

SELECT count(*) FROM towns t JOIN zones z ON sqc_dwithin(t.cell, z.shape, 'NaN');

-- The join sees only the rows that policies let through, and its function must be open to the user.
CREATE ROLE regress_joiner;
GRANT USAGE ON SCHEMA plans TO regress_joiner;
GRANT SELECT ON towns, zones TO regress_joiner;
ALTER TABLE zones ENABLE ROW LEVEL SECURITY;
CREATE POLICY even ON zones USING (id % 2 = 0);
REVOKE EXECUTE ON FUNCTION sqc_center_within(sqcell, sqcshape) FROM PUBLIC;
SET ROLE regress_joiner;
SELECT joined($$SELECT t.id, z.id FROM towns t JOIN zones z
                ON sqc_dwithin(t.cell, z.shape, CASE z.id % 2 WHEN 1 THEN 'NaN'::float8 ELSE 0 END) AND t.id / (z.id % 2 - 1) < 0$$);
EXPLAIN (COSTS OFF) SELECT FROM towns t JOIN zones z ON t.cell @@ z.shape;
RESET ROLE;
GRANT EXECUTE ON FUNCTION sqc_center_within(sqcell, sqcshape) TO PUBLIC;

DROP SCHEMA plans CASCADE;
DROP ROLE regress_joiner;
