-- Bounds for partitioning a table by range on a cell.
\i test/sql/plans.sql

CREATE TABLE whole AS SELECT id, id / 10 % 2 AS tenant, sqc_cell(lon, lat) AS cell FROM cities WHERE id % 10 = 0;

SELECT b.*, round(100.0 * count(*) / sum(count(*)) OVER ()) AS percent
FROM sqc_partition_bounds('whole', 'cell', 4) b
JOIN whole ON coalesce(cell >= lower, true) AND coalesce(cell < upper, true)
GROUP BY 1, 2, 3, 4 ORDER BY part;
SELECT count(*) FROM sqc_partition_bounds('whole', 'cell', 10, sample_percent => 20);

CREATE TABLE "Few" ("A cell" sqcell);
SELECT * FROM sqc_partition_bounds('"Few"', 'A cell', 4);
INSERT INTO "Few" SELECT unnest('{0/1,0/3,NULL}'::sqcell[]) FROM generate_series(1, 50);
SELECT * FROM sqc_partition_bounds('"Few"', 'A cell', 9);
SELECT * FROM sqc_partition_bounds('whole', 'cell', 0);
SELECT * FROM sqc_partition_bounds('whole', 'cell', 2, 'NaN');
SELECT * FROM sqc_partition_bounds('whole', 'id', 2);
SELECT * FROM sqc_partition_bounds('whole', 'place', 2);
SELECT * FROM sqc_partition_bounds(0, 'cell', 2);

DROP SCHEMA plans CASCADE;
