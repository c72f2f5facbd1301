-- Makes the table `calls`, of ways in which a program may call each function and operator of the
-- catalog. It needs ordinary_arguments.sql.

-- Overloads of a relation agree on most values. These lie within, around and apart from each other.
CREATE TEMP TABLE regions (type regtype, value text);
INSERT INTO regions VALUES
  ('sqcell', sqc_cell(5, 4, 9)), ('sqcell', sqc_cell(5, 4, 1)),
  ('sqcset', sqc_disk(sqc_cell(5, 4, 9), 1)), ('sqcset', '{0/,3/}'),
  ('sqcshape', sqc_circle(5, 4, 10)), ('sqcshape', sqc_circle(-100, 70, 3e6));

-- `form` is for format(). Arguments with defaults may be left out. Named ones are given in reverse,
-- so that only their names tell them apart.
CREATE TEMP TABLE forms AS
WITH overload AS (
  SELECT *, generate_series(pronargs - pronargdefaults, pronargs::integer) AS arity FROM functions
)
SELECT oid, arity, format('%I(%s)', proname, array_to_string(array_fill('%s'::text, ARRAY[arity]), ', ')) AS form
FROM overload
UNION ALL
SELECT oid, arity, format('%I(%s)', proname, string_agg(format('%I => %%%s$s', name, position), ', ' ORDER BY position DESC))
FROM overload, unnest(proargnames[:arity]) WITH ORDINALITY a (name, position)
WHERE prokind <> 'a' GROUP BY oid, arity, proname HAVING count(NULLIF(name, '')) = arity
UNION ALL
SELECT oprcode::oid, 2, '%s ' || replace(oprname, '%', '%%') || ' %s'
FROM pg_operator JOIN members ON (classid, objid) = ('pg_operator'::regclass, oid);

-- Each argument is typed or not. A typed one may also be of a type that is cast implicitly: a bare
-- number for a double or a bigint, or a cell for a set.
CREATE TEMP TABLE spellings AS
WITH choice AS (
  SELECT oid, position, type, value, true AS ordinary FROM arguments
  UNION ALL
  SELECT oid, position, type, regions.value, false FROM arguments JOIN regions USING (type)
  WHERE oid IN (SELECT oid FROM pg_proc WHERE prorettype IN ('boolean'::regtype, 'float8'::regtype))
)
SELECT oid, position, format('%L::%s', value, type) AS spelling, false AS untyped, ordinary AS plain FROM choice
UNION ALL
SELECT oid, position, quote_literal(value), true, false FROM choice
UNION ALL
SELECT oid, position, CASE type WHEN 'sqcset'::regtype THEN $$'3/011'::sqcell$$ ELSE value END, false, false
FROM arguments WHERE type = ANY ('{float8, bigint, sqcset}'::regtype[]);

-- `call` has the untyped arguments as literals. `prepared` has them as parameters, and `parameters`
-- lists their values. A plain call has ordinary arguments, each of the very type.
CREATE TABLE calls AS
WITH RECURSIVE partial AS (
  SELECT oid, arity, form, '{}'::text[] AS inline, '{}'::text[] AS placed, '{}'::text[] AS parameters, true AS plain
  FROM forms
  UNION ALL
  SELECT p.oid, arity, form, inline || spelling,
         placed || CASE WHEN untyped THEN '$' || cardinality(parameters) + 1 ELSE spelling END,
         CASE WHEN untyped THEN parameters || spelling ELSE parameters END, p.plain AND s.plain
  FROM partial p JOIN spellings s ON s.oid = p.oid AND position = cardinality(inline) + 1 AND position <= arity
)
SELECT format(form || tail, VARIADIC inline) AS call, format(form || tail, VARIADIC placed) AS prepared,
       array_to_string(parameters, ', ') AS parameters, bool_or(plain) AS plain
FROM partial JOIN (SELECT oid, CASE prokind WHEN 'w' THEN ' OVER ()' ELSE '' END AS tail FROM pg_proc) f USING (oid)
WHERE cardinality(inline) = arity GROUP BY 1, 2, 3;

-- The type and the rows of a call's result, or its error. The type is known even if there are no rows.
-- Doubles count to 12 digits, but 0.2.0 has the overlap of a small circle right to only 11.
CREATE FUNCTION outcome(call text, parameters text DEFAULT '') RETURNS text LANGUAGE plpgsql
SET extra_float_digits = -3 AS $$
DECLARE
  query text := format($q$WITH t AS MATERIALIZED (SELECT %s AS v)
                          SELECT concat(pg_typeof((SELECT v FROM t LIMIT 0)), ' ', array_agg(v::text ORDER BY v::text))
                          FROM t$q$, call);
  result text;
BEGIN
  IF call LIKE 'sqc_overlap_area(%' THEN
    SET LOCAL extra_float_digits = -4;
  END IF;
  IF parameters <> '' THEN
    EXECUTE 'DEALLOCATE ALL';
    EXECUTE 'PREPARE statement AS ' || query;
    query := format('EXECUTE statement(%s)', parameters);
  END IF;
  EXECUTE query INTO result;
  RETURN result;
EXCEPTION WHEN OTHERS THEN
  RETURN format('ERROR %s: %s', SQLSTATE, SQLERRM);
END $$;

-- A row's type is `record`, so the names and types of its columns are asked of the catalog.
CREATE TABLE signatures AS SELECT oid::regprocedure::text AS signature FROM functions;

CREATE VIEW outcomes AS
SELECT call AS question, outcome(call) FROM calls
UNION ALL
SELECT prepared || ' with ' || parameters, outcome(prepared, parameters) FROM calls WHERE parameters <> ''
UNION ALL
SELECT 'the result of ' || signature,
       concat_ws(' ', pg_get_function_result(oid),
                 (SELECT string_agg(name || ' ' || type::regtype, ', ')
                  FROM unnest(proargnames, proallargtypes, proargmodes) a (name, type, mode) WHERE mode = 'o'))
FROM signatures JOIN pg_proc ON oid = to_regprocedure(signature);
