\set ECHO none
\i test/sql/plans.sql
-- An ellipse is a shape like any other. The unit tests judge it by its foci.
SELECT e, e::text::sqcshape = e AS reads_back, sqcshape_send(e) FROM sqc_ellipse(2, 48, 5000, 2000, 30) AS e;

-- The major axis lies on the bearing, and the minor one across it.
SELECT bearing, meters, e @> sqc_move(middle, meters, bearing) AS has_it, round(e <-> sqc_move(middle, meters, bearing)) AS away
FROM sqc_cell(179.99, 48) AS middle, sqc_ellipse(179.99, 48, 5000, 2000, 30) AS e,
     (VALUES (30, 4999), (210, 5010), (120, 1999), (300, 2010)) AS v (bearing, meters);

-- A small one has the plane's measures: pi a b, and Ramanujan's perimeter. A round one is a circle.
SELECT round((sqc_area(e) / (pi() * 5000 * 2000))::numeric, 5) AS area,
       round((sqc_perimeter(e) / (pi() * (21000 - sqrt(17000 * 11000))))::numeric, 3) AS perimeter,
       sqc_shape_centroid(e), sqc_bounds(e) @> e AS is_bounded, sqc_vertex_count(e)
FROM sqc_ellipse(2, 48, 5000, 2000, 30) AS e;
SELECT sqc_cover(e, 9, mode) = sqc_cover(c, 9, mode) AS same_cells, abs(sqc_area(e) / sqc_area(c) - 1) < 1e-12 AS same_area
FROM (VALUES (0, 90, sqc_arc_length(45)), (12, 34, 3e6)) AS v (lon, lat, r), sqc_ellipse(lon, lat, r, r, 77) AS e,
     sqc_circle(lon, lat, r) AS c, unnest('{center,touch}'::text[]) AS mode;

SELECT other::text, e && other AS "&&", e @> other AS "@>", e <@ other AS "<@", round(e <-> other) AS meters,
       round(sqc_overlap_area(e, other) / sqc_area(e) * 100) AS percent
FROM sqc_ellipse(0, 0, 5000, 2000, 90) AS e,
     unnest(ARRAY[e, sqc_circle(0, 0, 1999), sqc_circle(0, 0, 5001), sqc_ellipse(0, 0, 5000, 2000, 0), sqc_box(0, 0, 1, 1),
                  sqc_ellipse(0, 0.05, 5000, 2000, 90), 'LINESTRING(0.05 -1,0.05 1)', sqc_cell(0.01, 0.001, 16)::sqcshape]) AS other;
SELECT round((sqc_area(sqc_buffer(e, 1000, 20, 'center')) / (sqc_area(e) + 1000 * sqc_perimeter(e) + pi() * 1e6))::numeric, 3) AS buffer
FROM sqc_ellipse(0, 0, 5000, 2000, 60) AS e;

-- Export, across the antimeridian and around a pole, and with no width.
SELECT left(wkt, 12), round((sqc_area(sqc_from_wkt(wkt, 'planar')) / nullif(sqc_area(e), 0))::numeric, 2) AS area
FROM unnest(ARRAY[sqc_ellipse(2, 48, 50, 20, 30), sqc_ellipse(180, 0, 5e5, 1e5, 45), sqc_ellipse(0, 89, 5e5, 2e5, 0),
                  sqc_ellipse(2, 48, 5000, 0, 30), sqc_ellipse(2, 48, 0, 0, 30)]) AS e, sqc_to_wkt(e) AS wkt;

-- Each index, and the join.
CREATE TABLE places AS SELECT id, sqc_cell(lon, lat) AS a, sqc_cell(lon, lat) AS b, sqc_ellipse(lon, lat, 30000, 5000, id) AS e FROM cities WHERE id % 8 = 0;
CREATE INDEX ON places (a);
CREATE INDEX ON places USING gist (b);
CREATE INDEX ON places USING gist (e);
CREATE TABLE few AS SELECT id, sqc_cell(lon, lat) AS cell, sqc_ellipse(lon, lat, 3e5, 4e4, id) AS e FROM cities WHERE id % 4000 = 0;
ANALYZE places, few;
SET enable_seqscan = off;
SELECT f.* FROM (VALUES
  ('places WHERE a <@ sqc_ellipse(10, 47, 5e5, 5e4, 70)', 'Cell Index Scan'),
  ('places WHERE b <@ sqc_ellipse(10, 47, 5e5, 5e4, 70)', 'places_b_idx'),
  ('places WHERE e @> sqc_cell(9.1, 45.5)', 'places_e_idx'),
  ('places WHERE e && sqc_box(9, 45, 10, 46)', 'places_e_idx'),
  ('places WHERE sqc_dwithin(e, sqc_cell(9.1, 45.5), 40000)', 'places_e_idx'),
  ('(SELECT id, a FROM places OFFSET 0) AS p JOIN (SELECT e FROM few) AS f ON p.a <@ f.e', 'Cell Join')) AS v (query, plan),
  facts('SELECT count(*) || '', '' || sum(id) FROM ' || query, plan) AS f;
RESET enable_seqscan;

SELECT sqc_ellipse(0, 0, 1000, 2000, 0);
SELECT sqc_ellipse(0, 0, 2e7, 2000, 0);
SELECT sqc_ellipse(0, 0, 1000, -1, 0);
SELECT 'ELLIPSE(0 0,2,1,NaN)'::sqcshape;
\echo :LAST_ERROR_SQLSTATE
DROP SCHEMA plans CASCADE;
