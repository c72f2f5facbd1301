-- Every way to search cells finds the rows that a scan does, and uses the plan that it should.
\i test/sql/plans.sql

-- Leaves, cells of every coarser level, many copies of one cell, and NULLs.
CREATE TABLE scanned AS
SELECT row_number() OVER ()::integer AS id, cell FROM (
  SELECT sqc_cell(lon, lat) FROM cities WHERE id % 150 = 0
  UNION ALL SELECT sqc_cell(lon, lat, id / 300 % 30) FROM cities WHERE id % 300 = 0
  UNION ALL SELECT sqc_children(face, level) FROM sqc_faces() face, generate_series(0, 2) level
  UNION ALL SELECT sqc_cell(0.01, 51.5) FROM generate_series(1, 200)
  UNION ALL SELECT NULL FROM generate_series(1, 20)) AS cells (cell);

CREATE TABLE by_btree AS TABLE scanned;
CREATE INDEX by_btree_index ON by_btree (cell);
CREATE TABLE by_gist AS TABLE scanned;
CREATE INDEX by_gist_index ON by_gist USING gist (cell);
CREATE TABLE by_brin AS SELECT * FROM scanned ORDER BY cell;
CREATE INDEX by_brin_index ON by_brin USING brin (cell) WITH (pages_per_range = 1);
CREATE TABLE by_parts (LIKE scanned) PARTITION BY RANGE (cell);
CREATE TABLE by_parts_null PARTITION OF by_parts DEFAULT;
SELECT format('CREATE TABLE by_parts_%s PARTITION OF by_parts FOR VALUES %s', part, bounds)
FROM sqc_partition_bounds('scanned', 'cell', 6) \gexec
INSERT INTO by_parts TABLE scanned;
CREATE INDEX ON by_parts (cell);

SELECT setseed(0.25);
CREATE TABLE regions AS
WITH places (lon, lat) AS (
  VALUES (0::float8, 51.5::float8), (180, -17), (0, 90), (90, 0), (-30, -90)
  UNION ALL SELECT lon, lat FROM cities WHERE id % 20000 = 0),
sized AS (SELECT *, 10 ^ (7 * sqrt(random())) AS meters FROM places)
SELECT row_number() OVER ()::integer AS id, meters,
       sqc_cell(lon, lat) AS middle,
       sqc_cell(lon, lat, sqc_level_for(meters)) AS cell,
       sqc_cover(sqc_circle(lon, lat, meters), least(sqc_level_for(meters) + 3, 30)) AS set,
       sqc_circle(lon, lat, meters) AS circle,
       sqc_from_wkt(format('POLYGON((%s %s,%s %s,%s %s,%1$s %2$s))', lon - meters / 2e5, lat * 0.9,
                           lon + meters / 2e5, lat * 0.9, lon, lat + (90 - lat) * meters / 2e7 - 0.001))
         AS polygon
FROM sized;
INSERT INTO regions VALUES
  (-1, NULL, NULL, NULL, NULL, NULL, NULL),
  (-2, -1, '0/', '0/', '{}', 'POLYGON EMPTY', 'LINESTRING(-10 51.5,0.01 51.5,100 10)'),
  (-3, 'Infinity', '0/2', '7/', sqc_complement('{}'), sqc_circle(0.01, 51.5, 0), sqc_box(170, -50, 10, 60));
VACUUM ANALYZE scanned, by_btree, by_gist, by_brin, by_parts, regions;

-- A condition names its region's arguments $1 and $2.
CREATE TABLE conditions (condition text, first text);
INSERT INTO conditions
SELECT condition, region
FROM unnest('{t.cell <@ $1, $1 @> t.cell, t.cell && $1, $1 && t.cell}'::text[]) condition,
     unnest('{cell, set, circle, polygon}'::text[]) region
UNION ALL VALUES ('t.cell @> $1', 'cell'), ('$1 <@ t.cell', 'set'),
                 ('t.cell @@ $1', 'polygon'), ('$1 @@ t.cell', 'circle'),
                 ('sqc_dwithin(t.cell, $1, $2)', 'middle'), ('sqc_dwithin($1, t.cell, $2)', 'cell');

-- Returns the ids found for each region, or complains of the plan.
CREATE FUNCTION search(tab text, c conditions, way text, wanted text) RETURNS text AS $$
DECLARE
  kind text = result_of(format('SELECT pg_typeof(%s) FROM regions', c.first));
  query text = format('SELECT array_agg(t.id ORDER BY t.id)::text FROM %s t WHERE %s', tab, c.condition);
  r record;
  one text;
  found text[];
