-- Times searches by place and time with each B-tree that could serve them, for docs/indexes.md.
-- Usage, from the top folder: scripts/with-server psql -Xqf bench/place_and_time.sql
CREATE EXTENSION sqc;
SET jit = off;
SET max_parallel_workers_per_gather = 0;
SELECT FROM setseed(0.1) \gset

-- A million rows over a year, stored by time, in a square of 20 degrees.
CREATE TABLE moving AS
SELECT sqc_cell(20 * random(), 35 + 20 * random()) AS cell, ts, ts::date AS day, random() AS value
FROM generate_series(timestamp '2025-01-01', '2025-12-31', '31.45 s') AS ts;
CREATE TABLE fixed AS
SELECT cell, ts, ts::date AS day, random() AS value
FROM generate_series(timestamp '2025-01-01', '2025-12-31', '131 min') AS ts, (SELECT cell FROM moving LIMIT 250) AS stations
ORDER BY ts;
VACUUM ANALYZE;

CREATE FUNCTION best_ms(query text) RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE
  began timestamptz;
  best interval;
BEGIN
  FOR i IN 1..15 LOOP
    began = clock_timestamp();
    EXECUTE query;
    best = least(best, clock_timestamp() - began);
  END LOOP;
  RETURN round(1000 * extract(epoch FROM best), 2);
END $$;

CREATE FUNCTION search(tab text, meters int, days int) RETURNS text
RETURN format('SELECT sum(value) FROM %s WHERE cell <@ sqc_circle(10, 45, %s) AND ts >= %L AND ts < %L AND day >= %3$L AND day < %4$L',
              tab, meters, date '2025-01-01', date '2025-01-01' + days);

CREATE FUNCTION measure(tab text, indexes text[], OUT km_100_a_year numeric, OUT km_100_a_month numeric,
                        OUT km_100_a_day numeric, OUT km_800_a_day numeric) LANGUAGE plpgsql AS $$
BEGIN
  FOR i IN 1..cardinality(indexes) LOOP
    EXECUTE format('CREATE INDEX measured_%s ON %s (%s)', i, tab, indexes[i]);
  END LOOP;
  km_100_a_year = best_ms(search(tab, 100000, 365));
  km_100_a_month = best_ms(search(tab, 100000, 30));
  km_100_a_day = best_ms(search(tab, 100000, 1));
  km_800_a_day = best_ms(search(tab, 800000, 1));
  DROP INDEX IF EXISTS measured_1, measured_2;
END $$ SET client_min_messages = warning;

SELECT tab, indexes, times.*
FROM unnest('{moving, fixed}'::text[]) AS tab,
     unnest(ARRAY['cell', 'ts', 'cell, ts', 'ts, cell', 'day, cell', 'cell, ts; ts, cell']) AS indexes,
     measure(tab, string_to_array(indexes, ';')) AS times
ORDER BY tab DESC;
