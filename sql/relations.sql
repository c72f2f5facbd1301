\set ECHO none
\i test/sql/index_against_scan.sql
\set ECHO all

-- Regions about a patch of 256 leaves, which is 15 cm across, each with the list of its leaves.
-- Their relations must be those of the lists.
CREATE TABLE patch AS SELECT sqc_cell(10, 50, 26) AS cell;
CREATE TABLE leaves AS SELECT sqc_children(cell, 30) AS leaf FROM patch;
CREATE TABLE cells AS
SELECT child AS region FROM patch, generate_series(26, 28) AS level, sqc_children(cell, level) AS child
UNION ALL SELECT leaf FROM leaves WHERE hashint8(leaf::bigint) % 8 = 0;
CREATE TABLE sets AS
SELECT sqc_union_agg(region) AS region FROM cells, generate_series(1, 40) AS n
WHERE sqc_level(region) > 26 AND pg_temp.noise(hashint8(region::bigint), n) < n * n / 2000.0 GROUP BY n
UNION ALL SELECT '{}' UNION ALL SELECT cell FROM patch;
CREATE TABLE shapes AS
SELECT unnest(ARRAY[
         sqc_point(x, y), sqc_circle(x, y, n / 500.0), sqc_box(x, y, x + d, y + d / 2),
         sqc_from_wkt(format('LINESTRING(%s %s,%s %s)', x, y, x + d, y - d / 2)),
         sqc_from_wkt(format('POLYGON((%1$s %2$s,%3$s %2$s,%1$s %4$s,%1$s %2$s))', x, y, x - d, y + d))
       ]) AS region
FROM patch, generate_series(0, 9) AS n,
     LATERAL (SELECT (sqc_center(cell))[0] + 2e-7 * (pg_temp.noise(n, 1) - 0.5),
                     (sqc_center(cell))[1] + 2e-7 * (pg_temp.noise(n, 2) - 0.5),
                     (n + 1) * 2e-8) AS at(x, y, d)
UNION ALL SELECT sqc_from_wkt('POLYGON EMPTY');

CREATE VIEW sqcell_lists AS
SELECT region, ARRAY(SELECT sqc_children(region, 30)) AS list FROM cells;
CREATE VIEW sqcset_lists AS
SELECT region, ARRAY(SELECT sqc_cells(region, 30)) AS list FROM sets;
CREATE VIEW sqcshape_lists AS
SELECT region, ARRAY(SELECT leaf FROM sqc_cells(sqc_cover(region, 30), 30) AS leaf
                     WHERE leaf <@ region) AS list
FROM shapes;

CREATE FUNCTION against_lists(a regtype, operator name, b regtype, OUT matches bigint, OUT wrong bigint)
LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('WITH a AS MATERIALIZED (TABLE %1$s_lists), b AS MATERIALIZED (TABLE %3$s_lists)
                  SELECT count(*) FILTER (WHERE a.region %2$s b.region),
                         count(*) FILTER (WHERE (a.region %2$s b.region) <> (a.list %2$s b.list))
                  FROM a, b', a, operator, b) INTO matches, wrong;
END $$;

SELECT oprleft::regtype AS a, oprname, oprright::regtype AS b, matches > 10 AS tried, wrong
FROM pg_operator, against_lists(oprleft, oprname, oprright)
WHERE oprname IN ('&&', '@>', '<@') AND ARRAY[oprleft, oprright] <@ '{sqcell,sqcset,sqcshape}'::regtype[]::oid[]
ORDER BY oprleft::regtype::text, oprright::regtype::text, oprname;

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

-- Distances are the same in either order, to the bit, and sqc_dwithin includes its bound. A circle
-- around one cell holds the center of the other exactly when they are within its radius.
CREATE TABLE spots AS
SELECT sqc_cell(360 * pg_temp.noise(n, 1), 180 * pg_temp.noise(n, 2) - 90, n % 31) AS cell
FROM generate_series(1, 100) AS n;
SELECT bool_and(d = b.cell <-> a.cell) AS commutes,
       bool_and(d = a.cell <-> sqc_center(b.cell) AND d = sqc_center(a.cell) <-> b.cell) AS as_points,
       max(abs(d - (a.cell <-> sqc_circle(b.cell, 0)))) < 1e-6 AS as_shapes,
       bool_and(sqc_dwithin(a.cell, b.cell, d) AND a.cell @@ sqc_circle(b.cell, d)) AS at_bound,
       bool_or(sqc_dwithin(a.cell, b.cell, less) OR a.cell @@ sqc_circle(b.cell, less)) AS below_it
FROM spots AS a, spots AS b,
     LATERAL (SELECT a.cell <-> b.cell, (a.cell <-> b.cell) * (1 - 1e-15)) AS distances(d, less)
WHERE d > 0;

-- A quarter and a half of a great circle; a degree to a box; inside it; to nothing.
SELECT round(sqc_cell(0, 0) <-> point(0, 90)) AS quarter, round(sqc_cell(12, 34) <-> point(-168, -34)) AS half,
       round(sqc_cell(5, 51) <-> sqc_box(0, 40, 10, 50)) AS degree,
       sqc_box(0, 40, 10, 50) <-> sqc_cell(5, 45) AS inside,
       sqc_cell(5, 45) <-> sqc_from_wkt('POINT EMPTY') AS empty;
SELECT sqc_dwithin('0/', '0/', 0) AS zero, sqc_dwithin('0/', '0/', -1) AS negative,
       sqc_dwithin('0/', '6/', 'Infinity') AS infinite;
SELECT sqc_dwithin('0/', '0/', 'NaN');
SELECT sqc_cell(0, 0) <-> point(-27, 135);

-- Three large sets of one size. Each is fetched once, on the inner side of a join or the outer, and
-- none is taken for another, whether they are stored out of line or compressed.
CREATE TABLE large AS
SELECT face, sqc_union_agg(sqc_parent(sqc_first_leaf(cell), 9)) AS cells
FROM sqc_faces() AS face, sqc_children(face, 7) AS cell WHERE sqc_face(face) < 3 GROUP BY face;
CREATE TABLE compressed (LIKE large);
ALTER TABLE compressed ALTER cells SET STORAGE main;
INSERT INTO compressed SELECT face, cells + '{}' FROM large;
CREATE TABLE corners AS
SELECT sqc_first_leaf(cell) AS cell FROM sqc_faces() AS face, sqc_children(face, 4) AS cell;

SELECT pg_column_compression(cells) IS NOT NULL AS compressed, count(*), bool_and(cell <@ face) AS right
FROM corners, LATERAL (SELECT * FROM (TABLE large UNION ALL TABLE compressed) AS either
                       WHERE cell <@ cells OFFSET 0) AS holders
GROUP BY 1 ORDER BY 1;
SELECT pg_temp.pages_read('SELECT FROM large, LATERAL (SELECT FROM corners WHERE cell <@ cells OFFSET 0) AS c')
         < 100 AS outer_side,
       pg_temp.pages_read('SELECT FROM corners, LATERAL (SELECT FROM large WHERE cell <@ cells OFFSET 0) AS c')
         < 100 + (SELECT count(*) FROM corners) AS inner_side;

DROP FUNCTION against_lists;
DROP VIEW sqcell_lists, sqcset_lists, sqcshape_lists;
DROP TABLE patch, leaves, cells, sets, shapes, spots, large, compressed, corners;
