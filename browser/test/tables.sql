-- What the globe's tests browse, beside the tables of `make browse`.
\i examples/browse.sql
CREATE SCHEMA gis;
CREATE EXTENSION postgis SCHEMA gis;
CREATE EXTENSION sqc_postgis SCHEMA gis;

CREATE TABLE large AS SELECT sqc_cell(lon + n / 10.0, lat) AS cell FROM cities, generate_series(0, 1) AS n;
INSERT INTO large VALUES ('0/01');
CREATE INDEX ON large (cell);

-- The same places in each type.
CREATE DOMAIN place AS sqcell;
CREATE TABLE swiss AS
SELECT name, sqc_cell(lon, lat)::place AS cell, sqc_point(lon, lat) AS shape,
       gis.ST_Point(lon, lat, 4258)::gis.geography AS geog
FROM cities WHERE country = 'CH';
CREATE INDEX ON swiss (name, cell);
CREATE INDEX ON swiss (shape);
CREATE INDEX ON swiss USING gist (geog gis.sqc_geography_ops);

CREATE TABLE parted (cell sqcell) PARTITION BY RANGE (cell);
CREATE TABLE part PARTITION OF parted DEFAULT;
CREATE INDEX ON parted (cell);
INSERT INTO parted VALUES ('0/01'), ('0/0112'), (sqc_cell(8, 47)), (NULL);

-- One point beside each pole and on each side of the antimeridian, and two in one street.
CREATE TABLE edges (lon float8, lat float8);
INSERT INTO edges VALUES (135, 89.5), (-20, -89.5), (179.5, 10), (-179.5, 10), (2.35, 48.86), (2.3505, 48.86);
CREATE INDEX ON edges USING gist (sqc_cell(lon, lat));

CREATE TABLE regions AS
SELECT shape, sqc_cover(shape, 10) AS cells, gis.sqc_to_geography(shape, 100) AS geog
FROM unnest(ARRAY[sqc_circle(0, 90, 1000000), sqc_box(170, -10, -170, 10), 'LINESTRING(0 0,10 0)']) AS shape;
INSERT INTO regions VALUES (NULL, NULL, NULL), ('POLYGON EMPTY', '{}', 'POLYGON EMPTY');

CREATE TABLE footprints AS
SELECT sqc_box(2.35 + x / 2000.0, 48.86 + y / 3000.0, 2.3503 + x / 2000.0, 48.8602 + y / 3000.0) AS shape
FROM generate_series(-40, 39) AS x, generate_series(-40, 39) AS y;
CREATE INDEX ON footprints USING gist (shape);

CREATE TABLE "<b>odd"";--" ("<i>'cell'" sqcell, "$1 <u>" text);
INSERT INTO "<b>odd"";--" VALUES (sqc_cell(15, 30), '<img src=x> & ''more''');

-- Views that are slow, and that write.
CREATE VIEW slow AS SELECT '0/'::sqcell AS cell FROM pg_sleep(600);
CREATE SEQUENCE counter;
CREATE VIEW writer AS SELECT sqc_cell(nextval('counter'), 0) AS cell;

CREATE ROLE visitor LOGIN;
GRANT SELECT (name, cell) ON swiss TO visitor;

CREATE DATABASE bare;
ANALYZE large, swiss, edges, footprints;
