-- Which SRIDs are read as degrees from Greenwich, with ST_Transform as the judge.
CREATE EXTENSION postgis;
CREATE EXTENSION sqc_postgis;
SET jit = off;
\set SHOW_CONTEXT never
\pset format unaligned
\pset footer off

-- Another prime meridian or unit is an error, for both types and in each conversion.
SELECT sqc_cell_of(ST_Transform(ST_Point(12.5, 41.9, 4326), 4806));
\echo :LAST_ERROR_SQLSTATE
SELECT sqc_cell_of('SRID=4806;POINT(0 42)'::geography);
SELECT 'SRID=4807;LINESTRING(0 50,1 51)'::geometry::sqcshape;
SELECT 'SRID=4807;LINESTRING(0 50,1 51)'::geography::sqcshape;
SELECT sqc_cell_of('SRID=104139;POINT(2 40)'::geometry);
SELECT sqc_cell_of('SRID=104139;POINT(2 40)'::geography);

-- The index gives PostGIS's own answers, which are the same from any meridian.
CREATE TABLE rome AS SELECT i, ST_Point(i, 42, 4806)::geography AS geog FROM generate_series(0, 9) AS i;
CREATE INDEX ON rome USING gist (geog sqc_geography_ops);
SET enable_seqscan = off;
SELECT i FROM rome WHERE ST_DWithin(geog, 'SRID=4806;POINT(3 42)', 1e5) ORDER BY i;
RESET enable_seqscan;

CREATE FUNCTION refusal(value anyelement) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
  PERFORM sqc_cell_of(value), value::sqcshape;
  RETURN NULL;
EXCEPTION WHEN invalid_parameter_value THEN
  RETURN SQLERRM;
END $$;

-- Whether ST_Transform leaves two places where they are, but for a shift of datum. That is under
-- 0.1 degrees, and the nearest other meridian, of Paris, is 2.3 degrees away. PROJ has no way from
-- another body to the Earth, so for that the answer is NULL.
CREATE FUNCTION stays(srid integer) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE
  line geometry := ST_SetSRID('LINESTRING(10 40,-60 -20)'::geometry, srid);
BEGIN
  RETURN ST_HausdorffDistance(ST_SetSRID(ST_Transform(line, 4326), srid), line) < 0.1;
EXCEPTION WHEN internal_error THEN
  RETURN NULL;
END $$;

-- Definitions as users write them.
CREATE TABLE customs (srid integer GENERATED ALWAYS AS IDENTITY (START 990101), name text, wkt text, proj text);
\set datum 'DATUM["d",SPHEROID["s",6378137,298.257223563]]'
\set datum2 'DATUM["d",ELLIPSOID["s",6378137,298.257223563,LENGTHUNIT["metre",1]]]'
\set degree 'UNIT["degree",0.0174532925199433]'
\set axes 'CS[ellipsoidal,2],AXIS["lon",east],AXIS["lat",north]'
INSERT INTO customs (name, proj) VALUES
  ('PROJ', '+proj=longlat +ellps=GRS80'),
  ('PROJ, lonlat', '+proj=lonlat +ellps=GRS80 +pm=greenwich'),
  ('PROJ, meridian 0', '+proj=latlong +ellps=GRS80 +pm=0.0 +lon_0=0'),
  ('PROJ, Paris', '+proj=longlat +ellps=GRS80 +pm=paris'),
  ('PROJ, Pacific', '+proj=longlat +ellps=GRS80 +pm=180'),
  ('PROJ, lon_0', '+proj=longlat +ellps=GRS80 +lon_0=10'),
  ('PROJ, west', '+proj=longlat +ellps=GRS80 +axis=wnu'),
  ('PROJ, geocentric', '+proj=longlat +ellps=GRS80 +geoc'),
  ('PROJ, rotated', '+proj=ob_tran +o_proj=longlat +o_lat_p=40 +o_lon_p=0 +lon_0=10 +ellps=GRS80');
