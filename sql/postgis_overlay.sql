-- Overlays and buffers of real shapes, judged by PostGIS and GEOS.
SET client_min_messages = warning;
CREATE EXTENSION sqc_postgis CASCADE;
CREATE TEMP TABLE file (name text, wkt text);
\copy file FROM PROGRAM 'gzip -dc data/us_counties.csv.gz' CSV HEADER
CREATE TEMP TABLE counties AS
SELECT row_number() OVER () AS id, wkt::geometry AS geom, sqc_from_wkt(wkt, 'planar') AS shape, ST_IsValid(wkt::geometry, 0) AS is_valid
FROM file;

-- The same areas and the same number of vertices.
SELECT name, count(*) > 1000 AS are_many, count(*) FILTER (WHERE NOT ST_IsValid(ours)) AS invalid,
       count(*) FILTER (WHERE ST_Area(ST_SymDifference(ours, theirs, 1e-10)) > 1e-9) AS unlike,
       count(*) FILTER (WHERE ST_NPoints(ours) > ST_NPoints(theirs)) AS larger
FROM counties a
JOIN (SELECT moved, moved::sqcshape AS shape FROM counties, ST_Translate(geom, 0.11, 0.07) AS moved
      WHERE is_valid AND id % 12 = 0) b ON a.is_valid AND a.geom && b.moved,
LATERAL (VALUES ('+', a.shape + b.shape, ST_Union(geom, moved)), ('*', a.shape * b.shape, ST_Intersection(geom, moved)),
                ('-', a.shape - b.shape, ST_Difference(geom, moved))) v (name, made, theirs),
ST_SetSRID(made::geometry, 0) AS ours
GROUP BY name ORDER BY name;

-- The union of counties has no slivers: it has the rings that GEOS finds.
SELECT ST_IsValid(ours), ST_NRings(ours) = ST_NRings(theirs) AS same_rings, ST_Equals(ours, theirs)
FROM (SELECT ST_SetSRID(sqc_union_agg(shape)::geometry, 0) AS ours, ST_Union(geom) AS theirs FROM counties WHERE is_valid) AS t;

-- Those that GEOS refuses become valid, and keep their area.
SELECT count(*) > 10 AS are_some, bool_and(ST_IsValid(valid::geometry)) AS valid,
       max(abs(sqc_area(valid) - sqc_area(shape))) < 1 AS same_area
FROM counties, sqc_make_valid(shape) AS valid WHERE NOT is_valid;

-- A vertex that survives keeps its bits, with geodesic edges too.
SELECT count(*) FILTER (WHERE NOT ST_Intersects(ST_Points(geom), ST_SetSRID(vertex, 0))) AS moved
FROM counties, ST_DumpPoints(sqc_make_valid(sqc_from_wkb(ST_AsBinary(geom)))::geography::geometry) AS p (path, vertex)
WHERE is_valid AND id % 20 = 0;

-- Each vertex of a buffer is at the distance from the border, or up to 0.5% farther.
SELECT meters, count(*) > 1000 AS are_many, min(away) / abs(meters) > 0.999 AS none_nearer, max(away) / abs(meters) < 1.005 AS none_farther
FROM counties, unnest('{5000,-2000}'::float8[]) AS meters, sqc_from_wkb(ST_AsBinary(geom)) AS round,
     ST_DumpPoints(sqc_buffer(round, meters)::geography::geometry) AS p (path, vertex),
     ST_Distance(ST_Boundary(geom)::geography, vertex::geography, false) AS away
WHERE is_valid AND id % 20 = 0 GROUP BY meters ORDER BY meters;

-- Edges that come nearer to each other than an export's tolerance do not cross in it.
SELECT ST_IsValidReason(sqc_to_geometry(sqc_hull_agg(sqc_cell(45, lat)))) FROM generate_series(41, 43) AS lat;

DROP TABLE file, counties;
DROP EXTENSION postgis CASCADE;
