-- A Cell Join does no more than its rows need, whatever the planner expected of them.
\i test/sql/plans.sql
SET max_parallel_workers_per_gather = 0;

CREATE FUNCTION spots(n int, side float8) RETURNS TABLE (id int, kind int, cell sqcell) LANGUAGE sql AS $$
  SELECT i, CASE WHEN i % 97 > 0 THEN i % 50 END,
         sqc_cell(2 + side * (hashint4(i) & 65535) / 65536, 48 + side * (hashint4(-i) & 65535) / 65536)
  FROM generate_series(1, n) AS i $$;
CREATE TABLE shops WITH (autovacuum_enabled = off) AS SELECT * FROM spots(20000, 0.1);
CREATE TABLE homes WITH (autovacuum_enabled = off) AS SELECT * FROM spots(300, 0.101);
ANALYZE shops, homes;

-- What the Cell Join did, how many rows it read of each table, and whether its result is right.
CREATE FUNCTION work_of(query text, OUT type text, OUT shops int, OUT lookups int, OUT batches int,
                        OUT tests int, OUT result text, OUT same boolean) LANGUAGE plpgsql AS $$
DECLARE
  plan CONSTANT text := plan_of(query, 'ANALYZE, COSTS OFF, TIMING OFF');
BEGIN
  ASSERT plan ~ 'Cell Join', plan;
  type = substring(plan FROM 'Join Type: ([^\n]*)');
  shops = substring(plan FROM 'Seq Scan on shops[^\n]*rows=(\d+)');
  lookups = substring(plan FROM 'Lookups: (\d+)');
  batches = substring(plan FROM 'Batches: (\d+)');
  tests = substring(plan FROM 'Exact Tests: (\d+)');
  result = result_of(query);
  same = result IS NOT DISTINCT FROM plain_result_of(query);
END $$;

-- The planner indexes the side that seems smaller.
CREATE FUNCTION many_homes() RETURNS SETOF homes ROWS 1000000 LANGUAGE plpgsql STABLE AS
'BEGIN RETURN QUERY TABLE homes; END';

-- Once every home has a partner, no more shops are read, whichever side is in memory. A home that has none needs all.
SET enable_nestloop = off;
SELECT quantifier, meters, w.*
FROM unnest('{homes,many_homes()}'::text[]) AS homes, unnest('{EXISTS,NOT EXISTS}'::text[]) AS quantifier,
     unnest('{5000,30}'::int[]) AS meters,
     work_of(format('SELECT sum(id) FROM %s AS h WHERE %s (SELECT FROM shops AS s WHERE sqc_dwithin(h.cell, s.cell, %s))',
                    homes, quantifier, meters)) AS w
ORDER BY 1, 2, 3;

-- A home that has matched is not met again while one that is far away waits.
SELECT type, shops, tests < 1000 AS few_tests, result, same
FROM work_of($$SELECT count(*) FROM (TABLE homes UNION ALL SELECT 0, 0, sqc_cell(9, 9)) AS h
               WHERE EXISTS (SELECT FROM shops AS s WHERE sqc_dwithin(h.cell, s.cell, 5000))$$);

