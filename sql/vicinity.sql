-- The type sqcvicinity. Its searches are tested with each index.
\pset null NULL
SELECT sqc_vicinity(sqc_point(1, 2), 0.1), sqc_vicinity('0/12'::sqcell, 'Infinity'), sqc_vicinity(sqc_point(1, 2), -1) AS negative;
SELECT v, sqcvicinity_send(v) FROM CAST(' 5e2  tile(1, 0, 1) ' AS sqcvicinity) AS v;
SELECT 'inf 0/12'::sqcvicinity;
SELECT 'POINT(1 2)'::sqcvicinity;
SELECT '-1 POINT(1 2)'::sqcvicinity;
SELECT sqc_vicinity(sqc_point(1, 2), 'NaN');

SELECT count(*) FILTER (WHERE cell @~ v) AS cells, count(*) FILTER (WHERE sqc_circle(cell, 1e5) @~ v) AS circles,
       bool_and((cell @~ v, sqc_circle(cell, 1e5) @~ v) = (cell <-> line <= 3e5, sqc_circle(cell, 1e5) <-> line <= 3e5)) AS as_distances
FROM sqc_children('0/', 5) AS cell, CAST('LINESTRING(5 5,60 50)' AS sqcshape) AS line, sqc_vicinity(line, 3e5) AS v;
