-- No region is computed before a condition that keeps it from failing.
\i test/sql/plans.sql

CREATE TABLE whole AS SELECT id, sqc_cell(lon, lat) AS cell FROM cities WHERE id % 20 = 0;
CREATE TABLE parts (LIKE whole) PARTITION BY RANGE (cell);
SELECT format('CREATE TABLE parts_p%s PARTITION OF parts FOR VALUES %s', part, bounds)
FROM sqc_partition_bounds('whole', 'cell', 8) \gexec
INSERT INTO parts TABLE whole;
CREATE TABLE by_btree AS TABLE whole;
CREATE TABLE by_gist AS TABLE whole;
CREATE INDEX ON parts (cell);
CREATE INDEX ON by_btree (cell);
CREATE INDEX ON by_gist USING gist (cell);
CREATE TABLE vans AS SELECT sqc_cell(139.7, 35.7) AS base, reach FROM unnest('{-1, 40000, NULL}'::float8[]) reach;
ANALYZE whole, parts, by_btree, by_gist, vans;

-- With a radius of -1 the gate is closed. With a good one, only one of eight partitions is read.
SET plan_cache_mode = force_generic_plan;
CREATE FUNCTION gated(query text, OUT closed text, OUT open text, OUT partitions bigint) AS $$
BEGIN
  EXECUTE 'PREPARE gated (float8) AS ' || query;
  closed = result_of('EXECUTE gated (-1)');
  open = result_of('EXECUTE gated (40000)');
  partitions = regexp_count(plan_of('EXECUTE gated (40000)', 'ANALYZE, COSTS OFF, TIMING OFF'), ' on parts_p\d+ [^\n]*actual');
  DEALLOCATE gated;
END $$ LANGUAGE plpgsql;

SELECT count(*) FROM whole WHERE cell <@ sqc_circle(139.7, 35.7, 40000);
SELECT name, g.* FROM (VALUES
  ('on the table', 'SELECT count(*) FROM parts WHERE $1 >= 0 AND %s'),
  ('two', 'SELECT count(*) FROM parts WHERE $1 <> -1 AND 1 / ($1 + 1) > 0 AND %s'),
  ('from a subquery', 'SELECT count(*) FROM parts WHERE (SELECT $1) >= 0 AND %s'),
  ('at a join', 'SELECT count(*) FROM parts, vans WHERE $1 >= 0 AND reach > 0 AND %s'),
  ('around a subquery', 'SELECT count(*) FROM (SELECT FROM parts WHERE %s LIMIT 1000) s WHERE $1 >= 0'),
  ('in a CASE', 'SELECT CASE WHEN $1 >= 0 THEN (SELECT count(*) FROM parts WHERE %s) ELSE 0 END'),
  ('around a scalar', 'SELECT coalesce(sum((SELECT count(*) FROM parts WHERE %s)), 0) WHERE $1 >= 0'),
  ('in a union', 'SELECT count(*) FROM (SELECT FROM parts WHERE $1 >= 0 AND %s UNION ALL SELECT WHERE false) u'),
  ('in an OR', 'SELECT count(*) FROM parts WHERE $1 >= 0 AND (%1$s OR cell <@ sqc_circle(139.7, 35.7, $1 / 2))')
) AS cases (name, query), gated(format(query, 'cell <@ sqc_circle(139.7, 35.7, $1)')) g;

-- A gate of the table's own does not put off the pruning.
PREPARE early (float8) AS SELECT count(*) FROM parts WHERE $1 >= 0 AND cell <@ sqc_circle(139.7, 35.7, $1);
SELECT plan_of('EXECUTE early (40000)') ~ 'Subplans Removed: 7' AS at_the_start;

-- Nor does a query around it that has none.
PREPARE around (float8) AS
SELECT (SELECT count(*) FROM (SELECT FROM parts WHERE cell <@ sqc_circle(139.7, 35.7, $1) LIMIT 1000) s);
SELECT plan_of('EXECUTE around (40000)') ~ 'Subplans Removed: 7' AS at_the_start;
PREPARE not_a_number (float8) AS SELECT count(*) FROM by_gist WHERE $1 > 0 AND sqc_dwithin(cell, '0/', 'NaN');
EXECUTE not_a_number (-1);

-- Either operand of a Cell Join may need a gate that is on neither table.
SET enable_nestloop = off;
PREPARE joined (float8) AS
SELECT count(base) FROM whole LEFT JOIN vans ON $1 >= 0 AND cell <@ sqc_circle(base, $1);
SELECT plan_of('EXECUTE joined (-1)') ~ 'Cell Join' AS planned, result_of('EXECUTE joined (-1)') AS closed,
       result_of('EXECUTE joined (40000)') AS open;
RESET enable_nestloop;
SET sqc.enable_cell_join = off;
PREPARE searched (float8) AS
SELECT count(id) FROM vans LEFT JOIN by_btree ON $1 >= 0 AND sqc_dwithin(cell, base, sqrt($1));
SELECT plan_of('EXECUTE searched (-1)') ~ 'Index Cond' AS planned, result_of('EXECUTE searched (-1)') AS closed,
       result_of('EXECUTE searched (16e8)') AS open;
RESET plan_cache_mode;

-- An outer join tests the outer row only after the search.
SELECT tab, name, f.* FROM unnest('{by_btree, by_gist, parts}'::text[]) tab, (VALUES
  ('left', 'SELECT count(id) FROM vans LEFT JOIN %s ON reach >= 0 AND cell <@ sqc_circle(base, reach)'),
  ('lateral', 'SELECT count(id) FROM vans LEFT JOIN LATERAL (
                 SELECT id FROM %s WHERE reach >= 0 AND cell <@ sqc_circle(base, reach)) s ON true'),
  ('distance', 'SELECT count(id) FROM vans LEFT JOIN %s ON reach >= 0 AND cell <-> base < sqrt(reach) * 200'),
  ('anti', 'SELECT count(*) FROM vans WHERE NOT EXISTS (SELECT FROM %s WHERE reach >= 0 AND cell <@ sqc_circle(base, reach))')
) AS cases (name, query), facts(format(query, tab), 'Index Cond') f;

-- The relation itself refuses a distance of NaN.
SELECT f.* FROM unnest('{by_btree, by_gist}'::text[]) tab,
facts(format($$SELECT count(id) FROM (SELECT base, coalesce(reach, 'NaN') AS reach FROM vans OFFSET 0) v
               LEFT JOIN %s ON reach <> 'NaN' AND sqc_dwithin(cell, base, reach)$$, tab), 'Index Cond') f;

-- A gate that may fail is not tested for rows that another condition would spare it.
\set spared 'SELECT count(id) FROM vans LEFT JOIN %s ON id < reach * 9 AND 1 / (reach + 1) + 1 > 0 AND cell <@ sqc_circle(base, 40000)'
SELECT * FROM facts(format(:'spared', 'by_btree'), 'Index Cond');
SET sqc.enable_cell_join = on;
SET enable_nestloop = off;
SELECT * FROM facts(format(:'spared', 'whole'), 'Cell Join');
RESET enable_nestloop;

-- A place that is none fails only if a row comes to it, though the comparison is rewritten.
SELECT count(*) FROM by_btree WHERE id < 0 AND cell <-> point(0, 100) < 5;

DROP SCHEMA plans CASCADE;
