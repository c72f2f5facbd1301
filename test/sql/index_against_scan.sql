-- Runs a query with one kind of index scan and then with none, and returns the number of rows. It is
-- an error if the first plan does not search an index in that way, or if the rows differ.
CREATE FUNCTION pg_temp.index_against_scan(query text, scan text DEFAULT 'Index Scan') RETURNS bigint
LANGUAGE plpgsql AS $$
DECLARE
  summary CONSTANT text :=
    format('SELECT count(*), sum(hashtextextended(r::text, 0)) FROM (%s) AS r', query);
  plan json;
  by_index record;
  by_scan record;
BEGIN
  PERFORM set_config('jit', 'off', true), set_config('enable_seqscan', 'off', true),
          set_config('enable_hashjoin', 'off', true), set_config('enable_mergejoin', 'off', true),
          set_config('sqc.enable_cell_join', 'off', true),
          set_config('enable_indexscan', (scan <> 'Bitmap Index Scan')::text, true),
          set_config('enable_indexonlyscan', (scan = 'Index Only Scan')::text, true),
          set_config('enable_bitmapscan', (scan = 'Bitmap Index Scan')::text, true);
  EXECUTE 'EXPLAIN (FORMAT JSON) ' || summary INTO plan;
  IF NOT jsonb_path_exists(
      plan::jsonb, '$.** ? (@."Node Type" == $scan && (exists(@."Index Cond") || exists(@."Order By")))',
      jsonb_build_object('scan', scan)) THEN
    RAISE 'no % for %', scan, query;
  END IF;
  EXECUTE summary INTO by_index;

  PERFORM set_config('enable_seqscan', 'on', true), set_config('enable_indexscan', 'off', true),
          set_config('enable_bitmapscan', 'off', true);
  EXECUTE summary INTO by_scan;
  IF by_index IS DISTINCT FROM by_scan THEN
    RAISE '% gives % rows and a scan %, or others, for %', scan, by_index.count, by_scan.count, query;
  END IF;
  RETURN by_scan.count;
END $$;

-- The number of pages that a query reads, index and table together.
CREATE FUNCTION pg_temp.pages_read(query text) RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
  plan json;
BEGIN
  EXECUTE query;  -- so that reading the catalogs does not count
  EXECUTE 'EXPLAIN (ANALYZE, BUFFERS, TIMING OFF, FORMAT JSON) ' || query INTO plan;
  RETURN (plan -> 0 -> 'Plan' ->> 'Shared Hit Blocks')::bigint +
         (plan -> 0 -> 'Plan' ->> 'Shared Read Blocks')::bigint;
END $$;

-- A number from 0 to 1 that depends on its arguments alone.
CREATE FUNCTION pg_temp.noise(n integer, seed integer) RETURNS float8 LANGUAGE sql IMMUTABLE
RETURN (hashint4extended(n, seed) & 4294967295) / 4294967296::float8;
