-- The type icocell: its order, its indexes and bad input.

CREATE TEMP TABLE cells AS
SELECT cell FROM generate_series(0, 19) AS face, generate_series(0, 3) AS level,
                 ico_children((face || '/')::icocell, level) AS cell
ORDER BY md5(cell::text);

SELECT array_agg(cell ORDER BY cell) = array_agg(cell ORDER BY cell::bigint) AS sorts_as_bigint
FROM cells;
SELECT bool_and(ARRAY[a = b, a <> b, a < b, a <= b, a > b, a >= b]
                = ARRAY[i = j, i <> j, i < j, i <= j, i > j, i >= j]) AS compares_as_bigint
FROM cells AS t (a), unnest('{3/12,17/}'::icocell[]) AS b, CAST(a AS bigint) AS i,
     CAST(b AS bigint) AS j;
CREATE FUNCTION pg_temp.uses(index_name text, condition text, OUT used boolean, OUT count bigint)
LANGUAGE plpgsql AS $$
DECLARE
  plan text;
BEGIN
  EXECUTE 'EXPLAIN (FORMAT JSON) SELECT * FROM cells WHERE ' || condition INTO plan;
  used := strpos(plan, index_name) > 0;
  EXECUTE 'SELECT count(*) FROM cells WHERE ' || condition INTO count;
END
$$;
SET enable_seqscan = off;
CREATE INDEX cells_hash ON cells USING hash (cell);
SELECT * FROM pg_temp.uses('cells_hash', $$cell = '19/012'$$);
CREATE INDEX cells_btree ON cells (cell);
SELECT * FROM pg_temp.uses('cells_btree', $$cell BETWEEN '19/000' AND '19/333'$$);
RESET enable_seqscan;
SELECT count(*) FROM cells WHERE ico_face(cell) = 19;
SELECT bool_and(amvalidate(oid)) FROM pg_opclass WHERE opcname = 'icocell_ops';
DROP TABLE cells;

-- Bad input.
SELECT '20/1'::text::icocell;
\set VERBOSITY terse
SELECT ('0/' || repeat('1', 30))::icocell;
SELECT 0::bigint::icocell;
SELECT ((20::bigint << 59) + 1)::icocell;
