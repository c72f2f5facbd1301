-- Tables with values of every type and an index of every class, and the questions to ask of them. Each
-- release runs this file, so what the first lacks is used only where it exists.
CREATE EXTENSION amcheck;
SELECT extversion <> '0.1.0' AS since_0_2 FROM pg_extension WHERE extname = 'sqc' \gset

-- Row n is the same whenever it is made. Places are spread evenly, and every third is near the
-- antimeridian, so that small regions meet there too.
CREATE FUNCTION noise(n integer, seed integer) RETURNS float8 IMMUTABLE
RETURN (hashint4extended(n, seed) & 4294967295) / 4294967296::float8;
CREATE FUNCTION lon(n integer) RETURNS float8 IMMUTABLE
RETURN CASE WHEN n % 3 = 0 THEN sign(noise(n, 0) - 0.5) * (180 - 3 * noise(n, 1)) ELSE 360 * noise(n, 1) - 180 END;
CREATE FUNCTION lat(n integer) RETURNS float8 IMMUTABLE
RETURN CASE WHEN n % 3 = 0 THEN 8 + 4 * noise(n, 2) ELSE 170 * noise(n, 2) - 85 END;

-- The vertices of a ring around place n, in WKT.
CREATE FUNCTION ring(n integer, vertices integer, degrees float8) RETURNS text IMMUTABLE
RETURN (SELECT string_agg(round((0.98 * lon(n) + degrees * cosd(angle))::numeric, 6) || ' ' ||
                          round((0.98 * lat(n) + degrees * sind(angle))::numeric, 6), ',' ORDER BY i)
        FROM generate_series(0, vertices) i, LATERAL (SELECT 7 + i % vertices * 360::float8 / vertices) a (angle));

CREATE FUNCTION make_sqcell(n integer) RETURNS sqcell
RETURN sqc_cell(lon(n), lat(n), CASE WHEN n % 2 = 0 THEN 30 ELSE n % 31 END);

CREATE FUNCTION make_icocell(n integer) RETURNS icocell RETURN ico_cell(lon(n), lat(n), n % 30);

CREATE FUNCTION make_sqcrotation(n integer) RETURNS sqcrotation RETURN sqc_rotation(lon(n), lat(n), n);

-- Of sets, shapes and geographies, every 200th is large enough for TOAST.
CREATE FUNCTION make_sqcset(n integer) RETURNS sqcset RETURN CASE
  WHEN n % 200 = 0 THEN sqc_cover(sqc_circle(lon(n), lat(n), 3e5), 17)
  WHEN n % 200 = 1 THEN '{}'
  WHEN n % 4 = 0 THEN sqc_cover(sqc_circle(lon(n), lat(n), 1e5), 10)
  WHEN n % 4 = 1 THEN make_sqcell(n)::sqcset
  WHEN n % 4 = 2 THEN make_sqcell(n) + make_sqcell(n + 2)::sqcset
  ELSE sqc_disk(sqc_cell(lon(n), lat(n), 8), 1) END;

CREATE FUNCTION make_geography(n integer) RETURNS geography RETURN CASE
  WHEN n % 200 = 0 THEN 'POLYGON((' || ring(n, 900, 3) || '))'
  WHEN n % 200 = 1 THEN 'POLYGON EMPTY'
  WHEN n % 8 = 0 THEN 'POLYGON((' || ring(n, 5, 1) || '))'
  WHEN n % 8 = 1 THEN 'LINESTRING(' || ring(n, 3, 1) || ')'
  ELSE format('POINT(%s %s)', round(lon(n)::numeric, 6), round(lat(n)::numeric, 6)) END::geography;

CREATE FUNCTION make_sqcshape(n integer) RETURNS sqcshape RETURN CASE
  WHEN n % 200 = 0 THEN sqc_from_wkt('POLYGON((' || ring(n, 900, 3) || '))',
                                     CASE WHEN n % 400 = 0 THEN 'planar' ELSE 'geodesic' END)
  WHEN n % 200 = 1 THEN 'POLYGON EMPTY'
  WHEN n % 200 = 2 THEN sqc_circle(lon(n), sign(lat(n)) * 89, 9e5)
  WHEN n % 200 = 3 THEN sqc_box(178.1, lat(n) - 2, -177.2, lat(n) + 2)
  WHEN n % 10 = 0 THEN sqc_circle(lon(n), lat(n), 2e5 * noise(n, 3))
  WHEN n % 10 = 1 THEN sqc_box(0.98 * lon(n), lat(n), 0.98 * lon(n) + 1, lat(n) + 1)
  WHEN n % 10 = 2 THEN sqc_tile(7, n % 128, n / 8 % 128)
  WHEN n % 10 = 3 THEN sqc_point(lon(n), lat(n))
  WHEN n % 10 = 4 THEN sqc_from_wkt('LINESTRING(' || ring(n, 3, 1) || ')')
  WHEN n % 10 = 5 THEN sqc_from_wkt('POLYGON((' || ring(n, 30, 2) || '),(' || ring(n, 4, 1) || '))')
  WHEN n % 10 = 6 THEN sqc_from_wkt('POLYGON((' || ring(n, 5, 1) || '))', 'planar')
  WHEN n % 10 = 7 THEN sqc_from_wkt('POLYGON((' || ring(n, 4, 1) || '))', 'geodesic', true)
  WHEN n % 10 = 8 THEN sqc_from_wkt('GEOMETRYCOLLECTION(MULTIPOINT(' || ring(n, 3, 2) || '),POLYGON((' || ring(n, 3, 1) || ')))')
  ELSE make_geography(n)::sqcshape END;

