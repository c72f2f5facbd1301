-- Encoding and decoding cells, their hierarchy and their areas.
\pset format unaligned
\pset footer off
\pset null NULL

SELECT sqc_cell(-75.6972, 45.4215) = sqc_cell_at(point(284.3028, 45.4215)) AS east_longitude,
       sqc_cell(180, 5) = sqc_cell(-180, 5) AS antimeridian,
       sqc_cell(10, 90 + 1e-10) = sqc_cell(-120, 90) AS pole,
       sqc_cell(lat => 2, lon => 1, level => 3) = sqc_cell_at('(1,2)', 3) AS named;
SELECT face, sqc_center(face), sqc_vertices(face) FROM sqc_faces() AS face;
SELECT meters, sqc_level_for(meters) FROM unnest(ARRAY[2e7, 1e7, 1000, 0.001]) AS meters;
SELECT round(sum(sqc_area(cell)) / 1e6) AS sphere, round(sum(sqc_spheroid_area(cell)) / 1e6) AS wgs84
FROM sqc_faces() AS face, sqc_children(face, 3) AS cell;

-- The hierarchy.
SELECT sqc_parent(c), sqc_parent(c, 0), sqc_parent(c, 3), ARRAY(SELECT sqc_children(c)) AS children,
       ARRAY(SELECT sqc_children(c, 3)) AS itself, sqc_first_leaf(c), sqc_last_leaf(c)
FROM CAST('5/012' AS sqcell) AS c;
SELECT other, sqc_common_ancestor('5/012', other)
FROM unnest('{5/012,5/0123,5/013,5/3,6/012}'::sqcell[]) AS other;
SELECT sqc_children('3/', 30) LIMIT 2;

-- Errors.
SELECT sqc_cell(-27, 135);
SELECT sqc_cell(-8426574, 5688105);
SELECT sqc_cell('NaN', 0);
SELECT sqc_cell_at(point(0, 'Infinity'));
SELECT sqc_cell(0, 90.000001);
SELECT sqc_cell(0, 0, -1);
SELECT sqc_cell(0, 0, 31);
SELECT sqc_level_for('NaN');
SELECT sqc_parent('3/');
SELECT sqc_parent('3/01', 3);
SELECT sqc_children(sqc_first_leaf('3/'));
SELECT sqc_children('3/01', 1);

-- The test vectors.
CREATE TABLE vectors (
  lon float8, lat float8, level integer, cell sqcell, id bigint, semiquad text, qtm text,
  center_lon float8, center_lat float8, area float8, edge_neighbors text, neighbors text
);
\copy vectors FROM 'test/data/vectors.csv' CSV HEADER
SELECT count(*), bool_and(sqc_cell(lon, lat, level) = cell) AS encode,
       bool_and(cell::bigint = id AND id::sqcell = cell) AS id,
       bool_and(sqc_level(cell) = level) AS level,
       bool_and(sqc_center(cell) <-> point(center_lon, center_lat) < 1e-12) AS center,
       bool_and(abs(sqc_area(cell) / area - 1) < 1e-9) AS area
FROM vectors;

DROP TABLE vectors;
