-- Tables of cells, sets, shapes and points at which an index could go wrong: at the poles, on the
-- antimeridian and the corners of the octahedron, empty, tiny and nearly everything.
CREATE TEMP TABLE awkward_point AS
SELECT unnest(ARRAY[point(0, 90), point(77, -90), point(180, 0), point(-180, 33), point(90, 0),
                    point(0, 0), point(270, -45), point(2.35, 48.85), point(-177.65, -48.85)]) AS value;

CREATE TEMP TABLE awkward_sqcell AS
SELECT sqc_cell_at(value, level) AS value FROM awkward_point, unnest('{0, 3, 5, 30}'::int[]) AS level;

CREATE TEMP TABLE awkward_sqcshape AS
SELECT sqc_circle(value[0], value[1], meters) AS value
FROM awkward_point, unnest('{0, 30, 400000}'::float8[]) AS meters
UNION ALL SELECT unnest(ARRAY[
  sqc_circle(90, 0, 4e6), sqc_circle(0, -90, 1.5e7), sqc_circle(10, 10, 3e7), sqc_point(2.35, 48.85),
  sqc_box(170, -10, -170, 40), sqc_box(-150, -65, 150, 72), sqc_box(-180, 89, 180, 90),
  sqc_box(0, 0, 0, 0), sqc_box(180, 0, 180, 50), sqc_tile(3, 7, 3), sqc_tile(9, 259, 176)])
UNION ALL SELECT sqc_from_wkt(unnest(ARRAY[
  'POLYGON EMPTY', 'LINESTRING(145 61,-145 61)', 'MULTIPOINT(0 90,180 0)',
  'POLYGON((176 -22,-173 -22,-173 -11,176 -11,176 -22))',
  'POLYGON((15 -78,-75 -78,-165 -78,105 -78,15 -78))', 'POLYGON((0 0,90 0,0 90,0 0))',
  'POLYGON((33.3 12.7,33.300000001 12.7,33.3 12.700000001,33.3 12.7))']));

CREATE TEMP TABLE awkward_sqcvicinity AS
SELECT sqc_vicinity(value, (ARRAY[0, 25, 3e5, 'Infinity'::float8])[1 + row_number() OVER () % 7 / 2]) AS value
FROM awkward_sqcshape;

CREATE TEMP TABLE awkward_sqcset AS
SELECT sqc_cover(value, 5) AS value FROM awkward_sqcshape
UNION SELECT sqc_cover(sqc_circle(2.35, 48.85, 20), 24);

-- For each search operator of the GiST class on a table's column `value`, the number of its matches
-- with the awkward values, having checked that the index finds the same ones as a scan.
CREATE FUNCTION pg_temp.check_operators(searched regclass, type regtype, scan text)
RETURNS TABLE (operator text, matches bigint) LANGUAGE sql
BEGIN ATOMIC
  SELECT amopopr::regoperator::text, pg_temp.index_against_scan(format(
           'SELECT q.ctid, t.id FROM awkward_%s AS q,
              LATERAL (SELECT id FROM %s AS t WHERE t.value %s q.value OFFSET 0) AS t',
           amoprighttype::regtype, searched, oprname), scan)
  FROM pg_amop JOIN pg_am ON pg_am.oid = amopmethod JOIN pg_operator ON pg_operator.oid = amopopr
  WHERE amname = 'gist' AND amoplefttype = type AND amoppurpose = 's' ORDER BY amopstrategy;
END;
