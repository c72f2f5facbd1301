-- Bearings, moves and distances on the spheroid. sql/postgis_peers.sql has PostGIS judge many more.
SELECT round(sqc_lon(cell)::numeric, 6) AS lon, round(sqc_lat(cell)::numeric, 6) AS lat,
       point(sqc_lon(cell), sqc_lat(cell)) ~= sqc_center(cell) AS is_center
FROM sqc_cell(284.3028, 45.4215) AS cell;

-- A quarter of a meridian is 10,001,965.729 m, and antipodes on the equator are two apart. JFK to LHR is
-- from GeographicLib's manual, and the nearly antipodal pair from Karney's "Algorithms for geodesics".
SELECT name, abs(sqc_spheroid_distance(a, b) - meters) < 0.025 AS agrees,
       sqc_spheroid_distance(a, b) = sqc_spheroid_distance(b, a) AS is_symmetric
FROM (VALUES ('to the pole', sqc_cell(7, 0), sqc_cell(0, 90), 10001965.729),
             ('antipodes', sqc_cell(0, 0), sqc_cell(180, 0), 20003931.459),
             ('JFK to LHR', sqc_cell(-73.8, 40.6), sqc_cell(-0.5, 51.6), 5551759.400),
             ('nearly antipodes', sqc_cell(0, -30), sqc_cell(179.8, 29.9), 19989832.828),
             ('one cell', '3/01', '3/01', 0)) AS v (name, a, b, meters);

SELECT lon, lat, round(sqc_bearing(sqc_cell(179.5, 0.0001), sqc_cell(lon, lat))) AS bearing
FROM (VALUES (179.6, 50), (-179.5, 0.0001), (179.5, -10), (170, 0.0001), (179.5, 0.0001)) AS v (lon, lat);
SELECT sqc_bearing('0/', '6/') AS to_antipode;

-- A move arrives as far away, and on the bearing, as it was told to. It keeps the level.
SELECT max(abs((there <-> here) - meters)) < 0.011 AS is_as_far,
       max(abs(sind((sqc_bearing(here, there) - bearing) / 2))) < 1e-5 AS is_on_bearing
FROM unnest(ARRAY[sqc_cell(0, 90), sqc_cell(179.999, -40), sqc_cell(12, 34)]) AS here,
     unnest('{1000,1e6,1.9e7}'::float8[]) AS meters, generate_series(-45, 400, 45) AS bearing,
     sqc_move(here, meters, bearing) AS there;
SELECT sqc_move('0/0123', 0, 10), sqc_move('0/0123', -1e6, 10) = sqc_move('0/0123', 1e6, 190) AS goes_backward;
SELECT sqc_move('0/', 'NaN', 0);
SELECT sqc_move('0/', 1, 'Infinity');
\echo :LAST_ERROR_SQLSTATE

-- The least and greatest cell come from a B-tree.
CREATE TEMP TABLE listed AS SELECT sqc_children(face, 4) AS cell FROM sqc_faces() AS face UNION ALL SELECT NULL;
CREATE INDEX ON listed (cell);
ANALYZE listed;
\i test/sql/plan_has.sql
SELECT plan_has('SELECT min(cell), max(cell) FROM listed', 'Index Only Scan');
SELECT min(cell), max(cell) FROM listed;
SELECT min(cell), max(cell), min(cell)::bigint = min(cell::bigint) AS as_ids FROM listed;
DROP FUNCTION plan_has;
