-- PostGIS judges the relations, measures and outlines of real lines and polygons: its geometry for
-- planar edges, and its geography on the sphere for geodesic ones.
SET client_min_messages = warning;
SET jit = off;
CREATE EXTENSION sqc_postgis CASCADE;
CREATE TEMP TABLE files (name text, wkt text);
\copy files FROM PROGRAM 'gzip -dc data/us_counties.csv.gz' CSV HEADER
CREATE TABLE counties AS
SELECT row_number() OVER () AS id, geom, geom::sqcshape AS shape, ST_IsValid(geom, 0) AS valid FROM files, CAST(wkt AS geometry) AS geom;
CREATE INDEX ON counties USING gist (geom);
CREATE INDEX ON counties USING gist (shape);
ANALYZE counties;

-- Invalid counties raise no error here.
SELECT count(*) AS neighbors, count(*) FILTER (WHERE sqc_touches(a.shape, b.shape)) AS touching
FROM counties a JOIN counties b ON sqc_dwithin(a.shape, b.shape, 0) AND a.id < b.id;
SELECT count(*) AS pairs,
       count(*) FILTER (WHERE sqc_dwithin(a.shape, b.shape, 0) <> ST_Intersects(a.geom, b.geom)) AS intersects,
       count(*) FILTER (WHERE sqc_touches(a.shape, b.shape) <> ST_Touches(a.geom, b.geom)) AS touches,
       count(*) FILTER (WHERE (a.shape @> b.shape) <> ST_Covers(a.geom, b.geom)) AS covers
FROM counties a JOIN counties b ON a.geom && b.geom WHERE a.valid AND b.valid;

-- Regions of several counties, merged or merely collected, contain those and no others. ST_Covers
-- would miss one, by the rounding of ST_Union.
WITH regions AS (
  SELECT ST_Union(geom) AS geom, ST_Union(geom)::sqcshape AS merged, sqc_collect_agg(shape) AS collected
  FROM counties WHERE valid AND ST_XMin(geom) BETWEEN -100 AND -90 GROUP BY ST_SnapToGrid(ST_Centroid(geom), 3))
SELECT count(*) FILTER (WHERE covered) AS covered,
       count(*) FILTER (WHERE (merged @> shape, collected @> shape) <> (covered, covered)) AS differ
FROM regions r JOIN counties c ON r.geom && c.geom AND valid, ST_IsEmpty(ST_Difference(c.geom, r.geom)) AS covered;

-- Shifted counties, and their borders as lines, cut across the others.
WITH moved AS (
  SELECT geom, geom::sqcshape AS shape
  FROM (SELECT ST_Translate(geom, 0.0731, 0.0419) AS polygon FROM counties WHERE valid AND id % 10 = 0) AS p,
       unnest(ARRAY[polygon, ST_Boundary(polygon), ST_Scale(polygon, ST_Point(0.3, 0.3), ST_Centroid(polygon))]) AS geom)
SELECT count(*) > 4000 AS many_pairs,
       count(*) FILTER (WHERE (sqc_dwithin(a.shape, b.shape, 0), a.shape && b.shape, b.shape @> a.shape) <>
                              (ST_Intersects(a.geom, b.geom), ST_Intersects(a.geom, b.geom), ST_Covers(b.geom, a.geom))) AS differ,
       max(abs(sqc_overlap_area(a.shape, b.shape) - sqc_area(ST_Intersection(a.geom, b.geom)::sqcshape))) < 0.01 AS same_areas
FROM moved a JOIN counties b ON a.geom && b.geom AND valid;

SELECT bool_and(shape::geometry::text = ST_SetSRID(geom, 4326)::text AND sqc_vertex_count(shape) = ST_NPoints(geom)) AS same_vertices FROM counties;

TRUNCATE files;
\copy files FROM PROGRAM 'gzip -dc data/countries_50m.csv.gz' CSV HEADER
CREATE TABLE countries AS SELECT name, geog, geog::sqcshape AS shape FROM files, CAST(wkt AS geography) AS geog;

SELECT count(*) AS pairs, max(abs((a.shape <-> b.shape) - ST_Distance(a.geog, b.geog, false))) < 0.001 AS same_distances
FROM countries a JOIN countries b ON a.name < b.name AND sqc_dwithin(a.shape, b.shape, 3e5)
WHERE sqc_vertex_count(a.shape) + sqc_vertex_count(b.shape) < 600;

-- On the spheroid, PostGIS's edges are its geodesics and not great circles. It cannot measure Antarctica.
SELECT max(abs(sqc_perimeter(shape) / ST_Perimeter(geog, false) - 1)) < 1e-9 AS perimeters,
       max(abs(sqc_length(ST_Boundary(geog::geometry)::geography::sqcshape) / ST_Perimeter(geog, false) - 1)) < 1e-9 AS lengths,
       max(abs(sqc_spheroid_area(shape) / ST_Area(geog) - 1)) FILTER (WHERE name <> 'Antarctica') < 1e-5 AS areas,
       bool_and(shape::geography::text = geog::text) AS same_vertices
FROM countries;

-- Countries that are valid on the flat map, or cross the antimeridian, come out valid and as large.
SELECT count(*) FILTER (WHERE NOT ST_IsValid(flat, 0) AND (ST_IsValid(geog::geometry, 0) OR name IN ('Russia', 'Fiji', 'Antarctica'))) AS invalid,
       max(abs(sqc_area(flat::sqcshape) - sqc_area(shape)) / sqc_perimeter(shape)) < 0.2 AS same_areas,
       bool_and(ST_XMin(flat) >= -180 AND ST_XMax(flat) <= 180) AS on_the_map,
       bool_and(ST_IsPolygonCCW(ST_GeomFromGeoJSON(sqc_to_geojson(shape)))) AS wound
FROM countries, sqc_to_geometry(shape) AS flat;

-- PostGIS finds the right inside of each, however large.
SELECT left(shape::text, 40) AS shape, ST_IsValid(flat, 0) AS valid, ST_GeometryType(geog::geometry) AS geography,
       (SELECT count(*) FILTER (WHERE (ST_Intersects(geog, place::geometry::geography), ST_Intersects(flat, ST_SetSRID(place::geometry, 4326))) <>
                                      (shape @> place, shape @> place))
        FROM generate_series(-177, 177, 14) AS lon, generate_series(-88, 88, 11) AS lat, point(lon + 0.5, lat + 0.3) AS place) AS differ
FROM unnest(ARRAY[sqc_circle(180, 0, 3e6), sqc_circle(20, 80, 3e6), sqc_circle(45, 10, 9e6), sqc_circle(-60, -20, 1.8e7), sqc_box(-150, -65, 150, 72),
                  sqc_box(-180, -90, 180, -60), sqc_box(170, -20, -170, 30), 'POLYGON((-5 5,95 5,95 -5,-5 -5,-5 5))',
                  'ORIENTED POLYGON((10 -25,130 -25,-110 -25,10 -25))', 'PLANAR ORIENTED POLYGON((0 0,0 40,40 0,0 0))']) AS shape,
     sqc_to_geometry(shape, 200) AS flat, sqc_to_geography(shape, 200) AS geog;

DROP TABLE counties, countries;
DROP EXTENSION postgis CASCADE;
