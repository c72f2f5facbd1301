-- The algebra of sets, their cells and their areas.
\i test/sql/random_sets.sql
\pset format unaligned
\pset footer off
\pset null NULL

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

-- Random sets against multiranges.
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

DROP TABLE large;
:drop_random_sets;

-- A set as an array, which the planner knows if the arguments are constants.
SELECT s, sqc_finest_level(s), sqc_cell_array(s, 2) FROM unnest(ARRAY['{0/1,7/33}', '{}']::sqcset[]) AS s;
CREATE TEMP TABLE areas AS SELECT sqc_children('3/', 3) AS area;
EXPLAIN (COSTS OFF) SELECT * FROM areas WHERE area = ANY (sqc_cell_array(sqc_cover(sqc_circle(-75, 45, 1e5), 3), 3));
SELECT count(*) FROM areas WHERE area = ANY (sqc_cell_array(sqc_disk('3/222', 1), 3));
SELECT sqc_cell_array('{0/123}', 2);
SELECT sqc_cell_array('{0/}', 30);
