-- One B-tree serves the nearest rows, bounds on a distance, and several regions at once.
\i test/sql/plans.sql

-- Leaves, cells of every coarser level, many copies of one cell, a dense city, and NULLs.
CREATE TABLE places AS
SELECT row_number() OVER ()::integer AS id, row_number() OVER ()::integer % 3 AS kind, cell FROM (
  SELECT sqc_cell(lon, lat) FROM cities WHERE id % 50 = 0
  UNION ALL SELECT sqc_cell(lon, lat, id / 300 % 30) FROM cities WHERE id % 300 = 0
  UNION ALL SELECT sqc_children(face, level) FROM sqc_faces() face, generate_series(0, 2) level
  UNION ALL SELECT sqc_cell(0.01, 51.5, 30 - n % 2) FROM generate_series(1, 900) AS n
  UNION ALL SELECT sqc_cell(179.9 + x / 1e4, -17 + y / 1e4) FROM generate_series(1, 40) AS x, generate_series(1, 40) AS y
  UNION ALL SELECT NULL FROM generate_series(1, 20)) AS cells (cell);
CREATE TABLE by_cell AS TABLE places;
CREATE INDEX ON by_cell (cell);
CREATE TABLE by_kind AS TABLE places;
CREATE INDEX ON by_kind (kind, cell DESC);
CREATE TABLE by_gist AS TABLE places;
CREATE INDEX ON by_gist USING gist (cell);
CREATE TABLE by_brin AS SELECT * FROM places ORDER BY cell;
CREATE INDEX ON by_brin USING brin (cell) WITH (pages_per_range = 1);
CREATE TABLE by_parts (LIKE places) PARTITION BY RANGE (cell);
CREATE TABLE by_parts_null PARTITION OF by_parts DEFAULT;
SELECT format('CREATE TABLE by_parts_%s PARTITION OF by_parts FOR VALUES %s', part, bounds)
FROM sqc_partition_bounds('places', 'cell', 6) \gexec
INSERT INTO by_parts TABLE places;
CREATE INDEX ON by_parts (cell);
VACUUM ANALYZE places, by_cell, by_kind, by_gist, by_brin, by_parts;

SET enable_sort = off;
EXPLAIN (COSTS OFF)
SELECT id FROM by_kind WHERE kind = 1 AND id % 2 = 0 AND cell <-> sqc_cell(2, 48, 3) <= 1e6 ORDER BY cell <-> point(2, 48) LIMIT 5;

