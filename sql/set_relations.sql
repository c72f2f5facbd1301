-- Relations between sets, and between sets and cells.
\set latest_type sqcset
\i test/sql/patch_regions.sql

TABLE operators_against_lists;

-- Three large sets of one size. Each is fetched once, on the inner side of a join or the outer, and
-- none is taken for another, whether they are stored out of line or compressed.
CREATE TABLE large AS
SELECT face, sqc_union_agg(sqc_parent(sqc_first_leaf(cell), 9)) AS cells
FROM sqc_faces() AS face, sqc_children(face, 7) AS cell WHERE sqc_face(face) < 3 GROUP BY face;
CREATE TABLE compressed (LIKE large);
ALTER TABLE compressed ALTER cells SET STORAGE main;
INSERT INTO compressed SELECT face, cells + '{}' FROM large;
CREATE TABLE corners AS
SELECT sqc_first_leaf(cell) AS cell FROM sqc_faces() AS face, sqc_children(face, 4) AS cell;

SELECT pg_column_compression(cells) IS NOT NULL AS compressed, count(*), bool_and(cell <@ face) AS right
FROM corners, LATERAL (SELECT * FROM (TABLE large UNION ALL TABLE compressed) AS either
                       WHERE cell <@ cells OFFSET 0) AS holders
GROUP BY 1 ORDER BY 1;
SELECT pg_temp.pages_read('SELECT FROM large, LATERAL (SELECT FROM corners WHERE cell <@ cells OFFSET 0) AS c')
         < 100 AS outer_side,
       pg_temp.pages_read('SELECT FROM corners, LATERAL (SELECT FROM large WHERE cell <@ cells OFFSET 0) AS c')
         < 100 + (SELECT count(*) FROM corners) AS inner_side;

DROP TABLE large, compressed, corners;
