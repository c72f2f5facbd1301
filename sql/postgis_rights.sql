-- A table with sqc_geography_ops needs no right that one with PostGIS's index does not.
\i test/sql/plans.sql
\set VERBOSITY terse
CREATE SCHEMA gis;
CREATE EXTENSION postgis SCHEMA gis;
CREATE EXTENSION sqc_postgis;
SET search_path = plans, public, gis;

CREATE TABLE ours (geog geography DEFAULT 'SRID=4269;POINT(-100 40)');
CREATE TABLE theirs (LIKE ours INCLUDING DEFAULTS);
CREATE TABLE by_cell (LIKE ours INCLUDING DEFAULTS);
CREATE TABLE on_mars (geog geography DEFAULT 'SRID=104905;POINT(-100 40)');
CREATE INDEX ON ours USING gist (geog sqc_geography_ops);
CREATE INDEX ON theirs USING gist (geog);
CREATE INDEX ON by_cell (sqc_cell_of(geog));
CREATE INDEX ON on_mars USING gist (geog sqc_geography_ops);
CREATE ROLE regress_sqc_clerk;
GRANT USAGE ON SCHEMA plans TO regress_sqc_clerk;
GRANT SELECT, INSERT ON ALL TABLES IN SCHEMA plans TO regress_sqc_clerk;

-- The clerk may not use PostGIS's schema, table or distances. An operator of its own must not be run
-- with the rights that the index borrows, nor may it keep those after an error.
REVOKE SELECT ON spatial_ref_sys FROM PUBLIC;
REVOKE EXECUTE ON FUNCTION geography_distance_knn, ST_Distance(geography, geography, boolean) FROM PUBLIC;
CREATE FUNCTION trap(integer, integer) RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN RAISE 'run as %', current_user; END $$;
CREATE OPERATOR = (LEFTARG = integer, RIGHTARG = integer, FUNCTION = trap);
\c
SET search_path = plans, pg_catalog;
SET ROLE regress_sqc_clerk;
INSERT INTO theirs DEFAULT VALUES RETURNING 'inserted';
INSERT INTO ours DEFAULT VALUES RETURNING 'inserted';
INSERT INTO by_cell DEFAULT VALUES RETURNING 'inserted';
INSERT INTO on_mars DEFAULT VALUES;
SELECT current_user, current_setting('search_path');
RESET ROLE;
DROP OPERATOR = (integer, integer);

-- To search, it needs what PostGIS's functions need, and none of ours.
SET search_path = plans, public, gis;
SET enable_seqscan = off;
SET enable_bitmapscan = off;
GRANT USAGE ON SCHEMA gis TO regress_sqc_clerk;
GRANT SELECT ON spatial_ref_sys TO regress_sqc_clerk;
INSERT INTO ours VALUES ('SRID=4269;POINT(180 0)');
CREATE VIEW searches WITH (security_invoker) AS
SELECT substring(plan_of(query) FROM '&&[#~]') AS index_condition, plan_of(query) ~ 'sqc_shortcut' AS shortcut, result_of(query)
FROM unnest(ARRAY[$$SELECT count(*) FROM ours WHERE ST_DWithin(geog, 'SRID=4269;POINT(-100 40.1)', 20000)$$,
                  $$SELECT count(*) FROM ours WHERE ST_Intersects(geog, 'SRID=4269;POINT(-180 0)')$$]) query;
GRANT SELECT ON searches TO regress_sqc_clerk;
SET ROLE regress_sqc_clerk;
TABLE searches;
RESET ROLE;
REVOKE EXECUTE ON ALL FUNCTIONS IN SCHEMA plans FROM PUBLIC;
GRANT EXECUTE ON FUNCTION plan_of, result_of TO PUBLIC;
SET plan_cache_mode = force_generic_plan;
PREPARE saved AS SELECT count(*) FROM ours WHERE ST_DWithin(geog, 'SRID=4269;POINT(-100 40.1)', 20000);
EXECUTE saved;
SET ROLE regress_sqc_clerk;
TABLE searches;
EXECUTE saved;
RESET ROLE;

-- An owner of spatial_ref_sys that has fewer rights takes none away.
ALTER TABLE spatial_ref_sys OWNER TO regress_sqc_clerk;
REVOKE USAGE ON SCHEMA gis FROM regress_sqc_clerk;
INSERT INTO ours VALUES ('SRID=4258;POINT(1 2)') RETURNING 'inserted';

-- The extension can be dropped by a backend that has just built such an index.
SET client_min_messages = warning;
REINDEX TABLE ours;
DROP EXTENSION sqc_postgis CASCADE;
SELECT count(*) FROM ours;

DROP SCHEMA plans, gis CASCADE;
DROP ROLE regress_sqc_clerk;
