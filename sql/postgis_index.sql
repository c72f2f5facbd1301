-- sqc_geography_ops against a sequential scan, for every kind of value as a row and as a query.
CREATE EXTENSION postgis;
CREATE EXTENSION sqc_postgis;
SELECT amvalidate(oid) FROM pg_opclass WHERE opcname = 'sqc_geography_ops';

-- Values of every type, of sizes from meters to continents. Most lie near a few places, so
-- that they meet: the poles, the antimeridian, corners of faces.
CREATE FUNCTION random_value(kind integer) RETURNS geography LANGUAGE plpgsql AS $$
DECLARE
  hubs geography[] := '{POINT(0 90):POINT(0 -90):POINT(180 0):POINT(180 65):POINT(0 0):POINT(-90 0):POINT(11 48)}';
  size float8 := 10 ^ (random() * 5.8 + 0.5);
  middle geography := ST_Project(hubs[1 + floor(random() * 7)], size * random() * 2, random() * 6.28);
  turn float8 := random();
  a geometry := ST_Project(middle, size, turn);
  b geometry := ST_Project(middle, size, turn + 2);
  c geometry := ST_Project(middle, size, turn + 4);
  triangle geometry := ST_MakePolygon(ST_MakeLine(ARRAY[a, b, c, a]));
BEGIN
  RETURN CASE kind
    WHEN 0 THEN ST_MakeLine(a, b)
    WHEN 1 THEN ST_MakeLine(ARRAY[a, b, c])
    WHEN 2 THEN triangle
    WHEN 3 THEN ST_Collect(a, b)
    WHEN 4 THEN ST_Multi(a)
    WHEN 5 THEN ST_Multi(ST_MakeLine(a, b))
    WHEN 6 THEN ST_Multi(triangle)
    WHEN 7 THEN ST_Collect(a, ST_MakeLine(b, c))
    WHEN 8 THEN ST_Force3DM(ST_MakeLine(ARRAY[a, b, c]))
    WHEN 9 THEN ST_Force3DZ(triangle)
    WHEN 10 THEN ST_Force4D(ST_MakeLine(a, b))
    WHEN 11 THEN ST_Force3DM(a)
    WHEN 12 THEN ST_Force4D(a)
    ELSE a
  END;
END $$;

CREATE TABLE special (geog geography);
INSERT INTO special VALUES
  (NULL), ('POINT EMPTY'), ('POLYGON EMPTY'), ('GEOMETRYCOLLECTION(POINT EMPTY,LINESTRING EMPTY)'),
  ('POINT(180 0)'), ('POINT(-180 0)'), ('POINT(0 90)'), ('POINT(77 90)'), ('POINT(0 -90)'),
  ('POINT(0 0)'), ('POINT(11 48)'), ('LINESTRING(11 48,11 48)'), ('LINESTRING(145 61,-145 61)'),
  ('LINESTRING(0 80,180 80)'), ('LINESTRING(0 0,179.99 0)'), ('MULTIPOINT(0 0,180 0)'),
  ('MULTIPOINT(90 0,-90 0)'), ('POLYGON((15 -78,-75 -78,-165 -78,105 -78,15 -78))'),
  ('POLYGON((-5 -5,95 -5,95 5,-5 5,-5 -5))'), ('LINESTRING(0 0,120 50,-120 -50,0 0)'),
  ('POLYGON((8 45,14 45,14 51,8 51,8 45),(10 47,10 49,12 49,12 47,10 47))');

SELECT FROM setseed(0.25);
CREATE TABLE rows (id serial, geog geography) WITH (autovacuum_enabled = off);
INSERT INTO rows (geog) SELECT geog FROM special;
INSERT INTO rows (geog) SELECT random_value(i % 26) FROM generate_series(1, 1300) AS i;
CREATE TABLE probes (id serial, geog geography, meters float8 DEFAULT 10 ^ (random() * 8 - 1));
INSERT INTO probes (geog) SELECT geog FROM special;
INSERT INTO probes (geog) SELECT random_value(i % 20) FROM generate_series(1, 20) AS i;
INSERT INTO probes (geog) SELECT geog FROM rows WHERE id % 101 = 0;

-- The rows of a query by a scan that uses the index, and by one that cannot.
CREATE FUNCTION compare(query text, OUT uses_index boolean, OUT has_rows boolean, OUT differences bigint)
LANGUAGE plpgsql SET enable_seqscan = off SET jit = off AS $$
DECLARE
  plan text;
