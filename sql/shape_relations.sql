-- Relations of shapes to cells, sets and shapes, and distances from cells to shapes.
\set latest_type sqcshape
\i test/sql/patch_regions.sql

TABLE operators_against_lists;

SELECT bool_and((c.region @@ s.region) = (sqc_cell_at(sqc_center(c.region)) <@ s.region)) AS by_center,
       bool_and((c.region @@ s.region) = (s.region @@ c.region)) AS commutes,
       count(*) FILTER (WHERE c.region @@ s.region) > 50 AS tried
FROM cells AS c, shapes AS s;

-- An untyped literal takes the type of the other side. Beside a shape it needs a cast.
SELECT sqc_cell(2.35, 48.85) <@ '0/01' AS cell, '{0/01}'::sqcset @> '{0/011}' AS set,
       '0/0'::sqcell <-> '0/0' AS distance, sqc_box(0, 40, 90, 90) @> '0/0'::sqcell AS shape;
SELECT NULL::sqcell <@ '0/'::sqcell AS cell, '{}'::sqcset && NULL::sqcshape AS set,
       sqc_dwithin('0/', '0/', NULL) AS dwithin;

-- A polygon that runs along the borders of a face holds that face and no more.
SELECT face, face <@ octant AS within, face @> octant AS contains, face && octant AS intersects
FROM sqc_faces() AS face, sqc_from_wkt('POLYGON((0 0,90 0,0 90,0 0))') AS octant
WHERE sqc_face(face) IN (0, 1, 3, 4);

-- A quarter and a half of a great circle; a degree to a box; inside it; to nothing.
SELECT round(sqc_cell(0, 0) <-> point(0, 90)) AS quarter, round(sqc_cell(12, 34) <-> point(-168, -34)) AS half,
       round(sqc_cell(5, 51) <-> sqc_box(0, 40, 10, 50)) AS degree,
       sqc_box(0, 40, 10, 50) <-> sqc_cell(5, 45) AS inside,
       sqc_cell(5, 45) <-> sqc_from_wkt('POINT EMPTY') AS empty;
