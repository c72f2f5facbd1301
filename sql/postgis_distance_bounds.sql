-- A bound on one of PostGIS's distances searches sqc_geography_ops, and finds the rows of a scan.
\i test/sql/plans.sql
\i test/sql/postgis_distances.sql

-- The judge has no shortcuts either.
ALTER FUNCTION plain_result_of SET sqc.enable_postgis_shortcuts = off;
CREATE FUNCTION found(condition text, source text = 'things t', OUT planned boolean, OUT same boolean, OUT count int) AS $$
  SELECT planned, same, split_part(result, ' ', 1)::int
  FROM facts(format('SELECT count(*) || '' '' || coalesce(sum(hashint4(t.id)), 0) FROM %s WHERE %s', source, condition), '&&#')
$$ LANGUAGE sql;

SELECT plan_of($$SELECT id FROM things WHERE ST_Distance(geog, 'POINT(2 49)') < 1000$$)
       ~ 'Index Cond: \(geog &&# .*Filter: COALESCE\(sqc_settle_distance\(geog, .*, \(st_distance\(geog, ' AS planned;

SET enable_seqscan = off;
SELECT name, bool_and(planned) AS planned, bool_and(same) AS same, count(*) FILTER (WHERE count > 0) > 20 AS finds_rows
FROM distances, unnest('{< 0, <= 0, <= -1, < 1200, <= 300000, < 2e7, < ''Infinity'', < ''NaN''}'::text[]) AS bound,
     found(distance || bound)
GROUP BY 1 ORDER BY 1;

-- The bound is exactly the distance of some row.
SELECT name, bool_and(a.planned AND b.planned) AS planned, bool_and(a.same AND b.same) AS same,
       bool_and(b.count > a.count) AS differ
FROM measures, format(measure, format('(SELECT %s FROM origins WHERE id = 1)', type)) AS distance,
     unnest('{5, 300, 1500}'::int[]) AS n,
     plain_result_of(format('SELECT %s FROM things t WHERE GeometryType(geom) = ''POINT'' ORDER BY 1 OFFSET %s', distance, n)) AS meters,
     found(format('%s < %s', distance, meters)) a, found(format('%s <= %s', distance, meters)) b
GROUP BY 1 ORDER BY 1;

-- Ways to write it.
\set d 'ST_Distance(geog, ''POINT(2.33 48.82)'')'
SELECT condition, f.* FROM unnest(ARRAY[
  '1000 > @', '1000.5 >= @', '@ < 1000::real', '@ < 1000::bigint', '@ < (SELECT 1000)', '@ < (SELECT NULL::int)',
  '@ BETWEEN 500 AND 1000', 'NOT @ >= 1000', '@ < 1000 AND id % 2 = 0',
  '@ < 500 OR ST_Covers(''POINT(0 90)'', geog) AND id > 0',
  '@ > 1000', 'NOT @ < 1000', '(@ < 1000) IS NULL', '@ < id', '@ < 1000 + 0 * random()'
]) AS condition, found(replace(condition, '@', :'d')) f;

-- Casts that leave a value in its place may be in the query, in the index, or in both.
CREATE DOMAIN spot AS geography;
CREATE TABLE plainly AS SELECT id, geom, geog FROM things WHERE ST_NDims(geom) = 2;
CREATE INDEX ON plainly USING gist ((geom::geography) sqc_geography_ops);
CREATE INDEX ON plainly USING gist (geog sqc_geography_ops);
CREATE TABLE with_casts AS SELECT id, geom, geog::spot FROM plainly;
CREATE INDEX ON with_casts USING gist ((geom::geography(Geometry, 4326)) sqc_geography_ops);
CREATE INDEX ON with_casts USING gist (geog sqc_geography_ops);
SELECT source, bool_and(planned) AS planned, bool_and(same) AS same
FROM unnest('{plainly, with_casts}'::text[]) AS source, unnest(ARRAY[
  'ST_Distance(geom::geography(Geometry, 4326), %L)', 'ST_Distance(geog, %L)', 'ST_DistanceSphere(geom, %L)'
]) AS distance, found(format(distance, 'SRID=4326;POINT(2.33 48.82)') || ' < 1000', source || ' t')
GROUP BY 1 ORDER BY 1;
CREATE TABLE only_geography AS SELECT id, geog FROM things;
CREATE INDEX ON only_geography USING gist (geog sqc_geography_ops);
SELECT planned, same FROM found($$ST_DistanceSpheroid(geog::geometry, 'SRID=4326;POINT(2.33 48.82)') < 1000$$, 'only_geography t');

-- Any numbers make a spheroid. Where they make no sense, the index lets every row by.
SELECT body, f.planned, f.same FROM unnest(ARRAY[
  '1,298', '6378137,1e30', '60268000,10.2', '6378137,2', '6378137,-100', '-6378137,298', '0,298', '6378137,0', 'nan,298'
]) AS body, found(format($$GeometryType(geom) = 'POINT' AND ST_DistanceSpheroid(geom, 'SRID=4326;POINT(2.33 48.82)',
                           'SPHEROID["x",%s]') < 0.0002 * %L::float8$$, body, split_part(body, ',', 1))) f;

