-- GEOS and PostGIS judge the outlines.
CREATE EXTENSION postgis;

-- The cells of a level are valid polygons that tile the map, with no gap and no overlap.
SELECT count(*), bool_and(ST_IsValid(g) AND ST_IsPolygonCCW(g)) AS valid,
       round(sum(ST_Area(g))::numeric, 6) AS area,
       ST_Equals(ST_Union(g), ST_MakeEnvelope(-180, -90, 180, 90)) AS tiling
FROM sqc_faces() AS face, sqc_children(face, 3) AS cell, ST_GeomFromWKB(sqc_to_wkb(cell)) AS g;

-- Noise of mixed levels has every way for pieces and holes to touch. It is laid over the whole
-- sphere, round the North Pole, and round a corner on the antimeridian. Also its complement.
CREATE TABLE noise AS
WITH grounds(cells, level) AS (
  VALUES ('{0/,1/,2/,3/,4/,5/,6/,7/}'::sqcset, 0),
         ('{0/000000,1/000000,2/000000,3/000000}', 6),
         ('{1/333333333333,2/111111111111,5/333333333333,6/111111111111}', 12)
), sets AS (
  SELECT sqc_union_agg(cell) AS cells
  FROM grounds, generate_series(1, 6) AS seed, unnest('{1, 2, 4}'::int[]) AS depth,
       sqc_cells(cells, level + depth) AS cell
  WHERE abs(hashtext(seed || cell::text)) % 100 < CASE depth WHEN 4 THEN 3 ELSE 5 END * seed
  GROUP BY level, seed
)
SELECT cells FROM sets UNION ALL SELECT sqc_complement(cells) FROM sets;

SELECT tolerance, count(*), bool_and(ST_IsValid(g)) AS valid, bool_and(ST_IsPolygonCCW(g)) AS wound,
       sum(ST_NumGeometries(g)) AS polygons, sum(ST_NRings(g)) AS rings
FROM noise, unnest('{NULL, Infinity}'::float8[]) AS tolerance,
     ST_GeomFromWKB(sqc_to_wkb(cells, tolerance)) AS g
GROUP BY tolerance ORDER BY tolerance;

-- Covering an outline by center gives the set back.
SELECT bool_and(sqc_cover(sqc_from_geojson(sqc_to_geojson(cells)), level, 'center') = cells)
FROM noise, LATERAL (SELECT max(sqc_level(cell)) FROM sqc_cells(cells) AS cell) AS finest(level);

-- The same for coverings of shapes across the antimeridian, round a pole, with an island in a hole,
-- and for their complements.
SELECT count(*), bool_and(ST_IsValid(ST_GeomFromWKB(wkb))) AS valid,
       bool_and(sqc_cover(sqc_from_wkb(wkb, 'planar'), 8, 'center') = cells) AS same
FROM unnest(ARRAY[
       'POLYGON((176 -22,-173 -22,-173 -11,176 -11,176 -22))',
       'POLYGON((15 -78,-75 -78,-165 -78,105 -78,15 -78))',
       'POLYGON((10 -25,130 -25,-110 -25,10 -25))',
       'MULTIPOLYGON(((40 10,52 10,52 22,40 22,40 10),(44 14,44 18,48 18,48 14,44 14)),
                     ((45.5 15.5,46.5 15.5,46.5 16.5,45.5 16.5,45.5 15.5)))',
       'POLYGON((7 3,9 5,9 3,7 5,7 3))',
       'LINESTRING(145 61,-145 61)',
       sqc_box(-150, -65, 150, 72), sqc_circle(0, 90, 500000), sqc_circle(180, 0, 500000)
     ]::sqcshape[]) AS shape,
     sqc_cover(shape, 8) AS covering, unnest(ARRAY[covering, sqc_complement(covering)]) AS cells,
     sqc_to_wkb(cells) AS wkb;

-- Both formats have the same coordinates.
SELECT bool_and(ST_AsBinary(ST_GeomFromGeoJSON(sqc_to_geojson(cells)), 'XDR') = sqc_to_wkb(cells))
FROM noise;

-- PostGIS measures the same perimeter and area along a dense outline.
SELECT bool_and(abs(ST_Perimeter(g, false) / sqc_perimeter(cell) - 1) < 1e-5) AS perimeter,
       bool_and(abs(ST_Area(g) / sqc_spheroid_area(cell) - 1) < 1e-4) AS area
FROM sqc_children('6/', 2) AS cell, ST_GeogFromWKB(sqc_to_wkb(cell, 10)) AS g;

-- PostGIS finds the inside of wide sets, also once it has cached their trees.
SET client_min_messages = warning;
CREATE EXTENSION sqc_postgis;
SELECT cells, count(*) FILTER (WHERE ST_Intersects(g, ST_Point(lon, lat)::geography) <> (sqc_cell(lon, lat) <@ cells)) AS wrong
FROM unnest('{"{0/,6/}","{0/,1/,2/,3/}","{0/1,1/3,2/,7/0}","{4/,5/,6/1}","{0/2,2/2}"}'::sqcset[]) AS cells,
     sqc_to_geography(cells, 100) AS g, generate_series(-173, 180, 23) AS lon, generate_series(-83, 90, 14) AS lat
GROUP BY cells ORDER BY cells;

DROP TABLE noise;
DROP EXTENSION postgis CASCADE;