INSERT INTO customs (name, wkt) VALUES
  ('ESRI', format('GEOGCS["GCS ]x[",%s,PRIMEM["Greenwich",0.0],UNIT["Degree",0.017453292519943295]]', :'datum')),
  ('spaced', format(E' GEOGCS ["x",\n  %s,\n  PRIMEM ["Greenwich", 0],\n  UNIT ["deg", 0.01745329]]', :'datum')),
  ('Ferro', format('GEOGCS["x",%s,PRIMEM["Ferro",-17.67],%s]', :'datum', :'degree')),
  ('grads', format('GEOGCS["x",%s,PRIMEM["Greenwich",0],UNIT["gon",0.015707963267949]]', :'datum')),
  ('minutes', format('GEOGCS["x",%s,PRIMEM["Greenwich",0],UNIT["minute",2.908882086657216E-4]]', :'datum')),
  ('WKT 2', format('GEODCRS["x",%s,%s,ANGLE%s]', :'datum2', :'axes', :'degree')),
  ('WKT 2, meridian 0 in grads', format('GEOGCRS["x",%s,PRIMEM["g",0,ANGLEUNIT["grad",0.015707963267949]],%s,%s]',
                                        :'datum2', :'axes', :'degree')),
  ('WKT 2, grads', format('GEOGCRS["x",%s,CS[ellipsoidal,2],AXIS["lon",east,%2$s],AXIS["lat",north,%2$s]]',
                          :'datum2', 'ANGLEUNIT["grad",0.015707963267949]')),
  ('WKT 2, west', format('GEOGCRS["x",%s,%s,%s]', :'datum2', replace(:'axes', 'east', 'west'), :'degree')),
  ('WKT 2, rotated', format('GEOGCRS["x",BASEGEOGCRS["b",%s],DERIVINGCONVERSION["a rotated pole",'
                            'METHOD["PROJ ob_tran o_proj=longlat"],PARAMETER["o_lat_p",40,%3$s],'
                            'PARAMETER["o_lon_p",0,%3$s],PARAMETER["lon_0",10,%3$s]],%2$s,%3$s]',
                            :'datum2', :'axes', :'degree'));
INSERT INTO customs (name, wkt, proj) VALUES
  ('WKT comes first', format('GEOGCS["x",%s,PRIMEM["Greenwich",0],%s]', :'datum', :'degree'), '+proj=longlat +pm=paris'),
  ('a remark for WKT', 'ours (see the wiki)', '+proj=longlat +ellps=GRS80'),
  ('cut-off WKT', 'GEOGCS["x",DATUM["d"', '+proj=longlat +ellps=GRS80 +pm=paris');
INSERT INTO spatial_ref_sys (srid, srtext, proj4text) SELECT srid, wkt, proj FROM customs;
SELECT name, (refusal IS NULL) = stays(srid) AS right, refusal
FROM customs, refusal(ST_Point(10, 40, srid)) ORDER BY srid;

-- A row may give only an authority's code.
INSERT INTO spatial_ref_sys (srid, auth_name, auth_srid) VALUES
  (990201, 'EPSG', 4269), (990202, 'EPSG', 4806), (990203, NULL, NULL);
SELECT srid, stays(srid), refusal(ST_Point(10, 40, srid)::geography) AS geography, refusal(ST_Point(10, 40, srid)) AS geometry
FROM generate_series(990201, 990202) AS srid;
INSERT INTO spatial_ref_sys (srid, proj4text) VALUES (990204, '+init=epsg:4269'), (990205, '+init=epsg:4806');
SELECT srid, refusal(ST_Point(10, 40, srid)) FROM generate_series(990203, 990205) AS srid;
DELETE FROM spatial_ref_sys WHERE srid > 990000;

