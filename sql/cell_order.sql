-- The order of cells, and their B-tree, hash and BRIN classes.
\i test/sql/plan_has.sql
\pset format unaligned
\pset footer off
\pset null NULL

-- All cells of levels 0 to 3, shuffled: the operators, a sort and an index follow the ids.
CREATE TABLE cells AS
SELECT cell, cell::bigint AS id
FROM sqc_faces() AS face, generate_series(0, 3) AS level, sqc_children(face, level) AS cell
ORDER BY md5(cell::text);
SELECT count(*), bool_and((a.cell < b.cell, a.cell <= b.cell, a.cell = b.cell, a.cell <> b.cell,
                           a.cell >= b.cell, a.cell > b.cell)
                          = (a.id < b.id, a.id <= b.id, a.id = b.id, a.id <> b.id,
                             a.id >= b.id, a.id > b.id)) AS operators
FROM cells AS a, cells AS b;
\set query 'SELECT ARRAY(SELECT cell::bigint AS n FROM cells ORDER BY cell) = ARRAY(SELECT id FROM cells ORDER BY id)'
SELECT plan_has(:'query', 'Index') AS indexed, (:query) AS in_order;
CREATE INDEX by_order ON cells (cell);
SET enable_sort = off;
SET jit = off;
SELECT plan_has(:'query', 'by_order') AS indexed, (:query) AS in_order;
RESET enable_sort;

-- Joins.
\set query 'SELECT count(*) FROM cells AS a JOIN cells AS b ON sqc_parent(a.cell, 0) = b.cell'
SET enable_nestloop = off;
SET enable_hashjoin = off;
SELECT plan_has(:'query', 'Merge Join'), (:query);
RESET enable_hashjoin;
SET enable_mergejoin = off;
SELECT plan_has(:'query', 'Hash Join'), (:query);
RESET ALL;

-- A B-tree keeps one copy of a repeated cell, and passes amcheck when built and when grown.
CREATE EXTENSION amcheck;
INSERT INTO cells SELECT cell, id FROM cells, generate_series(1, 30);
CREATE INDEX deduplicated ON cells (cell);
CREATE INDEX in_full ON cells (cell) WITH (deduplicate_items = off);
SELECT pg_relation_size('deduplicated') * 2 < pg_relation_size('in_full') AS smaller;
SELECT bt_index_parent_check('by_order', true, true) AS grown,
       bt_index_parent_check('deduplicated', true, true) AS built;
DROP INDEX by_order, deduplicated, in_full;
DROP EXTENSION amcheck;

-- Hash and BRIN indexes, against the ids.
CREATE TABLE sorted AS SELECT * FROM cells ORDER BY id;
CREATE INDEX by_hash ON cells USING hash (cell);
CREATE INDEX by_range ON sorted USING brin (cell) WITH (pages_per_range = 2);
SET enable_seqscan = off;
SET jit = off;
\set query 'SELECT count(*) FROM cells WHERE cell = ''5/01'''
SELECT plan_has(:'query', 'by_hash'), (:query);
\set query 'SELECT count(*) FROM sorted WHERE cell BETWEEN ''7/3'' AND ''0/1'''
SELECT plan_has(:'query', 'by_range'), (:query),
       (SELECT count(*) FROM cells
        WHERE id BETWEEN '7/3'::sqcell::bigint AND '0/1'::sqcell::bigint) AS by_id;
RESET ALL;

-- Hash partitions fill evenly, and are pruned.
CREATE TABLE parted (cell sqcell) PARTITION BY HASH (cell);
CREATE TABLE parted_0 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE parted_1 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO parted SELECT DISTINCT cell FROM cells;
SELECT count(*) BETWEEN 300 AND 380 AS about_half FROM parted_0;
\set query 'SELECT cell FROM parted WHERE cell = ''5/01'''
SELECT plan_has(:'query', 'parted_0') <> plan_has(:'query', 'parted_1') AS pruned, (:query);

DROP TABLE cells, sorted, parted;
DROP FUNCTION plan_has;