-- Parameters.
PREPARE near(geography, float8, boolean) AS SELECT count(*) FROM things WHERE ST_Distance(geog, $1, $3) < $2;
PREPARE near_on(text, numeric, spheroid) AS SELECT count(*) FROM things WHERE ST_DistanceSpheroid(geom, ST_GeomFromEWKT($1), $3) <= $2;
SET plan_cache_mode = force_generic_plan;
SELECT plan_of(query) ~ '&&# sqc_geography_search\(.*\$1' AS planned, result_of(query) FROM unnest(ARRAY[
  $$EXECUTE near('POINT(2.33 48.82)', 1000, true)$$, $$EXECUTE near('POINT(2.33 48.82)', 1000, NULL)$$,
  $$EXECUTE near(NULL, 1000, true)$$, $$EXECUTE near('POINT(0 90)', 0.001, false)$$,
  $$EXECUTE near_on('SRID=4326;POINT(0 90)', 0.001, 'SPHEROID["Mars",3396190,169.89]')$$,
  $$EXECUTE near_on('SRID=4326;POINT(0 90)', 0.001, NULL)$$
]) AS query;
RESET plan_cache_mode;
RESET enable_seqscan;

-- Joins, also with a partitioned table.
CREATE TABLE parts (LIKE things) PARTITION BY RANGE (id);
CREATE TABLE parts_1 PARTITION OF parts FOR VALUES FROM (0) TO (2000);
CREATE TABLE parts_2 (geog geography, geom geometry, id int);
ALTER TABLE parts ATTACH PARTITION parts_2 DEFAULT;
INSERT INTO parts TABLE things;
CREATE INDEX ON parts USING gist (geog sqc_geography_ops);
CREATE INDEX ON parts USING gist ((geom::geography) sqc_geography_ops);
ANALYZE parts;
SELECT name, bool_and(planned) AS planned, bool_and(same) AS same
FROM measures, unnest('{things, parts}'::text[]) AS source, unnest(ARRAY[
  'origins o JOIN %s t ON %s', 'origins o LEFT JOIN %s t ON %s',
  'origins o, LATERAL (SELECT * FROM %s t WHERE %s OFFSET 0) t',
  '(SELECT * FROM origins o WHERE NOT EXISTS (SELECT FROM %s t WHERE %s)) t'
]) AS form, found('true', format(form, source, format(measure, 'o.' || type) || ' < 20000 * o.id'))
GROUP BY 1 ORDER BY 1;

-- Estimates are those of ST_DWithin, but a wide bound is known to be wide.
CREATE FUNCTION rows_of(query text) RETURNS int RETURN substring(plan_of(query, 'COSTS') FROM 'rows=(\d+)')::int;
SELECT source, rows_of(query || 'ST_Distance(t.geog, ' || other || ') < 10') AS by_distance,
       rows_of(query || 'ST_Distance(t.geog, ' || other || ') < 10') = rows_of(query || 'ST_DWithin(t.geog, ' || other || ', 10)') AS as_dwithin
FROM (VALUES ('things t', '''POINT(-30 45)'''), ('parts t', '''POINT(-30 45)'''), ('origins o, parts t', '''POINT(-30 45)''')) AS v (source, other),
     format('SELECT FROM %s WHERE ', source) AS query;
SELECT source, rows_of(query || 'ST_Distance(t.geog, o.geog) < 10') = rows_of(query || 'ST_DWithin(t.geog, o.geog, 10)') AS as_dwithin
FROM unnest('{things, parts}'::text[]) AS source, format('SELECT FROM origins o, %s t WHERE ', source) AS query;
SELECT rows_of($$SELECT FROM things WHERE ST_Distance(geog, 'POINT(2 49)') < 3e6$$) BETWEEN 1000 AND 3000 AS is_wide;

-- A gate of an outer join keeps a search from computing its value.
CREATE TABLE typed (id, wkt, is_valid) AS VALUES (1, 'POINT(2.33 48.82)', true), (2, 'nonsense', false);
ANALYZE typed;
SELECT * FROM found('true', $$typed o LEFT JOIN things t ON o.wkt LIKE 'POINT%' AND ST_Distance(t.geog, ST_GeogFromText(o.wkt)) < 500$$);
SELECT * FROM found('true', $$typed o LEFT JOIN things t ON o.is_valid AND ST_Distance(t.geog, ST_GeogFromText(o.wkt)) < 500$$);
SELECT * FROM found('true', $$typed o JOIN things t ON o.is_valid AND ST_Distance(t.geog, ST_GeogFromText(o.wkt)) < 500$$);

