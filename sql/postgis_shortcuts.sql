\set ECHO none
\i test/sql/plans.sql
-- PostGIS judges every shortcut, with sqc.enable_postgis_shortcuts off.
CREATE EXTENSION sqc_postgis CASCADE;
ALTER FUNCTION plain_result_of SET sqc.enable_postgis_shortcuts = off;
CREATE TABLE countries (name text, geog geography);
\copy countries FROM PROGRAM 'gzip -dc data/countries_50m.csv.gz' CSV HEADER
CREATE TABLE places AS
SELECT id, ST_Point(lon, lat)::geography AS geog FROM cities WHERE id % 48 = 0 OR (abs(lon) > 175 AND lat > -20);
CREATE TABLE bare AS SELECT id, geog, geog::geometry AS geom FROM places;
CREATE INDEX ON places USING gist (geog sqc_geography_ops);
CREATE TABLE lands AS
SELECT name, geog, geog::geometry AS geom FROM countries
WHERE name IN ('Fiji', 'Italy', 'South Africa', 'Lesotho', 'Belgium');
ANALYZE places, bare, lands;

-- The first query of a connection loads the library in time.
\c
SET search_path = plans, public;
SET jit = off;
SET client_min_messages = warning;
SET max_parallel_workers_per_gather = 0;
EXPLAIN (COSTS OFF) SELECT p.id FROM lands AS l, LATERAL (SELECT id FROM places WHERE ST_Covers(l.geog, geog) LIMIT 1) AS p;
SET sqc.enable_postgis_shortcuts = off;
EXPLAIN (COSTS OFF) SELECT p.id FROM lands AS l, LATERAL (SELECT id FROM places WHERE ST_Covers(l.geog, geog) LIMIT 1) AS p;
EXPLAIN (COSTS OFF) SELECT b.id FROM lands AS l JOIN bare AS b ON ST_Contains(l.geom, b.geom);
RESET sqc.enable_postgis_shortcuts;
EXPLAIN (COSTS OFF) SELECT b.id FROM lands AS l JOIN bare AS b ON ST_Contains(l.geom, b.geom);

-- PostGIS is spared nearly all of its calls, and the index offers few rows that do not match.
CREATE FUNCTION calls_in(query text) RETURNS bigint LANGUAGE sql
RETURN substring(plan_of(query, 'ANALYZE') FROM 'Exact Tests: (\d+)')::bigint;
SELECT calls_in('SELECT 1 FROM lands AS l JOIN bare AS b ON ST_Intersects(l.geog, b.geog)') AS on_sphere,
       calls_in('SELECT 1 FROM lands AS l JOIN bare AS b ON ST_Intersects(l.geom, b.geom)') AS on_plane;
CREATE FUNCTION offered_in_vain(shortcuts boolean) RETURNS int LANGUAGE plpgsql SET enable_seqscan = off AS $$
BEGIN
  PERFORM set_config('sqc.enable_postgis_shortcuts', shortcuts::text, true);
  RETURN substring(plan_of($q$SELECT id FROM places WHERE ST_DWithin(geog, 'LINESTRING(-9 38,12 47,30 60)', 30000)$q$, 'ANALYZE')
                   FROM 'Removed by Filter: (\d+)');
END $$;
SELECT offered_in_vain(true) * 2 < offered_in_vain(false) AS searches_by_cells;

-- Each kind of plan.
CREATE TABLE parted (id int, geog geography) PARTITION BY HASH (id);
CREATE TABLE parted_0 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE parted_1 PARTITION OF parted FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO parted TABLE places;
CREATE INDEX ON parted USING gist (geog sqc_geography_ops);
ANALYZE parted;
CREATE TABLE trials (settings text, query text, wanted text);
INSERT INTO trials VALUES
  ('enable_bitmapscan', $$places WHERE ST_Intersects(geog, (SELECT geog FROM lands WHERE name = 'Italy'))$$, 'Index Scan.*&&#.*sqc_shortcut_intersects'),
  ('enable_seqscan', $$places WHERE ST_CoveredBy(geog, 'POLYGON((170 -25,-170 -25,180 -10,170 -25))') OR ST_DWithin('POINT(9 45)', geog, 1e5)$$,
   'sqc_shortcut_coveredby.*sqc_shortcut_dwithin.*BitmapOr.*&&#.*&&#'),
  ('jit', $$places WHERE NOT ST_DWithin(geog, 'MULTIPOINT(9 45,-74 41)', 3e6, false)$$, 'Seq Scan.*sqc_shortcut_dwithin'),
  ('sqc.enable_cell_join', $$lands AS l JOIN parted AS p ON ST_Intersects(l.geog, p.geog)$$, 'parted_1.*&&#.*sqc_shortcut_intersects'),
  ('jit', $$lands AS l JOIN bare AS b ON ST_DWithin(b.geog, l.geog, 20000 + b.id)$$, 'Cell Join'),
  ('jit', $$bare AS b LEFT JOIN lands AS l ON ST_Within(b.geom, l.geom) WHERE coalesce(l.name, '') <> 'Italy'$$, 'Cell Join.*Left'),
  ('jit', $$bare AS b WHERE NOT EXISTS (SELECT FROM lands AS l WHERE ST_Covers(l.geog, b.geog))$$, 'Cell Join.*Anti'),
  ('jit', $$bare AS b JOIN (SELECT geog FROM bare ORDER BY id LIMIT 30) AS a ON ST_DWithin(a.geog, b.geog, 50000)$$, 'Cell Join');
