-- Distances between shapes and from sets, and sqc_dwithin with a shape. A degree is 111,195.08 m.
\pset null NULL
SELECT a, b, round(((a <-> b) / 111195.08)::numeric, 6) AS degrees, sqc_dwithin(a, b, a <-> b) AS within_that,
       sqc_dwithin(a, b, (a <-> b) * (1 - 1e-15) - 1e-9) AS within_less
FROM (VALUES
  ('LINESTRING(0 0,9 0)'::sqcshape, 'LINESTRING(5 1,5 9)'::sqcshape), ('PLANAR LINESTRING(0 50,60 50)', 'PLANAR LINESTRING(20 52,80 52)'),
  ('BOX(170 0,179 5)', 'BOX(-179 -5,-170 0)'), ('LINESTRING(-80 80,80 80)', 'POINT(0 90)'), ('POINT(12 34)', 'POINT(-168 -34)'),
  ('CIRCLE(0 0,111195.08)', 'CIRCLE(5 0,222390.16)'), ('BOX(0 0,9 9)', 'LINESTRING(3 3,4 4)'), ('PLANAR LINESTRING(-10 -10,10 10)', 'POINT(3 3)'),
  ('POINT(1 1)', 'POINT EMPTY')) AS v (a, b);

SELECT meters, sqc_dwithin(sqc_point(0, 0), sqc_box(0, 0, 1, 1), meters) AS shapes, sqc_dwithin('0/'::sqcell, 'POINT EMPTY'::sqcshape, meters) AS empty
FROM unnest('{-1, 0, 1e308, Infinity, NULL}'::float8[]) AS meters;
SELECT sqc_dwithin(sqc_point(0, 0), sqc_point(0, 0), 'NaN');

-- A set is measured from its nearest cell's border, and a cell from its center.
SELECT round((('{0/,3/}'::sqcset <-> sqc_cell(100, 0)) / 111195.08)::numeric, 6) AS to_cell,
       round(((sqc_circle(10, -5, 111195.08) <-> '{0/1}'::sqcset) / 111195.08)::numeric, 6) AS to_circle,
       '{0/1}'::sqcset <-> point(10, 10) AS inside, '{}'::sqcset <-> point(10, 10) AS empty;
SELECT max(abs((cells <-> line) - (sqc_from_wkb(sqc_to_wkb(cells, 0.01), 'planar') <-> line))) < 0.02 AS as_its_outline
FROM sqc_cover(sqc_circle(20, 60, 5e4), 9) AS cells, generate_series(0, 350, 25) AS angle,
     CAST(format('LINESTRING(%s %s,%s %s)', 20 + 3 * cosd(angle), 60 + 2 * sind(angle), 20 + 3 * cosd(angle + 40), 60 + 2 * sind(angle + 40)) AS sqcshape) AS line;

SELECT shape, round(p[0]::numeric, 5) AS lon, round(p[1]::numeric, 5) AS lat
FROM unnest('{"LINESTRING(0 0,90 0)", "PLANAR LINESTRING(0 50,90 50)", "BOX(40 20,50 40)", "CIRCLE(45 0,111195.08)", "POINT EMPTY"}'::sqcshape[]) AS shape,
     sqc_closest_point(shape, '0/') AS p;

-- Each kind of index follows a long route, and reads far less than its box holds.
\i test/sql/plans.sql
\set ECHO none
\i test/sql/index_against_scan.sql
\set ECHO all
\set route '''LINESTRING(-9 39,2 49,38 56)''::sqcshape'
CREATE TABLE places AS SELECT id, sqc_cell(lon, lat) AS cell FROM cities ORDER BY 2;
CREATE TABLE routes AS SELECT :route AS shape UNION ALL SELECT sqc_box(178, -20, -178, -15) UNION ALL SELECT 'POINT EMPTY' UNION ALL SELECT NULL;
ANALYZE places, routes;
CREATE TEMP VIEW searches (query) AS VALUES
  (format('SELECT sum(id) FROM places WHERE sqc_dwithin(cell, %L::sqcshape, 5000)', :route)),
  (format('SELECT sum(id) FROM places WHERE sqc_dwithin(%L::sqcshape, cell, (SELECT 5000.0))', :route)),
  ('SELECT sum(id) FROM routes JOIN places ON sqc_dwithin(cell, shape, 5000)');
CREATE FUNCTION pg_temp.check(plan text) RETURNS TABLE (planned boolean, same boolean, result text, follows_it boolean)
BEGIN ATOMIC
  SELECT f.*, pg_temp.pages_read(query) < pg_temp.pages_read('SELECT sum(id) FROM places WHERE cell <@ sqc_box(-9, 39, 38, 56)') * 0.7
  FROM searches, facts(query, plan) AS f;
END;
CREATE INDEX by_gist ON places USING gist (cell);
SELECT * FROM pg_temp.check('Index Cond: \(cell @~');
DROP INDEX by_gist;
CREATE INDEX by_btree ON places (cell);
SELECT * FROM pg_temp.check('Cell Index Scan');
DROP INDEX by_btree;
CREATE INDEX by_brin ON places USING brin (cell) WITH (pages_per_range = 1);
SET enable_seqscan = off;
SELECT * FROM pg_temp.check('Index Cond: \(cell @~');
RESET enable_seqscan;

-- Partitions are pruned for a constant route, and for one that is known later.
CREATE TABLE parts (LIKE places) PARTITION BY RANGE (cell);
SELECT format('CREATE TABLE part_%s PARTITION OF parts FOR VALUES FROM (%L) TO (%s)', sqc_face(face), first,
              coalesce(quote_literal(lead(first) OVER (ORDER BY face)), 'MAXVALUE'))
FROM sqc_faces() AS face, CAST(face || repeat('0', 30) AS sqcell) AS first \gexec
INSERT INTO parts TABLE places;
SELECT f.same, f.result, (SELECT count(*) FROM regexp_matches(plan_of(q, 'ANALYZE, COSTS OFF'), 'on part_\d \w+ \(actual', 'g')) AS parts_read
FROM searches, replace(query, 'places', 'parts') AS q, facts(q, '') AS f WHERE query !~ 'JOIN';

-- Shapes are searched from a cell, a point or a shape, with the index on either side.
CREATE TABLE yards AS SELECT id, sqc_circle(lon, lat, 50 + id % 500) AS shape FROM cities WHERE id % 8 = 0;
CREATE INDEX ON yards USING gist (shape);
ANALYZE yards;
SELECT f.*, abs(ln(substring(plan_of(replace(query, 'count(*)', ''), 'COSTS') FROM 'rows=(\d+)')::float8 / result::float8)) < 1.5 AS estimated
FROM unnest(ARRAY['sqc_dwithin(shape, sqc_cell(2, 49), 1e5)', 'sqc_dwithin(point(2, 49), shape, 1e5)',
                  format('sqc_dwithin(shape, %L::sqcshape, 3e4)', :route), 'sqc_box(5, 45, 10, 50) @> shape']) AS condition,
     concat('SELECT count(*) FROM yards WHERE ', condition) AS query, facts(query, 'Index Cond') AS f;
SELECT * FROM facts('SELECT count(*) FROM yards WHERE sqc_touches(sqc_point(2, 49), shape)', 'Index Cond: \(shape -\|-');

DROP SCHEMA plans CASCADE;
