\echo Use "ALTER EXTENSION sqc_postgis UPDATE" to load this file. \quit

-- The server opens an index in order to drop it, and then calls the options function that it has
-- cached for the class. Yet it would drop that function first. No command records that a class
-- needs one of its optional functions.
INSERT INTO pg_catalog.pg_depend (classid, objid, objsubid, refclassid, refobjid, refobjsubid, deptype)
SELECT class.tableoid, class.oid, 0, options.tableoid, options.oid, 0, 'n'
FROM pg_catalog.pg_proc AS options
JOIN pg_catalog.pg_amproc ON amproc::oid = options.oid
JOIN pg_catalog.pg_opclass AS class ON opcfamily = amprocfamily
WHERE options.oid = 'sqc_geography_options(internal)'::regprocedure::oid;
