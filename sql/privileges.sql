-- Our plans obey row security and the right to execute, and reveal nothing of hidden rows.
\i test/sql/plans.sql

CREATE ROLE regress_sqc_reader;
GRANT USAGE ON SCHEMA plans TO regress_sqc_reader;
ALTER DEFAULT PRIVILEGES IN SCHEMA plans GRANT SELECT ON TABLES TO regress_sqc_reader;

-- The reader sees a fifth of the rows along a parallel, and none of those at longitude 120.
CREATE TABLE by_gist AS
SELECT i AS id, i % 5 = 3 AS shown, sqc_cell(i / 100.0, 45) AS cell FROM generate_series(1, 10000) i
UNION ALL SELECT 0, false, sqc_cell(120, 10) FROM generate_series(1, 50);
CREATE INDEX by_gist_index ON by_gist USING gist (cell);
CREATE TABLE by_btree AS TABLE by_gist;
CREATE INDEX by_btree_index ON by_btree (cell);
CREATE TABLE parts (LIKE by_gist) PARTITION BY RANGE (cell);
SELECT format('CREATE TABLE parts_p%s PARTITION OF parts FOR VALUES %s', part, bounds)
FROM sqc_partition_bounds('by_gist', 'cell', 4) \gexec
INSERT INTO parts TABLE by_gist;
VACUUM ANALYZE by_gist, by_btree, parts;

ALTER TABLE by_gist ENABLE ROW LEVEL SECURITY;
ALTER TABLE by_btree ENABLE ROW LEVEL SECURITY;
ALTER TABLE parts ENABLE ROW LEVEL SECURITY;
CREATE POLICY p ON by_gist USING (shown);
CREATE POLICY p ON by_btree USING (shown);
CREATE POLICY p ON parts USING (cell <@ sqc_box(10.005, 44, 11.005, 46));
CREATE VIEW barrier WITH (security_barrier) AS SELECT * FROM by_btree WHERE shown;
SET ROLE regress_sqc_reader;

-- A policy does not cost the index. The box holds 100 rows, of which the reader sees 20.
SELECT tab, condition, f.*
FROM unnest('{by_gist, by_btree, barrier}'::text[]) tab,
     unnest(ARRAY['cell <@ sqc_box(10.005, 44, 11.005, 46)', 'sqc_box(10.005, 44, 11.005, 46) && cell',
                  'cell <@ sqc_cover(sqc_box(10.005, 44, 11.005, 46), 17)']) condition,
     facts(format('SELECT count(*) FROM %s WHERE %s', tab, condition), '_index') f
ORDER BY 1, 2;

-- sqc_dwithin can fail, so it runs after the policy, and an error does not tell where rows hide.
SELECT * FROM facts('SELECT count(*) FROM by_btree WHERE sqc_dwithin(cell, sqc_cell(10.505, 45), 39300)',
                    'Filter: \(shown AND sqc_dwithin.*by_btree_index');
