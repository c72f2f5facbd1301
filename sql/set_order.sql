-- The order of sets, and their B-tree and hash classes.
\i test/sql/plan_has.sql
\i test/sql/random_sets.sql
\pset format unaligned
\pset footer off
\pset null NULL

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

DROP FUNCTION plan_has;
:drop_random_sets;