BEGIN
  IF way = 'join' THEN
    one = format($q$SELECT string_agg(ids, ';' ORDER BY id) FROM (
                      SELECT r.id, array_agg(t.id ORDER BY t.id)::text AS ids
                      FROM regions r JOIN %s t ON %s GROUP BY r.id) found$q$,
                 tab, replace(replace(c.condition, '$1', 'r.' || c.first), '$2', 'r.meters'));
    RETURN CASE WHEN plan_of(one) ~ wanted THEN result_of(one) ELSE plan_of(one) END;
  END IF;
  EXECUTE format('PREPARE search (%s, float8) AS %s', kind, query);
  PERFORM set_config('plan_cache_mode', format('force_%s_plan', way), true);
  FOR r IN EXECUTE format('SELECT id, %s::text AS region, meters FROM regions ORDER BY id', c.first) LOOP
    one = format('EXECUTE search (%L, %L)', r.region, r.meters);
    -- A region that is empty or NULL may leave nothing to scan.
    IF r.id > 0 AND plan_of(one) !~ wanted THEN
      RAISE 'unexpected plan: %', plan_of(one);
    END IF;
    found = found || result_of(one);
  END LOOP;
  DEALLOCATE search;
  RETURN array_to_string(found, ';');
END $$ LANGUAGE plpgsql;

CREATE TABLE answers AS SELECT c, search('scanned', c, 'join', 'Seq Scan on scanned') AS ids FROM conditions c;
SELECT count(*) AS conditions, min(length(ids)) > 500 AS all_find_rows FROM answers;

SET enable_seqscan = off;
SELECT tab, way, count(*) FILTER (WHERE search(tab, c, way, wanted) = ids) AS agreeing
FROM answers,
     (VALUES ('by_btree', 'Index Name: by_btree_index'),
             ('by_gist', 'Scan (using|on) by_gist_index.*Index Cond'),
             ('by_brin', 'Bitmap Index Scan on by_brin_index'),
             ('by_parts', 'Index Name: by_parts_\w+_cell_idx')) AS tables (tab, wanted),
     unnest('{custom, generic, join}'::text[]) way
GROUP BY tab, way ORDER BY tab, way;
RESET enable_seqscan;

-- From here on the planner chooses freely.
CREATE TABLE places AS
SELECT id, id % 5 AS tenant, id % 2 = 0 AS even, country, lon, lat, sqc_cell(lon, lat) AS cell
FROM cities WHERE id % 3 = 0;
CREATE TABLE probes AS SELECT id, tenant, lon, lat, cell FROM places WHERE id % 12003 = 0;
CREATE INDEX places_cell ON places (cell);
VACUUM ANALYZE places, probes;
\set london 'sqc_circle(0, 51.5, 40000)'

-- Distance joins, with each index.
CREATE VIEW distance_joins AS SELECT name, f.* FROM (VALUES
  ('key first', 'SELECT sum(t.id) FROM probes p JOIN places t ON sqc_dwithin(t.cell, p.cell, 2e4)'),
  ('key second', 'SELECT sum(t.id) FROM probes p JOIN places t ON sqc_dwithin(p.cell, t.cell, 2e4)'),
  ('circle', 'SELECT sum(t.id) FROM probes p, places t WHERE t.cell <@ sqc_circle(p.lon, p.lat, 2e4)'),
  ('left', 'SELECT count(*) FROM probes p LEFT JOIN places t ON sqc_dwithin(p.cell, t.cell, 9e3) AND t.id <> p.id'),
  ('exists', 'SELECT count(*) FROM probes p WHERE EXISTS (SELECT FROM places t WHERE sqc_dwithin(t.cell, p.cell, 9e3) AND t.id <> p.id)'),
  ('not exists', 'SELECT count(*) FROM probes p WHERE NOT EXISTS (SELECT FROM places t WHERE sqc_dwithin(t.cell, p.cell, 9e3) AND t.id <> p.id)'),
  ('lateral', 'SELECT sum(n) FROM probes p, LATERAL (SELECT count(*) n FROM places t WHERE sqc_dwithin(p.cell, t.cell, 2e4)) near'),
  ('subquery', 'SELECT sum((SELECT max(id) FROM places t WHERE sqc_dwithin(p.cell, t.cell, 2e4))) FROM probes p')
) AS queries (name, query), facts(query, 'places_cell.*Index Cond') f;
TABLE distance_joins;
DROP INDEX places_cell;
CREATE INDEX places_cell ON places USING gist (cell);
TABLE distance_joins;
DROP INDEX places_cell;