SELECT lon, f.* FROM unnest('{120, 121}'::integer[]) lon,
facts(format('SELECT count(*) FROM by_btree WHERE cell BETWEEN sqc_cell(%s, 10) AND sqc_cell(%1$s, 10)
              AND sqc_dwithin(cell, ''0/'', (SELECT ''NaN''::float8))', lon), 'by_btree_index') f;

-- Nor does an estimate: the 50 hidden rows are in the sample, and too few for the histogram.
CREATE FUNCTION pg_temp.estimate(condition text) RETURNS integer
RETURN substring(plan_of('SELECT FROM by_btree WHERE ' || condition, 'COSTS') FROM 'rows=(\d+)')::integer;
CREATE TEMP VIEW estimates AS
SELECT pg_temp.estimate(format(condition, 120)) > pg_temp.estimate(format(condition, 121)) AS tells
FROM unnest(ARRAY['cell <@ sqc_circle(%s, 10, 1000)', 'sqc_dwithin(cell, sqc_cell(%s, 10), 1000)']) condition;
TABLE estimates;
SELECT pg_temp.estimate('cell <@ sqc_box(10, 44, 60, 46)') BETWEEN 500 AND 2000 AS by_histogram;
RESET ROLE;
TABLE estimates;
DROP VIEW estimates;
DROP FUNCTION pg_temp.estimate;

-- A region in a policy prunes.
SET ROLE regress_sqc_reader;
SELECT regexp_count(plan_of(query), ' on parts_p') AS partitions, result_of(query)
FROM unnest(ARRAY['SELECT count(*) FROM parts', 'SELECT count(*) FROM (TABLE parts UNION ALL TABLE parts) u']) query;
RESET ROLE;

-- A join by partitions copies the inner table's clauses, its policy among them.
CREATE TABLE visits (tenant integer, LIKE by_gist) PARTITION BY LIST (tenant);
CREATE TABLE shops (LIKE visits) PARTITION BY LIST (tenant);
SELECT format('CREATE TABLE %s_p%s PARTITION OF %1$s FOR VALUES IN (%2$s)', tab, tenant)
FROM unnest('{visits, shops}'::text[]) tab, generate_series(0, 1) tenant \gexec
INSERT INTO visits SELECT id % 2, * FROM by_gist;
INSERT INTO shops VALUES (0, 1, true, sqc_cell(10.505, 45)), (1, 2, true, sqc_cell(20.505, 45));
CREATE INDEX ON visits (tenant, cell);
ANALYZE visits, shops;
ALTER TABLE visits ENABLE ROW LEVEL SECURITY;
CREATE POLICY p ON visits USING (shown);
SET enable_partitionwise_join = on;
SET ROLE regress_sqc_reader;
SELECT * FROM facts('SELECT count(*) FROM shops s JOIN visits v ON v.tenant = s.tenant AND sqc_dwithin(v.cell, s.cell, 39300)',
                    'Append.*Nested Loop.*Cell Index Scan');
RESET ROLE;
RESET enable_partitionwise_join;

-- Only a TID scan can find a cursor's row, however cheaply an index would answer the policy.
CREATE FUNCTION costly(id integer) RETURNS integer LANGUAGE plpgsql IMMUTABLE COST 100000 AS 'BEGIN RETURN id % 5; END';
CREATE TABLE edited AS TABLE by_gist;
CREATE INDEX ON edited (costly(id), cell);
ANALYZE edited;
ALTER TABLE edited ENABLE ROW LEVEL SECURITY;
CREATE POLICY p ON edited USING (costly(id) = 3 AND cell <@ sqc_circle(10.03, 45, 100));
GRANT UPDATE, DELETE ON edited TO regress_sqc_reader;
BEGIN;
SET LOCAL ROLE regress_sqc_reader;
DECLARE editor CURSOR FOR SELECT id FROM edited FOR UPDATE;
FETCH editor;
DELETE FROM edited WHERE CURRENT OF editor RETURNING id;
ROLLBACK;

-- A function that an index answers for still needs the right to execute it.
ALTER TABLE by_gist DISABLE ROW LEVEL SECURITY;
ALTER TABLE by_btree DISABLE ROW LEVEL SECURITY;
CREATE FUNCTION is_near(cell sqcell) RETURNS boolean IMMUTABLE RETURN sqc_dwithin(cell, sqc_cell(10.505, 45), 500);
PREPARE inlined AS SELECT count(*) FROM by_gist WHERE is_near(cell);
SET ROLE regress_sqc_reader;
SELECT plan_of('EXECUTE inlined') !~ 'sqc_dwithin' AS by_the_index_alone;
RESET ROLE;
REVOKE EXECUTE ON FUNCTION sqc_within(sqcell, sqcshape), sqc_dwithin(sqcell, sqcell, float8) FROM PUBLIC;
SET ROLE regress_sqc_reader;
EXECUTE inlined;
RESET ROLE;
CREATE TABLE searches AS
SELECT format('SELECT count(*) FROM %s WHERE %s', tab, condition) AS query
FROM unnest('{by_gist, by_btree}'::text[]) tab,
     unnest(ARRAY['cell <@ sqc_circle(10.505, 45, 39300)', 'sqc_dwithin(cell, sqc_cell(10.505, 45), 39300)']) condition;
SELECT f.* FROM searches, facts(query, '_index') f;
SET ROLE regress_sqc_reader;
\set VERBOSITY terse
SELECT query FROM searches ORDER BY 1 \gexec
RESET ROLE;
GRANT EXECUTE ON FUNCTION sqc_within(sqcell, sqcshape), sqc_dwithin(sqcell, sqcell, float8) TO PUBLIC;

-- Nor does a plan need the right to execute a function that its query does not name.
\set internal 'sqc_dwithin_circle, sqc_range_bound, sqc_distance_bound, sqc_point_circle, sqc_vicinity(sqcshape, float8)'
REVOKE EXECUTE ON FUNCTION :internal FROM PUBLIC;
ALTER TABLE parts DISABLE ROW LEVEL SECURITY;
SET ROLE regress_sqc_reader;
SELECT condition, array_agg(result_of(format('SELECT count(*) FROM %s WHERE %s', tab, condition)))
FROM unnest('{by_gist, by_btree, parts}'::text[]) tab,
     unnest(ARRAY['sqc_dwithin(cell, sqc_cell(10.505, 45), 39300)', 'sqc_dwithin(cell, sqc_point(10.505, 45), 39300)',
                  'cell <-> point(10.505, 45) < 39300', 'cell <@ (SELECT sqc_circle(10.505, 45, 39300))']) condition
GROUP BY 1 ORDER BY 1;
RESET ROLE;
GRANT EXECUTE ON FUNCTION :internal TO PUBLIC;

DROP SCHEMA plans CASCADE;
DROP ROLE regress_sqc_reader;
