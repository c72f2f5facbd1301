\set ECHO none
-- Whether a query's plan, as JSON, has this text. A test that includes this drops the function.
CREATE FUNCTION plan_has(query text, node text) RETURNS boolean LANGUAGE plpgsql AS $$
DECLARE plan json;
BEGIN
  EXECUTE 'EXPLAIN (FORMAT JSON) ' || query INTO plan;
  RETURN strpos(plan::text, node) > 0;
END $$;
\set ECHO all
