-- An index may have a column of btree_gist before or after its geography.
\i test/sql/plans.sql
\i test/sql/postgis_distances.sql
CREATE EXTENSION btree_gist;
ALTER FUNCTION plain_result_of SET sqc.enable_postgis_shortcuts = off;

CREATE TABLE owned AS SELECT id, nullif(id % 5, 0) AS tenant, 'kind ' || id % 3 AS kind, geom, geog FROM things;
CREATE TABLE queries (query, wanted) AS
SELECT format('SELECT count(*) || '' '' || sum(id) FROM owned WHERE %s AND %s', tenant, place), 'Index Cond: (?=[^\n]*tenant)[^\n]*&&'
FROM unnest(ARRAY['tenant = 2', 'tenant > 2', 'tenant IS NULL']) AS tenant, unnest(ARRAY[
  $$ST_DWithin(geog, 'POINT(2.33 48.82)', 1000)$$, $$ST_Distance(geog, 'POINT(180 0)') < 90000$$,
  $$ST_Covers('POLYGON((-10 30,30 30,30 60,-10 60,-10 30))', geog)$$, $$geog && 'LINESTRING(0 40,10 50)'$$,
  $$ST_DistanceSphere(geom, 'SRID=4326;POINT(0 90)') <= 2e4$$, $$ST_DistanceSpheroid(geom, 'SRID=4326;POINT(2.33 48.82)') < 1000$$
]) AS place
UNION ALL
SELECT format('SELECT array_agg(d) FROM (SELECT %s AS d FROM owned WHERE %s ORDER BY 1 LIMIT %s) s', distance, tenant, n),
       'Index Cond: \(tenant[^\n]*\n *Order By'
FROM unnest(ARRAY['tenant = 2', 'tenant IS NULL']) AS tenant, unnest('{9, ALL}'::text[]) AS n, unnest(ARRAY[
  $$geog <-> 'POINT(2.33 48.82)'$$, $$ST_Distance(geog, 'POINT(180 0)')$$, $$ST_DistanceSpheroid(geom, 'SRID=4326;POINT(0 90)')$$
]) AS distance
UNION ALL
SELECT 'SELECT sum(b.id) FROM owned a JOIN owned b ON a.tenant = b.tenant AND ST_Distance(a.geog, b.geog) < 500 WHERE a.id % 400 = 1',
       'Index Cond: (?=[^\n]*tenant = a.tenant)[^\n]*&&#'
UNION ALL  -- The order is that of the whole table, so the join's condition cannot search it.
SELECT $$SELECT array_agg(id) FROM (SELECT a.id FROM owned a JOIN (VALUES (1), (2)) b (tenant) USING (tenant)
         WHERE a.id > 0 ORDER BY ST_Distance(a.geog, 'POINT(180 0)'), a.id LIMIT 9) s$$, 'Nearest Scan';

-- Half of the rows come after the index is built.
CREATE FUNCTION with_index(columns text, OUT planned bigint, OUT same bigint) AS $$
BEGIN
  CREATE TABLE later AS SELECT * FROM owned WHERE id % 2 = 0;
  DELETE FROM owned WHERE id % 2 = 0;
  EXECUTE format('CREATE INDEX ON owned USING gist (%s)', format(columns, 'geog sqc_geography_ops'));
  EXECUTE format('CREATE INDEX ON owned USING gist (%s)', format(columns, '(geom::geography) sqc_geography_ops'));
  INSERT INTO owned TABLE later;
  ANALYZE owned;
  SELECT count(*) FILTER (WHERE f.planned), count(*) FILTER (WHERE f.same) INTO planned, same FROM queries, facts(query, wanted) f;
  RAISE transaction_rollback;
EXCEPTION WHEN transaction_rollback THEN
END $$ LANGUAGE plpgsql SET enable_seqscan = off SET enable_sort = off SET enable_hashjoin = off;

SELECT count(*) FROM queries;
SELECT columns, w.* FROM unnest(ARRAY['tenant, %s', '%s, tenant', 'kind, %s, tenant', 'tenant, kind, %s']) AS columns, with_index(columns) w;

DROP SCHEMA plans CASCADE;