-- The first rows of a join do not wait for its index, even one that will not fit in memory.
SET work_mem = '64kB';
SELECT most, shops, batches > 1 AS in_batches, result, same
FROM unnest('{10,9000}'::int[]) AS most,
     work_of(format('SELECT count(*) FROM (SELECT FROM many_homes() AS h LEFT JOIN shops AS s ON sqc_dwithin(h.cell, s.cell, %s)
                                           LIMIT %s) AS found', CASE most WHEN 10 THEN 5000 ELSE 100 END, most));
SELECT batches > 1 AS in_batches, result, same
FROM work_of('SELECT sum(id) FROM many_homes() AS h WHERE EXISTS (SELECT FROM shops AS s WHERE sqc_dwithin(h.cell, s.cell, 150))');
RESET work_mem;

-- With no row on one side, nothing is computed of the other.
SELECT plan_of(query) ~ 'Join Type: Right' AS indexes_homes, result_of(query)
FROM format('SELECT count(*) FROM homes AS h LEFT JOIN shops AS s ON s.id + 0 < 0 AND sqc_dwithin(h.cell, s.cell, sqrt(-h.id))') AS query;
SELECT plan_of(query, 'ANALYZE') ~ 'Cell Join.*Sort [^\n]*never executed' AS spares_the_sort, result_of(query)
FROM format('SELECT count(*) FROM homes AS h JOIN (SELECT * FROM shops ORDER BY id DESC OFFSET 0) AS s
             ON sqc_dwithin(h.cell, s.cell, 10) WHERE h.id + 0 < 0') AS query;

-- Rows that were dropped are back for the next scan.
SELECT type, result, same FROM work_of($$
  SELECT string_agg((SELECT count(*) FROM homes AS h WHERE EXISTS (
           SELECT FROM shops AS s WHERE s.id % 3 <> n AND sqc_dwithin(h.cell, s.cell, 60)))::text, ' ')
  FROM generate_series(0, 2) AS n$$);
RESET enable_nestloop;

-- A scan that is stopped early gives the same rows each time.
SET enable_material = off;
SELECT plan_of(query, 'ANALYZE') ~ 'Cell Join\) [^\n]*loops=5' AS is_repeated, result_of(query)
FROM format('SELECT count(DISTINCT p) FROM generate_series(1, 5) AS n LEFT JOIN (
               SELECT h.id, s.id AS shop FROM shops AS s JOIN shops AS h ON sqc_dwithin(h.cell, s.cell, 50) LIMIT 20) AS p
             ON n + p.id > 0') AS query;
RESET enable_material;

-- An equality is part of the key: only rows of one kind meet. NULL equals nothing, and the types may differ.
EXPLAIN (COSTS OFF)
SELECT count(*) FROM shops AS a
WHERE EXISTS (SELECT FROM shops AS b WHERE b.kind = a.kind AND b.id < a.id AND sqc_dwithin(a.cell, b.cell, 20));
CREATE VIEW by_key AS
SELECT equality, w.type, w.batches > 1 AS in_batches, w.result, w.same
FROM (VALUES ('h.kind = s.kind'), ('s.kind::int8 = h.kind::int2'), ('h.id = s.id'),
             ('(h.kind % 2)::text = (s.kind % 2)::text AND s.id % 7 = h.id % 7')) AS v (equality),
     (VALUES ('SELECT sum(h.id + coalesce(s.id, 1)) FROM homes AS h LEFT JOIN shops AS s ON %s'),
             ('SELECT sum(id) FROM many_homes() AS h WHERE NOT EXISTS (SELECT FROM shops AS s WHERE %s)')) AS w0 (query),
     work_of(format(query, equality || ' AND sqc_dwithin(h.cell, s.cell, 300)')) AS w
ORDER BY 1, 2;
SET enable_nestloop = off;
SET enable_hashjoin = off;
SET enable_mergejoin = off;
TABLE by_key;
SELECT plan_of('SELECT FROM homes AS h JOIN shops AS s ON h.kind = s.kind AND sqc_dwithin(h.cell, s.cell, 1e5)', 'ANALYZE')
       ~ 'Removed by Join Filter: 0\n' AS meets_no_other_kind;
SET work_mem = '64kB';
SELECT bool_or(in_batches) AS in_batches, bool_and(same) AS same FROM by_key;
RESET ALL;
SET search_path = plans, public;
SET jit = off;
SET client_min_messages = warning;
SET max_parallel_workers_per_gather = 0;

-- With an index on the shops, it looks up the homes' partners for as long as that is quicker than a pass.
CREATE INDEX ON shops USING gist (cell);
CREATE FUNCTION some_homes(n int, reach float8) RETURNS TABLE (id int, cell sqcell, meters float8)
ROWS 3000 LANGUAGE plpgsql STABLE AS $$
BEGIN RETURN QUERY SELECT h.id, CASE WHEN h.id <> 2 THEN h.cell END, reach FROM spots(n, 0.101) AS h; END $$;
EXPLAIN (COSTS OFF) SELECT FROM some_homes(5, 40) AS h JOIN shops AS s ON sqc_dwithin(h.cell, s.cell, h.meters);
CREATE TABLE kinds (kind text, query text);
INSERT INTO kinds VALUES
  ('inner', 'SELECT sum(h.id * s.id) FROM %s AS h JOIN shops AS s ON %s'),
  ('left', 'SELECT sum(h.id * coalesce(s.id, 1)) FROM %s AS h LEFT JOIN shops AS s ON %s WHERE coalesce(s.id, 1) %% 5 > 0'),
  ('semi', 'SELECT sum(id) FROM %s AS h WHERE EXISTS (SELECT FROM shops AS s WHERE %s)'),
  ('anti', 'SELECT sum(id) FROM %s AS h WHERE NOT EXISTS (SELECT FROM shops AS s WHERE %s)');
SELECT kind, n, meters, lookups = n AS all_looked_up, lookups > 0 AS some, shops IS NOT NULL AS passed, result, same
FROM kinds, (VALUES (0, 40), (12, 40), (40, 3000), (700, 40)) AS v (n, meters),
     work_of(format(query, format('some_homes(%s, %s)', n, meters), 'sqc_dwithin(h.cell, s.cell, h.meters) AND (h.id + s.id) % 3 > 0'))
ORDER BY 2, 1;

-- Both inputs are read ahead here: the one to count its rows, and the other to see if it has any.
CREATE INDEX ON homes USING gist (cell);
SELECT type, lookups, result, same
FROM work_of('SELECT count(*) FROM (SELECT * FROM spots(9000, 0.1) ORDER BY id OFFSET 0) AS s JOIN homes AS h
              ON sqc_dwithin(h.cell, s.cell, 100)');

-- Each scan decides anew.
SELECT lookups > 0 AS looks_up, batches, result, same FROM work_of($$
  SELECT string_agg((SELECT count(*) FROM some_homes(n, 3000) AS h JOIN shops AS s ON sqc_dwithin(h.cell, s.cell, h.meters) AND s.kind < 5)::text, ' ')
  FROM unnest('{1,40,3,700,1}'::int[]) AS n$$);

-- A hashed subquery must stand in the plan only once, or one use of it could miss a change of its parameter.
SELECT lookups, result, same FROM work_of($$
  SELECT string_agg((SELECT count(*) FROM some_homes(5, 200) AS h JOIN shops AS s ON sqc_dwithin(h.cell, s.cell, h.meters)
                     AND (h.id + s.id) % 9 NOT IN (SELECT kind FROM homes WHERE id = n))::text, ' ')
  FROM generate_series(1, 3) AS n$$);

DROP SCHEMA plans CASCADE;
