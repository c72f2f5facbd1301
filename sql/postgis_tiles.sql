-- The recipe for vector tiles, on a city in each cell of level 4, and on the edges of the map.
CREATE EXTENSION postgis;
CREATE TABLE cities AS
SELECT row_number() OVER () AS id, place[0] AS lon, place[1] AS lat
FROM (SELECT sqc_center(cell) FROM sqc_faces() AS face, sqc_children(face, 4) AS cell
      UNION ALL VALUES (point(180, 0)), (point(0, 90)), (point(-75.6972, 45.4215))) AS places(place);
\set ECHO none
\i examples/tiles.sql
\set ECHO all

-- The tile servers look for this signature.
SELECT pg_get_function_arguments(oid), pg_get_function_result(oid) FROM pg_proc
WHERE proname = 'city_density';

CREATE TABLE features AS
SELECT * FROM generate_series(0, 1) AS z, generate_series(0, z) AS x, generate_series(0, z) AS y,
              city_features(z, x, y);

-- Where no cell is empty, valid features fill each tile, up to the poles and the antimeridian.
SELECT z, x, y, bool_and(ST_IsValid(geom)) AS valid,
       ST_Area(ST_ClipByBox2D(ST_Union(geom), 'BOX(0 0,4096 4096)'::box2d)) > 0.999 * 4096 ^ 2 AS filled
FROM features GROUP BY z, x, y ORDER BY z, x, y;

-- A cell has all its cities in each tile that shows it.
SELECT bool_and(features.cities = expected)
FROM features
JOIN (SELECT sqc_cell(lon, lat, level)::text AS cell, count(*) AS expected
      FROM cities, generate_series(3, 4) AS level GROUP BY 1) AS truth USING (cell);

-- Ottawa's cell lies over Ottawa's pixel at every zoom.
SELECT count(*) FILTER (WHERE ST_DWithin(ST_SetSRID(geom, 0), pixel, 2)) AS zooms
FROM generate_series(0, 24) AS z,
     LATERAL (SELECT 2 ^ z * (0.5 - 75.6972 / 360),
                     2 ^ z * (0.5 - asinh(tand(45.4215)) / (2 * pi()))) AS tile(x, y),
     ST_MakePoint(4096 * (x - floor(x)), 4096 * (y - floor(y))) AS pixel,
     city_features(z, floor(x)::int, floor(y)::int)
WHERE cell = sqc_cell(-75.6972, 45.4215, z + 3)::text;

-- A tile is one layer, field 3 of the message, with its name and attributes. An empty one has no bytes.
SELECT get_byte(tile, 0) >> 3 AS field, position('city_density' IN tile) > 0 AS named,
       position('cities' IN tile) > 0 AS counted, length(city_density(20, 0, 0)) AS empty
FROM city_density(2, 1, 1) AS tile;

DROP FUNCTION city_density, city_features;
DROP TABLE features, city_cells, cities;
DROP EXTENSION postgis;
