\set ECHO none
-- For the tests of plans: the cities, and ways to look at a query. All are in the schema `plans`.
SET jit = off;
SET client_min_messages = warning;
LOAD 'sqc';
CREATE SCHEMA plans;
SET search_path = plans, public;

CREATE TABLE cities (id serial, name text, country text, lon float8, lat float8);
\copy cities (name, country, lon, lat) FROM PROGRAM 'gzip -dc data/cities.csv.gz' CSV HEADER

CREATE FUNCTION plan_of(query text, options text DEFAULT 'COSTS OFF') RETURNS text AS $$
DECLARE
  line text;
  plan text = '';
BEGIN
  FOR line IN EXECUTE format('EXPLAIN (%s) %s', options, query) LOOP
    plan = plan || line || E'\n';
  END LOOP;
  RETURN plan;
END $$ LANGUAGE plpgsql;

CREATE FUNCTION result_of(query text) RETURNS text AS $$
DECLARE
  result text;
BEGIN
  EXECUTE query INTO result;
  RETURN result;
END $$ LANGUAGE plpgsql;

-- With no index, no pruning and no Cell Join.
CREATE FUNCTION plain_result_of(query text) RETURNS text AS $$
BEGIN
  ASSERT plan_of(query) !~ 'Cell Index Scan';
  RETURN result_of(query);
END $$ LANGUAGE plpgsql
SET enable_seqscan = on SET enable_sort = on SET enable_indexscan = off SET enable_bitmapscan = off
SET enable_partition_pruning = off SET sqc.enable_cell_join = off;

-- Whether a query gets a plan that matches the pattern, and the plain result.
CREATE FUNCTION facts(query text, wanted text, OUT planned boolean, OUT same boolean, OUT result text) AS $$
BEGIN
  planned = plan_of(query) ~ wanted;
  result = result_of(query);
  same = result IS NOT DISTINCT FROM plain_result_of(query);
END $$ LANGUAGE plpgsql SET enable_indexscan = on SET enable_bitmapscan = on SET enable_partition_pruning = on;
\set ECHO all
