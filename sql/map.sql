-- The algebra of maps, their values, and the ways between maps and sets.
\pset format unaligned
\pset footer off
\pset null NULL

CREATE TABLE two AS SELECT '{0/1=6,0/2=8}'::sqcmap AS a, '{0/11=2,0/2=0,0/3=1}'::sqcmap AS b;
\x on
SELECT a + b AS sum, a - b AS difference, a * b AS product, a / b AS quotient, sqc_least(a, b), sqc_greatest(a, b),
       sqc_fill(a, b), sqc_fill(b, a), a * 2 + 1 AS scaled, 10 - a AS taken, a - 0.5 AS less, 4 / b AS inverse, a / 0 AS by_zero,
       sqc_least(a, 7), sqc_greatest(7, a), a * '{0/12,0/3}'::sqcset AS masked, a * '0/2'::sqcell AS in_cell,
       sqc_classify(b, '{1,2}'), sqc_classify(b, '{1,2}', '{NULL,5,5}'), sqc_classify(b, '{}'),
       sqc_footprint(b), sqc_between(b, 0, 2), sqc_between(b, 1, 'Infinity'), sqc_map('{0/1,5/}', 2.5),
       sqc_average('{0/11=1,0/13=3,0/2=8}', 1), sqc_value(a, '0/123'), sqc_value(b, '0/1'), sqc_value(a, '0/3'),
       sqc_value('{0/1=1,0/3=2}', '0/')::real
FROM two;
\x off

-- The areas are those of the cells, or of their parts that have values.
SELECT cell, value, round((area / sqc_area(cell))::numeric, 9) AS share FROM two, sqc_values(b);
SELECT cell, value, round((area / sqc_area(cell))::numeric, 9) AS share FROM sqc_values('{0/1=6,0/211=1,0/213=2}', 2);
SELECT sqc_value(v, '0/') FROM (SELECT sqc_values('{0/=1}', 30) LIMIT 1) AS first (r), sqc_map((r).cell, (r).value) AS v;

SELECT a * 1e308 FROM two;
SELECT a + float8 'NaN' FROM two;
SELECT sqc_map('{0/}', 'Infinity');
SELECT sqc_between(a, 'NaN', 1) FROM two;
SELECT sqc_classify(a, '{2,2}') FROM two;
SELECT sqc_classify(a, '{1,NULL}') FROM two;
SELECT sqc_classify(a, '{1,2}', '{1,2}') FROM two;
SELECT sqc_average(a, 31) FROM two;
SET sqc.max_cells = 5;
SELECT sqc_fill(b, a) FROM two;
RESET sqc.max_cells;

-- Calls with untyped parameters keep their meaning.
PREPARE untyped AS SELECT $1 * '0/1'::sqcell, '{0/1}'::sqcset * $2, $3 / 2, $4 * 1.5;
SELECT parameter_types FROM pg_prepared_statements;

-- A stored map is read in slices, and a compressed one whole. Each row sees its own map.
CREATE TABLE plain AS
SELECT cell, (hashint8(cell::bigint) % 1000) / 7.0::float8 AS value FROM sqc_children('0/', 8) AS cell;
CREATE TABLE stored (scale integer, map sqcmap);
INSERT INTO stored SELECT 1, ('{' || string_agg(cell || '=' || value, ',') || '}')::sqcmap FROM plain;
INSERT INTO stored SELECT 2, map * 2 FROM stored;
ALTER TABLE stored ALTER map SET STORAGE extended;
INSERT INTO stored SELECT 0, sqc_classify(map, '{142}') FROM stored WHERE scale = 1;
INSERT INTO stored SELECT -1, sqc_classify(map, '{0}', '{0.1,0.2}') FROM stored WHERE scale = 1;
SELECT scale, pg_column_compression(map) IS NOT NULL AS compressed,
       count(*) FILTER (WHERE sqc_value(map, cell) IS DISTINCT FROM
                        CASE scale WHEN 0 THEN (value >= 142)::integer WHEN -1 THEN 0.1 + 0.1 * (value >= 0)::integer
                                   ELSE scale * value END) AS wrong
FROM plain, stored WHERE cell::bigint % 7 = 0 GROUP BY 1, 2 ORDER BY 1;

-- Algebra reads a stored map a stretch at a time, and a large result is not copied.
CREATE TABLE large AS
SELECT sqc_map_from_grid(array_agg(ARRAY(SELECT sin(x * y) FROM generate_series(1, 400) AS x)), 0, 0, 20, 20, 12) AS map
FROM generate_series(1, 400) AS y;
SELECT pg_column_size(map) > 2e6 AS is_large, map * 3 - map = map + map AS adds_up, sqc_average(map, 12) = map AS is_unchanged,
       map * sqc_map(sqc_cell(9, 9, 7), 1) = map * sqc_cell(9, 9, 7) AS skips, ROW(map * 1)::large *= large AS has_same_bytes
FROM large;

-- Read in parts, until each part is kept, it gives what it gives from memory.
WITH whole AS MATERIALIZED (SELECT map * 1 AS copy FROM large)
SELECT count(sqc_value(map, cell)) AS places, count(*) FILTER (WHERE sqc_value(map, cell) <> sqc_value(copy, cell)) AS wrong
FROM large, whole, generate_series(1, 40000) AS i, sqc_cell(1 + i % 199 / 11.0, 1 + i % 197 / 11.0) AS cell;

CREATE FUNCTION pg_temp.pages(query text) RETURNS integer LANGUAGE plpgsql AS $$
DECLARE
  plan json;
BEGIN
  EXECUTE 'EXPLAIN (ANALYZE, BUFFERS, FORMAT JSON) ' || query INTO plan;
  RETURN (plan->0->'Plan'->>'Shared Hit Blocks')::integer + (plan->0->'Plan'->>'Shared Read Blocks')::integer;
END $$;
SELECT pg_temp.pages($$SELECT sqc_value(map, '0/1230123012') FROM stored WHERE scale = 1$$) < 20 AS few_pages,
       pg_temp.pages($$SELECT sqc_footprint(map) FROM stored WHERE scale = 1$$) > 60 AS many_pages;

DROP TABLE two, plain, stored, large;