-- PostGIS's own index would miss a row here, and an index on the bound itself still serves it.
CREATE INDEX stock ON things USING gist (geog);
SELECT * FROM found($$ST_Distance(geog, 'POINT(-180 0)') <= 0$$);
DROP INDEX stock;
CREATE INDEX of_bound ON things (id) WHERE :d < 1000;
SELECT * FROM facts(format('SELECT count(*) FROM things WHERE %s < 1000', :'d'), 'of_bound');
DROP INDEX of_bound;

-- The setting, rights and row security.
SET sqc.enable_postgis_shortcuts = off;
SELECT plan_of(format('SELECT FROM things WHERE %s < 1000', :'d')) !~ 'sqc_|Index' AS is_plain;
RESET sqc.enable_postgis_shortcuts;
CREATE ROLE regress_distance_reader;
GRANT USAGE ON SCHEMA plans TO regress_distance_reader;
GRANT SELECT ON things TO regress_distance_reader;
CREATE FUNCTION as_reader(change text, condition text, OUT planned boolean, OUT same boolean, OUT count int) AS $$
BEGIN
  EXECUTE change;
  SET LOCAL ROLE regress_distance_reader;
  SELECT * INTO planned, same, count FROM found(condition);
  RAISE transaction_rollback;
EXCEPTION WHEN transaction_rollback THEN
END $$ LANGUAGE plpgsql;
SELECT r.* FROM unnest(ARRAY[
  'REVOKE EXECUTE ON FUNCTION ST_DWithin(geography, geography, float8, boolean) FROM PUBLIC',
  'REVOKE EXECUTE ON FUNCTION _ST_Expand(geography, float8) FROM PUBLIC',
  'REVOKE EXECUTE ON FUNCTION sqc_settle_distance(geography, geography, float8, boolean) FROM PUBLIC',
  'REVOKE EXECUTE ON FUNCTION sqc_may_match FROM PUBLIC',
  'ALTER TABLE things ENABLE ROW LEVEL SECURITY; CREATE POLICY even ON things USING (id % 2 = 0)'
]) AS change, as_reader(change, :'d' || ' < 1000') r;
\set VERBOSITY terse
SELECT as_reader('REVOKE EXECUTE ON FUNCTION ST_Distance(geography, geography, boolean) FROM PUBLIC', :'d' || ' < 1');

-- Other indexes may have the distance itself, or the call of ST_DWithin that is nearly the same.
CREATE TABLE legs AS SELECT id, geog, lag(geog) OVER (ORDER BY id) AS start FROM things WHERE GeometryType(geom) = 'POINT';
CREATE INDEX ON legs USING gist (geog sqc_geography_ops);
CREATE INDEX legs_length ON legs (ST_Distance(geog, start));
CREATE INDEX legs_away ON legs (ST_Distance(geog, 'POINT(2.33 48.82)'));
CREATE INDEX ON legs (ST_DWithin(geog, 'POINT(2.3 48.8)', 3000));
ANALYZE legs;
SELECT wanted, f.* FROM (VALUES ('ST_Distance(geog, start) < 3000', 'legs_length'), (:'d' || ' < 1000', 'legs_away|&&#'),
                                ($$ST_Distance(geog, 'POINT(2.3 48.8)', false) < 3000$$, '&&#')) AS v (condition, wanted),
  facts('SELECT count(*) FROM legs WHERE ' || condition, wanted) AS f;

-- An equality that leaves few pairs is still the better way to join.
CREATE TABLE posts AS SELECT id, id % 300 AS kind, geog::geometry AS geom FROM legs ORDER BY id LIMIT 600;
CREATE INDEX ON posts USING gist ((geom::geography) sqc_geography_ops);
ANALYZE posts;
SET enable_seqscan = on;
SELECT * FROM facts('SELECT count(*) FROM posts AS a JOIN posts AS b ON a.kind = b.kind AND ST_DistanceSphere(a.geom, b.geom) < 10',
                    'Hash Join');

-- The planner does not compute a stable argument ahead of its gate.
SET regress.here = '';
SELECT count(*) FROM legs
WHERE current_setting('regress.here') <> '' AND ST_Distance(geog, current_setting('regress.here')::geography) < 1000;

-- An unknown radius may be wide, and the first rows in another order may then be at hand.
CREATE INDEX legs_id ON legs (id);
PREPARE first_within (float8) AS SELECT id FROM legs WHERE ST_Distance(geog, 'POINT(2 49)') < $1 ORDER BY id LIMIT 3;
SET plan_cache_mode = force_generic_plan;
SELECT plan_of('EXECUTE first_within (1e7)') ~ 'legs_id' AS keeps_its_plan;
RESET plan_cache_mode;

-- Rows that the index finds are still refused for another SRID.
SELECT regexp_replace(plan_of(query), '.*&&#.*', 'planned') FROM
  format($$SELECT FROM things WHERE ST_DistanceSpheroid(geom, 'POINT(2.33 48.82)') < 500$$) AS query;
\set VERBOSITY sqlstate
SELECT FROM things WHERE ST_DistanceSpheroid(geom, 'POINT(2.33 48.82)') < 500;

DROP SCHEMA plans CASCADE;
DROP ROLE regress_distance_reader;
