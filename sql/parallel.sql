-- No worker gets a scan or join that needs what only the leader has.
\i test/sql/plans.sql

CREATE TABLE jobs AS
SELECT id, sqc_cell(id % 100 * 0.05, 40 + id / 100 * 0.05) AS cell FROM generate_series(0, 9999, 37) id;
CREATE TABLE by_btree AS TABLE jobs;
CREATE TABLE by_gist AS TABLE jobs;
CREATE TABLE orders AS SELECT generate_series(1, 20000) AS id;
CREATE TABLE vans AS SELECT point(2, lat) AS place, sqc_cell(2, lat) AS base FROM generate_series(41, 44) lat;
CREATE INDEX ON by_btree (cell);
CREATE INDEX ON by_gist USING gist (cell);
CREATE INDEX ON orders (id);
VACUUM ANALYZE by_btree, by_gist, orders, vans;

CREATE FUNCTION in_leader(place point) RETURNS point LANGUAGE plpgsql STABLE PARALLEL RESTRICTED AS $$
BEGIN
  ASSERT pg_backend_pid() = current_setting('plans.leader')::integer;
  RETURN place;
END $$;
SELECT FROM set_config('plans.leader', pg_backend_pid()::text, false);

-- Whether a node with this field runs under a Gather, and whether the result is the plain one.
CREATE FUNCTION gathered(query text, field text, OUT in_workers boolean, OUT same boolean, OUT result text) AS $$
  SELECT jsonb_path_exists(plan_of(query, 'FORMAT JSON')::jsonb,
           format('$.** ? (@."Node Type" starts with "Gather").Plans.** ? (exists(@."%s"))', field)::jsonpath),
         same, result
  FROM facts(query, '')
$$ LANGUAGE sql;

-- The scan in nearest order is the only way left to read the jobs, and workers cost nothing. Each
-- takes some of the orders, and needs all the jobs.
SET enable_seqscan = off;
SET enable_bitmapscan = off;
SET enable_indexonlyscan = off;
SET enable_nestloop = off;
SET enable_mergejoin = off;
SET enable_parallel_hash = off;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_index_scan_size = 0;
SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;

-- A target that workers can compute shows that the settings do their job.
SELECT tab, target, f.*
FROM unnest('{by_btree, by_gist}'::text[]) tab,
     unnest(ARRAY['point(2, 42)', '(SELECT point(2, 42))', 'place', 'base', 'in_leader(point(2, 42))']) target,
     gathered(format('SELECT array_agg(id ORDER BY id) FROM vans, LATERAL (
                     SELECT id, place FROM %s JOIN orders USING (id) ORDER BY cell <-> %s LIMIT 1) nearest', tab, target),
           'Order By') f;

-- The same goes for a region, and for the keys and conditions of a Cell Join.
SELECT region, f.*
FROM unnest(ARRAY['sqc_cell(2, 42)', 'base', 'sqc_cell((in_leader(point(2, 42)))[0], 42)']) region,
     gathered(format('SELECT sum(n) FROM vans, LATERAL (
                     SELECT count(*) n, place FROM by_btree JOIN orders USING (id) WHERE sqc_dwithin(cell, %s, 5e4)) near', region),
           'Index Cond') f;
RESET enable_seqscan;
SELECT condition, f.*
FROM unnest(ARRAY['sqc_dwithin(a.cell, b.cell, 5e4)', 'sqc_dwithin(a.cell, b.cell, 1e3 * place[1])',
                  'a.cell <@ sqc_circle(b.cell, 1e3 * place[1])', 'sqc_dwithin(a.cell, b.cell, 5e4) AND b.id < 100 * place[1]',
                  'sqc_dwithin(a.cell, b.cell, 1e3 * (in_leader(point(2, 42)))[1])']) condition,
     gathered(format('SELECT sum(n) FROM vans, LATERAL (SELECT count(b.id) n, place FROM jobs a LEFT JOIN jobs b ON %s) pairs', condition),
           'Cell Cond') f;

DROP SCHEMA plans CASCADE;
