-- Row estimates, judged against the true counts.
\i test/sql/plans.sql

CREATE TABLE places AS SELECT id, lon, lat, sqc_cell(lon, lat) AS cell FROM cities WHERE id % 6 = 0;
CREATE TABLE probes AS SELECT * FROM places WHERE id % 1200 = 0;
CREATE TABLE zones AS
SELECT sqc_cell(lon, lat, 6) AS cell, sqc_cover(sqc_circle(cell, 1e5), 9) AS set, sqc_circle(cell, 1e5) AS shape
FROM places WHERE id % 180 = 0;
CREATE TABLE countries (name text, shape sqcshape);
\copy countries FROM PROGRAM 'gzip -dc data/countries_50m.csv.gz' CSV HEADER
CREATE INDEX ON places (cell);
CREATE INDEX ON places (sqc_cell(lon, lat, 10));
ANALYZE places, probes, zones, countries;

CREATE FUNCTION estimate(source text) RETURNS float8
RETURN substring(plan_of('SELECT FROM ' || source, 'COSTS'), 'rows=(\d+)')::float8;

CREATE FUNCTION actual(source text) RETURNS float8
RETURN result_of('SELECT count(*) FROM ' || source)::float8;

CREATE FUNCTION off_by(source text) RETURNS float8
RETURN exp(abs(ln(estimate(source) / greatest(actual(source), 1))));

-- Regions that hold 1% of the rows or more.
CREATE TABLE sources AS
SELECT 'country' AS kind, format('places WHERE cell <@ %L::sqcshape', shape) AS source FROM countries
WHERE name ~ '^(Austr|Brazil|China|France|Germany|Indonesia|Italy|Mexico|Philip|Romania|Spain|Turkey|United K)'
UNION ALL
SELECT kind, format('places WHERE ' || condition, lon, lat) FROM probes, (VALUES
  ('circle', 'cell && sqc_circle(%s, %s, 4e5)'),
  ('distance', 'sqc_dwithin(sqc_cell(%s, %s), cell, 1e6)'),
  ('cell', 'sqc_cell(%s, %s, 3) @> cell'),
  ('set', 'cell <@ sqc_cover(sqc_circle(%s, %s, 5e5), 8)'),
  ('band', 'cell <@ sqc_box(-180, %2$s, 180, %2$s + 1)'),
  ('expression', 'sqc_cell(lon, lat, 10) <@ sqc_circle(%s, %s, 5e5)')) v (kind, condition)
WHERE id % 9600 = 0;
SELECT kind, count(*) >= 5 AS several, max(off_by(source)) < 3 AS within_3
FROM sources WHERE actual(source) >= (SELECT count(*) / 100 FROM places) GROUP BY kind ORDER BY kind;

-- Joins, and columns of sets and shapes.
SELECT source, off_by(source) < 5 AS within_5 FROM (VALUES
  ('probes p JOIN places t ON sqc_dwithin(t.cell, p.cell, 1e5)'),
  ('probes p JOIN places t ON t.cell <@ sqc_circle(p.lon, p.lat, 2e5)'),
  ('probes p WHERE EXISTS (SELECT FROM places t WHERE sqc_dwithin(t.cell, p.cell, 1e5))'),
  ('probes p JOIN places t ON t.cell @@ sqc_circle(p.cell, 2e5)'),
  ('zones z JOIN places t ON t.cell <@ z.cell'),
  ('zones z JOIN places t ON z.set @> t.cell'),
  ('zones z JOIN places t ON t.cell && z.shape'),
  ('zones a JOIN zones b ON a.set && b.set'),
  ('countries c JOIN places t ON t.cell <@ c.shape'),
  ('countries WHERE shape @> sqc_cell(2.35, 48.85)'),
  ('zones WHERE set && sqc_box(-10, 35, 30, 60)'),
  ('zones WHERE shape <@ ''0/''::sqcell'),
  ('places WHERE cell <@ (SELECT NULL::sqcset) AND id < 0'),
  ('places WHERE cell <@ sqc_circle(-140, -40, 1e5)')) v (source);

