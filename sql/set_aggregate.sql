-- The aggregates of sets.
\i test/sql/plan_has.sql
\i test/sql/random_sets.sql
\pset format unaligned
\pset footer off
\pset null NULL

-- Aggregates skip NULLs, give NULL for nothing, and work as window functions.
SELECT s, sqc_union_agg(s) OVER w, sqc_intersect_agg(s) OVER w
FROM unnest(ARRAY[NULL, '{0/1,0/2}', NULL, '{0/12,5/}', '{}']::sqcset[]) WITH ORDINALITY AS t(s, i)
WINDOW w AS (ORDER BY i);
SELECT sqc_union_agg(cell) FROM members WHERE false;
SELECT sqc_union_agg(s) FROM (VALUES ('{}'::sqcset)) AS t(s);

-- In parallel, with a group of NULLs.
CREATE VIEW grouped AS
SELECT id % 3 AS g, sqc_union_agg(cell) AS of_cells, sqc_union_agg(cell::sqcset) AS of_sets,
       sqc_intersect_agg(sqc_complement(cell)) AS rest, sqc_union_agg(NULL::sqcell) AS of_nulls
FROM members GROUP BY 1;
ANALYZE members;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;
SELECT plan_has('TABLE grouped', '"Partial Mode": "Partial"') AS parallel;
CREATE TABLE in_parallel AS TABLE grouped;
RESET ALL;
SELECT g, leaves(of_cells) = m AS of_cells, leaves(of_sets) = m AS of_sets,
       leaves(sqc_complement(rest)) = m AS rest, of_nulls
FROM in_parallel JOIN (SELECT id % 3 AS g, range_agg(m) AS m FROM sets GROUP BY 1) AS t USING (g)
ORDER BY g;

DROP VIEW grouped;
DROP TABLE in_parallel;
DROP FUNCTION plan_has;
:drop_random_sets;
