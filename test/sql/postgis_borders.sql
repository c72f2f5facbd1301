-- Compares the plans with shortcuts to PostGIS's plain one, on points on and beside the borders of the
-- table figures (id, geog). There are about :per_figure places on each.

ALTER TABLE figures ADD geom geometry GENERATED ALWAYS AS (geog::geometry) STORED;
CREATE TABLE spots AS
WITH edges AS (
  SELECT f.id, edge.geom AS edge, row_number() OVER (PARTITION BY f.id ORDER BY hashtext(edge.path::text)) AS n
  FROM figures AS f, ST_DumpSegments(f.geom) AS edge
), places AS (
  SELECT id, n, CASE n % 2 WHEN 0 THEN a ELSE ST_Project(a, ST_Distance(a, b, false) / 3, ST_Azimuth(a, b)) END AS place
  FROM edges, geography(ST_StartPoint(edge)) AS a, geography(ST_EndPoint(edge)) AS b
  WHERE n <= :per_figure AND ST_Distance(a, b, false) > 0
)
SELECT (row_number() OVER ())::int AS id,
       CASE meters WHEN 0 THEN place ELSE ST_Project(place, meters, (id + n + meters * 7) % 6.28) END AS geog
FROM places, unnest('{0,0.001,0.2,0.7,2,40,995,1004,30000,700000}'::numeric[]) AS meters;
ALTER TABLE spots ADD geom geometry;
UPDATE spots SET geom = geog::geometry;
CREATE INDEX ON spots USING gist (geog sqc_geography_ops);
CREATE INDEX ON spots USING gist (geom);
CREATE TABLE bare_spots AS TABLE spots;
ANALYZE figures, spots, bare_spots;

CREATE FUNCTION pairs(spots text, condition text, shortcuts boolean, cell_join boolean, expected text)
RETURNS TABLE (figure int, spot int) LANGUAGE plpgsql AS $$
DECLARE
  query text := format('SELECT f.id, s.id FROM figures AS f JOIN %s AS s ON %s', spots, condition);
BEGIN
  PERFORM set_config('sqc.enable_postgis_shortcuts', shortcuts::text, true),
          set_config('sqc.enable_cell_join', cell_join::text, true);
  ASSERT plan_has(query, expected), query;
  RETURN QUERY EXECUTE query;
END $$;

-- `meters` is the distance that PostGIS's answer turns on.
CREATE TABLE conditions (condition, meters, is_flat) AS VALUES
  ('ST_Intersects(f.geog, s.geog)', 0, false), ('ST_Covers(f.geog, s.geog)', 0, false),
  ('ST_CoveredBy(s.geog, f.geog)', 0, false), ('ST_DWithin(s.geog, f.geog, 1000)', 1000, false),
  ('ST_DWithin(f.geog, s.geog, 1000, false)', 1000, false),
  ('ST_Intersects(s.geom, f.geom)', 0, true), ('ST_Contains(f.geom, s.geom)', 0, true),
  ('ST_Within(s.geom, f.geom)', 0, true), ('ST_Covers(f.geom, s.geom)', 0, true),
  ('ST_CoveredBy(s.geom, f.geom)', 0, true);

CREATE TABLE plain AS
SELECT condition, figure, spot FROM conditions, pairs('spots', condition, false, false, '"st_');

CREATE TABLE ours AS
SELECT 'index' AS plan, condition, figure, spot
FROM conditions, pairs('spots', condition, true, false, 'sqc_shortcut_') WHERE NOT is_flat
UNION ALL
SELECT 'join', condition, figure, spot FROM conditions, pairs('bare_spots', condition, true, true, 'Cell Join');

CREATE TABLE differences AS
SELECT plan, condition, figure, spot, ours.spot IS NOT NULL AS is_ours
FROM ours FULL JOIN (SELECT plan, plain.* FROM plain JOIN (SELECT DISTINCT plan, condition FROM ours) AS runs USING (condition)) AS theirs
  USING (plan, condition, figure, spot)
WHERE ours.spot IS NULL OR theirs.spot IS NULL;
