\set ECHO none
\i test/sql/plans.sql
-- The Cell Join on PostGIS's lines and polygons, on its plane, and beside its indexes. PostGIS is the judge.
CREATE EXTENSION IF NOT EXISTS sqc_postgis CASCADE;
ALTER FUNCTION plain_result_of SET sqc.enable_postgis_shortcuts = off;
SET max_parallel_workers_per_gather = 0;

CREATE FUNCTION work_of(query text, OUT lookups int, OUT passed boolean, OUT calls int, OUT kb int, OUT result text,
                        OUT same boolean) LANGUAGE plpgsql AS $$
DECLARE
  plan CONSTANT text := plan_of(query, 'ANALYZE, COSTS OFF, TIMING OFF');
BEGIN
  ASSERT plan ~ 'Cell Join', plan;
  lookups = substring(plan FROM 'Lookups: (\d+)');
  passed = plan !~ 'Batches: 0';
  calls = substring(plan FROM 'Exact Tests: (\d+)');
  kb = substring(plan FROM 'Peak Memory Usage: (\d+)');
  result = result_of(query);
  same = result IS NOT DISTINCT FROM plain_result_of(query);
END $$;
CREATE FUNCTION draw(id int, salt int) RETURNS float8 IMMUTABLE RETURN (hashint4extended(id, salt) & 1048575) / 1048576.0;

-- Values of each kind and many sizes. Those on a lattice share vertices and lie along each other.
CREATE TABLE things AS
SELECT id, on_lattice, geom, geom::geography AS geog
FROM generate_series(1, 240) AS id, LATERAL (SELECT id % 3 = 0) AS l (on_lattice),
     LATERAL (SELECT ST_Point(10 * draw(id, 1), 40 + 10 * draw(id, 2), 4326), 0.2 + 4 * draw(id, 3) ^ 3) AS d (p, r),
     LATERAL (SELECT CASE id % 7
       WHEN 0 THEN p
       WHEN 1 THEN ST_MakeLine(p, ST_Translate(p, r, r * (draw(id, 4) - 0.5)))
       WHEN 2 THEN ST_LineSubstring(ST_ExteriorRing(ST_Buffer(p, r, 12)), 0, 0.7)
       WHEN 3 THEN ST_Buffer(p, r, 1 + id % 11)
       WHEN 4 THEN ST_Difference(ST_Expand(p, r + 1), ST_Expand(p, r / 2 + 0.3))
       WHEN 5 THEN ST_Collect(ST_Expand(p, 0.3), ST_Expand(ST_Translate(p, r + 1.2, 0), 0.3))
       ELSE ST_Collect(p, ST_Translate(p, 0, r)) END) AS v (free),
     LATERAL (SELECT CASE WHEN on_lattice THEN ST_SnapToGrid(free, 0.5) ELSE free END) AS w (geom)
WHERE ST_IsValid(geom, 0);
ANALYZE things;
SELECT condition, w.result, w.same
FROM unnest(ARRAY['ST_Intersects(a.geom, b.geom)', 'ST_Contains(a.geom, b.geom)', 'ST_CoveredBy(a.geom, b.geom)',
                  'ST_DWithin(a.geom, b.geom, 0)', 'ST_DWithin(a.geom, b.geom, 0.5)', 'ST_DWithin(a.geom, b.geom, a.id / 99.0)',
                  $$ST_DWithin(a.geom, b.geom, ('{NaN,Infinity,1e12,5e10,NULL}'::float8[])[1 + b.id % 50])$$]) AS condition,
     work_of('SELECT count(*) || '', '' || sum(a.id * b.id) FROM things AS a JOIN things AS b ON ' || condition) AS w;

