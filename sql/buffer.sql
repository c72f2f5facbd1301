-- Buffers. test/unit/buffer_test.cpp judges their cells by brute force.
\pset format unaligned
\pset tuples_only on

-- A grown point is a circle, in each mode and at the grid's awkward places.
SELECT bool_and(sqc_buffer(sqc_point(lon, lat), 700000, 7, mode)
                = sqc_cover(sqc_circle(lon, lat, 700000), 7, mode))
FROM (VALUES (0, 90), (180, 0), (-75.7, 45.4), (90, -89)) AS places(lon, lat),
     unnest('{touch,center,inside}'::text[]) AS mode;

-- The northern hemisphere, as a set and as a box, moves its border by 10 degrees either way.
SELECT degrees,
       sqc_buffer('{0/,1/,2/,3/}'::sqcset, meters, 6, 'center') = expected,
       sqc_buffer(sqc_box(-180, 0, 180, 90), meters, 6, 'center') = expected
FROM unnest('{10, -10}'::float8[]) AS degrees,
     LATERAL (SELECT radians(degrees) * 6371008.771415059) AS distance(meters),
     sqc_cover(sqc_box(-180, -degrees, 180, 90), 6, 'center') AS expected;

-- The set may be finer than the level. No distance gives the plain covering.
SELECT sqc_buffer(sqc_cell(10, 20), 1, 3), sqc_buffer(sqc_cell(10, 20), 0, 3), sqc_cell(10, 20, 3);
SELECT sqc_buffer(sqc_box(1, 2, 30, 40), 0, 5, 'inside') = sqc_cover(sqc_box(1, 2, 30, 40), 5, 'inside');

-- Nothing grows from nothing, and the whole sphere has no border to shrink from.
SELECT sqc_buffer('{}'::sqcset, 'Infinity', 5), sqc_buffer('POLYGON EMPTY'::sqcshape, 1000, 5);
SELECT sqc_buffer(sqc_complement('{}'), '-Infinity', 30), sqc_buffer(sqc_box(-180, -90, 180, 90), -1000, 8);
SELECT sqc_buffer(sqc_point(1, 2), 20100000, 30), sqc_buffer('{0/1}'::sqcset, 'Infinity', 30, 'inside');
SELECT sqc_buffer(sqc_circle(1, 2, 500), -501, 20), sqc_buffer('{0/1}'::sqcset, '-Infinity', 30);

-- Lines and spikes have no width, and the least shrinking removes them.
SELECT sqc_buffer('LINESTRING(45 0,45 60)'::sqcshape, -1, 8), sqc_buffer(sqc_box(1, 2, 1, 9), -1, 8);
SELECT sqc_buffer('GEOMETRYCOLLECTION(POINT(5 5),POLYGON((1 1,9 1,20 2,9 1,9 9,1 1)),LINESTRING(0 5,20 5))'::sqcshape, -1, 8)
       = sqc_buffer('POLYGON((1 1,9 1,9 9,1 1))'::sqcshape, -1, 8);

SELECT sqc_buffer('{0/1}'::sqcset, 'NaN', 5);
SELECT sqc_buffer('{0/1}'::sqcset, 1000, 31);
SELECT sqc_buffer('{0/1}'::sqcset, 1000, 5, 'within');
SELECT sqc_buffer('{0/1}'::sqcset, 1000, 30);
