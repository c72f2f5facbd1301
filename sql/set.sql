-- The type sqcset: its forms, algebra, cells, measures and aggregates.
\pset format unaligned
\pset footer off
\pset null NULL

-- One form, whatever the input.
SELECT given, given::sqcset AS set FROM unnest(ARRAY[
  '{}', ' { } ', '{3/0211, 0/12 ,5/1}', '{0/,1/,2/,3/,4/,5/,6/,7/}',
  '{5/231,5/20,5/233,5/22,5/230,5/21,5/232}', '{5/20,5/20,5/20,5/21}', '{5/2,5/232}',
  '{0/01,0/02,0/03,0/10}', '{0/0,0/11,0/2,0/3}']) AS given;
SELECT '3/01'::sqcell::sqcset AS cell, '{}'::sqcell[]::sqcset AS empty,
       '{{0/0,0/1},{0/2,0/3}}'::sqcell[]::sqcset AS two_dimensions, NULL::sqcell[]::sqcset AS null;
SELECT sqcset_send('{0/12,5/1}'), sqcset_send('{}');

SELECT sqcset(ARRAY['0/1', NULL]::sqcell[]);
SELECT text '0/1'::sqcset;
SELECT text '{0/1} x'::sqcset;
SELECT text '{0/1,}'::sqcset;
SELECT text '{0/1 0/2}'::sqcset;
SELECT text '{0/1,0/12x}'::sqcset;
SELECT ('{0/' || repeat('1', 31) || '}')::sqcset;

-- Cells and counts.
SELECT array_agg(cell) FROM sqc_cells('{0/12,5/1}') AS cell;
SELECT array_agg(cell) FROM sqc_cells('{0/12,5/1}', 2) AS cell;
SELECT count(*) FROM sqc_cells('{}', 0);
SELECT sqc_cells(sqc_complement('{}'), 30) LIMIT 2;
SELECT sqc_cell_count(s) AS own, sqc_cell_count(s, 2) AS level_2, sqc_cell_count(s, 30) AS leaves,
       sqc_is_empty(s)
FROM unnest(ARRAY['{}', '{0/12,5/1}', sqc_complement('{}')]::sqcset[]) AS s;
SELECT mode, sqc_coarsen('{0/122,0/131,5/1}', 2, mode)
FROM unnest(ARRAY['touch', 'Center', 'inside']) AS mode;

SELECT sqc_cells('{0/123}', 2);
SELECT sqc_cell_count('{0/123}', 2);
SELECT sqc_cell_count('{}', 31);
SELECT sqc_coarsen('{}', -1);
SELECT sqc_coarsen('{}', 1, 'near');

-- The whole sphere, and the surface of WGS 84, in square kilometers.
SELECT round(sqc_area(s) / 1e6) AS sphere, round(4 * pi() * 6371.008771415059 ^ 2) AS formula,
       round(sqc_spheroid_area(s) / 1e6) AS spheroid, sqc_area('{}'::sqcset) AS empty
FROM sqc_complement('{}') AS s;

-- Seeded random sets, each beside the multirange of its leaves' ids shifted right by one.
CREATE FUNCTION leaves(cell sqcell) RETURNS int8range LANGUAGE sql
  RETURN int8range(sqc_first_leaf(cell)::bigint >> 1, sqc_last_leaf(cell)::bigint >> 1, '[]');
CREATE FUNCTION leaves(s sqcset) RETURNS int8multirange LANGUAGE sql
  RETURN (SELECT coalesce(range_agg(leaves(cell)), '{}') FROM sqc_cells(s) AS cell);
CREATE TABLE members AS
SELECT id, sqc_parent((hashint8extended(i, id) | 1)::sqcell,
                      CASE WHEN i % 16 = 0 THEN 3 + i % 28 ELSE 2 + id % 3 + i % 2 END) AS cell
FROM generate_series(1, 16) AS id, generate_series(1, 2 * id * id) AS i;
CREATE TABLE sets AS
SELECT id, sqc_union_agg(cell) AS s, range_agg(leaves(cell)) AS m FROM members GROUP BY id;
INSERT INTO sets VALUES (0, '{}', '{}');

SELECT bool_and(leaves(s) = m) AS aggregate, bool_and(s::text::sqcset = s) AS text,
       bool_and(leaves(sqc_complement(s)) = leaves(sqc_complement('{}')) - m) AS complement
