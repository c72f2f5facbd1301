\set ECHO none
\i test/sql/index_against_scan.sql
\i test/sql/awkward_regions.sql
\set ECHO all

-- Circles, boxes, lines and triangles from 1 m to 1,000 km, the awkward shapes, tiles in and around
-- one of those, and NULL.
CREATE TABLE shapes AS
SELECT (row_number() OVER ())::int AS id, value
FROM (
  SELECT unnest(ARRAY[
           sqc_circle(x, y, 1e5 * d), sqc_box(x, y, x + 2 * d, y + d),
           sqc_from_wkt(format('LINESTRING(%s %s,%s %s)', x, y, x - d, y - d)),
           sqc_from_wkt(format('POLYGON((%1$s %2$s,%3$s %2$s,%1$s %4$s,%1$s %2$s))', x, y, x - d, y + d))])
  FROM generate_series(1, 120) AS n,
       LATERAL (SELECT 360 * pg_temp.noise(n, 1) - 180, 160 * pg_temp.noise(n, 2) - 80,
                       10 / power(10::float8, n % 7)) AS at(x, y, d)
  UNION ALL TABLE awkward_sqcshape
  UNION ALL SELECT sqc_tile(6, x, y) FROM generate_series(55, 63) AS x, generate_series(23, 32) AS y
  UNION ALL SELECT NULL
) AS shapes(value);
CREATE TABLE sets AS
SELECT id, sqc_cover(value, 6 + id % 20, max_cells => 1 + id % 40) AS value FROM shapes
UNION ALL SELECT -1, value FROM awkward_sqcset
UNION ALL SELECT -n, '{}' FROM generate_series(2, 600) AS n;

-- Each index first grows by inserts, with a delete and a vacuum between, and then is built at once.
CREATE TABLE grown_shapes (LIKE shapes, padding text DEFAULT repeat('x', 400));
CREATE TABLE grown_sets (LIKE sets, padding text DEFAULT repeat('x', 400));
CREATE INDEX ON grown_shapes USING gist (value) INCLUDE (padding);
CREATE INDEX ON grown_sets USING gist (value) INCLUDE (padding);
INSERT INTO grown_shapes TABLE shapes;
INSERT INTO grown_sets SELECT * FROM sets ORDER BY id > -300, id;
DELETE FROM grown_shapes WHERE id % 3 = 0;
DELETE FROM grown_sets WHERE id % 3 = 0;
VACUUM grown_shapes, grown_sets;
INSERT INTO grown_shapes SELECT * FROM shapes WHERE id % 3 = 0;
INSERT INTO grown_sets SELECT * FROM sets WHERE id % 3 = 0;
CREATE INDEX ON shapes USING gist (value);
CREATE INDEX ON sets USING gist (value);

SELECT operator, b.matches > 30 AS tried, g.matches = b.matches AS same_when_grown
FROM (VALUES ('sets', 'sqcset'), ('shapes', 'sqcshape')) AS tables(name, type),
     LATERAL pg_temp.check_operators(name::regclass, type::regtype, 'Index Scan') WITH ORDINALITY AS b
     JOIN LATERAL pg_temp.check_operators(('grown_' || name)::regclass, type::regtype, 'Bitmap Index Scan') AS g
       USING (operator)
ORDER BY type, ordinality;

-- Shapes a few leaves across, at a corner of the octahedron, on the antimeridian and beside a pole,
-- and the cells about them. Here a key has no room to spare.
CREATE TABLE specks AS
SELECT unnest(ARRAY[
         sqc_point(x, y), sqc_circle(x, y, n / 300.0), sqc_box(x, y, x + d, least(90, y + d)),
         sqc_tile(30, 536870912 + n % 5, 536870912 - n % 7),
         sqc_from_wkt(format('LINESTRING(%s %s,%s %s)', x, y, x + d, y)),
         sqc_from_wkt(format('POLYGON((%1$s %2$s,%3$s %2$s,%1$s %4$s,%1$s %2$s))', x, y, x - d, y - d))
       ]) AS value
