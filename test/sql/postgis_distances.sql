\set ECHO none
-- For the tests of PostGIS's distances: a table with every kind of value, and the ways to measure.
CREATE EXTENSION sqc_postgis CASCADE;

CREATE TABLE things AS
SELECT row_number() OVER (ORDER BY md5(ST_AsText(geom, 5)))::int AS id, geom, geom::geography AS geog
FROM (
  SELECT ST_Point(lon, lat, 4326) FROM cities WHERE id % 60 = 0
  UNION ALL  -- around the poles, and along the antimeridian
  SELECT ST_Point(lon, side * lat, 4326)
  FROM generate_series(-180, 180, 45) lon, unnest('{89.9, 89.999, 90}'::float8[]) lat, unnest('{-1, 1}'::int[]) side
  UNION ALL
  SELECT ST_Point(lon, lat / 10.0, 4326) FROM unnest('{-180, -179.99, 179.99, 180}'::float8[]) lon, generate_series(-5, 5) lat
  UNION ALL  -- a dense city, with every place twice
  SELECT ST_Point(2.3 + i % 20 * 0.003, 48.8 + i / 20 * 0.002, 4326) FROM generate_series(0, 399) i, generate_series(1, 2)
  UNION ALL
  SELECT ST_MakeLine(ST_Point(lon, lat, 4326), ST_Point(lon + 0.3, lat + 0.1, 4326)) FROM cities WHERE id % 1500 = 1 AND lon < 179
  UNION ALL
  SELECT ST_Buffer(ST_Point(lon, lat, 4326), 0.2, 2) FROM cities WHERE id % 1500 = 2 AND abs(lon) BETWEEN 2 AND 179
  UNION ALL
  SELECT ST_GeomFromText(wkt, 4326) FROM unnest(ARRAY[
    NULL, NULL, 'POINT EMPTY', 'LINESTRING EMPTY', 'MULTIPOLYGON EMPTY', 'POINT Z (2.31 48.81 100)',
    'LINESTRING(179.5 0.2,-179.5 0.3)', 'MULTIPOINT(2.31 48.82,140 35)', 'POLYGON((2 48,3 48,3 49,2 49,2 48))']) wkt
) AS s (geom);
CREATE INDEX ON things USING gist (geog sqc_geography_ops);
CREATE INDEX ON things USING gist ((geom::geography) sqc_geography_ops);
ANALYZE things;

-- No polygon crosses another, where ST_DistanceSpheroid in PostGIS 3.3 has no steady answer.
CREATE TABLE origins (id, wkt) AS VALUES
  (1, 'POINT(2.33 48.82)'), (2, 'POINT(0 90)'), (3, 'POINT(77 -89.95)'), (4, 'POINT(180 0.03)'), (5, 'POINT(-177.7 -48.8)'),
  (6, 'POINT(-30 45)'), (7, 'LINESTRING(2.3 48.7,2.34 48.83)'), (8, 'POLYGON((6 46,9 46,9 48,6 48,6 46))'),
  (9, 'POINT EMPTY');
ALTER TABLE origins ADD geom geometry GENERATED ALWAYS AS (ST_GeomFromText(wkt, 4326)) STORED,
                    ADD geog geography GENERATED ALWAYS AS (ST_GeomFromText(wkt, 4326)) STORED;
ANALYZE origins;

-- Each has %s for the other value.
CREATE TABLE measures (name, measure, type) AS VALUES
  ('spheroid', 'ST_Distance(t.geog, %s)', 'geog'),
  ('sphere, turned', 'ST_Distance(%s, t.geog, false)', 'geog'),
  ('geometry, sphere', 'ST_DistanceSphere(t.geom, %s)', 'geom'),
  ('geometry, WGS 84', 'ST_DistanceSpheroid(%s, t.geom)', 'geom'),
  ('geometry, Mars', $$ST_DistanceSpheroid(t.geom, %s, 'SPHEROID["Mars",3396190,169.89]')$$, 'geom'),
  ('geometry, Moon', 'ST_DistanceSphere(t.geom, %s, 1737400)', 'geom');

CREATE VIEW distances AS
SELECT name, format(measure, quote_literal(o.geom::text) || CASE type WHEN 'geog' THEN '::geography' ELSE '::geometry' END) AS distance
FROM measures, origins AS o;
\set ECHO all
