\set ECHO none
\i test/sql/index_against_scan.sql
\set ECHO all
SET jit = off;
SET max_parallel_workers_per_gather = 0;

CREATE UNLOGGED TABLE cities (name text, country text, lon float8, lat float8,
                              cell sqcell GENERATED ALWAYS AS (sqc_cell(lon, lat)) STORED);
\copy cities FROM PROGRAM 'gzip -dc data/cities.csv.gz' CSV HEADER
CREATE TABLE countries (name text, wkt text, shape sqcshape GENERATED ALWAYS AS (sqc_from_wkt(wkt)) STORED);
\copy countries FROM PROGRAM 'gzip -dc data/countries_50m.csv.gz' CSV HEADER
CREATE INDEX cities_index ON cities USING gist (cell);
CREATE INDEX ON countries USING gist (shape);
VACUUM ANALYZE cities, countries;

SELECT pg_relation_size('cities_index') <= 30 * count(*) AS at_most_30_bytes_a_row FROM cities;

CREATE FUNCTION pg_temp.plan_of(query text) RETURNS jsonb LANGUAGE plpgsql SET enable_seqscan = off AS $$
DECLARE
  plan json;
BEGIN
  EXECUTE 'EXPLAIN (ANALYZE, TIMING OFF, FORMAT JSON) ' || query INTO plan;
  RETURN plan -> 0 -> 'Plan';
END $$;

-- PostGIS and S2 both find 166,346 pairs.
SELECT jsonb_path_query_first(plan, '$.** ? (exists(@."Index Cond"))."Index Name"') AS index,
       (plan -> 'Actual Rows')::bigint AS pairs
FROM unnest(ARRAY[
       'SELECT FROM countries, LATERAL (SELECT FROM cities WHERE cell <@ shape OFFSET 0) AS c',
       'SELECT FROM cities, LATERAL (SELECT FROM countries WHERE cell <@ shape OFFSET 0) AS c']) AS query,
     pg_temp.plan_of(query) AS plan;

-- The same with coverings as a first filter, through the index on cells and then that on sets.
CREATE TABLE covers AS SELECT name, shape, sqc_cover(shape, 9) AS cells FROM countries;
SELECT (plan -> 'Actual Rows')::bigint AS pairs,
       jsonb_path_exists(plan, '$.**."Index Cond" ? (@ like_regex "covers.cells")') AS by_index
FROM pg_temp.plan_of('SELECT FROM covers, LATERAL (SELECT cell FROM cities WHERE cell <@ cells OFFSET 0) AS c
                      WHERE cell <@ shape') AS plan;
CREATE INDEX ON covers USING gist (cells);
SELECT (plan -> 'Actual Rows')::bigint AS pairs, plan::text LIKE '%covers_cells_idx%' AS by_index
FROM pg_temp.plan_of('SELECT FROM cities, LATERAL (SELECT shape FROM covers WHERE cell <@ cells OFFSET 0) AS c
                      WHERE cell <@ shape') AS plan;

-- Countries across the borders of faces do not match everything: the index offers fewer than one
-- candidate, on average, for a place anywhere on the sphere.
SET enable_indexscan = off;
SELECT sum((scan -> 'Actual Rows')::float8) / count(*) < 1 AS few_candidates, count(*)
FROM sqc_faces() AS face, sqc_children(face, 3) AS cell,
     pg_temp.plan_of(format('SELECT FROM countries WHERE shape @> %L::sqcell',
                            sqc_cell_at(sqc_center(cell)))) AS plan,
     jsonb_path_query(plan, 'strict $.** ? (@."Node Type" == "Bitmap Index Scan")') AS scan;
RESET enable_indexscan;

-- A search reads little more than one path from the root, of three pages, also in an index that
-- grew by inserts in no order.
CREATE TABLE probes AS SELECT cell FROM cities WHERE hashint8(cell::bigint) % 500 = 0;
CREATE UNLOGGED TABLE grown (cell sqcell);
CREATE INDEX ON grown USING gist (cell);
INSERT INTO grown SELECT cell FROM cities ORDER BY hashint8(cell::bigint) LIMIT 60000;
VACUUM ANALYZE grown;
SET enable_seqscan = off;
SET enable_bitmapscan = off;
SELECT searched, count(*) * 4 > pg_temp.pages_read(format(
         'SELECT FROM probes AS p, LATERAL (SELECT FROM %s WHERE cell <@ sqc_circle(p.cell, 1000) OFFSET 0) AS c',
         searched)) AS radius,
       count(*) * 5 > pg_temp.pages_read(format(
         'SELECT FROM probes AS p, LATERAL (SELECT FROM %s ORDER BY cell <-> p.cell LIMIT 3) AS c',
         searched)) AS nearest
FROM probes, unnest('{cities, grown}'::text[]) AS searched GROUP BY searched ORDER BY searched;

DROP TABLE cities, countries, covers, probes, grown;
