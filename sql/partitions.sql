-- Pruning partitions by region.
\i test/sql/plans.sql

CREATE TABLE whole AS SELECT id, id / 10 % 2 AS tenant, sqc_cell(lon, lat) AS cell FROM cities WHERE id % 10 = 0;
CREATE TABLE probes AS SELECT * FROM (VALUES (1, sqc_cell(0, 51.5)), (2, sqc_cell(0.1, 51.4))) v (id, cell);

CREATE PROCEDURE cut(parent text, pieces integer) AS $$
DECLARE
  b record;
BEGIN
  FOR b IN SELECT * FROM sqc_partition_bounds('whole', 'cell', pieces) LOOP
    EXECUTE format('CREATE TABLE %s_p%s PARTITION OF %1$s FOR VALUES %3$s', parent, b.part, b.bounds);
  END LOOP;
END $$ LANGUAGE plpgsql;

CREATE TABLE parts (LIKE whole) PARTITION BY RANGE (cell);
CALL cut('parts', 16);
CREATE TABLE nested (LIKE whole) PARTITION BY LIST (tenant);
CREATE TABLE nested_0 PARTITION OF nested FOR VALUES IN (0) PARTITION BY RANGE (cell);
CREATE TABLE nested_p1 PARTITION OF nested FOR VALUES IN (1);
CALL cut('nested_0', 16);
INSERT INTO parts TABLE whole;
INSERT INTO nested TABLE whole;
CREATE INDEX ON parts (cell);
CREATE INDEX ON nested USING gist (cell);
ANALYZE whole, probes, parts, nested;

-- How many partitions a plan has, how many it runs, and whether one table gives the same result.
CREATE FUNCTION pruning(query text, OUT planned bigint, OUT run bigint, OUT same boolean) AS $$
DECLARE
  plan text = plan_of(query, 'ANALYZE, COSTS OFF, TIMING OFF');
BEGIN
  planned = regexp_count(plan, ' on \w+_p\d+ ') + coalesce(substring(plan, 'Subplans Removed: (\d+)')::integer, 0);
  run = regexp_count(plan, ' on \w+_p\d+ [^\n]*actual');
  same = result_of(query) = result_of(regexp_replace(query, 'parts|nested', 'whole', 'g'));
END $$ LANGUAGE plpgsql;

-- London lies on the border of two faces, which are far apart in the order of ids.
\set london 'sqc_circle(0, 51.5, 40000)'
SELECT name, p.* FROM (VALUES
  ('shape', 'SELECT sum(id) FROM parts WHERE cell <@ %s'),
  ('commuted', 'SELECT sum(id) FROM parts WHERE %s @> cell'),
  ('set', 'SELECT sum(id) FROM parts WHERE cell <@ sqc_cover(%s, 12)'),
  ('cell', 'SELECT sum(id) FROM parts WHERE cell <@ sqc_cell(0, 51.5, 6)'),
  ('distance', 'SELECT sum(id) FROM parts WHERE sqc_dwithin(sqc_cell(0, 51.5), cell, 40000)'),
  ('with ancestors', 'SELECT sum(id) FROM parts WHERE cell && %s'),
  ('empty', 'SELECT count(*) FROM parts WHERE cell <@ ''{}''::sqcset'),
  ('not', 'SELECT sum(id) FROM parts WHERE NOT cell <@ %s'),
  ('nested', 'SELECT sum(id) FROM nested WHERE cell <@ %s'),
  ('union', 'SELECT sum(id) FROM (TABLE parts UNION ALL TABLE nested) u WHERE cell <@ %s'),
  ('nested in a union', 'SELECT sum(id) FROM (TABLE nested UNION ALL TABLE nested) u WHERE cell <@ %s'),
  ('empty, nested', 'SELECT count(*) FROM nested WHERE tenant = 0 AND cell <@ ''{}''::sqcset'),
  ('subquery', 'SELECT sum(n) FROM (SELECT cell, count(*) n FROM parts GROUP BY cell) s WHERE cell <@ %s'),
  ('nullable side', 'SELECT count(*) FROM probes p LEFT JOIN parts t ON t.cell <@ %s'),
  ('kept side', 'SELECT count(*) FROM parts t LEFT JOIN probes p ON t.cell <@ %s'),
  ('anti join', 'SELECT count(*) FROM parts t WHERE NOT EXISTS (SELECT FROM probes p WHERE p.id < t.id AND t.cell <@ %s)'),
  ('full join', 'SELECT count(*) FROM parts t FULL JOIN probes p ON p.id = t.tenant AND t.cell <@ %s'),
  ('stable', 'SELECT sum(id) FROM parts WHERE cell <@ sqc_circle(0, 51.5, 40000 + 0 * pg_backend_pid())'),
  ('volatile', 'SELECT sum(id) FROM parts WHERE cell <@ sqc_circle(0, 51.5, 40000 + 0 * random())'),
  ('init plan', 'SELECT sum(id) FROM parts WHERE cell <@ (SELECT sqc_cover(%s, 16))'),
  ('nested init plan', 'SELECT sum(id) FROM nested WHERE cell <@ (SELECT %s)'),
  ('join', 'SELECT sum(t.id) FROM probes p JOIN parts t ON sqc_dwithin(t.cell, p.cell, 40000)')
) AS cases (name, query), pruning(format(query, :'london')) p;