FROM (VALUES (0, 0, 1), (180, 45, 1), (30, 89.9999997, 1e8)) AS sites(lon, lat, widening),
     generate_series(0, 7) AS n,
     LATERAL (SELECT lon + widening * 6e-7 * (pg_temp.noise(n, 1) - 0.5),
                     lat + 6e-7 * (pg_temp.noise(n, 2) - 0.5), (n + 1) * 5e-8) AS at(x, y, d);
CREATE TABLE grains AS
SELECT DISTINCT sqc_parent(leaf, level) AS value
FROM specks, sqc_cells(sqc_cover(value, 30), 30) AS leaf, generate_series(27, 30) AS level;
CREATE INDEX ON specks USING gist (value);
CREATE INDEX ON grains USING gist (value);

SELECT searched, operator, query, pg_temp.index_against_scan(format(
         'SELECT q.ctid, t.* FROM %s AS q, LATERAL (SELECT ctid FROM %s AS t WHERE t.value %s q.value OFFSET 0) AS t',
         query, searched, operator)) > 100 AS tried
FROM (VALUES ('specks', 'grains'), ('grains', 'specks'), ('specks', 'specks')) AS pairs(searched, query),
     unnest('{&&, @>, <@, @@}'::text[]) AS operator
WHERE searched <> query OR operator <> '@@' ORDER BY 1, 3, 2;

-- The nearest rows come in the order of a sort, from each kind of target.
SELECT searched, target, pg_temp.index_against_scan(format(
         'SELECT q.ctid, t.* FROM awkward_%s AS q,
            LATERAL (SELECT value <-> q.value FROM %s ORDER BY value <-> q.value LIMIT 12) AS t
          WHERE hashtext(q.value::text) %% %s = 0', target, searched, sample)) > 40 AS tried
FROM (VALUES ('grown_shapes', 1), ('grown_sets', 3)) AS tables(searched, sample), unnest('{sqcell, point, sqcshape}'::text[]) AS target;

-- An index that includes the shape has all that the query needs, but the distance is still measured again.
CREATE TABLE covered AS SELECT n, sqc_box(n, 0, n + 0.5, 1) AS value FROM generate_series(1, 100) AS n;
CREATE INDEX ON covered USING gist (value) INCLUDE (n, value);
VACUUM ANALYZE covered;
PREPARE nearest AS SELECT n FROM covered ORDER BY value <-> $1 LIMIT 2;
SET enable_sort = off;
EXPLAIN (COSTS OFF) EXECUTE nearest(sqc_cell(7.6, 2, 8));
EXECUTE nearest(sqc_cell(7.6, 2, 8));
SELECT n, ctid FROM covered ORDER BY value <-> point(7.6, 2) LIMIT 2 FOR UPDATE;

-- A partitioned table's own index has no pages.
CREATE TABLE parted (LIKE covered) PARTITION BY HASH (n);
CREATE TABLE parted_0 PARTITION OF parted FOR VALUES WITH (MODULUS 1, REMAINDER 0);
INSERT INTO parted TABLE covered;
CREATE INDEX ON parted USING gist (value);
SELECT pg_temp.index_against_scan('SELECT n FROM parted ORDER BY value <-> point(7.6, 2) LIMIT 2');
RESET enable_sort;

-- A country with far islands does not match all that lies between them.
CREATE TABLE empires AS
SELECT sqc_collect_agg(sqc_box(x + n / 100.0, y, x + 1, y + 1)) AS value
FROM generate_series(1, 50) AS n, (VALUES (2, 46), (-62, 15), (55, -21), (165, -22), (-150, -18)) AS lands(x, y) GROUP BY n;
CREATE INDEX ON empires USING gist (value);
SET enable_seqscan = off;
SELECT pg_temp.pages_read('SELECT FROM empires WHERE value @> sqc_cell(20, 0)') AS between_them,
       pg_temp.index_against_scan('SELECT ctid FROM empires WHERE value @> sqc_cell(55.9, -20.5)') AS on_one;
RESET enable_seqscan;

CREATE TABLE zones (cells sqcset, EXCLUDE USING gist (cells WITH &&));
INSERT INTO zones VALUES ('{0/01,5/}'), ('{0/02,4/}'), ('{}'), ('{}');
INSERT INTO zones VALUES ('{1/,5/123}');

DROP TABLE shapes, sets, grown_shapes, grown_sets, specks, grains, covered, parted, empires, zones;
