-- The statistics of maps within regions.
\i test/sql/plan_has.sql
\pset format unaligned
\pset footer off
\pset null NULL

-- Cases that other tools got wrong. The areas and means are from spherical formulas, and a map
-- follows a pixel's border only to within its cells.
CREATE TABLE cases (name, map, zone, area, mean) AS VALUES
  ('no data', sqc_map_from_grid('{{2,NaN,NULL,6}}', 0, 0, 4, 1, 16), sqc_box(0, 0, 4, 1), 24727436068, 4.0),
  ('only no data', sqc_map_from_grid('{{2,NaN,NULL,6}}', 0, 0, 4, 1, 12), sqc_box(1.1, 0, 2.9, 1), NULL, NULL),
  ('0 to 360', sqc_map_from_grid('{{1,2,3,4}}', 0, -90, 360, 90), sqc_box(-30, 0, 10, 20), NULL, 3.25),
  ('south row', sqc_map_from_grid('{{20},{10}}', 0, 0, 1, 60, 14), sqc_box(0, 0, 1, 30), NULL, 10),
  ('both rows', sqc_map_from_grid('{{20},{10}}', 0, 0, 1, 60, 14), sqc_box(0, 0, 1, 60), NULL, 14.226497),
  ('tiny zone', sqc_map_from_grid('{{7}}', 0, 0, 1, 1), sqc_box(0.2, 0.2, 0.2001, 0.2001), 123.642705, 7);
SELECT name, abs(s.area / c.area - 1) < 2e-3 AS area_is_right, s.area = 0 AS no_area,
       abs(s.mean - c.mean) < 2e-3 AS mean_is_right, round(s.mean::numeric, 2) AS mean, round(min::numeric), round(max::numeric)
FROM cases c, sqc_stats(map, zone) s;

-- A border that runs along cells takes nothing from those beyond it. Points and lines have no area.
SELECT zone, min, max, stddev::real
FROM unnest('{"BOX(0 0,90 45)","BOX(0 45,90 90)","POLYGON((0 0,90 0,0 90,0 0))",0/1,"POINT(1 1)","LINESTRING(1 1,2 2)","POINT EMPTY"}'::sqcshape[]) AS zone,
     sqc_stats('{0/0=1,0/1=2,0/2=2,0/3=2,1/=9,3/=9,4/=9}', zone);

-- Against sums over rows, with sqc_overlap_area as the judge of each cell's share.
CREATE TABLE plain AS SELECT cell, abs(hashint8(cell::bigint) % 9)::float8 AS value FROM sqc_children('0/1', 7) AS cell;
CREATE TABLE whole AS SELECT sqc_map_agg(cell, value) AS map FROM plain;
CREATE TABLE tiles AS SELECT tile, map * tile AS map FROM whole, sqc_children('0/1', 5) AS tile;
CREATE TABLE zones (shape) AS VALUES (sqc_box(-3, 2, 9.5, 7)), ('PLANAR POLYGON((20 3,26 8,25 2,19 9,20 3))');
CREATE TABLE expected AS
SELECT shape, value, sum(sqc_overlap_area(shape, cell::sqcshape)) AS area FROM zones JOIN plain ON cell && shape GROUP BY 1, 2;
SELECT count(*), max(abs(h.area / e.area - 1)) < 1e-6 AS histograms_agree
FROM (SELECT shape, h.* FROM whole, zones, sqc_histogram(map, shape) h) h FULL JOIN expected e USING (shape, value);
SELECT abs(s.area / e.area - 1) + abs(s.total / e.total - 1) + abs(s.mean * e.area / e.total - 1)
       + abs(s.stddev ^ 2 / (squares / e.area - (e.total / e.area) ^ 2) - 1) < 1e-6 AS stats_agree, min, max
FROM whole, (SELECT shape, sum(area) AS area, sum(area * value) AS total, sum(area * value ^ 2) AS squares FROM expected GROUP BY 1) e,
     sqc_stats(map, shape) s;

-- Tiles give what the whole map gives, for each kind of region, and in parallel too.
CREATE VIEW by_tiles AS
SELECT shape, sqc_stats_agg(map, shape) AS of_shape, sqc_stats_agg(map, sqc_cover(shape, 9)) AS of_set,
       sqc_stats_agg(map, '0/12'::sqcell) AS of_cell, sqc_stats_agg(map) AS of_all, sqc_stats_agg(map, NULL::sqcell) AS of_nulls
FROM tiles, zones GROUP BY shape;
ANALYZE tiles, zones;
ALTER TABLE zones SET (parallel_workers = 0);
SET cpu_operator_cost = 1;
SET parallel_setup_cost = 0;
SET parallel_tuple_cost = 0;
SET min_parallel_table_scan_size = 0;
SET parallel_leader_participation = off;
SELECT plan_has('TABLE by_tiles', '"Partial Mode": "Partial"') AS parallel;
CREATE TABLE in_parallel AS TABLE by_tiles;
RESET ALL;
CREATE FUNCTION pg_temp.same(a sqcstats, b sqcstats) RETURNS boolean
RETURN abs(a.area / b.area - 1) + abs(a.total / b.total - 1) + abs(a.stddev / b.stddev - 1) < 1e-9 AND (a.min, a.max) = (b.min, b.max);
SELECT pg_temp.same(of_shape, sqc_stats(map, shape)) AS of_shape, pg_temp.same(of_set, sqc_stats(map, sqc_cover(shape, 9))) AS of_set,
       pg_temp.same(of_cell, sqc_stats(map, '0/12'::sqcell)) AS of_cell, pg_temp.same(of_all, sqc_stats(map)) AS of_all, of_nulls
FROM (TABLE in_parallel UNION ALL TABLE by_tiles) AS t, whole;

SELECT value, (area / sqc_area('0/12'::sqcell))::real AS share FROM sqc_histogram('{0/1=5}', '0/12'::sqcell);
SELECT value, area = sqc_area('0/12'::sqcell) AS is_all FROM sqc_histogram('{0/1=5,0/3=6}', '{0/12,0/2}'::sqcset);

DROP VIEW by_tiles;
DROP TABLE cases, plain, whole, tiles, zones, expected, in_parallel;
DROP FUNCTION plan_has;

-- Sums that overflow are an error, and no wrong figure.
SELECT sqc_stats('{0/=1e200,2/=-1e200}'::sqcmap);
SELECT sqc_value('{0/0=1.7e308,0/1=1.6e308,0/2=1.5e308,0/3=1.4e308}'::sqcmap, '0/');