-- Clusters of 50 m that are more than the sample has cells, and a few large shapes over a town.
CREATE FUNCTION chance(n int, stream int) RETURNS float8 RETURN (hashint8(n * 100::int8 + stream) & 65535) / 65536.0;
CREATE TABLE sites AS
SELECT id, id % 100 AS kind, lon, lat, sqc_cell(lon, lat) AS cell
FROM generate_series(1, 3000) id, LATERAL (SELECT 10 * chance(id, 1) AS lon, 40 + 10 * chance(id, 2) AS lat) place;
CREATE TABLE visits AS
SELECT n AS id, abs(hashint4(n) % 100) AS kind, sqc_cell(lon + chance(n, 3) / 2000, lat + chance(n, 4) / 2000) AS cell
FROM generate_series(1, 30000) n JOIN sites ON id = 1 + n % 3000;
CREATE TABLE town AS
SELECT sqc_cell(3 + chance(n, 5) / 100, 43 + chance(n, 6) / 100) AS cell FROM generate_series(1, 1000) n;
CREATE TABLE roads AS
SELECT sqc_from_wkt(format('LINESTRING(%s %s,%s %s)', lon - 1, lat, lon, lat + 0.5)) AS shape
FROM sites WHERE id <= 200;
CREATE TABLE bands AS SELECT sqc_box(-20, lat, 20, lat + 3) AS shape FROM generate_series(40.5, 42.5, 0.5) lat;
ANALYZE sites, visits, town, roads, bands;

CREATE TABLE clustered (source) AS VALUES
  ('sites s JOIN visits v ON sqc_dwithin(s.cell, v.cell, 100)'),
  ('sites s JOIN visits v ON sqc_dwithin(s.cell, v.cell, 1e4) WHERE s.id <= 100'),
  ('visits a JOIN visits b ON sqc_dwithin(a.cell, b.cell, 100) AND a.id < b.id'),
  ('sites a JOIN sites b ON sqc_dwithin(a.cell, b.cell, 10)'),
  ('sites a JOIN sites b ON sqc_dwithin(a.cell, b.cell, 1000) AND a.id <> b.id'),
  ('sites s WHERE EXISTS (SELECT FROM visits v WHERE sqc_dwithin(s.cell, v.cell, 100))'),
  ('sites s WHERE EXISTS (SELECT FROM town t WHERE sqc_dwithin(s.cell, t.cell, 1e5))'),
  ('sites a WHERE EXISTS (SELECT FROM visits v WHERE sqc_dwithin(a.cell, v.cell, 100) AND v.kind = a.kind)'),
  ('sites a WHERE NOT EXISTS (SELECT FROM visits v WHERE sqc_dwithin(a.cell, v.cell, 100) AND v.kind = a.kind)'),
  ('roads r JOIN sites s ON sqc_dwithin(s.cell, r.shape, 500)'),
  ('roads a JOIN roads b ON a.shape && b.shape'),
  ('bands b JOIN town t ON t.cell <@ b.shape');
SELECT source, off_by(source) < 3 AS within_3 FROM clustered;

-- A sample that an earlier version stored has no numbers.
UPDATE pg_statistic SET stanumbers3 = CASE WHEN stakind3 <> 21373 THEN stanumbers3 END,
  stanumbers4 = CASE WHEN stakind4 <> 21373 THEN stanumbers4 END
WHERE starelid IN ('sites'::regclass, 'visits'::regclass, 'town'::regclass);
SELECT source, off_by(source) < 3 AS within_3 FROM clustered WHERE source ~ '^sites s ';

-- A generic plan knows the radius, and so costs about what the custom ones do and replaces them.
CREATE INDEX ON places USING gist (cell);
DROP INDEX places_cell_idx;
PREPARE near (float8, float8) AS SELECT sum(id) FROM places WHERE sqc_dwithin(cell, sqc_cell($1, $2), 500);
SELECT count(result_of(format('EXECUTE near (%s, %s)', lon, lat))) FROM probes WHERE id <= 12000;
SELECT custom_plans, generic_plans FROM pg_prepared_statements WHERE name = 'near';
DEALLOCATE near;

-- Without statistics the area decides.
CREATE TABLE even WITH (autovacuum_enabled = off) AS
SELECT sqc_children(face, 5) AS cell FROM sqc_faces() face;
VACUUM even;
SELECT off_by('even WHERE cell <@ sqc_circle(30, 40, 3e6)') < 2 AS within_2;

SELECT source, estimate(source), actual(source) FROM (VALUES
  ('sqc_children(''3/01'', 7)'),
  ('zones, sqc_children(cell, 8)'),
  ('sqc_cells(''{0/1,3/012}'')'),
  ('sqc_cells(''{0/1,3/012}'', 5)')) v (source);

DROP SCHEMA plans CASCADE;
