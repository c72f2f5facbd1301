\set ECHO none
-- For the tests of plans: the cities, and ways to look at a query. All are in the schema `plans`.
SET jit = off;
SET client_min_messages = warning;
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
\set ECHO all
