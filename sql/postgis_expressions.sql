-- Tables whose indexes, partitions or constraints are defined by what the planner hooks rewrite, and
-- tables with nothing to read.
\i test/sql/plans.sql
CREATE EXTENSION sqc_postgis CASCADE;

CREATE TABLE places AS
SELECT id, sqc_cell(x, y) AS cell, ST_Point(x, y)::geography AS geog
FROM generate_series(0, 9999) id, LATERAL (SELECT id % 100 * 0.05::float8, 40 + id / 100 * 0.05::float8) p (x, y);

-- A shortcut must not take the place of a call by which a B-tree is searched.
\set near 'ST_DWithin(geog, ''POINT(2.01 42.02)'', 100000)'
CREATE INDEX ON places USING gist (geog sqc_geography_ops);
CREATE INDEX by_call ON places (:near, cell);
ANALYZE places;
SELECT f.* FROM unnest(ARRAY[:'near' || ' AND cell <@ sqc_circle(2, 42, 10000)',
                             'NOT ' || :'near' || ' AND cell <@ sqc_circle(4, 44, 10000)']) condition,
facts(format('SELECT id FROM places WHERE %s ORDER BY cell LIMIT 1', condition), 'Cell Index Scan.*by_call') f;
SELECT * FROM facts(format('SELECT count(*) FROM places WHERE %s', replace(:'near', '100000', '9000')), 'sqc_shortcut');

CREATE TABLE halves (LIKE places) PARTITION BY LIST ((:near));
CREATE TABLE inner_half PARTITION OF halves FOR VALUES IN (true);
CREATE TABLE outer_half PARTITION OF halves DEFAULT;
INSERT INTO halves TABLE places;
CREATE INDEX ON halves USING gist (geog sqc_geography_ops);
SELECT * FROM facts('SELECT count(*) FROM halves WHERE ' || :'near', '^(?!.*outer_half)');

-- A bound on a distance stays as it is, if the table or one below it is defined by that distance.
\set distance 'cell <-> sqc_cell(2, 42)'
CREATE TABLE rings (LIKE places) PARTITION BY RANGE ((:distance));
CREATE TABLE rings_near PARTITION OF rings FOR VALUES FROM (MINVALUE) TO (50000);
CREATE TABLE rings_far PARTITION OF rings DEFAULT;
CREATE TABLE nested (LIKE places) PARTITION BY RANGE (id);
CREATE TABLE nested_rings (geog geography, cell sqcell, id integer) PARTITION BY RANGE ((:distance));
ALTER TABLE nested ATTACH PARTITION nested_rings DEFAULT;
CREATE TABLE nested_near PARTITION OF nested_rings FOR VALUES FROM (MINVALUE) TO (50000);
CREATE TABLE nested_far PARTITION OF nested_rings DEFAULT;
CREATE TABLE elder (LIKE places);
CREATE TABLE heir_near (CHECK (:distance < 50000)) INHERITS (elder);
CREATE TABLE heir_far (CHECK (:distance >= 50000)) INHERITS (elder);
CREATE TABLE parted (LIKE places) PARTITION BY RANGE (id);
CREATE TABLE other_part PARTITION OF parted FOR VALUES FROM (0) TO (1);
CREATE TABLE indexed_part PARTITION OF parted DEFAULT;
CREATE INDEX by_distance ON indexed_part ((:distance));
CREATE INDEX ON rings (cell);
INSERT INTO rings TABLE places;
INSERT INTO nested TABLE places;
INSERT INTO heir_near SELECT * FROM places WHERE :distance < 50000;
INSERT INTO heir_far SELECT * FROM places WHERE :distance >= 50000;
INSERT INTO parted TABLE places;
ANALYZE rings, nested, elder, parted;
SELECT tab, f.*
FROM (VALUES ('rings', '^(?!.*_far)'), ('nested', '^(?!.*_far)'), ('elder', '^(?!.*_far)'), ('parted', 'by_distance')) v (tab, wanted),
     facts(format('SELECT count(*) FROM %s WHERE %s < 10000', tab, :'distance'), wanted) f;

-- A distance from another place is rewritten as ever.
SELECT plan_of(query) ~ 'Cell Index Scan' AS planned, result_of(query)
FROM CAST('SELECT count(*) FROM rings WHERE cell <-> sqc_cell(3, 42) < 10000' AS text) query;

-- To find that out leaves no lock on a partition that the query does not read.
BEGIN;
SELECT count(*) FROM parted WHERE id = 0 AND cell <-> sqc_cell(3, 42) < 10000;
SELECT relation::regclass FROM pg_locks WHERE relation IN ('indexed_part'::regclass, 'other_part'::regclass);
COMMIT;

-- A partitioned table's indexes have no files.
CREATE TABLE zones (LIKE places, shape sqcshape, cells sqcset) PARTITION BY RANGE (cell);
CREATE INDEX ON zones (cell);
CREATE INDEX ON zones USING gist (cell);
CREATE INDEX ON zones USING gist (shape);
CREATE INDEX ON zones USING gist (cells);
CREATE INDEX ON zones USING gist (geog sqc_geography_ops);
CREATE VIEW rows_found AS
SELECT tab, sum(result_of(format('SELECT count(*) FROM (SELECT z.id FROM %s z %s) s', tab, rest))::integer)
FROM unnest('{zones, ONLY zones}'::text[]) tab, unnest(ARRAY[
  'ORDER BY shape <-> sqc_cell(2, 42) LIMIT 1', 'ORDER BY cells <-> sqc_cell(2, 42) LIMIT 1',
  'ORDER BY cell <-> sqc_cell(2, 42) LIMIT 1', $$ORDER BY geog <-> 'POINT(2 42)' LIMIT 1$$,
  'WHERE cell <-> sqc_cell(2, 42) < 100', 'WHERE cell <@ (SELECT sqc_circle(2, 42, 100))', 'WHERE ' || :'near',
  'JOIN places p ON ST_DWithin(p.geog, z.geog, 100)', 'RIGHT JOIN places p ON ST_DWithin(p.geog, z.geog, 100) WHERE p.id = 0']) rest
GROUP BY tab ORDER BY tab;
TABLE rows_found;
CREATE TABLE zones_1 PARTITION OF zones DEFAULT;
INSERT INTO zones SELECT *, sqc_circle(cell, 10), cell FROM places WHERE id = 4040;
TABLE rows_found;
DROP TABLE zones_1;
TABLE rows_found;

DROP SCHEMA plans CASCADE;
