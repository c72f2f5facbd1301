-- Cells and shapes from PostGIS's values, and back, with PostGIS as the judge.
CREATE EXTENSION postgis;
CREATE EXTENSION sqc_postgis;
SET jit = off;
\set SHOW_CONTEXT never

CREATE TABLE cities (name text, country text, lon float8, lat float8);
CREATE TABLE countries (name text, wkt text);
\copy cities FROM PROGRAM 'gzip -dc data/cities.csv.gz | awk "NR % 100 == 1"' CSV HEADER
\copy countries FROM PROGRAM 'gzip -dc data/countries_50m.csv.gz' CSV HEADER

-- Cells of points.
SELECT bool_and(sqc_cell_of(ST_Point(lon, lat)) = sqc_cell(lon, lat)) AS geometry,
       bool_and(sqc_cell_of(ST_Point(lon, lat)::geography, 12) = sqc_cell(lon, lat, 12)) AS geography
FROM cities;
SELECT wkt, sqc_cell_of(wkt::geometry, 8) AS geometry, sqc_cell_of(wkt::geography, 8) AS geography
FROM unnest(ARRAY['POINT(-75.6972 45.4215)', 'POINT ZM(-75.6972 45.4215 70 1)', 'POINT M(-75.6972 45.4215 1)',
                  'SRID=4269;POINT(-75.6972 45.4215)', 'POINT(180 0)', 'POINT(-180 0)', 'POINT(50 90)',
                  'POINT EMPTY', 'POLYGON EMPTY', NULL]) AS wkt;
SELECT sqc_cell_of(postgis_addbbox('POINT Z(-75.6972 45.4215 70)'), 8) AS with_a_box;
SELECT sqc_cell_of('LINESTRING(0 0,1 1)'::geography);
SELECT sqc_cell_of('POINT(-27 135)'::geometry);
SELECT sqc_cell_of('POINT(NaN 1)'::geography);
SELECT sqc_cell_of('POINT(1 2)'::geography, 31);
SELECT sqc_cell_of('SRID=3857;POINT(40 30)'::geometry);
SELECT 'SRID=3857;POINT(40 30)'::geometry::sqcshape;

-- The casts read what PostGIS writes as WKB, for each type and number of dimensions.
CREATE TABLE samples AS
  SELECT unnest(ARRAY[g, ST_Force3DZ(g), ST_Force3DM(g), ST_Force4D(g)]) AS geom
  FROM unnest(ARRAY[
    'POINT(1 2)', 'POINT EMPTY', 'LINESTRING(1 2,3 4)', 'LINESTRING(1 2,3 4,5 1)', 'LINESTRING EMPTY',
    'POLYGON((0 0,9 0,0 9,0 0))', 'POLYGON((0 0,9 0,0 9,0 0),(1 1,1 2,2 1,1 1))', 'POLYGON EMPTY',
    'MULTIPOINT(1 2,3 4)', 'MULTILINESTRING((1 2,3 4),EMPTY,(5 6,7 8))',
    'MULTIPOLYGON(((0 0,9 0,0 9,0 0)),((20 0,29 0,20 9,20 0),(21 1,21 2,22 1,21 1)))',
    'GEOMETRYCOLLECTION(POINT EMPTY,GEOMETRYCOLLECTION(POLYGON((0 0,9 0,0 9,0 0)),POINT(-5 5)))'
  ]::geometry[]) AS g;
INSERT INTO samples SELECT wkt FROM countries WHERE name IN ('Fiji', 'Italy', 'Lesotho');
SELECT count(*),
       bool_and(geom::sqcshape::text = sqc_from_wkb(ST_AsBinary(geom), 'planar')::text) AS geometry,
       bool_and(geom::geography::sqcshape::text = sqc_from_wkb(ST_AsBinary(geom::geography))::text) AS geography
FROM samples;
SELECT geom::sqcshape::text = sqc_from_wkb(ST_AsBinary(geom), 'planar')::text AS surface
FROM unnest(ARRAY['TRIANGLE((0 0,9 0,0 9,0 0))', 'TIN(((0 0,9 0,0 9,0 0)),((9 9,9 0,0 9,9 9)))',
                  'POLYHEDRALSURFACE(((0 0,9 0,0 9,0 0)))']::geometry[]) AS geom;
SELECT 'CIRCULARSTRING(0 0,1 1,2 0)'::geometry::sqcshape;
SELECT 'LINESTRING(25 10,-155 -10)'::geography::sqcshape;

-- A geography's edges are geodesic, and a geometry's planar.
SELECT lat, sqc_cell(50, lat) <@ wkt::geography::sqcshape AS geography, sqc_cell(50, lat) <@ wkt::geometry::sqcshape AS geometry
FROM (VALUES ('POLYGON((20 52,80 52,80 58,20 58,20 52))')) AS v (wkt), (VALUES (53), (60)) AS l (lat);

