-- The type: its text does not depend on extra_float_digits.
SET extra_float_digits = -15;
SELECT sqc_rotation(0.1, 1 / 3.0, 1e-300), ' ( -360, +90 , 1e2 ) '::sqcrotation AS spaced;
RESET extra_float_digits;
SELECT sqcrotation_send('(1,-2,90)');
SELECT sqc_inverse('(0,90,0)'), sqc_inverse('(10,20,30)'), sqc_compose('(0,90,180)', '(0,0,180)');
SELECT sqc_rotation_between(point(0, 0), point(0, 90)) AS up,
       sqc_rotation_between(point(180, 5), point(-180, 5), twist => 40) AS in_place;
SELECT sqc_rotate(point(100.5, 20.1), '(0,90,90)') AS east, sqc_rotate(point(90, 0), '(0,0,90)') AS north;

-- Rotation and overlays against the definition, cell by cell.
CREATE TEMP TABLE maps AS
SELECT sqc_cover(sqc_circle(170, 60, 4e6), 7) AS a,
       sqc_cover(sqc_box(-20, -30, 40, 35), 6) AS b,
       sqc_rotation_between(point(10, 0), point(-175, 75), 20) AS r,
       sqc_box(150, 40, -120, 90) AS shape;
WITH brute AS (
  SELECT sqc_union_agg(cell) AS turned
  FROM maps, sqc_faces() AS face, sqc_children(face, 5) AS cell
  WHERE b @> sqc_cell_at(sqc_rotate(sqc_center(cell), sqc_inverse(r)))
)
SELECT sqc_rotate(b, r, 5) = turned AS rotate,
       sqc_overlay(a, b, r, 5) = a * turned AS intersection,
       sqc_overlay(a, b, r, 5, 'union') = a + turned AS union,
       sqc_overlay(a, b, r, 5, 'difference') = a - turned AS difference,
       sqc_window(b, shape, r, 5) = turned * sqc_cover(shape, 5, 'center') AS window,
       abs(shared / sqc_area(a * turned) - 1) + abs(only_a / sqc_area(a - turned) - 1)
         + abs(only_b / sqc_area(turned - a) - 1) < 1e-12 AS match
FROM maps, brute, sqc_match(a, b, r, 5);

-- Borders that fall on the grid again are not walked, so level 30 is possible.
SELECT name, sqc_rotate(s::sqcset, r::sqcrotation, 30)
FROM (VALUES ('identity', '{5/1,0/12}', '(12,34,0)'),
             ('quarter turn', '{5/1,0/12}', '(0,90,90)'),
             ('poles swapped', '{5/1,0/12}', '(0,0,180)'),
             ('polar cap', '{0/00,1/00,2/00,3/00}', '(0,90,17.5)'),
             ('face to face', '{0/,2/}', '(0,0,90)'),
             ('three corners', '{0/,1/}', '(45,35.264389682754654,120)'),
             ('empty', '{}', '(12,34,56)'),
             ('sphere', '{0/,1/,2/,3/,4/,5/,6/,7/}', '(12,34,56)')) AS t (name, s, r);

-- Nor is a border outside the window, or where the other set settles the overlay.
SELECT sqc_window(b, spot, r, 30) = sqc_cover(spot, 30, 'center') AS window,
       sqc_overlay(sqc_cell(-175, 75, 9), b, r, 30) = sqc_cell(-175, 75, 9) AS intersection,
       sqc_overlay(sqc_complement(sqc_cell(0, -80, 9)), b, r, 30, 'union')
         = sqc_complement(sqc_cell(0, -80, 9)) AS union
FROM maps, sqc_circle(-175, 75, 1) AS spot;

-- Moments of the northern hemisphere, in units of pi, and of the eastern one that it turns into.
SELECT i, j, k, round((sqc_moment(north, i, j, k) / pi())::numeric, 12) AS plain,
       round((sqc_moment(north, i, j, k, '(0,0,-90)') / pi())::numeric, 12) AS rotated
FROM (VALUES (0, 0, 0), (0, 0, 1), (0, 1, 0), (2, 0, 0), (2, 0, 1)) AS t (i, j, k),
     CAST('{0/,1/,2/,3/}' AS sqcset) AS north;
SELECT round(c[0]::numeric, 2) AS lon, round(c[1]::numeric, 2) AS lat
FROM sqc_centroid(sqc_cover(sqc_circle(-179.5, 60, 1e6), 10, 'center')) AS c;
SELECT sqc_moment('{}', 1, 2, 3), sqc_centroid('{}') IS NULL AS empty,
       sqc_centroid('{0/,6/}') IS NULL AS balanced;

-- Bad input and runaway work.
SELECT sqc_rotation_between(point(12.3, 34), point(-167.7, -34));
SELECT sqc_moment('{0/}', 0, -1, 0);
\set VERBOSITY terse
SELECT sqc_moment('{0/}', 2147483647, 2147483647, 2);
SELECT sqc_rotation(0, 91, 0);
SELECT sqc_rotation(0, 0, 'Infinity');
SELECT sqc_rotation_between(point(0, 0), point(1, 1), 'NaN');
SELECT '(1,2)'::text::sqcrotation;
SELECT '(1,2,3) x'::text::sqcrotation;
SELECT '(1,2,NaN)'::text::sqcrotation;
SELECT '(4000,2,3)'::text::sqcrotation;
SELECT sqc_rotate('{0/}', '(1,2,3)', 31);
SELECT sqc_overlay('{0/}', '{0/}', '(1,2,3)', 3, 'xor');
SELECT sqc_rotate('{0/}', '(1,2,3)', 30);
SELECT sqc_match('{0/}', '{0/}', '(1,2,3)', 30);
DROP TABLE maps;