-- The systems that come with PostGIS. ST_Transform takes long to prepare each, so it judges one of
-- each form of definition; with SQC_ALL_SRIDS=1 in the environment, it judges them all.
\set all `echo "${SQC_ALL_SRIDS:-0}"`
CREATE TABLE systems AS
  SELECT DISTINCT ON (form, refusal IS NULL, CASE WHEN :'all' THEN srid END) srid, refusal
  FROM spatial_ref_sys,
       refusal(ST_Point(10, 40, srid)),
       concat(substring(srtext, '^\w+'), proj4text ~ 'longlat', substring(proj4text, 'pm=\S+'), srtext ~* '"grad"') AS form
  ORDER BY form, refusal IS NULL, CASE WHEN :'all' THEN srid END, srid;
CREATE TABLE verdicts AS SELECT *, stays(srid) FROM systems;
SELECT count(*) FILTER (WHERE stays) > 3 AS some_stay, count(*) FILTER (WHERE NOT stays) > 15 AS some_move FROM verdicts;
SELECT * FROM verdicts WHERE (refusal IS NULL) <> stays ORDER BY srid;

-- The readers have no table to ask, and take just the systems that the casts do.
CREATE FUNCTION is_read(srid integer) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
  RETURN sqc_from_wkt(format('SRID=%s;POINT(10 40)', srid)) IS NOT NULL;
EXCEPTION WHEN invalid_parameter_value THEN
  RETURN false;
END $$;
SELECT count(*) FILTER (WHERE is_read) > 900 AS many_read, array_agg(srid) FILTER (WHERE is_read <> (refusal IS NULL)) AS differ
FROM spatial_ref_sys, is_read(srid), refusal(ST_Point(10, 40, srid));
SELECT refusal(ST_Point(10, 40, 104905)), is_read(104905);
SELECT sqc_from_geojson(ST_AsGeoJSON(geom)), sqc_from_wkb(ST_AsEWKB(geom)), geom::text::sqcshape
FROM unnest('{4269,4258,4283}'::int[]) AS srid, ST_Point(1, 2, srid) AS geom;

-- An SRID that spatial_ref_sys lacks is read as SRID 0 is, until it is defined.
SELECT sqc_cell_of(ST_Point(1, 2, 990301)) = sqc_cell(1, 2) AS same, ST_Point(1, 2, 990301)::sqcshape;
INSERT INTO spatial_ref_sys (srid, proj4text) VALUES (990301, '+proj=utm +zone=32 +ellps=GRS80');
SELECT sqc_cell_of(ST_Point(1, 2, 990301));
SELECT ST_Point(1, 2, 990301)::sqcshape;

-- So it is for a geography that outlives its definition, in the index too.
INSERT INTO spatial_ref_sys (srid, proj4text) VALUES (990302, '+proj=longlat +R=3390000 +pm=10');
CREATE TABLE orphans AS SELECT ST_Point(1, 2, 990302)::geography AS geog;
DELETE FROM spatial_ref_sys WHERE srid = 990302;
\c
\set SHOW_CONTEXT never
SELECT geog::sqcshape FROM orphans;
CREATE INDEX ON orphans USING gist (geog sqc_geography_ops);
INSERT INTO spatial_ref_sys (srid, proj4text) VALUES (990302, '+proj=longlat +R=3390000 +pm=10');
SELECT geog::sqcshape FROM orphans;
REINDEX TABLE orphans;
DROP TABLE orphans;

-- These are not absent: a projection that PostGIS keeps to itself, and one that a policy hides.
SELECT sqc_cell_of(ST_Point(1, 2, 999001));
BEGIN;
CREATE ROLE regress_srid_reader;
ALTER TABLE spatial_ref_sys ENABLE ROW LEVEL SECURITY;
SET ROLE regress_srid_reader;
SELECT sqc_cell_of(ST_Point(1, 2, 3857));
ROLLBACK;

DROP TABLE rome, customs, systems, verdicts;
DROP FUNCTION refusal, stays, is_read;
DROP EXTENSION sqc_postgis, postgis;