BEGIN
  EXECUTE 'EXPLAIN (FORMAT JSON) ' || query INTO plan;
  uses_index := plan ~ 'rows_geog_idx' AND plan ~ '"(Index Cond|Order By)"';
  EXECUTE format('WITH i AS (%s), s AS (%s) SELECT EXISTS (TABLE s),
                  (SELECT count(*) FROM ((TABLE i EXCEPT ALL TABLE s) UNION ALL (TABLE s EXCEPT ALL TABLE i)) AS d)',
                 query, replace(query, 'rows AS r', '(TABLE rows OFFSET 0) AS r'))
    INTO has_rows, differences;
END $$;

CREATE TABLE conditions (condition text, costly boolean);
INSERT INTO conditions VALUES
  ('r.geog && p.geog', false),
  ('_ST_Expand(p.geog, p.meters) && r.geog', false),
  ('r.geog &&~ _ST_Expand(p.geog, p.meters)', false),
  ('ST_DWithin(r.geog, p.geog, p.meters)', true),
  ('ST_DWithin(p.geog, r.geog, p.meters, false)', true),
  ('ST_Intersects(p.geog, r.geog)', true),
  ('ST_Covers(p.geog, r.geog)', true),
  ('ST_CoveredBy(p.geog, r.geog)', true);
CREATE VIEW joins AS
  SELECT condition, costly, 'SELECT p.id AS p, r.id FROM probes AS p, rows AS r WHERE ' || condition AS query
  FROM conditions
  UNION ALL
  SELECT 'nearest', true, 'SELECT p.id, d FROM probes AS p,
    LATERAL (SELECT r.geog <-> p.geog AS d FROM rows AS r ORDER BY 1 LIMIT 40) AS nearest';

-- After a sorted build.
CREATE INDEX ON rows USING gist (geog sqc_geography_ops);
ANALYZE rows, probes;
SELECT condition, c.* FROM joins, compare(query) AS c;

-- After inserts, updates, deletes and VACUUM.
DELETE FROM rows WHERE random() < 0.6;
VACUUM rows;
INSERT INTO rows (geog) SELECT random_value(i % 26) FROM generate_series(1, 600) AS i;
INSERT INTO rows (geog) SELECT geog FROM special;
UPDATE rows SET geog = random_value(id % 26) WHERE random() < 0.2;
DELETE FROM rows WHERE random() < 0.1;
VACUUM rows;
SELECT condition, c.* FROM joins, compare(query) AS c;

-- Bitmap scans, with two conditions on the index.
SET enable_indexscan = off;
SELECT * FROM compare($$SELECT p.id AS p, r.id FROM probes AS p, rows AS r
  WHERE ST_DWithin(r.geog, p.geog, p.meters) AND r.geog && _ST_Expand(p.geog, 5000)$$);
RESET enable_indexscan;

-- A whole scan in order of distance ends with the empty and NULL rows.
SELECT * FROM compare($$SELECT d, row_number() OVER () FROM
  (SELECT r.geog <-> 'POINT(-170 -48)' AS d FROM rows AS r ORDER BY 1) AS ordered$$);

-- Boxes alone: a tree of three levels grown by inserts, with many equal points, coordinates that
-- are not numbers, and stored boxes that are inflated, shrunk or infinite.
INSERT INTO special VALUES ('POINT(NaN 1)'), ('POINT(1 NaN)'), ('LINESTRING(1 NaN,2 2)');
INSERT INTO special
  SELECT _ST_Expand('POINT(11 48)', meters) FROM unnest('{0,5000,-5000,1e30,Infinity,NaN}'::float8[]) AS meters;
INSERT INTO rows (geog) SELECT geog FROM special;
INSERT INTO rows (geog) SELECT 'POINT(11 48)' FROM generate_series(1, 2000);
INSERT INTO rows (geog)
  SELECT ST_Point(random() * 360 - 180, random() * 180 - 90) FROM generate_series(1, 20000);
DELETE FROM probes WHERE id % 4 > 0;
INSERT INTO probes (geog) SELECT geog FROM special OFFSET 21;
SELECT condition, c.* FROM joins, compare(query) AS c WHERE NOT costly;

-- Points within a meter of a box's sides, where the key cannot decide.
TRUNCATE rows, probes;
INSERT INTO rows (geog)
  SELECT ST_Point(11 + (random() - 0.5) * 1e-4, 48 + (random() - 0.5) * 1e-4) FROM generate_series(1, 1000);
INSERT INTO probes (geog, meters) SELECT geog, random() * 4 FROM rows LIMIT 20;
SELECT condition, c.* FROM joins, compare(query) AS c;

