\set ECHO none
-- Seeded random sets, each beside the multirange of its leaves' ids shifted right by one. A test that
-- includes this ends with :drop_random_sets.
CREATE FUNCTION leaves(cell sqcell) RETURNS int8range LANGUAGE sql
  RETURN int8range(sqc_first_leaf(cell)::bigint >> 1, sqc_last_leaf(cell)::bigint >> 1, '[]');
CREATE FUNCTION leaves(s sqcset) RETURNS int8multirange LANGUAGE sql
  RETURN (SELECT coalesce(range_agg(leaves(cell)), '{}') FROM sqc_cells(s) AS cell);
CREATE TABLE members AS
SELECT id, sqc_parent((hashint8extended(i, id) | 1)::sqcell,
                      CASE WHEN i % 16 = 0 THEN 3 + i % 28 ELSE 2 + id % 3 + i % 2 END) AS cell
FROM generate_series(1, 16) AS id, generate_series(1, 2 * id * id) AS i;
CREATE TABLE sets AS
SELECT id, sqc_union_agg(cell) AS s, range_agg(leaves(cell)) AS m FROM members GROUP BY id;
INSERT INTO sets VALUES (0, '{}', '{}');
\set drop_random_sets 'DROP TABLE members, sets; DROP FUNCTION leaves(sqcset), leaves(sqcell)'
\set ECHO all
