-- Places along a line. A degree is 111,195.08 m on the sphere.
\pset null NULL
CREATE FUNCTION pg_temp.short(value anyelement) RETURNS text LANGUAGE sql AS $$
  SELECT string_agg(CASE WHEN token[1] ~ '\d' THEN trim_scale(round(token[1]::numeric, 6))::text ELSE token[1] END, '')
  FROM regexp_matches(value::text, '-?\d[\d.]*(?:e-?\d+)?|.', 'g') AS token $$;

-- A loop starts at 0, and the first of two passes wins.
SELECT line, lon, lat, round(sqc_locate(line::sqcshape, sqc_cell(lon, lat))::numeric, 1) AS meters
FROM (VALUES ('LINESTRING(0 0,2 0,2 1,0 0)', 0, 0), ('LINESTRING(0 0,2 0,2 1,0 0)', 1, -0.1),
             ('LINESTRING(0 0,3 0,1 0)', 2, 0.1), ('LINESTRING(3 0,1 0,4 0,0 0)', 2, 0.1),
             ('LINESTRING(0 0,1 0,2 0)', 1.0001, 1), ('LINESTRING(0 0,1 0)', -5, 5), ('LINESTRING(0 0,1 0)', 5, 5),
             ('LINESTRING(179 0,-179 0)', -179.5, 1), ('PLANAR LINESTRING(179 0,181 0)', -179.5, 1),
             ('PLANAR LINESTRING(360 0,-360 0)', -1, 1), ('LINESTRING(0 89,180 89)', 180, 89.5),
             ('PLANAR LINESTRING(0 60,20 60)', 2, 70), ('MULTILINESTRING((0 0,1 0),(5 0,6 0))', 5.5, 1),
             ('LINESTRING(1 1,1 1)', 2, 2), ('LINESTRING EMPTY', 0, 0)) AS v (line, lon, lat);
SELECT round(sqc_length(line)::numeric, 3) AS meters, sqc_locate(line, sqc_cell(0, 0)) AS start,
       sqc_line_part(line, 0, sqc_length(line)) = line AS is_whole
FROM sqc_from_wkt('LINESTRING(0 0,2 0,2 1,0 0)') AS line;

SELECT abs(round(p[0]::numeric, 6)) AS lon, round(p[1]::numeric, 9) AS lat FROM sqc_point_at('LINESTRING(170 60,-170 60)', 553854.388) AS p;

-- Each from and to is in degrees of arc.
SELECT line, a, b, pg_temp.short(sqc_point_at(line::sqcshape, sqc_arc_length(1) * a)) AS point,
       pg_temp.short(sqc_line_part(line::sqcshape, sqc_arc_length(1) * a, sqc_arc_length(1) * b)) AS part
FROM (VALUES ('LINESTRING(0 0,2 0,2 2)', 1, 3), ('LINESTRING(0 0,2 0,2 2)', 3, 1), ('LINESTRING(0 0,2 0,2 2)', 1, 1),
             ('LINESTRING(0 0,2 0,2 2)', '-Infinity'::float8, 'Infinity'::float8), ('LINESTRING(0 0,2 0,2 2)', 7, 8),
             ('PLANAR LINESTRING(179 60,185 60)', 1, 2), ('LINESTRING(0 89,180 89)', 0.5, 1.5),
             ('MULTILINESTRING((0 0,1 0),(3 3,3 3),(5 0,7 0))', 0.5, 2), ('MULTILINESTRING((0 0,1 0),(5 0,7 0))', 2, 0.5),
             ('LINESTRING(1 1,1 1)', 0, 1), ('LINESTRING EMPTY', 0, 1)) AS v (line, a, b);

-- A gap belongs to neither part.
SELECT sqc_point_at(line, gap), sqc_line_part(line, 0, gap) AS before, sqc_line_part(line, gap, 1e9) AS after
FROM sqc_from_wkt('MULTILINESTRING((0 0,1 0),(5 0,7 0))') AS line, sqc_length('LINESTRING(0 0,1 0)') AS gap;

-- Long lines in turn, out of TOAST storage: each stop is found where it was put.
CREATE TEMP TABLE routes AS
SELECT sqc_from_wkt(format('LINESTRING(%s)', string_agg(format('%s %s', i / 50.0, 40 + n + sin(i)), ',' ORDER BY i)), edges) AS line
FROM generate_series(1, 3000) AS i, (VALUES (1, 'planar'), (2, 'geodesic')) AS v (n, edges) GROUP BY edges;
SELECT count(*), max(abs(sqc_locate(line, sqc_cell(stop[0], stop[1])) - meters)) < 0.02 AS found
FROM generate_series(1e5, 2e8, 1e6) AS meters, LATERAL (SELECT line FROM routes WHERE meters > 0 OFFSET 0) AS r,
     sqc_point_at(line, meters) AS stop;

-- The equator has 40,075,016.686 m on WGS 84, and a quarter of a meridian 10,001,965.729 m.
SELECT shape, round(sqc_spheroid_length(shape::sqcshape)::numeric, 3) AS meters
FROM unnest(ARRAY['PLANAR LINESTRING(-180 0,180 0)', 'LINESTRING(5 0,5 90)', 'PLANAR LINESTRING(5 0,5 90,50 90)',
                  'POLYGON((0 0,1 0,0 1,0 0))', 'CIRCLE(0 0,5)', 'LINESTRING EMPTY']) AS shape;

SELECT sqc_locate('POLYGON((0 0,1 0,0 1,0 0))', sqc_cell(0, 0));
SELECT sqc_point_at('GEOMETRYCOLLECTION(LINESTRING(0 0,1 1),POINT(2 2))', 1);
SELECT sqc_line_part(sqc_circle(0, 0, 5), 0, 1);
SELECT sqc_point_at('LINESTRING(0 0,1 1)', 'NaN');
SELECT sqc_line_part('LINESTRING(0 0,1 1)', 0, 'NaN');

-- Repeated vertices are at their own meters.
SELECT round(sqc_locate('LINESTRING(10 10,12 10,12 10,11 9)', sqc_cell(13, 10))) AS at_corner,
       round(sqc_locate('LINESTRING(10 10,11 11,11 11,11 9,12 9)', sqc_cell(11, 12))) AS at_top;
