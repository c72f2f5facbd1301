-- PostGIS judges simplified shapes, inner points, places along a line and the cast of a set.
SET client_min_messages = warning;
CREATE EXTENSION sqc_postgis CASCADE;
CREATE FUNCTION pg_temp.draw(i int, salt int) RETURNS float8 RETURN (hashint4extended(i, salt) & 1048575) / 1048576.0;
CREATE TEMP TABLE files (name text, wkt text);
\copy files FROM PROGRAM 'gzip -dc data/countries_50m.csv.gz' CSV HEADER
CREATE TEMP TABLE lands AS SELECT name, sqc_from_wkt(wkt, 'planar') AS shape FROM files WHERE ST_IsValid(wkt::geometry, 0);

SELECT meters, sum(sqc_vertex_count(simpler)) < 0.7 * sum(sqc_vertex_count(shape)) AS has_fewer,
       count(*) FILTER (WHERE NOT ST_IsValid(simpler::geometry) OR ST_NRings(simpler::geometry) <> ST_NRings(shape::geometry)) AS broken
FROM lands, unnest('{5e3,1e5,1e7}'::float8[]) AS meters, sqc_simplify(shape, meters) AS simpler GROUP BY meters ORDER BY meters;

SELECT count(*) > 200 AS many, bool_and(ST_Contains(shape::geometry, ST_SetSRID(sqc_inner_point(shape)::geometry, 4326))) AS are_inside FROM lands;

-- Neighbors are related as before, and their union has no new hole.
CREATE TEMP TABLE region AS
SELECT name, meters, shape::geometry AS before, (sqc_simplify_together(shape, meters) OVER (PARTITION BY meters))::geometry AS after
FROM lands, unnest('{2e4,5e5}'::float8[]) AS meters WHERE shape <@ sqc_box(-20, -36, 55, 38);
SELECT meters, count(*) > 100 AS many, count(*) FILTER (WHERE ST_Relate(a.before, b.before) <> ST_Relate(a.after, b.after)) AS changed
FROM region a JOIN region b USING (meters) WHERE a.name < b.name AND a.before && b.before GROUP BY meters ORDER BY meters;
SELECT meters, sum(ST_NPoints(after)) < sum(ST_NPoints(before)) / 4 AS has_fewer, bool_and(ST_IsValid(after)) AS is_valid,
       ST_NRings(ST_Union(after)) = ST_NRings(ST_Union(before)) AS no_gap
FROM region GROUP BY meters ORDER BY meters;

-- Random squares and triangles of a lattice, merged: rings touch at corners, and vertices are in line.
CREATE TEMP TABLE mosaics AS
SELECT n, side, ST_SetSRID(ST_Union(ST_MakePolygon(ST_MakeLine(ARRAY[
         ST_Point(x, y), ST_Point(x + half, y + 1 - half), ST_Point(x + 1, y + 1), ST_Point(x, y)]))), 4326) AS before
FROM generate_series(1, 40) AS n, generate_series(0, 7) AS x, generate_series(0, 7) AS y, generate_series(0, 1) AS half,
     floor(2.6 * pg_temp.draw(n * 64 + x * 8 + y, half) ^ 2) AS side
GROUP BY n, side;
CREATE TEMP TABLE simpler AS
SELECT n, side, before, sqc_simplify(before::sqcshape, n * 1e4)::geometry AS alone,
       (sqc_simplify_together(ST_Simplify(before, 0)::sqcshape, n * 1e4) OVER (PARTITION BY n))::geometry AS together
FROM mosaics WHERE side < 2;
SELECT count(*), sum(ST_NPoints(alone)) < 0.9 * sum(ST_NPoints(before)) AS has_fewer,
       count(*) FILTER (WHERE NOT ST_IsValid(alone) OR NOT ST_IsValid(together)) AS broken FROM simpler;
SELECT count(*) FILTER (WHERE ST_Relate(a.before, b.before) <> ST_Relate(a.together, b.together)) AS changed
FROM simpler a JOIN simpler b ON a.n = b.n AND a.side < b.side;

-- Lines anywhere. PostGIS follows a planar one by many short geodesics.
CREATE TEMP TABLE lines AS
SELECT n, ST_SetSRID(ST_MakeLine(ST_Point(340 * pg_temp.draw(n, 1) - 170 + 3 * i, 150 * pg_temp.draw(n, 2) - 80 + 10 * pg_temp.draw(n, 2 + i)) ORDER BY i), 4326) AS line
FROM generate_series(1, 30) AS n, generate_series(1, 3) AS i GROUP BY n;
SELECT max(abs(sqc_spheroid_length(line::geography::sqcshape) - ST_Length(line::geography))) < 0.002 AS geodesic,
       max(abs(sqc_spheroid_length(line::sqcshape) - ST_Length(ST_Segmentize(line, 0.005)::geography))) < 0.01 AS planar,
       max(abs(ST_Length(ST_Segmentize(sqc_line_part(line::sqcshape, 1e4, 9e4)::geometry, 0.005)::geography, false) - 8e4)) < 0.01 AS part
FROM lines;
SELECT max(abs(ST_Distance(stop::geography, ST_SetSRID(sqc_point_at(shape, sqc_locate(shape, sqc_cell(ST_X(stop), ST_Y(stop))))::geometry, 4326)::geography, false)
               - ST_Distance(stop::geography, line::geography, false))) < 0.05 AS is_nearest
FROM lines, LATERAL (SELECT line::geography::sqcshape, ST_Centroid(line)) AS v (shape, stop);

SELECT bool_and(ST_IsValid(sqc_cover(shape, 7)::sqcshape::geometry)) AS casts_are_valid FROM lands;

DROP TABLE files, lands, region, mosaics, simpler, lines;
DROP EXTENSION postgis CASCADE;
