-- The type sqcell: its forms and their errors.
\pset format unaligned
\pset footer off
\pset null NULL

SELECT cell, cell::bigint, sqcell_send(cell), sqc_level(cell), sqc_face(cell), sqc_is_inverted(cell)
FROM unnest(ARRAY[sqc_cell(-75.6972, 45.4215, 8), ' 4/ ', '7/2', 1::bigint::sqcell]) AS cell;

SELECT text '3/012x'::sqcell;
SELECT text '3/014'::sqcell;
SELECT text '8/'::sqcell;
SELECT text ''::sqcell;
SELECT ('3/' || repeat('1', 31))::sqcell;
SELECT text '7128793589848473600'::sqcell;
SELECT text '{3/01}'::sqcell;
SELECT text 'POINT(1 2)'::sqcell;
SELECT 0::bigint::sqcell;
SELECT 2::bigint::sqcell;
SELECT (1::bigint << 62)::sqcell;