FROM sets;
SELECT count(*) AS pairs, count(*) FILTER (WHERE a.m && b.m) > 150 AS most_overlap,
       bool_and(leaves(a.s + b.s) = a.m + b.m) AS union,
       bool_and(leaves(a.s * b.s) = a.m * b.m) AS intersection,
       bool_and(leaves(a.s - b.s) = a.m - b.m) AS difference,
       bool_and(leaves(sqc_symmetric_difference(a.s, b.s)) = (a.m - b.m) + (b.m - a.m)) AS symmetric
FROM sets AS a, sets AS b;
SELECT bool_and(abs(sqc_area(s) / sphere - 1) < 1e-12) AS sphere,
       bool_and(abs(sqc_spheroid_area(s) / spheroid - 1) < 1e-12) AS spheroid
FROM sets, LATERAL (SELECT sum(sqc_area(c)) AS sphere, sum(sqc_spheroid_area(c)) AS spheroid
                    FROM sqc_cells(s) AS c) AS sums;

-- Aggregates skip NULLs, give NULL for nothing, and work as window functions.
SELECT s, sqc_union_agg(s) OVER w, sqc_intersect_agg(s) OVER w
FROM unnest(ARRAY[NULL, '{0/1,0/2}', NULL, '{0/12,5/}', '{}']::sqcset[]) WITH ORDINALITY AS t(s, i)
WINDOW w AS (ORDER BY i);
SELECT sqc_union_agg(cell) FROM members WHERE false;
SELECT sqc_union_agg(s) FROM (VALUES ('{}'::sqcset)) AS t(s);

CREATE FUNCTION plan_has(query text, node text) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE plan json;
BEGIN
  EXECUTE 'EXPLAIN (FORMAT JSON) ' || query INTO plan;
  RETURN strpos(plan::text, node) > 0;
END $$;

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

-- Sets sort as the arrays of their cells do, and equal sets hash alike.
SELECT bool_and((a.s < b.s, a.s <= b.s, a.s = b.s, a.s <> b.s, a.s >= b.s, a.s > b.s)
                = (x < y, x <= y, x = y, x <> y, x >= y, x > y)) AS ordered
FROM sets AS a, sets AS b,
     LATERAL (SELECT ARRAY(SELECT sqc_cells(a.s)) AS x, ARRAY(SELECT sqc_cells(b.s)) AS y) AS t;
SELECT count(DISTINCT sqcset_hash(s)) AS hashes,
       bool_and(sqcset_hash(s)::bit(32) = sqcset_hash_extended(s, 0)::bit(32)) AS seed_0,
       bool_and(sqcset_hash_extended(s, 1) <> sqcset_hash_extended(s, 0)) AS seed_1
FROM sets;
SET enable_seqscan = off;
SET jit = off;
CREATE INDEX by_order ON sets (s);
\set query 'SELECT id FROM sets WHERE s = (SELECT sqc_union_agg(cell) FROM members WHERE id = 7)'
SELECT plan_has(:'query', 'by_order'), (:query);
DROP INDEX by_order;
CREATE INDEX by_hash ON sets USING hash (s);
SELECT plan_has(:'query', 'by_hash'), (:query);
RESET ALL;

-- A set in TOAST storage.
CREATE TABLE large AS
SELECT sqc_union_agg(sqc_parent((hashint8extended(i, 0) | 1)::sqcell, 20)) AS s
FROM generate_series(1, 20000) AS i;
SELECT pg_column_size(s) > 8192 AS toasted, sqc_cell_count(s), sqc_is_empty(s),
       (SELECT count(*) FROM sqc_cells(s)) AS cells, s = s + '{}' AS equal,
       sqcset_hash(s) = sqcset_hash(s + '{}') AS same_hash
FROM large;

-- The cap on cells spares functions that stream.
SET sqc.max_cells = 10000;
SELECT sqc_complement(s) FROM large;
SELECT s::text::sqcset FROM large;
SELECT count(*) FROM large, sqc_cells(s, 21);
RESET ALL;

DROP VIEW grouped;
DROP TABLE members, sets, in_parallel, large;
DROP FUNCTION leaves(sqcset), leaves(sqcell), plan_has;
