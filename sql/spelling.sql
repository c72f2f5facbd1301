-- The papers' spellings, against the known answers.
CREATE TEMP TABLE known (
  lon float8, lat float8, level integer, cell sqcell, id bigint, semiquad text, qtm text,
  center_lon float8, center_lat float8, area float8, edge_neighbors text, neighbors text
);
\copy known FROM 'test/data/vectors.csv' CSV HEADER
SELECT count(*),
       bool_and(sqc_to_semiquad(cell) = semiquad AND sqc_from_semiquad(semiquad) = cell) AS semiquad,
       bool_and(sqc_set_from_semiquad(semiquad) = cell::sqcset) AS as_set,
       bool_and(sqc_to_qtm(cell) = qtm AND sqc_from_qtm(qtm) = cell) AS qtm,
       bool_and(sqc_from_xy(t.face, t.level, t.x, t.y, t.inverted) = cell) AS xy
FROM known, sqc_to_xy(cell) AS t;
SELECT bool_and(sqc_from_packed32(sqc_face(cell), sqc_to_packed32(cell)) = cell) AS packed32
FROM known WHERE level <= 13;
SELECT bool_and(sqc_from_packed48(sqc_to_packed48(cell)) = cell) AS packed48
FROM known WHERE level <= 19;
SELECT sqc_from_df(sqc_to_df(s)) = s AS df FROM (SELECT sqc_union_agg(cell) FROM known) AS t (s);
DROP TABLE known;

-- Ottawa.
SELECT * FROM sqc_to_xy('3/01131310');
SELECT sqc_to_packed32('3/01131310'), sqc_to_packed32('3/01131310')::bit(32) AS bits;
SELECT sqc_to_packed48('3/01131310'), sqc_to_packed48('3/01131310')::bit(48) AS bits;

-- Both triangles of a square, which need not be siblings.
SELECT sqc_set_from_semiquad('0:03'), sqc_set_from_semiquad(' 6:033 ');

SELECT s, sqc_to_df(s) FROM unnest('{"{}","{5/,0/12}","{7/3}"}'::sqcset[]) AS s;
SELECT sqc_from_df('GBBBGBBBBWWWWWWW') AS merged;

-- The first value of a file that a spreadsheet saved starts with a byte-order mark.
SELECT (mark || '3/01')::sqcell AS cell, (mark || '19/01')::icocell AS icocell, (mark || ' {3/01}')::sqcset AS set,
       sqc_from_semiquad(mark || sqc_to_semiquad('3/01')) AS semiquad, sqc_from_qtm(mark || sqc_to_qtm('3/01')) AS qtm,
       sqc_from_df(mark || sqc_to_df('{3/01}')) AS df
FROM (VALUES (E'\uFEFF')) AS v (mark);

-- Bad input.
SELECT sqc_from_semiquad('0:03');
SELECT sqc_from_semiquad('0:00');
SELECT sqc_from_df('GWWBWWWWWWW');
\set VERBOSITY terse
SELECT sqc_from_semiquad('');
SELECT sqc_from_semiquad('8:1');
SELECT sqc_from_semiquad('0:1x');
SELECT sqc_from_semiquad('0:' || repeat('1', 32));
SELECT sqc_from_semiquad('0:31');
SELECT sqc_from_semiquad('0:2');
SELECT sqc_set_from_semiquad('0:13');
SELECT sqc_from_qtm('');
SELECT sqc_from_qtm('804');
SELECT sqc_from_qtm('304');
SELECT sqc_from_qtm(repeat('1', 32));
SELECT sqc_from_xy(8, 1, 0, 0, false);
SELECT sqc_from_xy(0, 31, 0, 0, false);
SELECT sqc_from_xy(0, 1, 1, 0, true);
SELECT sqc_from_xy(0, 30, -1, 1, false);
SELECT sqc_to_packed32(sqc_cell(0, 0, 14));
SELECT sqc_to_packed48(sqc_cell(0, 0, 20));
SELECT sqc_from_packed32(-1, 1);
SELECT sqc_from_packed32(0, -1);
SELECT sqc_from_packed32(0, (14::bigint << 28) + 1);
SELECT sqc_from_packed32(0, (1::bigint << 32) + 1);
SELECT sqc_from_packed48(-9223372036854775807);
SELECT sqc_from_packed48((20::bigint << 40) + 1);
SELECT sqc_from_packed48((1::bigint << 48) + 1);
SELECT sqc_from_df('');
SELECT sqc_from_df('WWWWWWWWW');
SELECT sqc_from_df('WWWwWWWW');
SELECT sqc_from_df(repeat('G', 31));
