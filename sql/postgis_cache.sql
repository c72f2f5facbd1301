-- The cache of fetched values and cast shapes: its budget, and results that outlive it.
\i test/sql/plans.sql
CREATE EXTENSION sqc_postgis CASCADE;
SET max_parallel_workers_per_gather = 0;

CREATE FUNCTION cached_mb() RETURNS numeric LANGUAGE sql VOLATILE
RETURN (SELECT coalesce(sum(total_bytes), 0) / 2 ^ 20 FROM pg_backend_memory_contexts WHERE name = 'sqc value cache');

CREATE FUNCTION pages_read(query text) RETURNS bigint LANGUAGE sql VOLATILE
RETURN (SELECT (plan ->> 'Shared Hit Blocks')::bigint + (plan ->> 'Shared Read Blocks')::bigint
        FROM json_extract_path(plan_of(query, 'ANALYZE, BUFFERS, FORMAT JSON')::json, '0', 'Plan') plan);

-- 480 sets of 200 kB in four partitions. Each has a cell of its own, so none can pass for another.
CREATE TABLE big (id integer, own sqcell, cells sqcset) PARTITION BY HASH (id);
ALTER TABLE big ALTER cells SET STORAGE external;
SELECT format('CREATE TABLE big_%s PARTITION OF big FOR VALUES WITH (MODULUS 4, REMAINDER %1$s)', i)
FROM generate_series(0, 3) i \gexec
CREATE TABLE base AS SELECT sqc_cover(sqc_circle(0, 0, 1e6), 17) AS cells;
INSERT INTO big SELECT id, own, cells + own FROM base, generate_series(1, 480) id, sqc_cell(100, id / 10.0) own;
SELECT round(sum(pg_column_size(cells)) / 2 ^ 20) AS mb FROM big;

-- Values that are read once are not kept, however many tests each row meets.
SELECT count(*), cached_mb() BETWEEN 1 AND 8 AS small FROM big WHERE cells @> own AND cells && sqc_cell(0, 0);
SELECT cached_mb() AS after_the_query;

-- Values that come round are kept, up to one budget for all partitions and operators.
CREATE VIEW rounds AS
SELECT n, (SELECT array_agg(id) FROM big WHERE cells @> sqc_cell(100, n / 10.0) AND cells && own) = ARRAY[n] AS right,
       cached_mb() AS mb
FROM generate_series(1, 6) n;
SELECT bool_and("right"), max(mb) BETWEEN 56 AND 68 AS at_the_budget FROM rounds;
SELECT pages_read('TABLE rounds') / pages_read('SELECT FROM big WHERE cells @> own')::float8 AS fetches \gset
SELECT :fetches BETWEEN 3 AND 5.5 AS some_are_found;
SET work_mem = '100MB';
SELECT pages_read('TABLE rounds') / pages_read('SELECT FROM big WHERE cells @> own')::float8 < 2.1 AS all_fit;
RESET work_mem;

-- The budget holds when every kept value is used again before each new one comes.
CREATE INDEX ON big (id);
SELECT sum(found), max(mb) BETWEEN 56 AND 68 AS at_the_budget
FROM (SELECT (SELECT count(*) FROM big WHERE id <= n AND cells @> sqc_cell(100, n / 10.0)) AS found, cached_mb() AS mb
      FROM generate_series(1, 480) n) growing;

-- One side stays while the other streams past, even in the same call.
SELECT count(*) FROM base, big WHERE big.cells @> base.cells AND NOT base.cells @> big.cells AND id <= 60;

-- An error frees the cache too.
SELECT count(*) FROM big WHERE cells @> own AND 1 / (id - 400) < 2;
SELECT cached_mb() AS after_an_error;

-- A cast's results are all alive at once in an array, and here they are more than the budget.
CREATE VIEW discs AS
SELECT id, ST_Buffer(ST_Point(id % 60 * 0.1, id / 60 * 0.1), 0.0495, 250) AS disc FROM generate_series(0, 1499) id;
CREATE TABLE shapes AS
SELECT ordinality - 1 AS id, shape
FROM unnest((SELECT array_agg(disc ORDER BY id) FROM discs)::sqcshape[]) WITH ORDINALITY AS shape;
SELECT count(*), count(*) FILTER (WHERE shape::text = sqc_from_wkb(ST_AsBinary(disc), 'planar')::text) AS same
FROM shapes JOIN discs USING (id);

-- Routes that differ only in the middle are told apart.
CREATE TABLE routes AS
SELECT id, ST_SetPoint('LINESTRING(0 0,.001 0,.002 0,.003 0,.005 0,.007 .01,.008 .01,.009 .01,.01 .01)', 4,
                       ST_Point(0.005, id / 1e7)) AS route
FROM generate_series(1, 40000) id;
SELECT count(route::sqcshape), cached_mb() < 12 AS small FROM routes;
SELECT count(*), count(DISTINCT route::sqcshape::text) FROM routes, generate_series(1, 3) WHERE id <= 100;

-- An exclusion constraint holds one result while it computes the next.
CREATE TABLE apart (disc geometry, EXCLUDE USING gist ((disc::sqcshape) WITH &&));
INSERT INTO apart SELECT disc FROM discs WHERE id < 900;
SELECT count(*) FROM apart;

DROP SCHEMA plans CASCADE;
