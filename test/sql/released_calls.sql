-- Makes the table `calls`, of ways in which a program may call each function and operator of the
-- catalog. It needs ordinary_arguments.sql.

-- Overloads of a relation agree on most values. These lie within, around and apart from each other.
CREATE TEMP TABLE regions (type regtype, value text);
INSERT INTO regions VALUES
  ('sqcell', sqc_cell(5, 4, 9)), ('sqcell', sqc_cell(5, 4, 1)),
  ('sqcset', sqc_disk(sqc_cell(5, 4, 9), 1)), ('sqcset', '{0/,3/}'),
  ('sqcshape', sqc_circle(5, 4, 10)), ('sqcshape', sqc_circle(-100, 70, 3e6));

-- `form` is for format(). Arguments with defaults may be left out.
CREATE TEMP TABLE forms AS
SELECT oid, arity, format('%I(%s)', proname, array_to_string(array_fill('%s'::text, ARRAY[arity]), ', ')) AS form
FROM functions, generate_series(pronargs - pronargdefaults, pronargs::integer) AS arity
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
SELECT format(form, VARIADIC inline) AS call, format(form, VARIADIC placed) AS prepared,
       array_to_string(parameters, ', ') AS parameters, bool_or(plain) AS plain
FROM partial WHERE cardinality(inline) = arity GROUP BY 1, 2, 3;

-- The type and the rows of a call's result, or its error. Doubles count to 12 digits.
CREATE FUNCTION outcome(call text, parameters text DEFAULT '') RETURNS text LANGUAGE plpgsql
SET extra_float_digits = -3 AS $$
DECLARE
  query text := format($q$SELECT concat(min(pg_typeof(v)::text), ' ', array_agg(v::text ORDER BY v::text))
                          FROM (SELECT %s AS v) t$q$, call);
  result text;
BEGIN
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

CREATE VIEW outcomes AS
SELECT call AS question, outcome(call) FROM calls
UNION ALL
SELECT prepared || ' with ' || parameters, outcome(prepared, parameters) FROM calls WHERE parameters <> '';