CREATE FUNCTION tried(trial trials, OUT planned boolean, OUT same boolean, OUT result text) LANGUAGE plpgsql
SET enable_seqscan = on SET enable_bitmapscan = on SET sqc.enable_cell_join = on AS $$
DECLARE
  query text := 'SELECT count(*) || '', '' || sum(id) FROM ' || trial.query;
BEGIN
  PERFORM set_config(trial.settings, 'off', true);
  planned = plan_of(query) ~ trial.wanted;
  result = result_of(query);
  same = result = plain_result_of(query);
END $$;
SELECT wanted, t.* FROM trials, tried(trials) AS t;

-- In parallel, and in batches.
SET max_parallel_workers_per_gather = 2;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET min_parallel_index_scan_size = 0;
SET work_mem = '64kB';
SET hash_mem_multiplier = 1;
SELECT * FROM facts($$SELECT sum(id) FROM places WHERE NOT ST_DWithin(geog, 'LINESTRING(0 50,20 40)', 5e5)$$, 'Gather.*sqc_shortcut_dwithin');
SELECT * FROM facts($$SELECT sum(id) FROM places WHERE ST_DWithin(geog, 'LINESTRING(0 50,20 40)', 5e5)$$, 'Gather.*sqc_shortcut_dwithin.*&&#');
SELECT * FROM facts('SELECT sum(id) FROM lands AS l JOIN bare AS b ON ST_Intersects(l.geom, b.geom)', 'Gather.*Cell Join');
SET max_parallel_workers_per_gather = 0;
SELECT plan_of('SELECT 1 FROM lands AS l JOIN bare AS b ON ST_Intersects(l.geog, b.geog)', 'ANALYZE') ~ 'Batches: [2-9]' AS in_batches, *
FROM facts('SELECT sum(id) FROM lands AS l JOIN bare AS b ON ST_Intersects(l.geog, b.geog)', 'Cell Join');
RESET work_mem;

-- A generic plan, with two polygons that have one box.
SET plan_cache_mode = force_generic_plan;
PREPARE inside (geography) AS SELECT count(*) FROM places WHERE ST_Intersects(geog, $1);
SELECT plan_of($$EXECUTE inside ('POINT(0 0)')$$) ~ '&&#' AS planned;
SELECT result_of(format('EXECUTE inside (%L)', wkt)) AS found,
       plain_result_of(format('SELECT count(*) FROM places WHERE ST_Intersects(geog, %L)', wkt)) AS plain
FROM unnest(ARRAY['POLYGON((0 40,20 40,20 50,10 45,0 50,0 40))', 'POLYGON((0 40,20 40,20 50,10 42,0 50,0 40))',
                  'POLYGON EMPTY', NULL]) AS wkt;
RESET plan_cache_mode;

-- With an index to search, a join that cannot look rows up must be expected to read much of the table.
CREATE TABLE flat AS SELECT id, ST_Point(lon, lat, 4326) AS geom FROM cities;
CREATE INDEX ON flat USING gist (geom);
CREATE TABLE discs AS SELECT ST_Expand(geom, 0.001) AS small, ST_Expand(geom, 3) AS large FROM flat WHERE id % 1000 = 0;
ANALYZE flat, discs;
SELECT size, plan_of(format('SELECT id FROM discs JOIN flat ON ST_Contains(%s, geom) AND (random() < 2 OR small IS NULL OR id = 0)', size))
             ~ 'Cell Join' AS by_cell_join
FROM unnest('{small,large}'::text[]) AS size;
SELECT query, plan_of('SELECT 1 FROM discs AS d ' || query) ~ 'Cell Join.*Current Row' AS with_lookups FROM (VALUES
  ('JOIN flat ON ST_Contains(small, geom)'),
  ('WHERE EXISTS (SELECT FROM flat WHERE ST_Contains(large, geom))'),
  ('JOIN flat ON ST_Contains(large, geom) LIMIT 5'),
  ('LEFT JOIN lands AS l ON l.geom && large JOIN flat AS f ON ST_Contains(coalesce(l.geom, small), f.geom)')) AS v (query);

