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

-- As shapes. The areas are from spherical formulas, and a buffer is right to 0.5% of the distance.
SELECT name, abs(sqc_area(grown) - area) < 0.005 * meters * sqc_perimeter(grown) AS has_area,
       grown @> sqc_cell(has[0], has[1]) AS has, grown @> sqc_cell(lacks[0], lacks[1]) AS lacks
FROM (VALUES ('line across 180', 'LINESTRING(179 0,-179 0)'::sqcshape, 50000, 30092728979, point(180, 0.449), point(180, 0.451)),
             ('polygon across 180', 'POLYGON((179 0,-179 0,180 2,179 0))', 20000, 40381310377, point(180, -0.17), point(0, 0)),
             ('over a pole', 'POINT(30 89)', 300000, 282691098586, point(-150, 88.303), point(30, 86.301)),
             ('points over a pole', 'MULTIPOINT(30 89,30 89)', 300000, 282691098586, point(-150, 88.303), point(30, 86.28)))
       v (name, shape, meters, area, has, lacks),
     sqc_buffer(shape, meters) AS grown;

SELECT shape, meters, sqc_buffer(shape, meters)
FROM (VALUES ('CIRCLE(1 2,300)'::sqcshape, 200::float8), ('CIRCLE(1 2,300)', -300), ('POINT(1 2)', 5), ('POINT EMPTY', 5),
             ('LINESTRING(0 0,1 1)', -5), ('LINESTRING(0 0,1 1)', 0), ('BOX(0 0,1 1)', -60000), ('BOX(0 0,1 1)', 'Infinity'),
             ('BOX(0 0,1 1)', '-Infinity'), ('BOX(-180 -90,180 90)', -1000)) v (shape, meters);

-- The antimeridian and a pole are no border, a hole closes, a spike grows, and most of the sphere will do.
SELECT round(sqc_area(sqc_buffer(sqc_box(-180, 80, 180, 90), -111195.08)) / sqc_area(sqc_box(-180, 81, 180, 90)) * 1000) AS cap,
       sqc_buffer('POLYGON((0 0,9 0,9 9,0 9,0 0),(4 4,4.1 4,4 4.1,4 4))'::sqcshape, 20000) @> sqc_box(3, 3, 5, 5) AS closes,
       sqc_buffer('POLYGON((0 0,1 0,1 0.5,3 0.7,1 0.5,1 1,0 1,0 0))'::sqcshape, 100) @> sqc_cell(3, 0.7) AS spike,
       round(sqc_area(sqc_buffer('LINESTRING(0 0,0.001 0)'::sqcshape, 1.8e7)) / sqc_area(sqc_circle(0, 0, 1.8e7)) * 100) AS most;

SELECT tolerance, sqc_vertex_count(sqc_shape_buffer('LINESTRING(0 0,1 0)', 1000, tolerance))
FROM unnest('{50,NULL,0.1}'::float8[]) AS tolerance;
SELECT sqc_buffer('POINT(0 0)'::sqcshape, 'NaN');
SELECT sqc_shape_buffer('POINT(0 0)', 1, 0);

-- A gap of 1 cm is no border to the cells: 202.4 m by 91.2 m are left.
SELECT round(sqc_area(sqc_buffer(sqc_from_wkt('MULTIPOLYGON(((10 0,10.001 0,10.001 0.001,10 0.001,10 0)),
  ((10.00100009 0,10.002 0,10.002 0.001,10.00100009 0.001,10.00100009 0)))', 'planar'), -10, 23, 'center')) / 100);

-- Detail far below the distance is taken by its hulls: all vertices are at the distance, and no more than 0.5% farther.
SELECT meters, sqc_vertex_count(grown) < 5000 AS are_few, round((sqc_boundary(grown) <-> sqc_boundary(coast)) / abs(meters) * 1000) >= 1000 AS is_clear,
       abs(sqc_area(grown) / sqc_area(sqc_circle(0, 0, 111400 + meters)) - 1) < 0.005 AS has_area
FROM (SELECT format('POLYGON((1 0,%s,1 0))', string_agg(format('%s %s', r * cosd(i * 0.018), r * sind(i * 0.018)), ','))::sqcshape AS coast
      FROM generate_series(1, 19999) AS i, LATERAL (SELECT 1.001 + hashint4(i) / 2147483648e3) AS at (r)) AS t,
     unnest('{50000}'::float8[]) AS meters, sqc_buffer(coast, meters) AS grown;
SELECT sqc_buffer('LINESTRING(1 1,2 2)'::sqcshape, 5e-324);
