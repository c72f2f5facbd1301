\set ECHO none
\i test/sql/index_against_scan.sql
\set ECHO all
-- PostGIS on the sphere judges searches by radius and by nearness. A place is up to 1.03 cm from the
-- center of its leaf, so the two may differ by that much.
CREATE EXTENSION postgis;

CREATE UNLOGGED TABLE cities (name text, country text, lon float8, lat float8);
\copy cities FROM PROGRAM 'gzip -dc data/cities.csv.gz' CSV HEADER
CREATE TABLE places AS
SELECT (row_number() OVER ())::int AS id, sqc_cell(lon, lat) AS cell, ST_Point(lon, lat)::geography AS geog
FROM cities WHERE hashtext(name) % 16 = 0 OR abs(lon) > 175 OR abs(lat) > 70;
CREATE INDEX ON places USING gist (cell);
ANALYZE places;

CREATE TABLE probes AS
SELECT (row_number() OVER ())::int AS probe, lon, lat, ST_Point(lon, lat)::geography AS geog
FROM (SELECT lon, lat FROM cities WHERE hashtext(name) % 16000 = 0
      UNION ALL VALUES (0, 90), (0, -90), (180, -17), (-180, 66), (0, 0), (90, 0), (-140, -50)) AS at;
CREATE UNLOGGED TABLE truth AS
SELECT probe, id, ST_Distance(probes.geog, places.geog, false) AS meters FROM probes, places;

\set within 'SELECT probe, radius, id FROM probes, unnest(ARRAY[1e3, 1e5, 2e6]::float8[]) AS radius, LATERAL (SELECT id FROM places WHERE cell <@ sqc_circle(lon, lat, radius) OFFSET 0) AS found'
SELECT pg_temp.index_against_scan(:'within') > 10000 AS by_index;
SELECT count(*) AS disagreements
FROM (:within) AS found
     FULL JOIN (SELECT probe, radius, id FROM truth, unnest(ARRAY[1e3, 1e5, 2e6]::float8[]) AS radius
                WHERE meters <= radius) AS wanted USING (probe, radius, id)
     JOIN truth USING (probe, id)
WHERE (found.id IS NULL OR wanted.id IS NULL) AND abs(meters - radius) > 0.0103;

\set nearest 'SELECT probe, rank, meters FROM probes, unnest(ARRAY(SELECT cell <-> point(lon, lat) FROM places ORDER BY 1 LIMIT 10)) WITH ORDINALITY AS found(meters, rank)'
SELECT pg_temp.index_against_scan(:'nearest') = 10 * count(*) AS by_index FROM probes;
SELECT max(abs(found.meters - wanted.meters)) < 0.0103 AS same_distances
FROM (:nearest) AS found
     JOIN (SELECT probe, meters, row_number() OVER (PARTITION BY probe ORDER BY meters) AS rank FROM truth)
       AS wanted USING (probe, rank);

DROP TABLE cities, places, probes, truth;
DROP EXTENSION postgis;
