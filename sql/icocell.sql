-- Encoding, with the faces numbered as by Lee and Samet.
SELECT lon, lat, ico_cell(lon, lat, 4)
FROM (VALUES (-75.6972, 45.4215), (1, 60), (71, 60), (73, 60), (-1, 60), (36, 10), (72, -10),
             (0, -10), (72, -60), (123, 90), (123, -90), (180, 40), (-180, 40)) AS t (lon, lat);
SELECT face, ico_vertices(face)
FROM unnest('{0/,2/,5/,7/,11/,12/,14/,19/}'::icocell[]) AS face;

-- The forms and the hierarchy.
SELECT cell, cell::bigint, cell::bigint::icocell = cell AS back, icocell_send(cell),
       ico_face(cell), ico_level(cell), ico_parent(cell), ico_parent(cell, 0)
FROM unnest('{19/0123,0/3}'::icocell[]) AS cell;
SELECT ico_level(ico_cell(12, 34)), array_agg(child) FROM ico_children('12/3') AS child;

CREATE TEMP TABLE cells AS
SELECT cell FROM generate_series(0, 19) AS face, generate_series(0, 3) AS level,
                 ico_children((face || '/')::icocell, level) AS cell
ORDER BY md5(cell::text);
SELECT ico_level(cell), count(*), count(DISTINCT ico_area(cell)) AS areas,
       round((sum(ico_area(cell)) / 1e12)::numeric, 3) AS million_km2,
       bool_and(ico_cell(c[0], c[1], ico_level(cell)) = cell) AS centers_encode_back
FROM cells, ico_center(cell) AS c GROUP BY 1 ORDER BY 1;

-- Neighbors. The five cells at each of the 12 corners have one fewer.
SELECT ico_neighbor('0/', 'west') AS west, ico_neighbor('5/', 'east') AS east,
       ico_neighbor('14/', 'vertical') AS vertical, ico_adjacent('0/', '2/00') AS at_pole,
       ico_adjacent('0/', '2/00', 'edge') AS by_edge;
SELECT neighbors, count(*), bool_and(mutual) AS mutual
FROM (SELECT count(*) AS neighbors, bool_and(ico_adjacent(other, cell)) AS mutual
      FROM cells, ico_neighbors(cell) AS other WHERE ico_level(cell) = 3 GROUP BY cell) AS t
GROUP BY 1 ORDER BY 1;

-- Outlines, at a pole and across the antimeridian.
SELECT cell, g ->> 'type' AS type,
       jsonb_path_query_array(g, 'strict $.coordinates.** ? (@.size() == 2 && @[1] == 90)') AS at_pole
FROM unnest('{0/00,2/00,7/2,12/1}'::icocell[]) AS cell, ico_to_geojson(cell) AS g;
SELECT ico_to_geojson(NULL) IS NULL AS null_cell,
       length(ico_to_geojson('5/1', 10)::text) > 10 * length(ico_to_geojson('5/1')::text) AS denser;

-- Bad input.
\set VERBOSITY terse
SELECT ico_cell(0, 0, 30);
SELECT ico_cell('NaN', 0);
SELECT ico_parent('7/');
SELECT ico_children(ico_cell(1, 2));
SELECT ico_neighbor('7/', 'north');
SELECT ico_to_geojson('7/', 0);

-- Faces, levels and containment.
SELECT count(DISTINCT face), round((sum(ico_area(face)) / sqc_area(sqc_complement('{}')))::numeric, 12) AS spheres FROM ico_faces() AS face;
SELECT meters, ico_level_for(meters) FROM unnest('{1e8,7.06e6,7.05e6,1000,1e-9}'::float8[]) AS meters;
SELECT ico_level_for(0);
SELECT a, b, a @> b AS "@>", a <@ b AS "<@"
FROM (VALUES ('19/'::icocell, '19/0123'::icocell), ('19/01', '19/01'), ('19/012', '19/01'), ('19/01', '19/02'), ('3/', '19/')) AS v (a, b);
SELECT sqc_from_wkb(ico_to_wkb('7/222'), 'planar') = sqc_from_geojson(ico_to_geojson('7/222')) AS same_polygon, ico_to_wkb(NULL);

-- A region's cells add up to its area, and they stream. The unit tests compare them with a scan.
SELECT round((count(*) * ico_area('0/000000000') / sqc_area(sqc_box(170, 60, -170, 90)))::numeric, 3) AS share
FROM ico_cover(sqc_box(170, 60, -170, 90), 9);
SELECT ico_cover(sqc_circle(0, 90, 1e6), 29) LIMIT 2;
SELECT count(*) FROM ico_cover('POLYGON EMPTY', 29);
SELECT ico_cover('POINT(1 2)', 30);

-- The modes of a covering nest, and the default is 'center'.
SELECT shape, inside <@ center AND center <@ touch AND center = ARRAY(SELECT ico_cover(shape, 4)) AS nested,
       cardinality(inside) AS inside, cardinality(center) AS center, cardinality(touch) AS touch
FROM unnest('{"CIRCLE(180 80,1000000)","LINESTRING(2 49,13 52)","POINT(1 2)","0/12","POLYGON EMPTY"}'::sqcshape[]) AS shape,
     LATERAL (SELECT ARRAY(SELECT ico_cover(shape, 4, 'inside')) AS inside, ARRAY(SELECT ico_cover(shape, 4, 'center')) AS center,
                     ARRAY(SELECT ico_cover(shape, 4, 'touch')) AS touch) AS modes;
SELECT bool_and(ico_cell(33.3, 12.7, level) IN (SELECT ico_cover(shape, level, 'touch'))) AS tiny_shapes_touch
FROM generate_series(0, 29) AS level,
     unnest('{"POINT(33.3 12.7)","POLYGON((33.3 12.7,33.30000001 12.7,33.3 12.70000001,33.3 12.7))"}'::sqcshape[]) AS shape;
SELECT ico_cover('0/', 1, 'near');

-- A flat disk has 1 + 6k(k + 1) cells by vertices, and 1 + 3k(k + 1) / 2 by edges.
SELECT steps, (SELECT count(*) FROM ico_disk('7/222222', steps)) AS by_vertex,
       (SELECT count(*) FROM ico_disk('7/222222', steps, 'edge')) AS by_edge
FROM unnest('{0,1,10}'::bigint[]) AS steps;
SELECT ico_disk('7/2', -1);
SELECT ico_disk(ico_cell(1, 2), 1000000);

SELECT abs(ico_distance(ico_cell(2.35, 48.85), ico_cell(-0.13, 51.51))
           - (sqc_cell(2.35, 48.85) <-> sqc_cell(-0.13, 51.51))) < 0.05 AS is_in_meters;

-- As a shape, a cell has its own area and its own descendants, also at a pole and across the antimeridian.
SELECT bool_and(abs(sqc_area(cell::sqcshape) / ico_area(cell) - 1) < 1e-5
                AND ARRAY(SELECT ico_cover(cell::sqcshape, level + 2)) = ARRAY(SELECT ico_children(cell, level + 2))) AS casts
FROM (VALUES (0, 90), (180, 10), (-75.7, -45.4)) AS places (lon, lat), generate_series(0, 16, 8) AS level,
     ico_cell(lon, lat, level) AS cell;