-- Any units will do on the plane.
CREATE TABLE in_meters AS SELECT id, ST_Transform(geom, 3857) AS geom FROM bare;
CREATE TABLE lands_in_meters AS SELECT ST_Transform(geom, 3857) AS geom FROM lands;
ANALYZE in_meters, lands_in_meters;
SELECT * FROM facts('SELECT sum(id) FROM lands_in_meters AS l JOIN in_meters AS b ON ST_Contains(l.geom, b.geom)', 'Cell Join');

-- Values that PostGIS reads in ways of its own, against a lattice of points.
CREATE TABLE odd (name text, geom geometry, geog geography GENERATED ALWAYS AS (CASE WHEN name !~ 'flat' THEN geom::geography END) STORED);
INSERT INTO odd SELECT name, ST_SetSRID(wkt::geometry, 4326) FROM (VALUES
  ('a guessed inside', 'POLYGON((-5 -5,-5 5,95 5,95 -5,-5 -5))'),
  ('a ring that winds twice', 'POLYGON((0 30,18 -24,-28 9,28 9,-18 -24,0 30))'),
  ('a hole outside its shell', 'POLYGON((1 1,20 1,20 20,1 1),(30 1,50 1,50 20,30 1))'),
  ('holes that overlap', 'POLYGON((1 1,60 1,60 50,1 50,1 1),(9 9,40 9,40 40,9 9),(20 5,50 5,20 35,20 5))'),
  ('parts that overlap', 'MULTIPOLYGON(((1 1,40 1,40 40,1 1)),((20 5,50 5,20 35,20 5)))'),
  ('an empty member', 'MULTIPOLYGON(((1 1,40 1,40 40,1 1)),EMPTY)'),
  ('a collection', 'GEOMETRYCOLLECTION(POLYGON((1 1,40 1,40 40,1 1)),POINT(60 60))'),
  ('heights', 'POLYGON Z((1 1 5,40 1 5,40 40 5,1 1 5))'),
  ('around a pole', 'POLYGON((0 60,120 60,-120 60,0 60))'),
  ('empty', 'POLYGON EMPTY'),
  ('flat, past 180', 'POLYGON((170 1,250 1,250 40,170 1))'),
  ('flat, a curve', 'CURVEPOLYGON(CIRCULARSTRING(0 0,40 0,0 0))')) AS v (name, wkt);
CREATE TABLE lattice AS
SELECT (row_number() OVER ())::int AS id, geom, geom::geography AS geog
FROM generate_series(-177.3, 180, 7.1) AS x, generate_series(-87.7, 90, 4.3) AS y, ST_Point(x, y, 4326) AS geom;
ANALYZE odd, lattice;
CREATE TABLE indexed_lattice AS TABLE lattice;
CREATE INDEX ON indexed_lattice USING gist (geog sqc_geography_ops);
SELECT condition, f.*
FROM (VALUES ('lattice', 'ST_Covers(o.geog, p.geog)', 'Cell Join'), ('lattice', 'ST_Covers(p.geog, o.geog)', 'Cell Join'),
             ('lattice', 'ST_Intersects(o.geom, p.geom)', 'Cell Join'), ('lattice', 'ST_Contains(o.geom, p.geom)', 'Cell Join'),
             ('LATERAL (SELECT * FROM indexed_lattice AS i WHERE ST_Covers(o.geog, i.geog) OFFSET 0)', 'true', '&&#'),
             ('LATERAL (SELECT * FROM indexed_lattice AS i WHERE o.name !~ ''member'' AND ST_DWithin(o.geog, i.geog, 3e5) OFFSET 0)', 'true', '&&#')) AS v (points, condition, wanted),
     facts(format('SELECT count(*) || '', '' || sum(id * length(name)) FROM odd AS o JOIN %s AS p ON %s', points, condition), wanted) AS f;
SELECT meters, f.* FROM unnest('{-1,NaN,0,2e7,Infinity}'::float8[]) AS meters,
  facts(format($$SELECT count(*) FROM places WHERE ST_DWithin(geog, 'POLYGON((0 40,20 40,20 50,0 40))', %L)$$, meters), 'sqc_shortcut_dwithin') AS f;
SELECT * FROM facts($$SELECT count(*) FROM lands AS l JOIN bare AS b ON ST_DWithin(b.geog, l.geog, -1)$$, 'Cell Join');

-- Lines and polygons on both sides.
CREATE TABLE patches AS
SELECT id, CASE id % 96 WHEN 0 THEN ST_Expand(geom, 0.05) ELSE ST_MakeLine(geom, ST_Translate(geom, 0.05, 0.1)) END::geography AS geog
FROM bare WHERE geom && ST_MakeEnvelope(8, 36, 11, 47, 4326);
ANALYZE patches;
SELECT condition, f.*
FROM unnest(ARRAY['ST_Intersects(l.geog, p.geog)', 'ST_Covers(l.geog, p.geog)', 'ST_DWithin(l.geog, p.geog, 20000)']) AS condition,
     facts('SELECT sum(id) FROM lands AS l JOIN patches AS p ON ' || condition, 'Cell Join') AS f;

