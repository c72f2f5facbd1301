-- The aggregates that make a shape.
\pset null NULL
CREATE FUNCTION pg_temp.brief(shape sqcshape) RETURNS text
RETURN regexp_replace(shape::text, '(\.\d)\d+', '\1', 'g');

CREATE TEMP TABLE stops AS
SELECT trip, n, sqc_cell(lon + 0.15, lat + 0.15) AS cell FROM (VALUES
  ('across', 3, -170, 0), ('across', 1, 170, 0), ('across', 2, 179, 1), ('across', 4, -179, 9), ('across', 5, NULL, NULL),
  ('alone', 1, 5, 5), ('standing', 1, 5, 5), ('standing', 2, 5, 5), ('two', 1, 1, 1), ('two', 2, 2, 3), ('none', 1, NULL, NULL),
  ('polar', 1, 0, 80), ('polar', 2, 120, 80), ('polar', 3, -120, 80), ('polar', 4, 50, 89),
  ('global', 1, 0, -20), ('global', 2, 120, -20), ('global', 3, -120, -20), ('global', 4, 0, 80)) AS v (trip, n, lon, lat);
SELECT trip, pg_temp.brief(sqc_line_agg(cell ORDER BY n)) AS line FROM stops GROUP BY trip ORDER BY trip;
SELECT trip, pg_temp.brief(sqc_hull_agg(cell)) AS hull FROM stops GROUP BY trip ORDER BY trip;

-- As a window function, an aggregate goes on after each result.
SELECT n, sqc_vertex_count(sqc_line_agg(cell) OVER (ORDER BY n)) AS line, sqc_vertex_count(sqc_hull_agg(cell) OVER (ORDER BY n)) AS hull
FROM stops WHERE trip = 'polar';

-- Members of one kind keep their vertices. Others are redrawn, and keep their area.
SELECT left(all_of_them::text, 70) AS collected, round((sqc_area(all_of_them) / nullif(areas, 0))::numeric, 4) AS area
FROM (VALUES
  (ARRAY['POINT(1 2)', NULL, 'POINT(3 4)']::sqcshape[]),
  (ARRAY['POINT(1 2)', 'PLANAR LINESTRING(0 0,9 9)', 'POLYGON EMPTY']::sqcshape[]),
  (ARRAY[sqc_box(0, 0, 1, 1), sqc_box(2, 0, 3, 1)]),
  (ARRAY['LINESTRING(0 0,0 9)', sqc_circle(20, 20, 1000), sqc_box(170, 0, -170, 50), '5/12']),
  (ARRAY['POLYGON((1 1,2 1,1 2,1 1))', 'ORIENTED POLYGON((0 0,0 9,9 0,0 0))']::sqcshape[]),
  (ARRAY[NULL]::sqcshape[])) AS v (members),
  LATERAL (SELECT sqc_collect_agg(shape) AS all_of_them, sum(sqc_area(shape)) AS areas FROM unnest(members) AS shape) AS c;

-- A hull has the leaves at its corners, also if it is very thin.
SELECT count(*) FILTER (WHERE hull @> cell) AS held
FROM (SELECT kind, cell, sqc_hull_agg(cell) OVER (PARTITION BY kind) AS hull
      FROM (VALUES (1, 2.35, 48.85), (1, 13.4, 52.5), (1, 12.5, 41.9), (1, -3.7, 40.4), (2, 45, 41), (2, 45, 42), (2, 45, 43))
           v (kind, lon, lat), sqc_cell(lon, lat) AS cell) AS hulls;