-- Other columns of the index.
CREATE INDEX places_tenant ON places (tenant, cell, id);
CREATE INDEX places_flags ON places (even, country DESC, cell DESC);
SELECT condition, f.* FROM (VALUES
  ('tenant = 3', 'Cond: .*tenant = 3'),
  ('3 = tenant AND id > 50000', 'Cond: .*tenant.*id > 50000'),
  ('tenant IN (4, 1)', 'Cond: .*tenant = ANY'),
  ('tenant = (SELECT 2)', 'Cond: .*tenant ='),
  ('tenant IS NULL', 'tenant IS NULL'),
  ('NOT even AND country = ''GB''', 'places_flags.*Cond: .*NOT even')
) AS cases (condition, wanted),
facts(format('SELECT sum(lon::numeric) FROM places WHERE cell <@ %s AND %s', :'london', condition), wanted) f;
SELECT * FROM facts('SELECT sum(t.id) FROM probes p JOIN places t
                     ON t.tenant = p.tenant AND sqc_dwithin(t.cell, p.cell, 3e4)', 'Index Cond: .*p.tenant.*dwithin');
SELECT * FROM facts(format('SELECT sum(t.id) FROM (VALUES (1), (2)) v (tenant) JOIN places t USING (tenant)
                            WHERE cell <@ %s', :'london'), 'Index Cond: .*tenant.*<@');
DROP INDEX places_tenant, places_flags;

-- A partial index on an expression.
CREATE INDEX places_expression ON places (sqc_cell(lon, lat)) WHERE even;
ANALYZE places;
SELECT * FROM facts(format('SELECT count(*) FROM places WHERE even AND sqc_cell(lon, lat) <@ %s', :'london'),
                    'places_expression.*Index Only');
SELECT * FROM facts(format('SELECT count(*) FROM places WHERE sqc_cell(lon, lat) <@ %s', :'london'), 'Seq Scan');
DROP INDEX places_expression;

-- What a partial index's predicate implies is not searched for again, which would break the order.
CREATE TABLE twins AS SELECT kind, cell FROM places, generate_series(1, 2) kind;
CREATE INDEX twins_some ON twins (cell, kind) WHERE kind IN (1, 2);
VACUUM ANALYZE twins;
SET enable_hashagg = off;
SELECT name, f.* FROM (VALUES
  ('implied', 'kind IN (1, 2)', 'Group\s+Group Key: \S+\s+->  Custom Scan'),
  ('not implied', 'kind IN (1, 2) AND kind = ANY (ARRAY[1, 2, pg_backend_pid()])', 'Sort.*Index Cond: .*ANY')
) AS cases (name, condition, wanted),
facts(format('SELECT count(*) FROM (SELECT FROM twins WHERE %s AND cell <@ %s GROUP BY cell) g', condition, :'london'),
      wanted) f;
RESET enable_hashagg;
SELECT plan_of(format('SELECT FROM twins WHERE kind IN (1, 2) AND cell <@ %s FOR UPDATE', :'london'))
       ~ 'Index Cond: .*kind = ANY' AS rechecked_if_locked;

-- An index on the id matches the column, but holds no cells. One on a domain does.
CREATE DOMAIN spot AS sqcell;
CREATE TABLE spots AS SELECT cell, cell::spot AS spot FROM places;
CREATE INDEX ON spots ((cell::bigint));
CREATE INDEX ON spots USING hash ((cell::bigint));
CREATE INDEX ON spots USING brin ((cell::bigint));
CREATE INDEX ON spots USING hash (cell);
CREATE INDEX spots_spot ON spots USING gist (spot);
ANALYZE spots;
SELECT key, f.* FROM (VALUES ('cell', 'Seq Scan'), ('spot', 'spots_spot')) AS cases (key, wanted),
facts(format('SELECT count(*) FROM spots WHERE sqc_dwithin(%s, sqc_cell(0, 51.5), 40000)', key), wanted) f;

-- BRIN takes a domain through a cast, which a query need not repeat.
CREATE TABLE sorted_spots AS SELECT spot FROM spots ORDER BY cell;
CREATE INDEX sorted_spots_spot ON sorted_spots USING brin ((spot::sqcell)) WITH (pages_per_range = 1);
ANALYZE sorted_spots;
SELECT * FROM facts('SELECT count(*) FROM sorted_spots WHERE sqc_dwithin(spot, sqc_cell(0, 51.5), 40000)',
                    'sorted_spots_spot');

-- Negation, NULL, volatile arguments, order, system columns, and a clause that cannot be used.
CREATE INDEX places_cell ON places (cell) INCLUDE (id);
INSERT INTO places (id) VALUES (0);
SELECT name, f.* FROM (VALUES
  ('not', 'SELECT count(*) FROM places WHERE NOT cell <@ %s', 'Seq Scan'),
  ('null', 'SELECT count(*) FROM places WHERE (cell <@ %s) IS NULL', 'Scan'),
  ('volatile', 'SELECT count(*) FROM places WHERE cell <@ sqc_circle(0, 51.5, 40000 + 0 * random())', 'Filter: .*random'),
  ('own row', 'SELECT count(*) FROM places WHERE cell <@ sqc_circle(lon, lat, 1)', 'Seq Scan'),
  ('two regions', 'SELECT sum(id) FROM places WHERE cell <@ ''3/''::sqcell AND cell <@ %s', 'Cond: .*sqcshape'),
  ('function', 'SELECT sum(id) FROM places WHERE sqc_within(cell, %s)', 'Index Only'),
  ('ordered', 'SELECT sum(id) FROM (SELECT id FROM places WHERE cell <@ %s ORDER BY cell LIMIT 9) s', 'Limit\s+->  Custom Scan'),
  ('system', 'SELECT count(DISTINCT (ctid, xmin::text, tableoid, places)::text) FROM places WHERE cell <@ %s', 'places_cell'),
  ('subplan', 'SELECT count(*) FROM places t WHERE cell <@ %s AND (SELECT count(*) FROM probes p WHERE p.lon < t.lon) > 1', 'places_cell')
) AS cases (name, query, wanted), facts(format(query, :'london'), wanted) f;
SELECT count(*) FROM places WHERE sqc_dwithin(cell, '0/', 'NaN');
SELECT plan_of('SELECT FROM places WHERE sqc_dwithin(cell, ''0/'', ''NaN'')') ~ 'Scan' AS planned;

-- More rows than one batch holds, and a parallel plan.
SET work_mem = '64kB';
SET enable_seqscan = off;
SELECT * FROM facts('SELECT sum(lon::numeric) FROM places WHERE cell <@ sqc_circle(10, 48, 2e6)', 'places_cell') \gset
SELECT :'planned' AS planned, :'result' = sum(lon::numeric)::text AS same FROM cities
WHERE id % 3 = 0 AND sqc_cell(lon, lat) <@ sqc_circle(10, 48, 2e6);
RESET work_mem;
RESET enable_seqscan;
BEGIN;
SELECT set_config(name, 'on', true) FROM pg_settings
WHERE name IN ('force_parallel_mode', 'debug_parallel_query');
\set join 'SELECT sum(t.id) FROM probes p JOIN places t ON sqc_dwithin(t.cell, p.cell, 2e4)'
SELECT plan_of(:'join') ~ 'Gather.*places_cell' AS planned;
:join;
ROLLBACK;

-- Changing rows, and cursors.
BEGIN;
SELECT plan_of(format('UPDATE places SET id = -id WHERE cell <@ %s', :'london')) ~ 'places_cell' AS planned;
WITH moved AS (UPDATE places SET cell = sqc_cell(0.01, 51.51), id = -id WHERE cell <@ :london RETURNING id)
SELECT count(*), max(id) < 0 AS each_once FROM moved;
DECLARE near CURSOR FOR SELECT FROM places WHERE cell <@ :london FOR UPDATE;
MOVE 2 IN near;
DELETE FROM places WHERE CURRENT OF near;
DECLARE back SCROLL CURSOR FOR SELECT id < 0 AS moved FROM places WHERE cell <@ :london;
MOVE 3 IN back;
FETCH PRIOR FROM back;
WITH gone AS (DELETE FROM places WHERE cell <@ :london RETURNING id) SELECT count(*) FROM gone;
SELECT count(*) FROM places WHERE cell <@ :london;
ROLLBACK;

-- Each pass over a BRIN index leaves its ranges in the query's memory, but not all of a set's runs.
CREATE TABLE scattered AS SELECT sqc_union_agg(cell) AS set FROM places;
CREATE FUNCTION executor_bytes() RETURNS numeric LANGUAGE sql VOLATILE
RETURN (SELECT sum(total_bytes) FROM pg_backend_memory_contexts WHERE name = 'ExecutorState');
CREATE VIEW passes AS
SELECT (SELECT count(*) FROM by_brin WHERE cell <@ set AND id > -n) AS found,
       executor_bytes() AS bytes
FROM scattered, generate_series(1, 40) n;
SET enable_seqscan = off;
SELECT plan_of('TABLE passes') ~ 'by_brin_index' AS planned, min(found) > 0 AS found,
       max(bytes) - min(bytes) < 4e6 AS steady
FROM passes;
RESET enable_seqscan;

SELECT opcname, amvalidate(c.oid) FROM pg_opclass c JOIN pg_am a ON a.oid = opcmethod
WHERE opcname = 'sqcell_ops' AND amname = 'brin';

DROP SCHEMA plans CASCADE;