-- The distances come in the order of a sort: a few of them, and all, with the NULLs last.
CREATE TABLE targets AS SELECT unnest(ARRAY[
  'point(0.01, 51.5)', 'point(-140, -50)', 'point(-180, -17)', 'point(12, 90)', 'sqc_cell(2.35, 48.85)', '''5/21''::sqcell',
  'sqc_circle(10, 50, 3e5)', '''LINESTRING(-70 -30,170 -17)''::sqcshape', '''POLYGON EMPTY''::sqcshape', '(SELECT NULL::sqcell)']) AS target;
SELECT source, bool_and(planned) AS planned, bool_and(same) AS same, count(DISTINCT result) AS results
FROM unnest(ARRAY['by_cell', 'by_parts', 'by_kind WHERE kind = 1', 'by_kind WHERE kind IN (0, 2) AND id % 5 = 0',
                  'by_cell WHERE cell && sqc_circle(0, 50, 9e5)', 'by_cell WHERE cell > ''0/''']) AS source,
     targets, unnest('{12, ALL}'::text[]) AS count,
     facts(format('SELECT md5(ARRAY(SELECT %s <-> cell FROM %s ORDER BY 1 LIMIT %s)::text)', target, source, count),
           'Cell Index Scan.*Order By')
GROUP BY 1 ORDER BY 1;
SELECT * FROM facts('SELECT count(*) || '' '' || count(DISTINCT id) FROM (SELECT id FROM by_cell ORDER BY cell <-> point(1, 2)) AS t', 'Order By');
SELECT * FROM facts('SELECT sum(id) FROM targets, LATERAL (SELECT id FROM by_cell
                     ORDER BY cell <-> point(length(target), 40), id LIMIT 3) AS t', 'Incremental Sort.*Order By');

-- The index gives no other order.
SELECT plan_of(query) ~ 'Order By' AS planned, query FROM unnest(ARRAY[
  'SELECT FROM by_cell ORDER BY cell <-> point(1, 2) DESC', 'SELECT FROM by_cell ORDER BY cell <-> point(1, 2) NULLS FIRST',
  'SELECT FROM by_cell ORDER BY cell <-> point(id % 9, 2)', 'SELECT FROM by_cell ORDER BY cell <-> point(random(), 2)',
  'SELECT FROM by_cell ORDER BY cell <-> unnest(ARRAY[point(1, 2), point(3, 4)])',
  'SELECT FROM by_kind ORDER BY cell <-> point(1, 2)']) AS query;
RESET enable_sort;

-- Neither an ocean nor a city takes many readings, and a region ends the search.
SELECT substring(plan_of(format('SELECT id FROM by_cell %s LIMIT 10', rest), 'ANALYZE') from 'Id Ranges: (\d+)')::int < 60 AS few, rest
FROM unnest(ARRAY['ORDER BY cell <-> point(-140, -50)', 'ORDER BY cell <-> point(179.902, -16.998)', 'ORDER BY cell <-> point(179, -17)']) AS rest;

-- A bound on a distance, a relation as a function, and several regions: with each index, and in pruning.
CREATE TABLE conditions AS SELECT unnest(ARRAY[
  'cell <-> sqc_cell(0.01, 51.5) <= 0', 'cell <-> sqc_cell(0.01, 51.5) < (SELECT 2e5::float8)', '2e5::real >= point(0, 50) <-> cell',
  'cell <-> (SELECT point(179.9, -17)) BETWEEN 100 AND 200', '1e5 > cell <-> ''LINESTRING(0 45,9 50)''::sqcshape',
  'sqc_within(cell, sqc_circle(5, 50, 2e5))', 'sqc_contains(''0/00''::sqcell, cell)', 'sqc_contains_center(sqc_box(0, 45, 5, 50), cell)',
  'cell <@ sqc_circle(5, 50, 2e5) OR sqc_dwithin(cell, sqc_cell(6, 50), 2e5) OR cell @@ sqc_box(0, 45, 5, 50)',
  '(cell <@ (SELECT sqc_circle(5, 50, 2e5)) AND kind = 1) OR cell <-> point(0, 45) < 3e5',
  'cell <@ ANY (ARRAY[sqc_circle(5, 50, 2e5), NULL, sqc_circle(6, 50, 2e5), sqc_box(0, 45, 5, 50)])',
  'cell <@ ANY (ARRAY(SELECT sqc_cell(n, 48, 6) FROM generate_series(1, 20) AS n))']) AS condition;
SET enable_seqscan = off;
SELECT left(condition, 70) AS condition, min(result) AS found, bool_and(same) AS same,
       string_agg(tab, ' ') FILTER (WHERE NOT planned) AS not_planned
FROM conditions, (VALUES ('by_cell', 'Cell Index Scan'), ('by_gist', 'Index Cond'), ('by_brin', 'Index Cond')) AS tables (tab, wanted),
     facts(format('SELECT count(*) || '' '' || sum(id) FROM %s WHERE %s', tab, condition), wanted)
GROUP BY 1 ORDER BY 1;
SELECT left(condition, 70) AS condition, (facts(query, '')).same,
       (SELECT count(DISTINCT part) FROM regexp_matches(plan_of(query, 'ANALYZE'), ' on (by_parts_\d) .*actual', 'gn') AS part) AS of_six
FROM conditions, format('SELECT sum(id) FROM by_parts WHERE %s', condition) AS query ORDER BY 1;
RESET enable_seqscan;

-- A region that its arm guards is not computed ahead.
SELECT * FROM facts('SELECT count(*) FROM generate_series(-1, 1) AS n JOIN by_cell
                     ON (n > 0 AND cell <@ sqc_circle(5, 50, 1e5 * n)) OR (n < 0 AND cell <@ sqc_box(0, 45, 5, 50))', '');

-- A bound means what it says, to the last bit and for every number. Nothing rewrites a select list.
CREATE TABLE bounds AS
SELECT unnest('{NaN, Infinity, -Infinity, 0, -1, NULL}'::float8[]) AS meters
UNION ALL (SELECT cell <-> point(3, 48) FROM places ORDER BY 1 LIMIT 3);
SELECT operator, target, result_of(format(
         'SELECT ((SELECT count(*) FROM places, bounds WHERE cell <-> %s %s meters) =
                  (SELECT count(*) FILTER (WHERE cell <-> %1$s %2$s meters) FROM places, bounds))::text', target, operator)) AS same
FROM unnest('{<, <=}'::text[]) AS operator, unnest(ARRAY['point(3, 48)', '''POINT EMPTY''::sqcshape']) AS target;

-- An index on the distance itself still serves.
CREATE INDEX ON by_parts ((cell <-> point(3, 48)));
SET enable_seqscan = off;
SELECT plan_of('SELECT FROM by_parts WHERE cell <-> point(3, 48) < 1000') ~ 'expr_idx' AS planned;
RESET enable_seqscan;

-- Of two indexes the B-tree is the faster, and so the planner's choice.
CREATE TABLE by_both AS SELECT id, sqc_cell(lon, lat) AS cell FROM cities;
CREATE INDEX ON by_both USING gist (cell);
CREATE INDEX ON by_both (cell);
VACUUM ANALYZE by_both;
CREATE VIEW choices AS
SELECT substring(plan_of(query) from 'Cell Join|Cell Index Scan|Index Scan') AS plan, query FROM unnest(ARRAY[
  'SELECT id FROM by_both WHERE sqc_dwithin(cell, sqc_cell(2, 48), 5000)',
  'SELECT id FROM by_both ORDER BY cell <-> point(2, 48) LIMIT 10',
  'SELECT b.id FROM by_both a JOIN by_both b ON sqc_dwithin(a.cell, b.cell, 30) WHERE a.id = 7']) AS query;
TABLE choices;
SET sqc.enable_cell_scan = off;
TABLE choices;

DROP SCHEMA plans CASCADE;
