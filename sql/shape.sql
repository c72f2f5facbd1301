-- Making shapes, also from WKT, WKB and GeoJSON. cover.sql tests their coverings and areas.
\pset format unaligned
\pset footer off
\pset null NULL

-- Errors say what and where, and give a hint.
SELECT sqc_from_wkt('POINT(-27 135)');
SELECT sqc_from_wkt('POLYGON((0 0,9 0,9 9,0 9))');
SELECT sqc_from_wkt('CIRCULARSTRING(0 0,1 1,2 0)');
SELECT sqc_from_wkt('LINESTRING(25 10,-155 -10)');
SELECT sqc_from_wkt('POLYGON((0 0,120 0,-120 0,0 0))');
SELECT sqc_from_wkt('POINT(1 2)', 'rhumb');
SELECT sqc_from_wkb('0101000000000000000000F03F0000000000000040');
SELECT sqc_from_wkb('\x0101000000000000000000f03f');
SELECT sqc_point('NaN', 0);
SELECT sqc_circle(0, 0, 'NaN');
SELECT sqc_box(0, 10, 5, 5);
SELECT sqc_tile(2, 4, 0);

-- GeoJSON as it is found in files.
SELECT sqc_from_geojson(given), sqc_from_geojson(given::jsonb)::text = sqc_from_geojson(given)::text
                                AND sqc_from_geojson(given::json)::text = sqc_from_geojson(given)::text
                                AS alike
FROM unnest(ARRAY[
  '{"coordinates": [0.30000000000000004, -2e-7, 3, null], "type": "Point", "bbox": [0, 0, 1, 1]}',
  '{"TYPE": " linestring ", "Coordinates": [[1, 2], ["1", "2.0"], [3, 4, 5]]}',
  '{"type": "Polygon", "coordinates": [[[0, 0], [0, 9], [9, 0], [0.0, 0]], []]}',
  '{"type": "Point", "coordinates": []}',
  '{"type": "MultiPoint", "coordinates": [[1, 2], []]}',
  '{"type": "MultiLineString", "coordinates": [[], [[1, 2], [3, 4]]]}',
  '{"type": "MultiPolygon", "coordinates": [[[]], [[[0, 0], [9, 0], [0, 9], [0, 0]]]]}',
  '{"type": "GeometryCollection", "geometries": [{"type": "Point", "coordinates": [1, 2]}]}',
  '{"type": "Feature", "properties": {"type": 1}, "geometry": null, "crs": null}',
  '{"type": "FeatureCollection", "features": []}',
  '{"type": "FeatureCollection",
    "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}},
    "features": [{"type": "Feature", "geometry": {"type": "Point", "coordinates": [1, 2]}},
                 {"type": "Feature", "geometry": null}]}',
  '{"type": "Point", "coordinates": [1, 2], "crs": {"type": "EPSG", "properties": {"code": 4326}}}'
]) AS given;
SELECT sqc_from_geojson(E'\uFEFF{"type": "Point", "coordinates": [1, 2]}\r\n', 'geodesic');

