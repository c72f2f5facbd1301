-- Everything that a program can rely on in the two extensions, one line for each object.
CREATE TEMP VIEW interface AS
WITH member AS (
  SELECT classid, objid
  FROM pg_depend d JOIN pg_extension e ON d.refobjid = e.oid AND d.deptype = 'e'
  WHERE extname IN ('sqc', 'sqc_postgis')
), family AS (SELECT objid FROM member WHERE classid = 'pg_opfamily'::regclass)
SELECT concat_ws(' ',
         CASE prokind WHEN 'a' THEN 'aggregate' ELSE 'function' END,
         format('%s(%s) ->', proname, pg_get_function_arguments(p.oid)), pg_get_function_result(p.oid),
         format('[%s%s%s]', provolatile, proparallel, CASE WHEN proisstrict THEN ' strict' END)) AS line,
       concat_ws(' ', prosrc, procost, prorows, prosupport, proleakproof, pg_get_function_sqlbody(p.oid),
                 (SELECT concat_ws(' ', aggtransfn, aggfinalfn, aggcombinefn, aggserialfn, aggdeserialfn)
                  FROM pg_aggregate WHERE aggfnoid = p.oid),
                 obj_description(p.oid, 'pg_proc')) AS details
FROM pg_proc p JOIN member ON (classid, objid) = ('pg_proc'::regclass, p.oid)
UNION ALL
SELECT format('type %s: length %s, align %s, storage %s', typname, typlen, typalign, typstorage),
       concat_ws(' ', typinput, typoutput, typreceive, typsend, typanalyze, obj_description(t.oid, 'pg_type'))
FROM pg_type t JOIN member ON (classid, objid) = ('pg_type'::regclass, t.oid)
WHERE typelem = 0
UNION ALL
SELECT format('operator %s -> %s', o.oid::regoperator, oprresult::regtype),
       concat_ws(' ', oprcode::regprocedure, oprcom::regoperator, oprnegate::regoperator, oprrest, oprjoin,
                 oprcanhash, oprcanmerge, obj_description(o.oid, 'pg_operator'))
FROM pg_operator o JOIN member ON (classid, objid) = ('pg_operator'::regclass, o.oid)
UNION ALL
SELECT format('cast %s -> %s [%s]', castsource::regtype, casttarget::regtype, castcontext),
       castfunc::regprocedure::text
FROM pg_cast c JOIN member ON (classid, objid) = ('pg_cast'::regclass, c.oid)
UNION ALL
SELECT format('class %s on %s using %s%s', opcname, opcintype::regtype, amname, CASE WHEN opcdefault THEN ', default' END),
       concat_ws(' ',
         (SELECT string_agg(amprocnum || amproc::regprocedure::text, ' ' ORDER BY amprocnum)
          FROM pg_amproc WHERE amprocfamily = opcfamily),
         (SELECT string_agg(needed, ' ' ORDER BY needed)
          FROM pg_depend d, pg_describe_object(refclassid, refobjid, refobjsubid) AS needed
          WHERE (d.classid, d.objid) = (c.tableoid, c.oid)))
FROM pg_opclass c JOIN family ON objid = opcfamily JOIN pg_am a ON a.oid = opcmethod
UNION ALL
SELECT format('strategy of %s using %s: %s %s', opfname, amname, amopstrategy, amopopr::regoperator), NULL
FROM pg_amop JOIN family ON objid = amopfamily
JOIN pg_opfamily f ON f.oid = amopfamily JOIN pg_am a ON a.oid = opfmethod
UNION ALL
SELECT format('setting %s: %s, default %s, from %s to %s', name, vartype, boot_val, min_val, max_val), NULL
FROM pg_settings WHERE name LIKE 'sqc.%';