CREATE FUNCTION make_point(n integer) RETURNS point RETURN point(lon(n), lat(n));

-- A table has one index at most, so that a plan leaves no doubt. `value` makes row n. `answer` is what
-- is asked of every row. A batch is enough rows for an index of two levels.
CREATE TABLE stores (name text, value text, index text, batch integer, answer text DEFAULT 'value');
INSERT INTO stores VALUES
  ('cell_btree', 'make_sqcell(n)', 'btree (value)', 600, 'value, sqcell_send(value), sqcell_hash_extended(value, 7)'),
  ('cell_hash', 'make_sqcell(n)', 'hash (value)', 600, DEFAULT),
  ('cell_gist', 'make_sqcell(n)', 'gist (value)', 600, DEFAULT),
  ('cell_brin', 'make_sqcell(n)', 'brin (value) WITH (pages_per_range = 1)', 1200, DEFAULT),
  ('ico_btree', 'make_icocell(n)', 'btree (value)', 600, 'value, icocell_send(value), icocell_hash_extended(value, 7)'),
  ('ico_hash', 'make_icocell(n)', 'hash (value)', 600, DEFAULT),
  ('set_btree', 'make_sqcset(n + (n % 200 = 0)::integer * 4)', 'btree (value)', 400, DEFAULT),
  ('set_hash', 'make_sqcset(n)', 'hash (value)', 400, DEFAULT),
  ('set_gist', 'make_sqcset(n)', 'gist (value)', 400,
   'value, sqcset_send(value), sqcset_hash_extended(value, 7), sqc_cell_count(value), sqc_area(value)::float4'),
  ('shape_gist', 'make_sqcshape(n)', 'gist (value)', 400,
   $$value, sqcshape_send(value), sqc_area(value)::float4, sqc_cover(value, 7, 'center'), (value <-> make_sqcell(6))::float4$$),
  ('geography_gist', 'make_geography(n)', 'gist (value sqc_geography_ops)', 600, DEFAULT),
  ('rotations', 'make_sqcrotation(n)', NULL, 50, 'value, sqcrotation_send(value)'),
  -- The server compresses large arrays.
  ('cell_arrays', 'ARRAY(SELECT make_sqcell(i) FROM generate_series(1, n * n * n) i)', NULL, 4, DEFAULT),
  ('set_arrays', 'ARRAY[make_sqcset(n), make_sqcset(200 * n)]', NULL, 2, 'value, sqc_cell_count(value[2])'),
  ('shape_arrays', 'ARRAY[make_sqcshape(n), make_sqcshape(200 * n)]', NULL, 2, 'value, sqc_area(value[2])::float4');

\if :since_0_2
CREATE FUNCTION make_ellipse(n integer) RETURNS sqcshape RETURN sqc_ellipse(lon(n), lat(n), 2e5, 1e5 * noise(n, 3) + 1, n);
CREATE FUNCTION make_sqcvicinity(n integer) RETURNS sqcvicinity RETURN sqc_vicinity(make_sqcshape(n), 1e5 * noise(n, 4));
INSERT INTO stores VALUES
  ('shape_btree', 'make_sqcshape(n + (n % 200 = 0)::integer * 4)', 'btree (value)', 400, DEFAULT),
  ('shape_hash', 'make_sqcshape(n)', 'hash (value)', 400, 'value, sqcshape_hash_extended(value, 7)'),
  ('ellipses', 'make_ellipse(n)', NULL, 20, 'value, sqcshape_send(value), sqc_area(value)::float4'),
  ('vicinities', 'make_sqcvicinity(n)', NULL, 20, DEFAULT);
\endif

CREATE PROCEDURE write_batch(number integer) LANGUAGE plpgsql AS $$
DECLARE
  store stores;
BEGIN
  FOR store IN TABLE stores LOOP
    EXECUTE format('INSERT INTO %s SELECT n, %s FROM generate_series(%s, %s) n %s', store.name, store.value,
                   number * store.batch + 1, (number + 1) * store.batch,
                   CASE WHEN store.index LIKE 'brin%' THEN 'ORDER BY 2' END);
  END LOOP;
END $$;

-- Each index is built on one batch, and takes the next by inserts.
SELECT format('CREATE TABLE %s AS SELECT n AS id, %s AS value FROM generate_series(1, 0) n', name, value) FROM stores \gexec
CALL write_batch(0);
SELECT format('CREATE INDEX %s_index ON %1$s USING %s', name, index) FROM stores WHERE index IS NOT NULL \gexec
CALL write_batch(1);

