\set ECHO none
-- Regions about a patch of 256 leaves, which is 15 cm across, each with the list of its leaves.
-- Their relations must be those of the lists.
\i test/sql/index_against_scan.sql

CREATE TEMP TABLE patch AS SELECT sqc_cell(10, 50, 26) AS cell;
CREATE TEMP TABLE leaves AS SELECT sqc_children(cell, 30) AS leaf FROM patch;
CREATE TEMP TABLE cells AS
SELECT child AS region FROM patch, generate_series(26, 28) AS level, sqc_children(cell, level) AS child
UNION ALL SELECT leaf FROM leaves WHERE hashint8(leaf::bigint) % 8 = 0;
CREATE TEMP TABLE sets AS
SELECT sqc_union_agg(region) AS region FROM cells, generate_series(1, 40) AS n
WHERE sqc_level(region) > 26 AND pg_temp.noise(hashint8(region::bigint), n) < n * n / 2000.0 GROUP BY n
UNION ALL SELECT '{}' UNION ALL SELECT cell FROM patch;
CREATE TEMP TABLE shapes AS
SELECT unnest(ARRAY[
         sqc_point(x, y), sqc_circle(x, y, n / 500.0), sqc_box(x, y, x + d, y + d / 2),
         sqc_from_wkt(format('LINESTRING(%s %s,%s %s)', x, y, x + d, y - d / 2)),
         sqc_from_wkt(format('POLYGON((%1$s %2$s,%3$s %2$s,%1$s %4$s,%1$s %2$s))', x, y, x - d, y + d))
       ]) AS region
FROM patch, generate_series(0, 9) AS n,
     LATERAL (SELECT (sqc_center(cell))[0] + 2e-7 * (pg_temp.noise(n, 1) - 0.5),
                     (sqc_center(cell))[1] + 2e-7 * (pg_temp.noise(n, 2) - 0.5),
                     (n + 1) * 2e-8) AS at(x, y, d)
UNION ALL SELECT sqc_from_wkt('POLYGON EMPTY');

CREATE TEMP VIEW sqcell_lists AS
SELECT region, ARRAY(SELECT sqc_children(region, 30)) AS list FROM cells;
CREATE TEMP VIEW sqcset_lists AS
SELECT region, ARRAY(SELECT sqc_cells(region, 30)) AS list FROM sets;
CREATE TEMP VIEW sqcshape_lists AS
SELECT region, ARRAY(SELECT leaf FROM sqc_cells(sqc_cover(region, 30), 30) AS leaf
                     WHERE leaf <@ region) AS list
FROM shapes;

CREATE FUNCTION pg_temp.against_lists(a regtype, operator name, b regtype, OUT matches bigint, OUT wrong bigint)
LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('WITH a AS MATERIALIZED (TABLE %1$s_lists), b AS MATERIALIZED (TABLE %3$s_lists)
                  SELECT count(*) FILTER (WHERE a.region %2$s b.region),
                         count(*) FILTER (WHERE (a.region %2$s b.region) <> (a.list %2$s b.list))
                  FROM a, b', a, operator, b) INTO matches, wrong;
END $$;

-- The operators between :latest_type and the types that the extension defines before it. Between
-- two shapes only && goes by leaves.
CREATE TEMP VIEW operators_against_lists AS
SELECT oprleft::regtype AS a, oprname, oprright::regtype AS b, matches > 10 AS tried, wrong
FROM (SELECT * FROM pg_operator
      WHERE oprname IN ('&&', '@>', '<@') AND ARRAY[oprleft, oprright] <@ '{sqcell,sqcset,sqcshape}'::regtype[]::oid[]
        AND greatest(oprleft, oprright) = :'latest_type'::regtype::oid
        AND (oprname = '&&' OR NOT ARRAY[oprleft, oprright] <@ ARRAY['sqcshape'::regtype::oid]) OFFSET 0) AS operators,
     pg_temp.against_lists(oprleft, oprname, oprright)
ORDER BY oprleft::regtype::text, oprright::regtype::text, oprname;
\set ECHO all
