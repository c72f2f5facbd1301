-- The server's answers, which the Python and JavaScript clients must give too.
CREATE EXTENSION sqc;

CREATE TABLE known (
  lon float8, lat float8, level integer, cell text, id bigint, semiquad text, qtm text,
  center_lon float8, center_lat float8, area float8, edge_neighbors text, neighbors text
);
\copy known FROM 'test/data/vectors.csv' CSV HEADER

CREATE UNLOGGED TABLE places (kind text, lon float8, lat float8, level integer,
                              id bigint GENERATED ALWAYS AS (sqc_cell(lon, lat, level)::bigint) STORED);
DO 'BEGIN PERFORM setseed(0.5); END';

INSERT INTO places
SELECT 'whole', lon, lat, 30 FROM generate_series(-360, 360) AS lon, generate_series(-90, 90) AS lat;

INSERT INTO places
SELECT 'random', 720 * random() - 360, 180 * random() - 90, least(n % 60, 30)
FROM generate_series(1, 1000000) AS n;

-- Every cell of the coarse levels, and cells of all levels at random and on the borders of faces.
CREATE TABLE cells AS
SELECT cell::text, cell::bigint AS id, sqc_face(cell) AS face, sqc_level(cell) AS level,
       ARRAY[(sqc_center(cell))[0], (sqc_center(cell))[1]] AS center,
       ARRAY(SELECT ARRAY[p[0], p[1]] FROM unnest(sqc_vertices(cell)) AS p) AS vertices,
       ARRAY(SELECT sqc_parent(cell, n)::text FROM generate_series(0, sqc_level(cell)) AS n) AS ancestors,
       CASE WHEN sqc_level(cell) < 30 THEN ARRAY(SELECT sqc_children(cell)::text) END AS children,
       ARRAY[sqc_neighbor(cell, 'west'), sqc_neighbor(cell, 'east'), sqc_neighbor(cell, 'vertical')]::text[]
         AS across,
       ARRAY(SELECT n::text FROM sqc_neighbors(cell) AS n ORDER BY n::bigint) AS neighbors
FROM (SELECT sqc_children(face, level) FROM sqc_faces() AS face, generate_series(0, 3) AS level
      UNION SELECT cell::sqcell FROM known
      UNION SELECT sqc_cell(360 * random(), 180 * random() - 90, n % 31) FROM generate_series(1, 1000) AS n
     ) AS chosen (cell);

-- Where one rounding decides: vertices, the doubles beside them, their copies whole turns away, and the ends of the ranges.
INSERT INTO places
SELECT 'tie', p[0] * (1 + east * 2 ^ -52), p[1] * (1 + north * 2 ^ -52), 30
FROM cells, unnest(sqc_vertices(cell::sqcell)) AS p,
     generate_series(-1, 1) AS east, generate_series(-1, 1) AS north
UNION ALL
SELECT 'tie', p[0] + 360 * turns, p[1], 30
FROM cells, unnest(sqc_vertices(cell::sqcell)) AS p, unnest('{-9,-1,1,4}'::int[]) AS turns
UNION ALL
SELECT 'tie', lon, lat, 30
FROM unnest('{-3600,-540,-360,-1e-20,-5e-324,-0,5e-324,89.99999999999999,360,900}'::float8[]) AS lon,
     unnest('{-90.000000001,-89.99999999999999,-5e-324,-0,1e-20,90.000000001}'::float8[]) AS lat;
