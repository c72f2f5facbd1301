-- A search by region uses a GiST index under row security, and sees only the permitted rows.
CREATE TABLE guarded AS SELECT i % 5 AS tenant, sqc_cell(i / 100.0, 45) AS cell FROM generate_series(1, 10000) i;
CREATE INDEX guarded_cell ON guarded USING gist (cell);
ANALYZE guarded;
ALTER TABLE guarded ENABLE ROW LEVEL SECURITY;
CREATE POLICY own_rows ON guarded USING (tenant = 3);
CREATE ROLE regress_sqc_reader;
GRANT SELECT ON guarded TO regress_sqc_reader;

CREATE FUNCTION pg_temp.search(condition text, OUT by_index boolean, OUT seen bigint) LANGUAGE plpgsql AS $$
DECLARE
  plan json;
BEGIN
  EXECUTE 'EXPLAIN (FORMAT JSON) SELECT * FROM guarded WHERE ' || condition INTO plan;
  by_index := plan::text LIKE '%guarded_cell%';
  EXECUTE 'SELECT count(*) FROM guarded WHERE ' || condition INTO seen;
END $$;

-- The box holds 100 rows, of which the tenant has 20.
SET ROLE regress_sqc_reader;
SELECT * FROM unnest(ARRAY['cell <@ sqc_box(10.005, 44, 11.005, 46)', 'sqc_box(10.005, 44, 11.005, 46) && cell',
                           'cell <@ sqc_cover(sqc_box(10.005, 44, 11.005, 46), 17)']) AS condition,
              pg_temp.search(condition);
RESET ROLE;

DROP TABLE guarded;
DROP ROLE regress_sqc_reader;