-- Another spheroid, and another body.
INSERT INTO spatial_ref_sys (srid, proj4text) VALUES (990001, '+proj=longlat +a=3396190 +b=3000000 +no_defs');
CREATE TABLE elsewhere AS SELECT id, ST_SetSRID(geom, 990001)::geography AS geog, ST_SetSRID(geom, 4267)::geography AS nad FROM bare WHERE id % 480 = 0;
ANALYZE elsewhere;
SELECT condition, f.*
FROM unnest(ARRAY['a.geog, b.geog, 1e5', 'a.geog, b.geog, 1e5, false', 'a.nad, b.nad, 2e5']) AS condition,
     facts(format('SELECT count(*) FROM elsewhere AS a JOIN elsewhere AS b ON ST_DWithin(%s)', condition), 'Cell Join') AS f;

-- PostGIS's errors stay.
CREATE FUNCTION error_of(query text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
  RETURN result_of('SELECT count(*) FROM ' || query);
EXCEPTION WHEN internal_error THEN
  RETURN substring(SQLERRM FROM 'mixed SRID|Antipodal');
END $$;
SELECT error_of($$places WHERE ST_Intersects(geog, 'SRID=4269;POLYGON((0 40,20 40,20 50,0 40))')$$),
       error_of('lands_in_meters AS l JOIN bare AS b ON ST_Contains(l.geom, b.geom)'),
       error_of($$(SELECT 'LINESTRING(0 0,180 0)'::geography FROM lands OFFSET 0) AS l (geog)
                  JOIN bare AS b ON ST_Intersects(l.geog, b.geog)$$);

-- And no new one comes of a pair that another condition rules out.
SELECT error_of($$(TABLE in_meters UNION ALL SELECT id, geom FROM bare OFFSET 0) AS b JOIN lands AS l
                  ON ST_SRID(b.geom) - ST_SRID(l.geom) = 0 AND ST_Contains(l.geom, b.geom)$$);

CREATE ROLE regress_sqc_visitor;
GRANT USAGE ON SCHEMA plans TO regress_sqc_visitor;
GRANT SELECT ON places, lands, bare TO regress_sqc_visitor;
REVOKE EXECUTE ON FUNCTION ST_Intersects(geography, geography) FROM PUBLIC;
SET ROLE regress_sqc_visitor;
EXECUTE inside ('POLYGON((0 40,20 40,20 50,0 40))');
SELECT count(*) FROM lands AS l JOIN bare AS b ON ST_Intersects(l.geog, b.geog);
SELECT sqc_shortcut_intersects('POINT(0 0)', 'POINT(1 1)');
RESET ROLE;
GRANT EXECUTE ON FUNCTION ST_Intersects(geography, geography) TO PUBLIC;

-- A call that is part of an index's expression must go on matching it.
CREATE TABLE legs AS SELECT geog AS start, lag(geog) OVER (ORDER BY id) AS finish FROM places WHERE id <= 500;
CREATE INDEX ON legs USING gist (start sqc_geography_ops);
CREATE INDEX legs_short ON legs (ST_DWithin(start, finish, 1e6));
SET enable_seqscan = off;
SELECT f.* FROM unnest(ARRAY['IS NULL', '= (SELECT true)', '']) AS test,
  facts('SELECT count(*) FROM legs WHERE ST_DWithin(start, finish, 1e6) ' || test, 'legs_short') AS f;
RESET enable_seqscan;

-- On and beside the borders of countries, and of counties, some of which are not valid.
CREATE TABLE counties (name text, geog geography);
\copy counties FROM PROGRAM 'gzip -dc data/us_counties.csv.gz' CSV HEADER
CREATE TABLE figures AS
SELECT (row_number() OVER ())::int AS id, geog FROM (
  SELECT geog FROM countries WHERE name IN ('Fiji', 'South Africa', 'Antarctica') UNION ALL
  SELECT geog FROM counties WHERE hashtext(name) % 64 = 0 OR NOT ST_IsValid(geog::geometry, 0)) AS chosen;
\set per_figure 4
\set ECHO none
\i test/sql/plan_has.sql
\set ECHO none
\i test/sql/postgis_borders.sql
\set ECHO all
SELECT count(DISTINCT condition) AS conditions, count(*) > 5000 AS has_many_pairs FROM plain;
TABLE differences;

DROP OWNED BY regress_sqc_visitor;
DROP ROLE regress_sqc_visitor;
DROP SCHEMA plans CASCADE;
