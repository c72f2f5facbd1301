-- The aggregates that make maps.
\i test/sql/plan_has.sql
\pset format unaligned
\pset footer off
\pset null NULL

-- They skip NULLs, give NULL for nothing, and work as window functions.
SELECT s, value, sqc_map_agg(s, value) OVER w AS sum, sqc_map_agg(s, value, 'MEAN') OVER w AS mean
FROM (VALUES (1, NULL::sqcset, 1), (2, '{0/1,0/2}', 2), (3, '{5/}', NULL), (4, '{0/12,0/3}', 5), (5, '{}', 7)) AS t (i, s, value)
WINDOW w AS (ORDER BY i);
SELECT sqc_map_agg('0/'::sqcell, 1), sqc_density_agg('0/'::sqcell, 1, 5) WHERE false;

-- Against sums over the cells of one level, in parallel. The values are whole, so order does not matter.
CREATE TABLE patches AS
SELECT i AS id, sqc_cell(i * 37 % 90, i * 11 % 89, 2 + i % 5) AS cell, (i % 7 - 3)::float8 AS value FROM generate_series(1, 600) AS i;
CREATE VIEW combined AS
SELECT way, sqc_map_agg(cell, value, way) AS of_cells, sqc_map_agg(cell::sqcset, value, way) AS of_sets,
       sqc_map_agg(sqc_map(cell, value), way) AS of_maps, sqc_density_agg(cell, value + 4, 4) AS density
FROM patches, unnest('{sum,min,max,mean}'::text[]) AS way GROUP BY way;
ANALYZE patches;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;
SELECT plan_has('TABLE combined', '"Partial Mode": "Partial"') AS parallel;
CREATE TABLE in_parallel AS TABLE combined;
RESET ALL;
WITH expected AS (
  SELECT part AS cell, sum(value), min(value), max(value), avg(value) FROM patches, sqc_children(cell, 6) AS part GROUP BY 1)
SELECT way, of_cells = of_sets AND of_sets = of_maps AS agree,
       (SELECT count(*) FROM sqc_values(of_cells, 6) FULL JOIN expected USING (cell)
        WHERE value IS DISTINCT FROM CASE way WHEN 'sum' THEN sum WHEN 'min' THEN min WHEN 'max' THEN max ELSE avg END) AS wrong,
       round((sqc_stats(density)).total::numeric, 6) = (SELECT sum(value + 4) FROM patches) AS amounts_come_back
FROM in_parallel ORDER BY way;

-- An amount is spread by area, or else by length, or else among points.
SELECT shape, round((sqc_stats(map)).total::numeric, 6) AS total, round((sqc_stats(map, '0/'::sqcell)).total::numeric, 4) AS in_face_0
FROM unnest(ARRAY['BOX(-10 0,30 20)', 'POLYGON((1 1,1.0000001 1,1 1.0000001,1 1))', 'CIRCLE(0 90,100000)', '0/12',
                  'LINESTRING(-1 0,4 0)', 'MULTIPOINT(1 1,1 1,-1 1,1 -1)', 'POLYGON((1 1,1 1,1 1,1 1))', 'CIRCLE(5 5,0)',
                  'GEOMETRYCOLLECTION(POINT(-5 5),LINESTRING(1 1,2 2))']::sqcshape[]) AS shape,
     LATERAL (SELECT sqc_density_agg(s, 100, 8) FROM (VALUES (shape)) AS v (s)) AS spread (map);
SELECT sqc_density_agg('POINT EMPTY'::sqcshape, 0, 8), sqc_footprint(sqc_density_agg('0/123123'::sqcell, 1, 3));

SELECT sqc_density_agg('POINT EMPTY'::sqcshape, 5, 8);
SELECT sqc_density_agg('0/'::sqcell, 'NaN', 8);
SELECT sqc_density_agg(sqc_cell(1, 2), 1e308, 30);
SELECT sqc_map_agg('0/'::sqcell, 'NaN');
SELECT sqc_map_agg('0/'::sqcell, 1e308) FROM generate_series(1, 2);
SELECT sqc_map_agg('0/'::sqcell, 1, 'median');
SELECT sqc_map_agg('0/'::sqcell, 1, way) FROM unnest('{min,max}'::text[]) AS way;
SET sqc.max_cells = 100;
SELECT sqc_map_agg(cell, value) FROM patches;

DROP VIEW combined;
DROP TABLE patches, in_parallel;
DROP FUNCTION plan_has;
