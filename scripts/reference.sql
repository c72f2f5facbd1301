-- What scripts/reference.py describes: the objects of both extensions, in their order of creation,
-- as one JSON array. An object is `internal` if only the server is meant to use it.

WITH member AS (
  SELECT classid, objid, extname, obj_description(objid, classid::regclass::name) AS comment
  FROM pg_depend JOIN pg_extension ON refobjid = pg_extension.oid
  WHERE refclassid = 'pg_extension'::regclass AND deptype = 'e'
    AND extname IN ('sqc', 'sqc_postgis')
), support (function) AS (
  SELECT oprcode FROM pg_operator
  UNION SELECT amproc FROM pg_amproc
  UNION SELECT castfunc FROM pg_cast
  UNION SELECT typsend FROM pg_type
  UNION SELECT unnest(ARRAY[aggtransfn, aggfinalfn, aggcombinefn]) FROM pg_aggregate
  UNION SELECT oid FROM pg_proc
        WHERE (proargtypes::oid[] || prorettype) && ARRAY['internal', 'cstring']::regtype[]::oid[]
), object (classid, objid, kind, name, signature, function, internal) AS (
  SELECT tableoid, oid, 'type', typname, typname::text, NULL::name,
         oid IN (SELECT opckeytype FROM pg_opclass WHERE opckeytype <> opcintype)
           AND oid NOT IN (SELECT opcintype FROM pg_opclass)
  FROM pg_type WHERE typcategory <> 'A'
  UNION ALL
  SELECT tableoid, oid, 'function', proname,
         format('%s(%s) → %s', proname, pg_get_function_arguments(oid), pg_get_function_result(oid)),
         NULL, oid IN (SELECT function FROM support)
  FROM pg_proc
  UNION ALL
  SELECT tableoid, oid, 'operator', oprname,
         concat_ws(' ', nullif(oprleft, 0)::regtype, oprname, oprright::regtype),
         (SELECT proname FROM pg_proc WHERE oid = oprcode), false
  FROM pg_operator
)
SELECT json_agg(json_build_object(
         'extension', extname, 'kind', kind, 'name', name, 'signature', signature,
         'function', function, 'internal', internal, 'comment', coalesce(comment, '')
       ) ORDER BY objid)
FROM member JOIN object USING (classid, objid);
