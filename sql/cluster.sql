-- sqc_cluster. The unit tests compare it with brute force.
CREATE TEMP TABLE spots AS
SELECT id, sqc_cell(lon, lat) AS cell FROM (VALUES
  (1, 179.99, 0), (2, -179.99, 0), (3, -179.97, 0), (4, -179.945, 0),
  (5, 0, 89.99), (6, 120, 89.99), (7, -120, 89.99), (8, 50, 50), (9, NULL, NULL)) AS v (id, lon, lat);

-- Across the antimeridian and a pole, with a point on a cluster's edge, noise and a NULL.
SELECT id, sqc_cluster(cell, 3000, 3) OVER (ORDER BY id) AS of_three, sqc_cluster(cell, 3000, 1) OVER (ORDER BY id) AS of_one,
       sqc_cluster(cell, 3000, 2) OVER (PARTITION BY id % 2 ORDER BY id) AS by_parity,
       sqc_cluster(cell, 'Infinity', 8) OVER () AS everything, sqc_cluster(cell, NULL, 3) OVER () AS of_null
FROM spots ORDER BY id;

-- A crowd at one place, and one that is all within the distance, take no time.
SELECT meters, count(DISTINCT number) AS clusters, count(number) AS members
FROM unnest('{0,1e6}'::float8[]) AS meters,
     LATERAL (SELECT sqc_cluster(sqc_cell(i % 2 * i / 1e5, 1), meters, 20000) OVER () AS number FROM generate_series(1, 100000) AS i) AS c
GROUP BY 1 ORDER BY 1;

SELECT sqc_cluster(cell, -1, 3) OVER () FROM spots;
SELECT sqc_cluster(cell, 'NaN', 3) OVER () FROM spots;
SELECT sqc_cluster(cell, 10, 0) OVER () FROM spots;
SELECT sqc_cluster(cell, id, 3) OVER () FROM spots;
\echo :LAST_ERROR_SQLSTATE
