-- A table with sqc_geography_ops is planned by what its searches take, not by PostGIS's prices.
\i test/sql/plans.sql
CREATE EXTENSION sqc_postgis CASCADE;
CREATE EXTENSION btree_gist;
ALTER FUNCTION plain_result_of SET sqc.enable_postgis_shortcuts = off;
SET max_parallel_workers_per_gather = 2;
SET min_parallel_table_scan_size = 0;

-- One row in each square of a lattice, in no order of place. ANALYZE reads them all.
CREATE TABLE spots AS
SELECT id, id % 50 AS kind, ST_Point(n % 173 / 100.0, n / 173 / 100.0)::geography AS geog
FROM generate_series(1, 29929) AS id, LATERAL (SELECT id * 7919 % 29929 AS n) AS square;
CREATE INDEX spots_geog ON spots USING gist (geog sqc_geography_ops);
CREATE INDEX spots_kind_geog ON spots USING gist (kind, geog sqc_geography_ops);
CREATE INDEX spots_id ON spots (id);
CREATE TABLE strokes AS SELECT ST_MakeLine(geog::geometry, ST_Translate(geog::geometry, 0.001, 0))::geography AS geog FROM spots;
CREATE INDEX ON strokes USING gist (geog sqc_geography_ops);
VACUUM ANALYZE spots, strokes;

CREATE FUNCTION figure_of(query text, name text) RETURNS float8
RETURN substring(plan_of(query, 'COSTS'), CASE name WHEN 'cost' THEN '\.\.([\d.]+)' ELSE 'rows=(\d+)' END)::float8;

-- Thousands of points are worth neither workers nor compiling. Thousands of lines may be.
SELECT source, plan_of(query) ~ 'Gather' AS has_workers, figure_of(query, 'cost') > 5e4 AS is_dear,
       result_of(query) = plain_result_of(query) AS is_right
FROM (VALUES
  ($$spots WHERE ST_DWithin(geog, 'POINT(0.8 0.8)', 7e4)$$),
  ($$spots WHERE ST_Distance(geog, 'POINT(0.8 0.8)') < 7e4$$),
  ($$spots WHERE ST_Covers('POLYGON((0 0,1.5 0,1 1.5,0 0))', geog)$$),
  ($$spots WHERE NOT ST_DWithin(geog, 'POINT(0.8 0.8)', 7e4)$$),
  ($$strokes WHERE ST_DWithin(geog, 'POINT(0.8 0.8)', 7e4)$$)) AS v (source),
  format('SELECT count(*) FROM %s', source) AS query;

-- The rows of ST_DWithin follow its radius, so a LIMIT is seen to stop a scan early.
SELECT meters, abs(ln(figure_of('SELECT ' || source, 'rows') / result_of('SELECT count(*) ' || source)::float8)) < ln(3) AS within_3,
       substring(plan_of('SELECT id ' || source || ' LIMIT 3'), '\w+ Scan') AS limited
FROM unnest('{2e4, 7e4}'::float8[]) AS meters,
  format($$FROM spots WHERE ST_DWithin(geog, 'POINT(0.8 0.8)', %s)$$, meters) AS source;

-- The nearest rows come in order from the index that begins with the place, even if few seem to be
-- within the radius. They are sorted if another index finds fewer rows than that scan would pass by.
SELECT condition, substring(plan_of(query), 'Sort') AS sort, substring(plan_of(query), 'spots_\w+') AS index,
       result_of(query) = plain_result_of(query) AS is_right
FROM (VALUES
  ($$ST_DWithin(geog, 'POINT(0.803 0.801)', (SELECT 7e4))$$),
  ($$ST_Distance(geog, 'POINT(0.803 0.801)') < 7e4$$),
  ('id <= 10000'),
  ('id <= 300')) AS v (condition),
  format($$SELECT sum(id) FROM (SELECT id FROM spots WHERE %s ORDER BY geog <-> 'POINT(0.803 0.801)' LIMIT 5) AS s$$,
         condition) AS query;

-- A search that leaves an index's first column open reads a page for each of its values.
DROP INDEX spots_geog;
SELECT figure_of(query, 'cost') > 3 * figure_of(query || ' AND kind = 1', 'cost') AS costs_more
FROM (VALUES ($$SELECT id FROM spots WHERE geog && 'POINT(0.8 0.8)'$$)) AS v (query);

DROP SCHEMA plans CASCADE;