SELECT sqc_from_geojson('[1, 2]');
SELECT sqc_from_geojson('"{}"'::jsonb);
SELECT sqc_from_geojson('{"coordinates": [1, 2]}');
SELECT sqc_from_geojson('{"type": "Topology"}');
SELECT sqc_from_geojson('{"type": "CircularString", "coordinates": []}');
SELECT sqc_from_geojson('{"type": "Point"}');
SELECT sqc_from_geojson('{"type": "Point", "coordinates": [1]}');
SELECT sqc_from_geojson('{"type": "Point", "coordinates": [1, "2,5"]}');
SELECT sqc_from_geojson('{"type": "Point", "coordinates": [1e999, 2]}');
SELECT sqc_from_geojson('{"type": "LineString", "coordinates": [[1, 2], [-27, 135]]}');
SELECT sqc_from_geojson('{"type": "Polygon", "coordinates": [[0, 0], [9, 0], [0, 9], [0, 0]]}');
SELECT sqc_from_geojson('{"type": "Feature", "geometry": {"type": "Feature"}}');
SELECT sqc_from_geojson('{"type": "FeatureCollection", "features": [{"type": "Feature", "geometry":
  {"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [9, 99], [0, 9]]]}}]}');
SELECT sqc_from_geojson('{"type": "Point", "coordinates": [40, 30],
  "crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}}');
SELECT sqc_from_geojson(repeat('{"type": "GeometryCollection", "geometries": [', 101)
                        || repeat(']}', 101));
\set VERBOSITY sqlstate
SELECT sqc_from_geojson('{"type": "Point", "coordinates": [1, 2]} x');
\set VERBOSITY default

-- A member that the shape depends on must be there, at any depth and from each type of argument.
SELECT sqc_from_geojson('{"type":"Feature","properties":{},"geom":{"type":"Point","coordinates":[1,2]}}');
\echo :LAST_ERROR_SQLSTATE
SELECT sqc_from_geojson('{"type": "Feature", "coordinates": [1, 2]}'::json);
SELECT sqc_from_geojson('{"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": null},
  {"type": "Feature", "geometry ": {"type": "Point", "coordinates": [1, 2]}}]}'::jsonb);
SELECT sqc_from_geojson('{"type": "Feature", "a": 1, "b": 2, "c": 3, "d": 4, "e": 5, "f": 6, "g": 7}');
SELECT sqc_from_geojson('{"type": "Feature", "geometry": {}}');
SELECT sqc_from_geojson('{"type": "FeatureCollection", "feature": []}');
SELECT sqc_from_geojson('{"type": "GeometryCollection", "geometry": []}');
SELECT sqc_from_geojson('{"type": "MultiPolygon", "coords": []}');
SELECT sqc_from_geojson('{"type": "MultiPolygon", "coordinates": null}');
SELECT sqc_from_geojson('{"type": "Point", "coordinates": [1, 2], "crs": {"type": "name", "props": {"name": "EPSG:3857"}}}');

-- An explicit null is empty, and the shape does not depend on "properties".
SELECT sqc_from_geojson('{"type": "FeatureCollection", "crs": "EPSG:4326", "features": [null, {"type": "Feature", "Geometry": null}]}');

-- Real polygons come back as they went in.
CREATE TABLE countries (name text, wkt text);
\copy countries FROM PROGRAM 'gzip -dc data/countries_50m.csv.gz' CSV HEADER
SELECT count(*), bool_and(shape::text::sqcshape::text = shape::text) AS exact,
       bool_and(regexp_replace(wkt, '\.0\M', '', 'g') = shape::text) AS as_given
FROM countries, sqc_from_wkt(wkt) AS shape;

DROP TABLE countries;

-- A point is cast to a shape wherever one is wanted.
SELECT point(1, 2)::sqcshape, sqc_box(0, 0, 5, 5) @> point(1, 2) AS contains;
SELECT point(1, 200)::sqcshape;

-- A row for each Feature, with its properties as they were, from each type of JSON.
\set features '{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"a": [true, false, null, {"q\\"\\n": 1.50}], "e": {}}, "geometry": {"type": "LineString", "coordinates": [[1, 2], [3, 4]]}}, {"type": "Feature", "properties": null, "geometry": null}]}'
SELECT * FROM sqc_features(:'features');
SELECT (SELECT array_agg(f) FROM sqc_features(:'features'::jsonb) AS f) =
       (SELECT array_agg(f) FROM sqc_features(:'features'::json) AS f) AS same;
SELECT * FROM sqc_features('{"type": "Point", "coordinates": [1, 2]}', 'geodesic');
SELECT count(*) FROM sqc_features('{"type": "FeatureCollection", "features": []}');
SELECT * FROM sqc_features('{"type": "FeatureCollection", "features": [null, {"type": "Feature", "geometry": {"type": "Point", "coordinates": [1]}}]}');
SELECT * FROM sqc_features('{"type": "FeatureCollection", "crs": "EPSG:3857", "features": []}');

-- A costly call is made once for each of its arguments, on either side of a join. Neither rows nor
-- arguments are mixed up.
CREATE TEMP TABLE zones AS SELECT n, sqc_circle(n, 0, 3e5) AS shape FROM generate_series(1, 3) AS n;
CREATE TEMP TABLE spots AS SELECT sqc_cell(n / 4000.0, 1) AS cell FROM generate_series(1, 30000) AS n;
SELECT n, count(*) FILTER (WHERE cell <@ sqc_cover(shape, 17 + n % 2)) AS called_for_pairs,
       count(*) FILTER (WHERE cell <@ cover) AS called_once
FROM (SELECT *, sqc_cover(shape, 17 + n % 2) AS cover FROM zones OFFSET 0) AS z, spots GROUP BY n ORDER BY n;
