-- Shapes whose coordinates are where rounding decides. `make random-geometry` makes more of them.

-- A side within rounding of a meridian says nothing of the places beyond its ends, though the centers
-- of many cells lie on that meridian.
SELECT lon, edges, round(sqc_area(shape) / 1e9) AS area, round(sqc_area(sqc_cover(shape, 12, 'center')) / 1e9) AS cover,
       (SELECT count(*) FROM generate_series(12, 89) AS lat WHERE shape @> sqc_cell(lon, lat)) AS held_beyond
FROM (VALUES (45, 45.00000000000001), (-45, -44.99999999999999), (135, 135.00000000000003)) AS side(lon, top),
     unnest(ARRAY['geodesic', 'planar']) AS edges,
     sqc_from_wkt(format('POLYGON((%1$s 10,%2$s 11,%3$s 11,%3$s 10,%1$s 10))', lon, top, lon + 1), edges) AS shape
ORDER BY lon, edges;

-- Nor does one that passes within rounding of a pole.
SELECT shape @> '2/000022000000000000000000000000'::sqcell AS holds,
       round((shape <-> '2/000022000000000000000000000000'::sqcell)::numeric, 3) AS meters
FROM sqc_from_wkt('POLYGON((-135 87.1875,-315.0000000000001 82.49999999999996,-134.99999999999997 87.18749999999999,
                            -270 81.56250000000003,-135 87.1875))') AS shape;

-- A point is the same in each turn of the longitudes, and on each side of &&.
SELECT lon, polygon && point AS one_way, point && polygon AS the_other
FROM unnest(ARRAY[-360, -180, -160, 180, 200, 360]) AS lon, sqc_point(lon, 10) AS point,
     sqc_from_wkt(format('POLYGON((%1$s 0,%2$s 0,%2$s 20,%1$s 20,%1$s 0))', (lon + 350) % 360, (lon + 370) % 360)) AS polygon;

-- A planar polygon that is wider than the world covers what any turn of it does.
SELECT west, east, round((sqc_area(shape) / sqc_area(sqc_box(-180, -80, 180, 80)))::numeric, 9) AS of_band,
       sqc_cover(shape, 5, 'center') = sqc_cover(sqc_box(-180, -80, 180, 80), 5, 'center') AS same_cover,
       sqc_cover(shape, 5, 'inside') @> sqc_cover(sqc_box(-180, -70, 180, 70), 5) AS no_seam
FROM (VALUES (-180, 180), (-180, 181), (-250, 250), (-360, 360), (-10, 360)) AS span(west, east),
     sqc_from_wkt(format('POLYGON((%1$s -80,%2$s -80,%2$s 80,%1$s 80,%1$s -80))', west, east), 'planar') AS shape;

-- Its hole is filled where another turn lies over it. A narrow polygon's hole may be in another turn.
SELECT wide @> sqc_cell(0, 0) AS in_hole, wide @> sqc_cell(150, 0) AS in_covered_hole,
       narrow @> sqc_cell(-175, 0) AS in_far_hole, narrow @> sqc_cell(175, 0) AS beside_it
FROM CAST('PLANAR POLYGON((-250 -80,250 -80,250 80,-250 80,-250 -80),(-5 -5,5 -5,0 5,-5 -5),(145 -5,155 -5,150 5,145 -5))'
          AS sqcshape) AS wide,
     CAST('PLANAR POLYGON((170 -9,190 -9,190 9,170 9,170 -9),(-177 -2,-173 -2,-175 2,-177 -2))' AS sqcshape) AS narrow;

-- Clockwise and oriented, it is the two caps.
SELECT shape @> sqc_cell(140, 35) AS band, shape @> sqc_cell(140, 85) AS north, shape @> sqc_cell(0, -85) AS south
FROM CAST('PLANAR ORIENTED POLYGON((-250 -80,-250 80,250 80,250 -80,-250 -80))' AS sqcshape) AS shape;

-- A box less than an ulp of 1 below a row of cells is in the row beneath.
SELECT sqc_cover(sqc_box(2.477, lat, 2.477, lat), 8) = sqc_cell(2.477, lat, 8)::sqcset AS one_cell
FROM unnest(ARRAY[-13.359374999999998, 13.359374999999998]::float8[]) AS lat;

-- A box that stops an ulp short of a leaf does not meet the point in it.
SELECT box @> sqc_cell(lon, lat) AS holds_leaf, box && sqc_point(lon, lat) AS meets_point
FROM sqc_box(44.99999999999997, 44.999999999999986, 44.999999999999986, 44.99999999999999) AS box,
     (VALUES (44.99999999999997::float8, 45.00000000000001::float8)) AS place(lon, lat);

-- A line holds a leaf that it stops just short of. The polygon at its end holds that leaf too.
SELECT leaf <@ polygon AND leaf <@ line AS shared, polygon && line AS one_way, line && polygon AS the_other
FROM CAST('PLANAR POLYGON((311.1793174173405 69.72184378825439,322.16215448737063 59.06250000000002,
                           311.1793174173404 53.89074343640562,311.1793174173405 69.72184378825439))' AS sqcshape) AS polygon,
     CAST('LINESTRING(311.1793174173405 66.37449403512464,306.5887961672472 66.37449403512464)' AS sqcshape) AS line,
     CAST('3/021332323100323323301203213310' AS sqcell) AS leaf;

-- The two long sides of a sliver are no seam with something on both sides, though a cell's center lies between.
SELECT sqc_cover(sliver, 8, 'inside') AS inside, sqc_cell_count(sqc_cover(sliver, 8, 'center'), 8) < 5 AS few_centers
FROM CAST('PLANAR POLYGON((135 30.00000000000001,135 30.000000000000007,-45 52.49999999999999,135 30.00000000000001))'
          AS sqcshape) AS sliver;

-- On a grid line, rounding may give a longitude and the same one a turn away different leaves.
SELECT sqc_cell(342, 33.75) = sqc_cell(-18, 33.75) AS same_leaf,
       sqc_box(342, 33.75, 342, 33.75) && sqc_point(342, 33.75) AS meets_its_point;
