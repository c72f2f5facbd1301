-- The owner of a database can install sqc. The script then runs as a superuser, so it must run
-- nothing that the owner has planted in its schema, and leave the owner no power over its objects.
\set home :DBNAME
CREATE ROLE regress_sqc_owner;
CREATE DATABASE regress_sqc_trusted OWNER regress_sqc_owner;
\connect regress_sqc_trusted
SET ROLE regress_sqc_owner;
CREATE FUNCTION btequalimage(oid) RETURNS boolean RETURN false;
CREATE FUNCTION sqc_cell(numeric, numeric) RETURNS integer RETURN 0;
CREATE TYPE point AS (x text);
CREATE EXTENSION sqc;
SELECT sqc_cell(-75.6972, 45.4215, 8);

-- Nothing of the extension refers to anything of the owner's.
SELECT pg_describe_object(d.classid, d.objid, 0), pg_describe_object(d.refclassid, d.refobjid, 0)
FROM pg_depend d JOIN pg_shdepend s ON (s.classid, s.objid) = (d.refclassid, d.refobjid)
WHERE s.refobjid = 'regress_sqc_owner'::regrole AND s.dbid <> 0
  AND d.refclassid IN ('pg_proc'::regclass, 'pg_type'::regclass) AND d.deptype = 'n';

-- No function runs with its owner's rights or parses SQL of its own.
SELECT p.oid::regprocedure
FROM pg_proc p JOIN pg_depend ON objid = p.oid AND deptype = 'e'
JOIN pg_extension e ON e.oid = refobjid JOIN pg_language l ON l.oid = prolang
WHERE extname = 'sqc' AND (prosecdef OR lanname NOT IN ('c', 'internal'));

-- Stored bytes are trusted, so there must be no way to forge them.
\set VERBOSITY sqlstate
CREATE CAST (bytea AS sqcset) WITHOUT FUNCTION;
ALTER FUNCTION sqcset_in(cstring) CALLED ON NULL INPUT;
DROP EXTENSION sqc;

\connect :home
DROP DATABASE regress_sqc_trusted;
DROP ROLE regress_sqc_owner;
