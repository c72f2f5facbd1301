-- A scan in nearest order gives the addresses of its rows, on servers that would lose them too.
\i test/sql/plans.sql
CREATE EXTENSION sqc_postgis CASCADE;

CREATE TABLE places AS
SELECT id, ST_Point(x, y)::geography AS geog, sqc_circle(x, y, 500) AS shape, sqc_disk(sqc_cell(x, y, 14), 1) AS cells
FROM generate_series(0, 2499) id, LATERAL (SELECT id % 50 * 0.05::float8, 41 + id / 50 * 0.05::float8) p (x, y);
CREATE INDEX ON places USING gist (geog sqc_geography_ops);
CREATE INDEX ON places USING gist (shape);
CREATE INDEX ON places USING gist (cells);
ANALYZE places;
CREATE TABLE distances (name, distance) AS VALUES
  ('geography', $$geog <-> 'POINT(2.01 42.02)'$$), ('shape', 'shape <-> sqc_cell(2.01, 42.02)'),
  ('set', 'cells <-> sqc_cell(2.01, 42.02)');

CREATE FUNCTION undone(statement text, OUT planned boolean, OUT result text) AS $$
BEGIN
  planned = plan_of(statement) ~ 'Order By';
  result = result_of(statement);
  RAISE transaction_rollback;
EXCEPTION WHEN transaction_rollback THEN
END $$ LANGUAGE plpgsql;

SELECT name, use, u.* FROM distances, (VALUES
  ('none', 'SELECT array_agg(id ORDER BY id) FROM (SELECT id %s) s'),
  ('lock', 'SELECT array_agg(id ORDER BY id) FROM (SELECT id %s FOR UPDATE SKIP LOCKED) s'),
  ('delete', 'WITH gone AS (DELETE FROM places WHERE ctid IN (SELECT ctid %s) RETURNING id)
              SELECT array_agg(id ORDER BY id) FROM gone'),
  ('with', 'WITH near AS (SELECT id %s FOR UPDATE), taken AS (UPDATE places SET id = id WHERE id IN (TABLE near) RETURNING id)
            SELECT array_agg(id ORDER BY id) FROM taken'),
  ('queue', 'WITH taken AS (UPDATE places SET id = id WHERE id = ANY (ARRAY(SELECT id %s FOR UPDATE)) RETURNING id)
             SELECT array_agg(id ORDER BY id) FROM taken')
) AS uses (use, statement), undone(format(statement, format('FROM places WHERE ctid <> ''(0,0)'' ORDER BY %s LIMIT 3', distance))) u
ORDER BY 1, 2;

SELECT plan_of($$WITH near AS (SELECT id FROM places ORDER BY geog <-> 'POINT(2 42)' LIMIT 1 FOR UPDATE SKIP LOCKED)
                 UPDATE places SET id = id WHERE id IN (TABLE near)$$) ~ 'Order By' AS planned;

CREATE FUNCTION at_cursor(distance text, OUT fetched integer[], OUT changed integer[]) AS $$
DECLARE
  nearest refcursor;
  found_id integer;
BEGIN
  OPEN nearest FOR EXECUTE 'SELECT id FROM places ORDER BY ' || distance;
  FOR i IN 1..3 LOOP
    FETCH nearest INTO found_id;
    fetched = fetched || found_id;
    UPDATE places SET id = id WHERE CURRENT OF nearest RETURNING id INTO found_id;
    changed = changed || found_id;
  END LOOP;
  CLOSE nearest;
END $$ LANGUAGE plpgsql;
SELECT name, c.* FROM distances, at_cursor(distance) c;

-- An index that includes the value cannot measure it again by itself.
CREATE TABLE covered AS SELECT geog, shape FROM places;
CREATE INDEX ON covered USING gist (geog sqc_geography_ops) INCLUDE (geog);
CREATE INDEX ON covered USING gist (shape) INCLUDE (shape);
VACUUM ANALYZE covered;
SELECT * FROM facts($$SELECT ST_AsText(geog) FROM covered ORDER BY geog <-> 'POINT(2.01 42.02)' LIMIT 1$$, 'Order By');
SELECT * FROM facts('SELECT shape FROM covered ORDER BY shape <-> sqc_cell(2.01, 42.02) LIMIT 1', 'Order By');

DROP SCHEMA plans CASCADE;
