-- The expected file lists the SQL interface. After a release its lines may only be added to.
SET client_min_messages = warning;
CREATE EXTENSION sqc_postgis CASCADE;
\set ECHO none
\i test/sql/interface.sql
\pset format unaligned
SELECT sqc_level('0/') AS library_loaded \gset
SELECT line FROM interface ORDER BY line COLLATE "C";
DROP EXTENSION postgis CASCADE;
