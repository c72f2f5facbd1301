-- The Cell Index Scan adapts to what it meets: it spares tests, leaps, stops early, and sweeps.
\i test/sql/plans.sql

-- A count that EXPLAIN ANALYZE gives for a query's Cell Index Scan.
CREATE FUNCTION count_of(query text, label text) RETURNS numeric AS $$
  SELECT jsonb_path_query_first(plan_of(query, 'ANALYZE, BUFFERS, FORMAT JSON')::jsonb,
    format('$.** ? (@."Custom Plan Provider" == "Cell Index Scan")."%s"', label)::jsonpath)::numeric
$$ LANGUAGE sql;
CREATE FUNCTION pages_of(query text) RETURNS numeric
RETURN count_of(query, 'Shared Hit Blocks');
SET max_parallel_workers_per_gather = 0;
SET sqc.enable_cell_join = off;

-- An even countryside with some coarser cells, and a town that is 30,000 times as dense.
SELECT setseed(0.5);
CREATE TABLE pings AS
SELECT n AS id, sqc_cell(10 * random(), 40 + 10 * random(), CASE WHEN n % 20 = 0 THEN n / 20 % 30 ELSE 30 END) AS cell
FROM generate_series(1, 20000) AS n
UNION ALL SELECT n, sqc_cell(5 + 0.08 * random(), 45 + 0.08 * random()) FROM generate_series(20001, 60000) AS n;
CREATE INDEX ON pings (cell);
VACUUM ANALYZE pings;
SET enable_seqscan = off;

-- No cell is tested where all around it is inside the region, or outside.
SELECT left(condition, 60) AS condition, planned, same, result, count_of(query, 'Cells Tested') / split_part(result, ' ', 1)::int <= share AS few_tests
FROM (VALUES
  ('cell <@ sqc_cell(5.04, 45.04, 8)', 0),
  ('cell <@ sqc_cover(sqc_circle(5.04, 45.04, 2000), 12)', 0),
  ('cell && sqc_cover(sqc_circle(5.04, 45.04, 3000), 22)', 0.25),
  ('cell <@ sqc_circle(5, 45, 4e5)', 0.25),
  ('cell @@ sqc_box(1, 41, 5.06, 49)', 0.25),
  ('cell && ''POLYGON((1 41,9 41,5.05 45.05,1 49,1 41))''::sqcshape', 0.25),
  ('sqc_dwithin(cell, sqc_cell(5, 45), 4e5)', 0.25),
  ('sqc_dwithin(cell, ''LINESTRING(0 40,5 45,0 50)''::sqcshape, 5000)', 0.25),
  ('cell <@ sqc_box(5, 45, 5.04, 45.06) OR cell && sqc_box(5.02, 45.02, 6, 46)', 0.25)) AS cases (condition, share),
format('SELECT count(*) || '' '' || sum(id) FROM pings WHERE %s', condition) AS query, facts(query, 'Cell Index Scan');

-- A row that is exactly at the distance is within it, and one step less leaves it out.
SELECT bool_and(planned) AS planned, bool_and(same) AS same, count(DISTINCT result) AS results
FROM (SELECT cell <-> sqc_cell(5.04, 45.04) FROM pings WHERE id % 10000 = 0) AS rims (meters), unnest('{0, 3e-16}'::float8[]) AS less,
     facts(format('SELECT count(*) FROM pings WHERE sqc_dwithin(cell, sqc_cell(5.04, 45.04), %s)', meters * (1 - less)), 'Cell Index Scan');
SELECT count(*) FROM pings WHERE sqc_dwithin(cell, '0/', (SELECT 'NaN'::float8));

-- The town is in the ranges of these regions, but outside the regions. The scan leaps over it.
SELECT region, planned, same, count_of(query, 'Leaps') > 0 AS leaps, count_of(query, 'Rows Removed in Index') < 8000 AS few_in_vain
FROM unnest(ARRAY['(SELECT sqc_circle(4.5, 45.04, 38000))', 'ANY (ARRAY[sqc_circle(4.5, 45.04, 38000), (SELECT sqc_circle(5.6, 45.04, 38000))])']) AS region,
     format('SELECT sum(id) FROM pings WHERE cell <@ %s', region) AS query, facts(query, 'Cell Index Scan');

-- A region that has far more rows than expected gets more ranges on the way.
SELECT planned, same, count_of(query, 'Id Ranges') - count_of(query, 'Leaps') > 10 AS tightened
FROM format('SELECT sum(id) FROM pings WHERE cell <@ (SELECT sqc_circle(5.04, 45.04, 3000))') AS query, facts(query, 'Cell Index Scan');