-- What the indexes are searched for: rows of the first three batches, and values that contain many.
-- They are kept as text, so that the library under test reads them anew.
CREATE TABLE probes AS
SELECT type::regtype, row_number() OVER () AS number, value
FROM unnest('{2, 3, 5, 6, 15, 31, 200, 600, 906, 1200, 1503}'::integer[]) n,
     LATERAL (VALUES ('sqcell', make_sqcell(n)::text), ('icocell', make_icocell(n)::text),
                     ('sqcset', make_sqcset(n)::text), ('sqcshape', make_sqcshape(n)::text),
                     ('geography', make_geography(n)::text), ('point', make_point(n)::text)) v (type, value)
WHERE NOT (type = 'geography' AND n % 200 = 0)  -- PostGIS is slow to measure from a large polygon
UNION ALL VALUES
  ('sqcell'::regtype, -1, sqc_cell(179, 10, 2)::text),
  ('sqcset', -2, sqc_cover(sqc_circle(179, 10, 2e6), 6)::text),
  ('sqcshape', -3, sqc_circle(179, 10, 2e6)::text),
  ('sqcshape', -4, sqc_tile(7, 13, 1)::text);  -- it touches row 12
\if :since_0_2
INSERT INTO probes SELECT 'sqcvicinity', -n, make_sqcvicinity(n)::text FROM unnest('{6, 15, 600}'::integer[]) n;
\endif

-- Every operator of each index's class, as the catalog has them now, and the searches that the planner
-- rewrites. `q` is a probe. Ties leave the ids of the nearest rows open, so their distances count.
CREATE VIEW searches AS
WITH operator AS (
  SELECT name, oprname, amoprighttype::regtype AS type, amoppurpose
  FROM stores
  JOIN pg_index ON indexrelid = to_regclass(name || '_index')
  JOIN pg_opclass class ON class.oid = indclass[0]
  JOIN pg_amop ON amopfamily = opcfamily AND amoplefttype = opcintype
  JOIN pg_operator o ON o.oid = amopopr AND oprright <> 'internal'::regtype
)
SELECT name, type, CASE amoppurpose
  WHEN 's' THEN format('SELECT id FROM source WHERE value %s q', oprname)
  ELSE format('SELECT (value %s q)::float4 FROM source ORDER BY value %1$s q LIMIT 9', oprname) END AS query
FROM operator
UNION ALL
SELECT name, type::regtype, 'SELECT id FROM source WHERE ' || condition FROM (VALUES
  ('cell_btree', 'sqcell', 'value <@ q'), ('cell_btree', 'sqcset', 'value && q'),
  ('cell_btree', 'sqcshape', 'value <@ q'), ('cell_btree', 'sqcshape', 'value @@ q'),
  ('cell_btree', 'sqcell', 'sqc_dwithin(value, q, 2e5)'), ('cell_gist', 'sqcell', 'sqc_dwithin(value, q, 2e5)'),
  ('geography_gist', 'geography', 'ST_DWithin(value, q, 2e5, false)'),
  ('geography_gist', 'geography', 'ST_Intersects(value, q)')) v (name, type, condition);

-- The number of rows of a query and a digest of them, having checked whether its plan searches an index.
CREATE FUNCTION summarize(query text, index text, indexed boolean) RETURNS text LANGUAGE plpgsql
SET enable_seqscan = off AS $$
DECLARE
  plan jsonb;
  summary text;
BEGIN
  query := format($q$SELECT count(*) || ' rows, ' || sum(hashtextextended(r::text, 0)) FROM (%s) r$q$, query);
  EXECUTE 'EXPLAIN (FORMAT JSON) ' || query INTO plan;
  IF indexed <> jsonb_path_exists(
      plan, '$.** ? (@."Index Name" == $index && (exists(@."Index Cond") || exists(@."Order By")))',
      jsonb_build_object('index', index)) THEN
    RAISE 'wrong plan for %: %', query, plan;
  END IF;
  EXECUTE query INTO summary;
  RETURN coalesce(summary, 'no rows');
END $$;

-- In 0.1.0 the keys of sets and shapes bound no distance, so those indexes order no rows.
CREATE VIEW answers AS
SELECT format('all of %s', name) AS question,
       summarize(format('SELECT id, %s FROM %s', answer, name), '', false) AS answer
FROM stores
UNION ALL
SELECT format('%s of %s, for %s: %s', way, name, type, query),
       summarize(format('SELECT number, found.* FROM (SELECT number, value::%s AS q FROM probes WHERE type = %1$L::regtype OFFSET 0) p,
                           LATERAL (%s OFFSET 0) found', type, replace(query, 'source', format(source, name))),
                 name || '_index',
                 way = 'index' AND (:'since_0_2' OR name NOT IN ('set_gist', 'shape_gist') OR query NOT LIKE '%ORDER BY%'))
FROM searches, (VALUES ('index', '%s'), ('scan', '(TABLE %s OFFSET 0) t')) v (way, source);

VACUUM ANALYZE;
