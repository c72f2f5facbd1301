-- PostGIS judges distances on the spheroid, bearings, clusters and the icosahedron's polygons.
SET client_min_messages = warning;
CREATE EXTENSION sqc_postgis CASCADE;
CREATE FUNCTION pg_temp.draw(i int, salt int) RETURNS float8 RETURN (hashint4extended(i, salt) & 1048575) / 1048576.0 - 0.5;
CREATE FUNCTION pg_temp.geog(cell sqcell) RETURNS geography RETURN ST_Point(sqc_lon(cell), sqc_lat(cell))::geography;

-- Pairs anywhere, close together and nearly antipodal; a seventh on the equator, and a seventh by a pole.
CREATE TEMP TABLE pairs AS
SELECT sqc_cell(lon, lat) AS a,
       CASE i % 3 WHEN 0 THEN sqc_cell(360 * pg_temp.draw(i, 5), 180 * pg_temp.draw(i, 6))
         ELSE sqc_move(sqc_cell(lon + 180 * (i % 3 - 1), lat * (3 - 2 * (i % 3))), 10 ^ (2 + 8 * pg_temp.draw(i, 3)),
                       CASE WHEN i % 5 = 0 THEN 90 ELSE 360 * pg_temp.draw(i, 4) END) END AS b
FROM generate_series(1, 30000) AS i,
     LATERAL (SELECT 360 * pg_temp.draw(i, 1), CASE i % 7 WHEN 0 THEN 0 WHEN 1 THEN 90 - 10 ^ (-4 + 8 * pg_temp.draw(i, 2))
                                                          ELSE 180 * pg_temp.draw(i, 2) END) AS p (lon, lat);
SELECT count(*) FILTER (WHERE a <-> b > 2e7) > 5000 AS many_antipodes,
       count(*) FILTER (WHERE NOT abs(sqc_spheroid_distance(a, b) - ST_Distance(pg_temp.geog(a), pg_temp.geog(b))) < 0.001) AS wrong
FROM pairs;

-- PostGIS's azimuth is on the spheroid, which over short ways is within 0.2 degrees of the sphere's.
SELECT count(*) > 3000 AS many, max(abs(sind((sqc_bearing(a, b) - degrees(ST_Azimuth(pg_temp.geog(a), pg_temp.geog(b)))) / 2))) < sind(0.1) AS agree
FROM pairs WHERE a <-> b BETWEEN 1 AND 1e5;

-- Near the equator a degree is a fixed number of meters, so both find the same noise and as many clusters.
SELECT count(DISTINCT ours) AS clusters, count(DISTINCT ours) = count(DISTINCT theirs) AS as_many,
       bool_and((ours IS NULL) = (theirs IS NULL)) AS same_noise
FROM (SELECT sqc_cluster(cell, sqc_arc_length(0.001), 4) OVER () AS ours,
             ST_ClusterDBSCAN(pg_temp.geog(cell)::geometry, 0.001, 4) OVER () AS theirs
      FROM generate_series(1, 3000) AS i, sqc_cell(pg_temp.draw(i, 1) / 16, pg_temp.draw(i, 2) / 16) AS cell) AS both_ways;

SELECT bool_and(ST_IsValid(geom)) AS valid, round(sum(ST_Area(geom))::numeric, 3) AS square_degrees, min(ST_SRID(geom)) AS srid
FROM ico_faces() AS face, ico_children(face, 1) AS cell, ico_to_geometry(cell) AS geom;

SELECT ST_Point(1, 2, 4326)::text::sqcshape, (SELECT ST_MakeLine(geom)::sqcshape FROM ST_Point(1, 2, 4326) AS geom);
DROP EXTENSION postgis CASCADE;
