-- An order by one of PostGIS's distances gets a Nearest Scan, which gives the order of a sort.
\i test/sql/plans.sql
\i test/sql/postgis_distances.sql

CREATE FUNCTION sorted(query text, OUT planned boolean, OUT same boolean) AS $$
  SELECT planned, same FROM facts(format('SELECT md5(array_agg(s)::text) FROM (%s) s', query), 'Nearest Scan')
$$ LANGUAGE sql;

SELECT regexp_replace(line, '''\w+''::geography', 'p') AS plan
FROM string_to_table(rtrim(plan_of($$SELECT id FROM things ORDER BY ST_Distance(geog, 'POINT(2 49)'), id LIMIT 3$$), E'\n'), E'\n') AS line;

-- The last digit of PostGIS's distance to a figure depends on the rows before, so it is not compared.
SELECT name, bool_and(planned) AS planned, bool_and(same) AS same
FROM distances, unnest(ARRAY[
  'SELECT round(%s::numeric, 3) FROM things t ORDER BY %1$s LIMIT 40', 'SELECT id FROM things t ORDER BY %s, id DESC LIMIT 25 OFFSET 2'
]) AS form, sorted(format(form, distance))
GROUP BY 1 ORDER BY 1;

-- To the last row, with the empty and the NULL. A bound that is too high would show here.
SET enable_sort = off;
SELECT name, bool_and(planned) AS planned, bool_and(same) AS same
FROM distances, sorted(format('SELECT id FROM things t ORDER BY %s, id', distance))
GROUP BY 1 ORDER BY 1;

-- Rings of places whose distances differ by centimeters, so that no row may be late by more.
CREATE TABLE rings AS
SELECT lat, meters, ST_Project(ST_Point(10, lat)::geography, meters + turn % 7 * 0.05, radians(turn)) AS geog
FROM unnest('{0, 20, 45, 70, 90}'::int[]) lat, unnest('{3e4, 1e6, 6e6, 1e7, 1.5e7, 1.85e7, 1.99e7}'::float8[]) meters,
     generate_series(0, 359, 3) turn;
CREATE INDEX ON rings USING gist (geog sqc_geography_ops);
SELECT bool_and(planned) AS planned, bool_and(same) AS same
FROM (SELECT DISTINCT lat FROM rings) l,
     sorted(format($$SELECT ST_Distance(geog, 'POINT(10 %s)') FROM rings WHERE lat = %1$s ORDER BY 1$$, lat));

SELECT body, s.* FROM unnest(ARRAY[
  '1,298', '6378137,1e30', '6378137,101', '60268000,10.2', '6378137,2', '6378137,-100', '-6378137,298', '0,298', '6378137,0', 'nan,298'
]) AS body, sorted(format($$SELECT ST_DistanceSpheroid(geom, 'SRID=4326;POINT(-30 45)', 'SPHEROID["x",%s]')
                            FROM things WHERE GeometryType(geom) = 'POINT' ORDER BY 1$$, body)) s;

-- Other ellipsoids: Airy's, a sphere, and Jupiter.
INSERT INTO spatial_ref_sys (srid, proj4text) VALUES (990001, '+proj=longlat +R=6370000'), (990002, '+proj=longlat +a=71492000 +b=66854000');
CREATE TABLE elsewhere AS
SELECT id, srid, ST_SetSRID(geom, srid)::geography AS geog FROM things, unnest('{4277, 990001, 990002}'::int[]) srid WHERE id % 3 = 0;
CREATE INDEX ON elsewhere USING gist (geog sqc_geography_ops);
SELECT srid, use_spheroid, s.* FROM unnest('{4277, 990001, 990002}'::int[]) srid, unnest('{t, f}'::bool[]) use_spheroid,
  sorted(format($$SELECT id FROM elsewhere WHERE srid = %s ORDER BY ST_Distance(geog, 'SRID=%1$s;POINT(-30 45)', %L), id$$,
                srid, use_spheroid)) s
ORDER BY 1, 2;
RESET enable_sort;

-- From afar, the scan measures few of a city's 800 rows.
CREATE TABLE city AS SELECT geog FROM things WHERE ST_DWithin(geog, 'POINT(2.33 48.82)', 4000) AND GeometryType(geom) = 'POINT';
CREATE INDEX ON city USING gist (geog sqc_geography_ops);
SELECT substring(plan_of($$SELECT FROM city ORDER BY ST_Distance(geog, 'POINT(-74 40)') LIMIT 2$$, 'ANALYZE, COSTS OFF, TIMING OFF')
                 FROM 'Index Scan[^\n]*rows=(\d+)')::int < 80 AS reads_few;

-- Other queries that it serves, and some that it must not.
CREATE TABLE parts (LIKE things) PARTITION BY RANGE (id);
CREATE TABLE parts_1 PARTITION OF parts FOR VALUES FROM (0) TO (2000);
CREATE TABLE parts_2 (geog geography, geom geometry, id int);
ALTER TABLE parts ATTACH PARTITION parts_2 DEFAULT;
INSERT INTO parts TABLE things;
CREATE INDEX ON parts USING gist (geog sqc_geography_ops);
ANALYZE parts;
\set d 'ST_Distance(t.geog, ''POINT(2.33 48.82)'')'
SELECT query, s.* FROM unnest(ARRAY[
  'SELECT id FROM parts t ORDER BY @, id LIMIT 9',
  'SELECT t FROM things t WHERE @ < 2e6 AND id > 9 ORDER BY @, id LIMIT 9',
  'SELECT id FROM things t WHERE ST_DWithin(geog, (SELECT geog FROM origins WHERE id = 1), 9000) ORDER BY @, id LIMIT 9',
  'SELECT t.id FROM things t JOIN cities c USING (id) ORDER BY @, t.id LIMIT 1',
  'SELECT id FROM things t WHERE now() IS NOT NULL ORDER BY @, id LIMIT 9',
  'SELECT id FROM things t WHERE now() IS NULL ORDER BY @, id LIMIT 9',
  'SELECT id, ctid FROM things t ORDER BY @, id LIMIT 9 FOR UPDATE',
  'SELECT @ FROM things t ORDER BY 1 LIMIT 9 FOR UPDATE',
  'SELECT DISTINCT @ FROM things t ORDER BY 1 LIMIT 9',
  'SELECT id FROM things t ORDER BY @, id',
  'SELECT id FROM things t WHERE id % 1000 = 1 AND id % 3 = 0 ORDER BY @, id LIMIT 9',
  'SELECT id FROM things t ORDER BY @ DESC, id LIMIT 9',
  'SELECT id FROM things t ORDER BY @ NULLS FIRST, id LIMIT 9',
  'SELECT id FROM things t ORDER BY ST_Distance(geog, ST_Point(0 * random(), 0)), id LIMIT 9',
  'SELECT id FROM things t ORDER BY ST_Distance(geog, ST_Point(id % 9, 0)), id LIMIT 9'
]) AS query, sorted(replace(query, '@', :'d')) s;

-- If the rows that pass a filter are far away, a sort takes over, and repeats no row.
CREATE FUNCTION gives_up(query text) RETURNS boolean
RETURN plan_of(query, 'ANALYZE, COSTS OFF, TIMING OFF') ~ '->  Sort \(actual';
CREATE INDEX ON things (id);
SET enable_sort = off;
SELECT filter, gives_up(query), s.* FROM unnest(ARRAY[
  'id % 2 = 0', 'ST_YMin(geom) < -30', 'id % 150 = 0', 'id + 0 < 0', 'id % 150 = 0 AND now() IS NOT NULL',
  'id < 300 AND id % 2 = 0',
  'id % 2 = 0 AND ST_YMin(geom) NOT BETWEEN -30 AND 48.801', 'id % 50 = 0 * random()'
]) AS filter, format('SELECT id FROM things t WHERE %s ORDER BY %s, id LIMIT 40', filter, :'d') AS query, sorted(query) s;
SELECT gives_up(query), s.* FROM format('SELECT o.id, t.id FROM origins o, LATERAL (SELECT id FROM parts t WHERE id %% (40 * o.id) = 1
  ORDER BY ST_Distance(t.geog, o.geog), id LIMIT 9) t') AS query, sorted(query) s;
RESET enable_sort;
DROP INDEX things_id_idx;

-- For each row of another table.
SELECT name, s.* FROM measures, sorted(format(
  'SELECT o.id, t.id FROM (TABLE origins UNION ALL SELECT 10, NULL, NULL, NULL) o,
     LATERAL (SELECT id FROM things t ORDER BY %s, id LIMIT 3) t', format(measure, 'o.' || type))) s ORDER BY 1;
SELECT * FROM sorted('SELECT (SELECT id FROM parts t ORDER BY ST_Distance(t.geog, o.geog), id LIMIT 1) FROM origins o');

PREPARE nearest(geography, boolean) AS
SELECT array_agg(m::int) FROM (SELECT ST_Distance(geog, $1, $2) AS m FROM things ORDER BY 1 LIMIT 4) s;
SET plan_cache_mode = force_generic_plan;
SELECT plan_of(query) ~ '<#> sqc_geography_nearest\(\$1, \$2' AS planned, result_of(query) FROM unnest(ARRAY[
  $$EXECUTE nearest('POINT(179.98 0)', true)$$, $$EXECUTE nearest('POINT(179.98 0)', false)$$,
  $$EXECUTE nearest('POINT(179.98 0)', NULL)$$, $$EXECUTE nearest(NULL, true)$$
]) AS query;
RESET plan_cache_mode;

-- A cursor goes back, and changes the row that it has locked.
BEGIN;
DECLARE scrolled SCROLL CURSOR FOR SELECT ST_Distance(geog, 'POINT(179.98 0)')::int FROM things ORDER BY ST_Distance(geog, 'POINT(179.98 0)') LIMIT 9;
FETCH 2 FROM scrolled;
FETCH PRIOR FROM scrolled;
DECLARE locked CURSOR FOR SELECT ST_AsText(geog) FROM things ORDER BY ST_Distance(geog, 'POINT(179.98 0)') FOR UPDATE;
FETCH locked;
DELETE FROM things WHERE CURRENT OF locked RETURNING ST_AsText(geog);
ROLLBACK;

-- PostGIS gives -1 for a value with an empty member, which is less than any index can know.
INSERT INTO things SELECT 0, 'SRID=4326;MULTIPOINT(EMPTY,2.33 48.82)';
SELECT planned, result FROM facts($$SELECT count(*) FROM (SELECT FROM things
  ORDER BY ST_DistanceSpheroid(geom, 'SRID=4326;POINT(2.33 48.83)') LIMIT 900) s$$, 'Nearest Scan');
DELETE FROM things WHERE id = 0;

-- The setting, rights and row security.
SET sqc.enable_postgis_shortcuts = off;
SELECT * FROM sorted(format('SELECT %s FROM things t ORDER BY 1 LIMIT 9', :'d'));
RESET sqc.enable_postgis_shortcuts;
CREATE ROLE regress_order_reader;
GRANT USAGE ON SCHEMA plans TO regress_order_reader;
GRANT SELECT ON things TO regress_order_reader;
CREATE FUNCTION as_reader(change text, OUT planned boolean, OUT same boolean) AS $$
BEGIN
  EXECUTE change;
  SET LOCAL ROLE regress_order_reader;
  SELECT * INTO planned, same FROM sorted('SELECT id FROM things ORDER BY ST_Distance(geog, ''POINT(2.33 48.82)''), id LIMIT 9');
  RAISE transaction_rollback;
EXCEPTION WHEN transaction_rollback THEN
END $$ LANGUAGE plpgsql;
SELECT r.* FROM unnest(ARRAY[
  'REVOKE EXECUTE ON FUNCTION sqc_least_distance FROM PUBLIC',
  'REVOKE EXECUTE ON FUNCTION sqc_geography_nearest(geography, boolean, internal) FROM PUBLIC',
  -- PostGIS would refuse to measure the hidden row.
  $$INSERT INTO things VALUES (-1, NULL, 'SRID=4269;POINT(2.33 48.82)');
    ALTER TABLE things ENABLE ROW LEVEL SECURITY; CREATE POLICY shown ON things USING (abs(id) = id OR id > 0)$$
]) AS change, as_reader(change) r;
\set VERBOSITY terse
SELECT as_reader('REVOKE EXECUTE ON FUNCTION ST_Distance(geography, geography, boolean) FROM PUBLIC');

-- A hashed subquery must not stand in a sort as well, which could miss a change of its parameter.
SELECT plan_of(query) ~ 'Nearest Scan' AS planned, plan_of(query) ~ '(hashed SubPlan.*){2}' AS is_repeated
FROM format($$SELECT id FROM things WHERE id NOT IN (SELECT id FROM origins)
              ORDER BY ST_Distance(geog, 'POINT(2 49)') LIMIT 1$$) AS query;

DROP SCHEMA plans CASCADE;
DROP ROLE regress_order_reader;
