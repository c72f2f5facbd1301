-- Angles and MOCs. The unit tests have the HEALPix library judge the conversions.
SELECT sqc_arc_length(180) = pi() * 6371008.771415059 AS half_a_turn,
       abs((sqc_cell(10, 20) <-> sqc_cell(10, 21.5)) - sqc_arc_length(1.5)) < 0.02 AS as_cells;

-- The whole sky, none of it, and the north, which is pixels 0 to 3 and the upper halves of 4 to 7.
SELECT sqc_from_moc('0/0-11', 30), sqc_from_moc('5/', 30);
SELECT sqc_to_moc(sqc_complement('{}'), 29), sqc_to_moc('{}', 7), sqc_to_moc('{0/,1/,2/,3/}', 1);

-- Each spelling of one map.
SELECT count(DISTINCT sqc_from_moc(moc, 6)) AS sets
FROM unnest(ARRAY['1/1 2 4 2/12-14 21 23 25 8/', '1/1,2,4 2/12-14,21,23,25', E's1/1-2\r\n 1/4 2/ 25 23 21 14 13 12 4\n']) AS moc;

-- A pixel of order 2 is a 192nd of the sky.
SELECT mode, round((sqc_area(sqc_from_moc('2/77', 12, mode)) / sqc_area(sqc_complement('{}')) * 192)::numeric, 3) AS pixels
FROM unnest('{touch,center,inside}'::text[]) AS mode;
SELECT sqc_to_moc(sqc_from_moc('1/1 2 4 2/12-14 21 23 25', 8, 'inside'), 2);

SELECT sqc_from_moc('', 3);
SELECT sqc_from_moc('5 6', 3);
SELECT sqc_from_moc('30/1', 3);
SELECT sqc_from_moc('1/1 48', 3);
SELECT sqc_from_moc('3/9-7', 3);
SELECT sqc_from_moc('t61/1 s3/4', 3);
SELECT sqc_from_moc('{"1":[1,2]}', 3);
\echo :LAST_ERROR_SQLSTATE
SELECT sqc_to_moc('{0/}', 30);
SET sqc.max_cells = 100;
SELECT sqc_to_moc('{0/}', 12);
SELECT sqc_from_moc('0/1', 12);
\echo :LAST_ERROR_SQLSTATE

-- A MOC that would be far too long is refused from a sample, but not a long one that fits.
RESET sqc.max_cells;
SELECT sqc_to_moc('{0/01}', 29);
SET sqc.max_cells = 100000;
SELECT length(sqc_to_moc('{0/01}', 17)) > 500000 AS long;
RESET sqc.max_cells;