-- Joins with the cast on the inner and on the outer side. Were the shapes built for each pair, these
-- would take many minutes.
CREATE TABLE regions AS SELECT name, wkt::geometry AS geom, wkt::geography AS geog FROM countries;
CREATE TABLE places AS
  SELECT ST_Point(lon, lat) AS geom, sqc_cell(lon, lat) AS cell FROM cities;
SELECT count(*), sum(hashtext(name)) FROM regions AS r JOIN places AS p ON ST_Intersects(r.geom, p.geom);
SELECT count(*), sum(hashtext(name))
FROM places AS p, LATERAL (SELECT name FROM regions WHERE p.cell <@ geom::sqcshape OFFSET 0) AS r;
SELECT count(*), sum(hashtext(name))
FROM regions AS r, LATERAL (SELECT FROM places WHERE cell <@ r.geom::sqcshape OFFSET 0) AS p;
SELECT count(*) AS pairs, count(*) FILTER (WHERE NOT ST_Intersects(r.geog, p.geom::geography)) AS wrong
FROM regions AS r JOIN places AS p ON p.cell <@ r.geog::sqcshape;

-- Values that differ only in the middle are not taken for each other.
SELECT count(DISTINCT ST_SetPoint(line, 20, ST_Point(20, i % 50 / 100.0))::sqcshape::text)
FROM (SELECT ST_MakeLine(ST_Point(x, x % 2) ORDER BY x) FROM generate_series(0, 40) AS x) AS l (line),
     generate_series(1, 200) AS i;

-- More shapes than a cast can keep.
SELECT bool_and(sqc_cell(i / 2 / 1e3::float8, 0) <@ ST_Translate(bulky, i / 2 / 1e3::float8, 0)::sqcshape)
FROM (SELECT ST_MakeLine(array_fill('POINT(0 0 0 0)'::geometry, ARRAY[100])) OFFSET 0) AS b (bulky),
     generate_series(1, 30000) AS i;

-- Outlines.
SELECT ST_SRID(sqc_to_geometry(cell)) AS srid, ST_GeometryType(sqc_to_geometry(cell)) AS type,
       ST_NPoints(sqc_to_geometry(cell, 1)) > ST_NPoints(sqc_to_geometry(cell)) AS finer,
       ST_NPoints(sqc_to_geography(cell, tolerance => 1)::geometry) > ST_NPoints(sqc_to_geography(cell)::geometry) AS finer
FROM (VALUES ('3/0113'::sqcell)) AS v (cell);
SELECT ST_AsText(sqc_to_geometry('{}'::sqcset)) AS geometry, ST_AsText(sqc_to_geography('{}'::sqcset)) AS geography,
       sqc_to_geometry(NULL::sqcell) AS null_geometry, sqc_to_geography(NULL::sqcset) AS null_geography;
SELECT sqc_to_geography('0/'::sqcell, -1);

-- Each cell of level 2 holds its own center and no other.
CREATE TABLE cells AS
  SELECT cell, sqc_center(cell)::geometry AS center FROM sqc_faces() AS face, sqc_children(face, 2) AS cell;
WITH outlines AS MATERIALIZED (SELECT cell, sqc_to_geography(cell) AS geog, sqc_to_geometry(cell) AS geom FROM cells)
SELECT bool_and(ST_Covers(geog, c.center::geography) = (o.cell = c.cell)) AS geography,
       bool_and(ST_Covers(geom, ST_SetSRID(c.center, 4326)) = (o.cell = c.cell)) AS geometry
FROM outlines AS o, cells AS c;

-- PostGIS finds the inside and the area of sets of any size, and the casts give them back.
CREATE TABLE sets (name text, set sqcset);
INSERT INTO sets VALUES
  ('sphere', sqc_complement('{}')), ('north', '{0/,1/,2/,3/}'), ('all but a cell', sqc_complement('{1/21}')),
  ('polar cap', sqc_cover(sqc_circle(0, -90, 3e6), 3)), ('antimeridian', sqc_cover(sqc_circle(180, 5, 2e6), 3)),
  ('belt', sqc_cover(sqc_box(-180, -20, 180, 20), 3)),
  ('hole', sqc_cover(sqc_circle(20, 30, 4e6), 3) - sqc_cover(sqc_circle(20, 30, 1e6), 3));
WITH outlines AS MATERIALIZED (SELECT *, sqc_to_geography(set) AS geog, sqc_to_geometry(set) AS geom FROM sets)
SELECT name, ST_IsValid(geom) AS valid,
       (SELECT bool_and(ST_Covers(geog, center::geography) = set @> sqc_cell_of(center)) FROM cells) AS covers,
       (SELECT bool_and(ST_Intersects(geog, center::geography) = set @> sqc_cell_of(center)) FROM cells) AS intersects,
       abs(ST_Area(geog) / sqc_spheroid_area(set) - 1) < 0.01 AS area,
       sqc_cover(geog::sqcshape, 3, 'center') = set AND sqc_cover(geom::sqcshape, 3, 'center') = set AS back
FROM outlines;

DROP TABLE cities, countries, samples, regions, places, cells, sets;
DROP EXTENSION sqc_postgis, postgis;
