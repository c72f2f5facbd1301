-- The type sqcell: its forms, functions and errors, and its B-tree, hash and BRIN classes.
\pset format unaligned
\pset footer off
\pset null NULL

SELECT cell, cell::bigint, sqcell_send(cell), sqc_level(cell), sqc_face(cell), sqc_is_inverted(cell)
FROM unnest(ARRAY[sqc_cell(-75.6972, 45.4215, 8), ' 4/ ', '7/2', 1::bigint::sqcell]) AS cell;
SELECT sqc_cell(-75.6972, 45.4215) = sqc_cell_at(point(284.3028, 45.4215)) AS east_longitude,
       sqc_cell(180, 5) = sqc_cell(-180, 5) AS antimeridian,
       sqc_cell(10, 90 + 1e-10) = sqc_cell(-120, 90) AS pole,
       sqc_cell(lat => 2, lon => 1, level => 3) = sqc_cell_at('(1,2)', 3) AS named;
SELECT face, sqc_center(face), sqc_vertices(face) FROM sqc_faces() AS face;
SELECT meters, sqc_level_for(meters) FROM unnest(ARRAY[2e7, 1e7, 1000, 0.001]) AS meters;
SELECT round(sum(sqc_area(cell)) / 1e6) AS sphere, round(sum(sqc_spheroid_area(cell)) / 1e6) AS wgs84
FROM sqc_faces() AS face, sqc_children(face, 3) AS cell;

-- The hierarchy.
SELECT sqc_parent(c), sqc_parent(c, 0), sqc_parent(c, 3), ARRAY(SELECT sqc_children(c)) AS children,
       ARRAY(SELECT sqc_children(c, 3)) AS itself, sqc_first_leaf(c), sqc_last_leaf(c)
FROM CAST('5/012' AS sqcell) AS c;
SELECT other, sqc_common_ancestor('5/012', other)
FROM unnest('{5/012,5/0123,5/013,5/3,6/012}'::sqcell[]) AS other;
SELECT sqc_children('3/', 30) LIMIT 2;

-- Errors.
SELECT text '3/012x'::sqcell;
SELECT text '3/014'::sqcell;
SELECT text '8/'::sqcell;
SELECT text ''::sqcell;
SELECT ('3/' || repeat('1', 31))::sqcell;
SELECT text '7128793589848473600'::sqcell;
SELECT text '{3/01}'::sqcell;
SELECT text 'POINT(1 2)'::sqcell;
SELECT 0::bigint::sqcell;
SELECT 2::bigint::sqcell;
SELECT (1::bigint << 62)::sqcell;
SELECT sqc_cell(-27, 135);
SELECT sqc_cell(-8426574, 5688105);
SELECT sqc_cell('NaN', 0);
SELECT sqc_cell_at(point(0, 'Infinity'));
SELECT sqc_cell(0, 90.000001);
SELECT sqc_cell(0, 0, -1);
SELECT sqc_cell(0, 0, 31);
SELECT sqc_level_for('NaN');
SELECT sqc_parent('3/');
SELECT sqc_parent('3/01', 3);
SELECT sqc_children(sqc_first_leaf('3/'));
SELECT sqc_children('3/01', 1);

-- The test vectors.
CREATE TABLE vectors (
  lon float8, lat float8, level integer, cell sqcell, id bigint, semiquad text, qtm text,
  center_lon float8, center_lat float8, area float8, edge_neighbors text, neighbors text
);
\copy vectors FROM 'test/data/vectors.csv' CSV HEADER
SELECT count(*), bool_and(sqc_cell(lon, lat, level) = cell) AS encode,
       bool_and(cell::bigint = id AND id::sqcell = cell) AS id,
       bool_and(sqc_level(cell) = level) AS level,
       bool_and(sqc_center(cell) <-> point(center_lon, center_lat) < 1e-12) AS center,
       bool_and(abs(sqc_area(cell) / area - 1) < 1e-9) AS area
FROM vectors;

CREATE FUNCTION plan_has(query text, node text) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE plan json;
BEGIN
  EXECUTE 'EXPLAIN (FORMAT JSON) ' || query INTO plan;
  RETURN strpos(plan::text, node) > 0;
END $$;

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

DROP TABLE vectors, cells, sorted, parted;
DROP FUNCTION plan_has;
