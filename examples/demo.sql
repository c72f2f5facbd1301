-- What `make demo` runs. It prints each query with its answer and its time.

\echo 'Loading 171,075 places (GeoNames, CC BY 4.0) and 241 countries (Natural Earth).'
CREATE EXTENSION sqc;
\ir load.sql
\pset footer off
\timing on
\set ECHO queries

\echo '\n== Index the plain longitude and latitude columns\n'
CREATE INDEX ON cities (sqc_cell(lon, lat));
ANALYZE cities;

\echo '\n== Places within 25 km of Ottawa\n'
SELECT name, round(sqc_cell(lon, lat) <-> point(-75.6972, 45.4215)) AS meters
FROM cities
WHERE sqc_cell(lon, lat) <@ sqc_circle(-75.6972, 45.4215, 25000)
ORDER BY meters;

\echo '\n== The ten nearest to a point by the antimeridian\n'
SELECT name, country, lon, round((sqc_cell(lon, lat) <-> point(179.9, -16.5)) / 1000) AS km
FROM cities
ORDER BY sqc_cell(lon, lat) <-> point(179.9, -16.5)
LIMIT 10;

\echo '\n== The ten nearest to the North Pole\n'
SELECT name, country, lat, round((sqc_cell(lon, lat) <-> point(0, 90)) / 1000) AS km
FROM cities
ORDER BY sqc_cell(lon, lat) <-> point(0, 90)
LIMIT 10;

\echo '\n== The busiest cells of level 6, which are about 160 km on a side\n'
SELECT sqc_cell(lon, lat, 6) AS cell, count(*) AS places
FROM cities
GROUP BY cell
ORDER BY places DESC
LIMIT 5;

\echo '\n== Every place joined to its country\n'
CREATE TABLE borders AS SELECT name, sqc_from_wkt(wkt) AS shape FROM countries;
ANALYZE borders;
SELECT b.name, count(*) AS places, sum(count(*)) OVER () AS in_all_countries
FROM borders b JOIN cities c ON sqc_cell(c.lon, c.lat) <@ b.shape
GROUP BY b.name
ORDER BY places DESC
LIMIT 5;

\echo '\n== Set algebra: how much of Iceland is more than 20 km from any place\n'
SELECT round(sqc_area(land) / 1e6) AS land_km2,
       round(sqc_area(land * near) / 1e6) AS near_km2,
       round(sqc_area(land - near) / 1e6) AS remote_km2
FROM (SELECT sqc_cover(shape, 13, 'center') AS land FROM borders WHERE name = 'Iceland') a,
     (SELECT sqc_union_agg(sqc_cover(sqc_circle(lon, lat, 20000), 13, 'center')) AS near
      FROM cities WHERE country = 'IS') b;

\echo '\n== A map: how many towns are within 30 km of each place in Iceland\n'
SELECT value AS towns, round(area / 1e6) AS km2
FROM (SELECT sqc_map_agg(sqc_cover(sqc_circle(lon, lat, 30000), 13, 'center'), 1) AS towns
      FROM cities WHERE country = 'IS') m,
     borders, sqc_histogram(towns, shape)
WHERE name = 'Iceland';

\echo '\nRun "make psql" for a prompt on the same data.'
