-- Smoothing, slope and cost distance. test/unit/map_neighborhood_test.cpp judges them all over the globe.
\pset format unaligned
\pset tuples_only on

-- The ground rises by 1 m in 10 to the north.
CREATE TEMP TABLE ramp AS
SELECT sqc_map_agg(cell, ((sqc_center(cell))[1] - 50) * 11119.508) AS map
FROM sqc_cells(sqc_cover(sqc_circle(0, 50, 40000), 13), 13) AS cell;

SELECT round(min::numeric, 1), round(max::numeric, 1), round(atand(0.1)::numeric, 1) FROM ramp, sqc_stats(sqc_slope(map));
SELECT sqc_slope('{0/1=5,4/22=7}'), sqc_slope('{}');

-- Smoothing leaves a ramp as it is away from its rim, and moves the rim's values inward.
SELECT kernel, sqc_footprint(smoothed) = sqc_footprint(map),
       greatest(-change.min, change.max) < 5, (sqc_stats(smoothed)).max < (sqc_stats(map)).max - 100
FROM ramp, unnest('{gaussian,quartic,uniform}'::text[]) AS kernel, sqc_smooth(map, 6000, kernel) AS smoothed,
     sqc_stats(smoothed - map, sqc_circle(0, 50, 15000)) AS change;

-- No distance changes nothing, one value stays one, and the widest kernel gives the mean.
SELECT sqc_smooth(map, 0) = map FROM ramp;
SELECT sqc_smooth('{0/=3,5/0123012301230123=3}', 100), sqc_smooth('{}', 100);
SELECT round(min::numeric, 3), round(max::numeric, 3) FROM sqc_stats(sqc_smooth('{0/=1,6/=3}', 1e300, 'uniform'));

-- With an even cost it is the distance, up to the limit, also over a pole.
SELECT bool_and(abs(value / 2 - (cell <-> source)) < 0.4 * 9773), max(value) <= 1e6,
       sqc_union_agg(cell) @> sqc_cover(sqc_circle(30, 88, 490000), 10, 'center')
FROM sqc_cell(30, 88, 10) AS source,
     sqc_values(sqc_cost_distance(sqc_map(sqc_complement('{}'), 2), source, 10, 1e6), 10);

-- A wall that is far thinner than a cell still holds, and a gate in it lets the way through.
SELECT gate, sqc_value(costs, sqc_cell(12.2, 50)) IS NOT NULL AS is_reached
FROM unnest('{0,8000}'::float8[]) AS gate,
     LATERAL (SELECT sqc_cover('LINESTRING(12 49,12 51)', 20)
                     - sqc_cover(sqc_circle(12, 50.2, gate), 20, 'inside')) AS w (wall),
     sqc_cost_distance(sqc_map(sqc_cover(sqc_circle(12, 50, 50000), 12) - wall, 1), sqc_cell(11.8, 50), 12) AS costs;

-- One leaf without a value closes a cell of any level.
SELECT bool_and(sqc_footprint(sqc_cost_distance(sqc_map(whole - leaf, 1), whole, level)) = whole - sqc_parent(leaf, level))
FROM generate_series(1, 29) AS level, sqc_cell(50, 10) AS leaf, LATERAL (SELECT sqc_parent(leaf, level - 1)::sqcset) AS p (whole);

-- A large source costs only its border. One without a value starts nothing.
SELECT sqc_between(sqc_cost_distance('{0/=1}', '{0/2222222}', 18, 100), 0, 1e-9);
SELECT sqc_cost_distance('{0/1=1}', '{0/2}', 5), sqc_cost_distance('{0/1=1}', '{}', 5),
       sqc_cost_distance('{0/1=0}', '{0/111}', 5), sqc_cost_distance('{0/1=1}', '{0/111}', 5, 0);

SELECT sqc_smooth('{0/=1}', -1);
SELECT sqc_smooth('{0/=1}', 'Infinity');
SELECT sqc_smooth('{0/=1}', 1, 'box');
SELECT sqc_cost_distance('{0/=1,1/=-2}', '{0/1}', 3);
SELECT sqc_cost_distance('{0/=1}', '{0/1}', 3, 'NaN');
SELECT sqc_cost_distance('{0/=1}', '{0/1}', 31);
SET sqc.max_cells = 1000;
SELECT sqc_cost_distance('{0/=1}', sqc_cell(1, 2), 20);
SELECT sqc_slope('{0/0=1,0/2=2,1/0000000000000000=1}');
SELECT sqc_smooth('{0/0=1,0/2=2,1/0000000000000000=1}', 1000);

-- Work counts even if its cells merge again.
SELECT sqc_smooth('{0/0=1,0/2=2,1/0000000000000000=1}', 0);
SELECT sqc_slope('{0/0=0,0/2=1e-200,1/0000000000000000=1}');

-- Sources that lie far apart take more memory than their cells tell.
SET sqc.max_cells = 20000;
SELECT sqc_cost_distance('{0/=1}', sqc_union_agg(sqc_cell(i / 50.0, 20)), 20, 0) IS NOT NULL FROM generate_series(1, 4000) AS i;
