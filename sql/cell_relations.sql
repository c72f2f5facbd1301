-- Relations and distances between cells, and from cells to points.
\set latest_type sqcell
\i test/sql/patch_regions.sql

TABLE operators_against_lists;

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

SELECT sqc_dwithin('0/', '0/', 0) AS zero, sqc_dwithin('0/', '0/', -1) AS negative,
       sqc_dwithin('0/', '6/', 'Infinity') AS infinite;
SELECT sqc_dwithin('0/', '0/', 'NaN');
SELECT sqc_cell(0, 0) <-> point(-27, 135);

DROP TABLE spots;