-- PostGIS's own versions differ on the sphere, so the counts are left out. Away from the lattice it is seldom asked.
SELECT condition, on_lattice, w.same, on_lattice OR w.calls < w.result::int / 10 AS few_calls
FROM unnest(ARRAY['ST_Intersects(a.geog, b.geog)', 'ST_DWithin(a.geog, b.geog, 70000)', 'ST_Intersects(a.geom, b.geom)']) AS condition,
     unnest('{f,t}'::boolean[]) AS on_lattice,
     work_of(format('SELECT count(*) FROM things AS a JOIN things AS b ON a.id < b.id AND %s
                     WHERE a.on_lattice = %2$L AND b.on_lattice = %2$L', condition, on_lattice)) AS w
ORDER BY 1, 2;

-- A bound on a distance needs no index either. Nothing is less than 0, and everything is less than NaN.
SELECT bound, w.result::int > 0 AS has_pairs, w.same
FROM unnest(ARRAY['ST_Distance(a.geog, b.geog) < 70000', '900.0::float8 * b.id >= ST_Distance(a.geog, b.geog, false)',
                  'ST_Distance(a.geog, b.geog) < 0', 'ST_Distance(a.geog, b.geog) <= 0',
                  $$ST_Distance(a.geog, b.geog) < 'NaN'$$]) AS bound,
     work_of(format('SELECT count(*) FROM things AS a JOIN things AS b ON %s
                     WHERE a.id < 80 AND b.id > 180 AND NOT a.on_lattice', bound)) AS w;

-- PostGIS measures to one ring only, and ignores some paths that have collapsed.
CREATE TABLE odd AS SELECT ST_SetSRID(wkt::geometry, 4326) AS geom FROM unnest(ARRAY[
  'POLYGON((0 40,10 40,0 50,0 40),(7 47,9 47,9 49,7 47))', 'POLYGON((0 40,9 49,9 40,0 49,0 40))', 'LINESTRING(5 45,5 45)',
  'POLYGON((1 41,9 49,1 41,1 41))', 'POLYGON((0 40,10 40,10 50,0 50,0 40),(1 41,6 41,6 46,1 41),(2 40.5,9 40.5,2 49,2 40.5))',
  'MULTIPOLYGON(((1 41,6 41,6 46,1 41)),((2 40.5,9 40.5,2 49,2 40.5)))', 'CIRCULARSTRING(1 45,5 49,9 45)', 'POINT EMPTY']) AS wkt;
ANALYZE odd;
SELECT result, same FROM work_of('SELECT count(*) FROM odd AS a JOIN things AS b ON ST_DWithin(a.geom, b.geom, 0.3)');
\set VERBOSITY sqlstate
SELECT count(*) FROM odd AS a JOIN things AS b ON ST_DWithin(a.geom, b.geom, -1);
\set VERBOSITY default

-- An equality is part of the key, unless it may be what keeps an operand from failing.
CREATE TABLE spots WITH (autovacuum_enabled = off) AS
SELECT id, id % 5 AS kind, ST_Point(10 * draw(id, 5), 40 + 10 * draw(id, 6), 4326) AS geom FROM generate_series(1, 20000) AS id;
SELECT condition, plan_of('SELECT FROM spots AS a JOIN spots AS b ON ' || condition) ~ 'Cell Join.*Hash Key' AS by_key
FROM unnest(ARRAY['a.kind = b.kind AND ST_DWithin(a.geom, b.geom, 0.1)',
                  'a.kind = b.kind AND ST_DWithin(a.geom::geography, b.geom::geography, 1000)']) AS condition;
SELECT result, same FROM work_of('SELECT count(*) FROM spots AS a JOIN spots AS b
                                  ON a.kind = b.kind AND ST_DWithin(a.geom, b.geom, 0.1) WHERE a.id < 50');

-- The points are told from the polygons by their values, with no statistics: they are the side that streams.
CREATE TABLE lakes WITH (autovacuum_enabled = off) AS
SELECT id, geom, geom::geography AS geog
FROM generate_series(1, 9) AS id, ST_Buffer(ST_Point(id, 45, 4326), 0.3, 500 + id) AS geom;
CREATE TABLE few_spots WITH (autovacuum_enabled = off) AS SELECT * FROM spots LIMIT 30;
EXPLAIN (COSTS OFF) SELECT FROM lakes AS l JOIN few_spots AS s ON ST_Intersects(l.geom, s.geom);

-- With an index, few rows with few partners are looked up. The rest take one pass.
CREATE INDEX ON spots USING gist (geom);
ANALYZE spots;
SELECT most, distance, lookups > 0 AS looks_up, passed, result, same
FROM (VALUES (12, 0.05), (60, 3), (9000, 0.001)) AS v (most, distance),
     work_of(format('SELECT sum(s.id) FROM (SELECT ST_MakeLine(geom, ST_Translate(geom, 0.1, 0)) AS geom FROM spots LIMIT %s) AS t
                     JOIN spots AS s ON ST_DWithin(t.geom, s.geom, %s) WHERE s.id %% %s = 0', most, distance, 1 + most / 90));

-- PostGIS's caches count against the memory. Some cabins are too near the bound to be settled without it.
CREATE TABLE cabins AS
SELECT ST_Project(ST_PointN(ST_ExteriorRing(geom), 1)::geography, 10000 + t, pi() / 2) AS geog
FROM lakes, generate_series(-2, 3) AS t WHERE t <> 0
UNION ALL SELECT geom::geography FROM spots WHERE id < 500;
ANALYZE lakes, cabins;
CREATE FUNCTION kb_held_by(query text) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
  open_query refcursor;
  held bigint;
  before bigint;
  peak bigint = 0;
BEGIN
  OPEN open_query FOR EXECUTE query;
  SELECT sum(total_bytes) INTO before FROM pg_backend_memory_contexts;
  LOOP
    MOVE open_query;
    EXIT WHEN NOT FOUND;
    SELECT sum(total_bytes) INTO held FROM pg_backend_memory_contexts;
    peak = greatest(peak, held - before);
  END LOOP;
  CLOSE open_query;
  RETURN peak / 1024;
END $$ SET cursor_tuple_fraction = 1;
SET work_mem = '1MB';
\set pairs 'FROM lakes AS l JOIN cabins AS c ON ST_DWithin(l.geog, c.geog, 10000)'
SELECT calls > 40 AS asks_postgis, kb <= 2048 AS within_hash_memory, same,
       kb_held_by('SELECT ' || :'pairs') BETWEEN kb - 300 AND kb + 300 AS is_true_peak
FROM work_of('SELECT count(*) ' || :'pairs');
SELECT calls > 1000 AS asks_postgis, kb BETWEEN 1500 AND 2048 + 500 AS within_limit_and_one_value, same
FROM work_of('SELECT count(*) FROM lakes AS l JOIN (SELECT (ST_DumpPoints(ST_Simplify(geom, 1e-5))).geom FROM lakes) AS v
              ON ST_Contains(l.geom, ST_MakeLine(v.geom, ST_Translate(v.geom, 0, 1e-9)))');

DROP SCHEMA plans CASCADE;
