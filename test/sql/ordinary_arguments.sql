-- For each function of both extensions that SQL can call, arguments with which it succeeds. This also
-- runs against each release, so it names types only as text.
CREATE TABLE walked AS SELECT sqc_faces() AS cell;

CREATE TEMP VIEW members AS
SELECT classid, objid
FROM pg_depend JOIN pg_extension e ON e.oid = refobjid AND deptype = 'e'
WHERE extname IN ('sqc', 'sqc_postgis');

CREATE TEMP TABLE functions AS
SELECT oid, proname, proargtypes::regtype[] AS types, proargnames, pronargs, pronargdefaults, prokind
FROM pg_proc JOIN members ON (classid, objid) = ('pg_proc'::regclass, oid)
WHERE NOT 'internal'::regtype = ANY (proargtypes::regtype[]);

-- An argument takes the value of the last rule that fits its type, its name and its function's name.
-- The names are regular expressions.
CREATE TEMP TABLE arguments AS
WITH rule AS (
  SELECT row_number() OVER () AS rank, * FROM (VALUES
    ('sqcell', '', '', '3/0113'),
    ('sqcell', 'b', '', '3/0121'),
    ('icocell', '', '', '7/0123'),
    ('icocell', 'b', '', '7/0122'),
    ('sqcset', '', '', '{3/011,3/012}'),
    ('sqcshape', '', '', 'POLYGON((1 2,9 2,5 8,1 2))'),
    ('sqcshape', 'line', 'sqc_locate|sqc_point_at|sqc_line_part', 'LINESTRING(1 2,9 2,5 8)'),
    ('sqcmap', '', '', '{3/011=2,3/012=0.5}'),
    ('float8[]', '', '', '{1,2}'),
    ('float8[]', 'values', '', '{5,6,7}'),
    ('float8[]', 'pixels', '', '{{1,2},{3,4}}'),
    ('sqcrotation', '', '', '(10,20,30)'),
    ('sqcell[]', '', '', '{0/1,0/2}'),
    ('sqcshape[]', '', '', '{"POINT(1 2)","POINT(30 40)"}'),
    ('sqcvicinity', '', '', '50000 POINT(1 2)'),
    ('sqcmeters', '', '', '50000'),
    ('float8', '', '', '1'),
    ('float8', 'east|north', '', '3'),
    ('float8', 'meters|tolerance', '', '50000'),
    ('float8', 'sample_percent', '', '100'),
    ('integer', '', '', '4'),
    ('integer', 'i|j|k|x|y', '', '1'),
    ('integer', 'max_cells', '', '0'),
    ('bigint', '', '', '1'),
    ('bigint', 'code', 'sqc_from_packed32', '2147551365'),
    ('bigint', 'code', 'sqc_from_packed48', '114349209356421'),
    ('boolean', '', '', 'false'),
    ('point', '', '', '(1,2)'),
    ('point', 'target', '', '(30,40)'),
    ('text', 'adjacency', '', 'vertex'),
    ('text', 'direction', '', 'east'),
    ('text', 'edges|metric', '', 'geodesic'),
    ('text', 'kernel', '', 'gaussian'),
    ('text', 'mode', '', 'touch'),
    ('text', 'operation', '', 'union'),
    ('text', 'combine|kind', '', 'mean'),
    ('text', 'moc', '', '1/3 2/20-21'),
    ('text', 'wkt', '', 'POINT(1 2)'),
    ('text', 'geojson', '', '{"type":"Point","coordinates":[1,2]}'),
    ('text', '', 'sqc_from_df', 'GWGWWBWWWWWWWBWW'),
    ('text', '', 'sqc_from_qtm', '312232321'),
    ('text', '', 'sqc_from_semiquad', '3:100202011'),
    ('text', '', 'sqc_set_from_semiquad', '0:03'),
    ('cstring', '', 'sqcell_in|icocell_in', '3/0113'),
    ('cstring', '', 'sqcset_in', '{3/011,3/012}'),
    ('cstring', '', 'sqcmap_in', '{3/011=2}'),
    ('cstring', '', 'sqcshape_in', 'POINT(1 2)'),
    ('cstring', '', 'sqcvicinity_in', '500 POINT(1 2)'),
    ('cstring', '', 'sqcrotation_in', '(10,20,30)'),
    ('bytea', '', '', '\x0101000000000000000000f03f0000000000000040'),
    ('json', '', '', '{"type":"Point","coordinates":[1,2]}'),
    ('jsonb', '', '', '{"type":"Point","coordinates":[1,2]}'),
    ('regclass', '', '', 'walked'),
    ('name', '', '', 'cell'),
    ('spheroid', '', '', 'SPHEROID["WGS 84",6378137,298.257223563]'),
    ('geography', '', '', 'POINT(1 2)'),
    ('geometry', '', '', 'SRID=4326;POINT(1 2)')) v (type, argument, function, value)
)
SELECT f.oid, position, a.type,
       (SELECT value FROM rule
        WHERE to_regtype(rule.type) = a.type
          AND (argument = '' OR proargnames[position] ~ ('^(' || argument || ')$'))
          AND (function = '' OR proname ~ ('^(' || function || ')$'))
        ORDER BY rank DESC LIMIT 1) AS value
FROM functions f, unnest(types) WITH ORDINALITY a (type, position);