-- Real places: cities and small countries, as rows and as queries.
TRUNCATE rows, probes;
CREATE TABLE cities (name text, country text, lon float8, lat float8);
CREATE TABLE countries (name text, wkt text);
\copy cities FROM PROGRAM 'gzip -dc data/cities.csv.gz | awk "NR % 100 == 1"' CSV HEADER
\copy countries FROM PROGRAM 'gzip -dc data/countries_50m.csv.gz' CSV HEADER
INSERT INTO rows (geog) SELECT ST_Point(lon, lat) FROM cities;
INSERT INTO rows (geog) SELECT wkt::geography FROM countries WHERE length(wkt) < 600;
INSERT INTO probes (geog) SELECT geog FROM rows WHERE id % 200 = 0;
INSERT INTO probes (geog) SELECT wkt::geography FROM countries WHERE name IN ('Luxembourg', 'Tonga', 'Belize');
SELECT condition, c.* FROM joins, compare(query) AS c;

-- Values that are compressed or stored out of line, as rows and as queries.
TRUNCATE rows, probes;
INSERT INTO rows (geog)
  SELECT ST_Segmentize(ST_MakeEnvelope(i, 0, i + 2, 2, 4326), 0.008 / 2 ^ i) FROM generate_series(0, 3) AS i;
INSERT INTO rows (geog)
  SELECT ST_Collect(array_fill(ST_Point(i, 1), ARRAY[600])) FROM generate_series(0, 9, 3) AS i;
INSERT INTO rows (geog) SELECT ST_Collect(array_fill('POINT EMPTY'::geometry, ARRAY[2000]));
INSERT INTO probes (geog, meters) SELECT geog, 1000 FROM rows;
SELECT bool_and(pg_column_compression(geog) IS NOT NULL) AS compressed,
       pg_relation_size((SELECT reltoastrelid FROM pg_class WHERE oid = 'rows'::regclass)) > 0 AS out_of_line
FROM rows;
SELECT condition, c.* FROM joins, compare(query) AS c WHERE NOT costly;

-- Version 1 of PostGIS's stored form is read, and a later one is refused.
CREATE FUNCTION bytes(geography) RETURNS bytea LANGUAGE internal STRICT AS 'byteasend';
CREATE FUNCTION value(bytea) RETURNS geography LANGUAGE internal STRICT AS 'byteasend';
CREATE FUNCTION flip(geog geography, flags integer) RETURNS geography
  RETURN value(set_byte(bytes(geog), 3, get_byte(bytes(geog), 3) # flags));
TRUNCATE rows, probes;
INSERT INTO rows (geog) SELECT flip(random_value(i % 14), 64) FROM generate_series(1, 140) AS i;
INSERT INTO probes (geog) SELECT geog FROM rows LIMIT 28;
SELECT condition, c.* FROM joins, compare(query) AS c;
INSERT INTO rows (geog) VALUES (flip('POINT(1 2)', 128));

-- Other ellipsoids of the Earth work. A smaller body is refused.
INSERT INTO spatial_ref_sys (srid, proj4text) VALUES
  (990001, '+proj=longlat +a=6370000 +b=6345000 +no_defs'),
  (990002, '+proj=longlat +a=3396190 +b=3376200 +no_defs');
UPDATE probes SET geog = ST_SetSRID(geog, 990001);
UPDATE rows SET geog = ST_SetSRID(geog, 990001);
SELECT condition, c.* FROM joins, compare(query) AS c;
INSERT INTO rows (geog) VALUES ('SRID=990002;POINT(1 2)');

-- As the second column of an index, and in a buffered build.
TRUNCATE rows, probes;
DROP INDEX rows_geog_idx;
INSERT INTO rows (geog) SELECT random_value(i % 26) FROM generate_series(1, 800) AS i;
INSERT INTO probes (geog) SELECT geog FROM rows LIMIT 26;
CREATE INDEX rows_geog_idx ON rows USING gist (int4range(id % 3, 3), geog sqc_geography_ops) WITH (buffering = on);
SELECT condition, c.* FROM joins, compare(query) AS c WHERE NOT costly;

-- A point takes 16 bytes and a line pointer, and a sorted build fills its pages.
DROP INDEX rows_geog_idx;
TRUNCATE rows;
INSERT INTO rows (geog)
  SELECT ST_Point(random() * 360 - 180, random() * 180 - 90) FROM generate_series(1, 50000);
CREATE INDEX ON rows USING gist (geog sqc_geography_ops);
SELECT pg_relation_size('rows_geog_idx') / 50000.0 < 21.5 AS small;

DROP VIEW joins;
DROP TABLE special, rows, probes, conditions, cities, countries;
DROP FUNCTION random_value, compare, flip, bytes, value;
DROP EXTENSION sqc_postgis, postgis;