SET plan_cache_mode = force_generic_plan;
PREPARE near (float8, float8) AS SELECT count(*) FROM parts WHERE cell <@ sqc_circle($1, $2, 40000);
SELECT place, planned, run FROM unnest('{"0, 51.5", "139.7, 35.7", "NULL, 0"}'::text[]) place,
                                pruning(format('EXECUTE near (%s)', place));
DEALLOCATE near;
RESET plan_cache_mode;

-- The partitions get the query as it was written.
SELECT plan_of(format('SELECT * FROM nested WHERE cell <@ %s', :'london')) !~ '>=' AS no_hints;
SELECT plan_of(format('SELECT * FROM (TABLE parts UNION ALL SELECT * FROM whole WHERE tenant = 1) u WHERE cell <@ %s',
                      :'london')) !~ '>=' AS none_in_the_next_arm;
SELECT regexp_count(plan_of(format('DELETE FROM parts WHERE cell <@ %s', :'london')), 'Delete on parts_p') AS targets;
SELECT regexp_count(plan_of(format('DELETE FROM nested WHERE cell <@ %s', :'london')), 'Delete on nested_0_p') AS targets;

-- Pruned partitions are not opened, but for the first of a table below the top.
BEGIN;
SELECT count(*) FROM parts WHERE cell <@ sqc_cell(139.7, 35.7, 8)
UNION ALL SELECT count(*) FROM nested WHERE tenant = 0 AND cell <@ sqc_cell(139.7, 35.7, 8);
SELECT relname FROM pg_locks JOIN pg_class c ON c.oid = relation
WHERE pid = pg_backend_pid() AND relname ~ '_p\d+$' ORDER BY 1;
COMMIT;

-- A join by partitions restates the outer side's columns for each of them.
CREATE TABLE others (LIKE whole) PARTITION BY LIST (tenant);
CREATE TABLE others_p0 PARTITION OF others FOR VALUES IN (0);
CREATE TABLE others_p1 PARTITION OF others FOR VALUES IN (1);
INSERT INTO others SELECT * FROM whole WHERE id % 3010 = 0;
DROP INDEX nested_cell_idx;
CREATE INDEX ON nested (tenant, cell);
ANALYZE others;
SET enable_partitionwise_join = on;
SELECT plan_of(query) ~ 'Append.*Nested Loop.*Cell Index Scan' AS planned, (pruning(query)).same
FROM format('SELECT count(*) FROM others o JOIN nested t ON t.tenant = o.tenant AND sqc_dwithin(t.cell, o.cell, 3e4)') query;
SELECT plan_of(query) ~ 'Append.*Nested Loop.*Cell Index Scan.*Filter: .*id %' AS filtered, (pruning(query)).same
FROM format('SELECT count(*) FROM others o JOIN nested t ON t.tenant = o.tenant AND sqc_dwithin(t.cell, o.cell, 3e4)
             WHERE t.id %% 3 = 0') query;
RESET enable_partitionwise_join;

-- Some servers lose a default partition when they prune by IS NOT NULL and by ranges at once.
CREATE TABLE open_parts (LIKE whole) PARTITION BY RANGE (cell);
CREATE TABLE open_p0 PARTITION OF open_parts DEFAULT;
CREATE TABLE open_p1 PARTITION OF open_parts FOR VALUES FROM ('2/1') TO (MAXVALUE);
INSERT INTO open_parts TABLE whole;
SELECT test, region, result_of(format(query, 'open_parts')) = result_of(format(query, 'whole')) AS same
FROM unnest(ARRAY['cell IS NOT NULL', $$cell IS NOT NULL OR cell = '2/2'$$]) test,
     unnest(ARRAY[:'london', '(SELECT ' || :'london' || ')']) region,
     format('SELECT count(*) FROM %%s WHERE (%s) AND cell <@ %s', test, region) query;

DROP SCHEMA plans CASCADE;