-- A scan that is stopped reads little, even after many that found nothing.
CREATE TABLE stops AS
SELECT n AS id, CASE WHEN n <= 50 OR n % 10 = 0 THEN sqc_cell(n, -40) ELSE sqc_cell(5 + 0.08 * random(), 45 + 0.08 * random()) END AS cell
FROM generate_series(1, 150) AS n;
ANALYZE stops;
SELECT name, planned, same, result, pages_of(query) < 150 * 12 AS few_pages, count_of(query, 'Rows Removed in Index') < 50 AS few_in_vain
FROM (VALUES
  ('exists', 'SELECT count(*) FROM stops s WHERE EXISTS (SELECT FROM pings p WHERE sqc_dwithin(s.cell, p.cell, 1000) AND p.id > 0)'),
  ('not exists', 'SELECT count(*) FROM stops s WHERE NOT EXISTS (SELECT FROM pings p WHERE sqc_dwithin(s.cell, p.cell, 1000))'),
  ('limit', 'SELECT count(id) FROM (SELECT cell FROM stops) s, LATERAL (SELECT id FROM pings p WHERE sqc_dwithin(s.cell, p.cell, 1000) LIMIT 3) p'),
  ('boxes', 'SELECT count(*) FROM stops s WHERE EXISTS (SELECT FROM pings p
             WHERE p.cell <@ sqc_box(sqc_lon(s.cell), sqc_lat(s.cell), sqc_lon(s.cell) + 0.01, sqc_lat(s.cell) + 0.01))'),
  ('polygon', 'SELECT count(*) FROM (SELECT id FROM pings WHERE cell <@ ''POLYGON((1 41,9 41,5 49,1 41))''::sqcshape LIMIT 3) p')
) AS cases (name, query), facts(query, 'Cell Index Scan');

-- One that could be stopped, and is not, gives each row once, and in order if that is relied on.
SELECT name, f.* FROM (VALUES
  ('any order', 'SELECT count(*) || '' '' || sum(id) FROM (SELECT id FROM pings WHERE cell && sqc_circle(5, 45, 5000) LIMIT 1e6) p', 'Cell Index Scan'),
  ('in order', 'SELECT md5(ARRAY(SELECT cell FROM pings WHERE cell && sqc_circle(5, 45, 5000) ORDER BY cell LIMIT 5000)::text)', 'Limit\s+->  Custom Scan')
) AS cases (name, query, wanted), facts(query, wanted) f;

-- Place and time. Twenty stations report every hour, among vehicles that are never twice in one place.
CREATE TABLE readings AS
SELECT row_number() OVER (ORDER BY hour, cell)::int AS id, nullif(hour, 7) AS hour, nullif(hour / 200, 3) AS week, cell FROM (
  SELECT hour, sqc_cell(station / 2.0, 45, 30 - station % 2 * 15) FROM generate_series(1, 2000) AS hour, generate_series(1, 20) AS station
  UNION ALL SELECT id % 2000, cell FROM pings WHERE id <= 10000
  UNION ALL SELECT hour, NULL FROM generate_series(1, 2000, 9) AS hour) AS rows (hour, cell);
VACUUM ANALYZE readings;

-- Makes an index, and tells how a search of it went.
CREATE FUNCTION search_by(columns text, condition text, OUT planned boolean, OUT same boolean, OUT result text,
                          OUT sweeps boolean, OUT has_groups boolean) AS $$
DECLARE
  query text = 'SELECT count(*) || '' '' || sum(id) FROM readings WHERE cell && sqc_box(0.9, 44, 5.1, 45.01) AND ' || condition;
BEGIN
  EXECUTE format('CREATE INDEX searched ON readings %s', columns);
  SELECT * INTO planned, same, result FROM facts(query, 'Cell Index Scan');
  sweeps = plan_of(query) ~ 'Sweep: true';
  has_groups = count_of(query, 'Groups Searched') > 0;
  DROP INDEX searched;
END $$ LANGUAGE plpgsql SET enable_bitmapscan = off;

-- A crowded cell is searched by itself.
SELECT columns, condition, planned, same, result, has_groups
FROM unnest(ARRAY['(cell, hour)', '(cell DESC, hour)', '(cell, hour DESC NULLS LAST)']) AS columns,
     unnest(ARRAY['hour BETWEEN 500 AND 520', 'hour IS NULL', 'hour IN (5, 1500)']) AS condition, search_by(columns, condition);

-- An index that begins with another column is swept, and the large groups in it are searched.
SELECT columns, condition, planned, same, result, sweeps, has_groups FROM (
  SELECT *, 'true' FROM unnest(ARRAY['(week, cell)', '(week DESC, cell)', '(week NULLS FIRST, cell)', '(week, cell DESC)',
                             '(week DESC, cell DESC)', '((repeat(week::text, 40)), cell)'])
  UNION ALL VALUES ('(week, cell)', 'week BETWEEN 2 AND 5'), ('(week, cell)', 'week > 2::bigint'), ('(week, cell)', 'week IS NOT NULL'),
    ('(week, cell, hour)', 'hour < 900'), ('(week, (id % 2), cell)', 'id % 2 = 1'), ('((id % 2), week, cell)', 'id % 2 = 1'),
    ('((id % 2), week, cell)', 'id % 2 IN (0, 1)'), ('(week, hour, cell)', 'week < 3')
) AS cases (columns, condition), search_by(columns, condition);

-- A sweep keeps the index's order, and starts anew for each outer row.
CREATE INDEX by_week ON readings (week, cell);
SELECT name, f.* FROM (VALUES
  ('ordered', 'SELECT md5(ARRAY(SELECT (week, cell) FROM readings WHERE cell <@ sqc_box(2, 44, 3, 46) ORDER BY week, cell LIMIT 1e5)::text)',
   'Limit\s+->  Custom Scan.*Sweep'),
  ('joined', 'SELECT sum(r.id) FROM generate_series(1, 9) AS n, LATERAL (SELECT id FROM readings
              WHERE week >= n AND sqc_dwithin(cell, sqc_cell(n, 45), 2e4) OFFSET 0) r', 'Sweep'),
  ('no region', 'SELECT count(*) FROM readings WHERE cell <@ (SELECT NULL::sqcshape)', 'Sweep')
) AS cases (name, query, wanted), facts(query, wanted) f;
DROP INDEX by_week;

-- A join sweeps for each of its rows only if that row narrows the sweep.
CREATE INDEX by_hour ON readings (hour, cell);
SELECT hours, f.* FROM unnest(ARRAY['n AND n + 50', '1 AND 50']) AS hours,
facts(format('SELECT sum(id) FROM generate_series(1, 9) AS n JOIN readings
              ON hour BETWEEN %s AND sqc_dwithin(cell, sqc_cell(n, 45), 2e4)', hours), 'Sweep') f;
RESET enable_seqscan;

-- An index is priced by the entries that it reads, and not by the rows that it gives.
CREATE TABLE events AS SELECT id, id AS minute, cell FROM pings WHERE id <= 20000;
CREATE INDEX place_first ON events (cell, minute);
CREATE INDEX time_alone ON events (minute);
VACUUM ANALYZE events;
SELECT meters, minutes, substring(plan_of(format(
  'SELECT count(*) FROM events WHERE cell <@ sqc_circle(5, 45, %s) AND minute BETWEEN 5000 AND 5000 + %s', meters, minutes))
  from 'place_first|time_alone') AS chosen
FROM (VALUES (5e5, 500), (3e4, 5000)) AS cases (meters, minutes);

-- The nearest rows of a region are never found by sorting all of it, but a small one is read whole.
SELECT meters, planned, same, count_of(query, 'Id Ranges') < 4 AS few_ranges, count_of(query, 'Cells Tested') < 1000 AS few_tests
FROM unnest('{40, 3000}'::int[]) AS meters,
     format('SELECT ARRAY(SELECT cell <-> point(5.04, 45.04) FROM pings
             WHERE cell <@ (SELECT sqc_circle(5.04, 45.04, %s)) ORDER BY 1 LIMIT 50)::text', meters) AS query,
     facts(query, 'Order By');

-- The nearest rows come from the index, unless a filter would discard thousands of them.
DROP INDEX place_first, time_alone;
CREATE INDEX ON events (cell);
SELECT minutes, plan_of(format('SELECT id FROM events WHERE minute < %s ORDER BY cell <-> point(5, 45) LIMIT 10', minutes))
                ~ 'Cell Index Scan' AS by_index
FROM unnest('{50, 2000}'::int[]) AS minutes;

-- A scan that is stopped early gives the same rows each time.
CREATE TABLE spread AS
SELECT id, sqc_cell(10 + (hashint4(id) & 65535) / 32768.0, 45 + (hashint4(-id) & 65535) / 32768.0) AS cell
FROM generate_series(1, 100000) AS id;
CREATE INDEX ON spread (cell);
ANALYZE spread;
SET enable_material = off;
SELECT plan_of(query, 'ANALYZE') ~ 'Cell Index Scan[^\n]*loops=5' AS is_repeated, result_of(query)
FROM format('SELECT count(DISTINCT id) FROM generate_series(1, 5) AS n
             LEFT JOIN (SELECT id FROM spread WHERE cell <@ sqc_circle(11, 46, 10000) LIMIT 100) AS s ON n + id > 0') AS query;

DROP SCHEMA plans CASCADE;
