# Every function that can run long stops within 100 ms of a cancel, with SQLSTATE 57014. The time is
# the backend's processor time, as test/module/poll_watch.cpp measures it.
use strict;
use warnings;
use SqcTest;
use Test::More;

my $node = start_node('cancel');
create_watch($node);
$node->safe_psql(
  'postgres', q{
  CREATE EXTENSION sqc_postgis CASCADE;
  CREATE UNLOGGED TABLE big AS
  SELECT sqc_cover(sqc_circle(10, 20, 5e6), 20) AS a, sqc_cover(sqc_circle(10, 20.0001, 5e6), 19) AS b,
         wkt, wkt::sqcshape AS shape, sqc_rotation(10, 20, 30) AS turn,
         ('LINESTRING' || substr(wkt, 9, length(wkt) - 9))::sqcshape AS line,
         (SELECT format('POLYGON((40 0,%s,40 0))', string_agg(format('%s %s', 40 + sin(i ^ 2), cos(i ^ 3)), ','))
          FROM generate_series(1, 5000) i)::sqcshape AS tangle
  FROM (SELECT 'POLYGON((' || string_agg(r * cosd(t) || ' ' || r * sind(t), ',') || '))' AS wkt
        FROM (SELECT i % 200000 * 0.0018 AS t, 10 + i % 2 * 0.02 AS r FROM generate_series(0, 200000) i) p) w;
  CREATE UNLOGGED TABLE field AS
  SELECT pixels, sqc_map_from_grid(pixels, -20, -20, 20, 20, 12) AS map
  FROM (SELECT array_agg(ARRAY(SELECT random() + y FROM generate_series(1, 500))) FROM generate_series(1, 500) y) p (pixels);
  CREATE UNLOGGED TABLE crowd AS
  SELECT id, sqc_cell(id % 2 * random() * 90, id % 2 * random() * 90) AS cell FROM generate_series(1, 400000) id;
  CREATE INDEX ON crowd (cell);
  ANALYZE crowd;

  -- The longest that a cancel would have had to wait, at any moment up to the real one.
  CREATE FUNCTION watch(call text, cancel_after float8, OUT was_canceled boolean, OUT longest_wait float8)
  LANGUAGE plpgsql AS $$
  BEGIN
    PERFORM start_watch(cancel_after);
    EXECUTE format('SELECT count(v) FROM (SELECT (%s) IS NULL AS v FROM big OFFSET 0) t', call);
    SELECT false, stop_watch() INTO was_canceled, longest_wait;
  EXCEPTION WHEN SQLSTATE '57014' OR program_limit_exceeded THEN
    SELECT SQLSTATE = '57014', stop_watch() INTO was_canceled, longest_wait;
  END $$});

my $sites = 'ARRAY[sqc_point(1, 2), sqc_point(50, 60), sqc_box(100, 0, 110, 10)]';
my @calls = (
  "sqc_children('0/', 30)", 'sqc_cells(a, 30)', "sqc_path(sqc_cell(12, 34), sqc_cell(-168, -34))",
  'a + b', 'a * b', 'a - b', 'sqc_symmetric_difference(a, b)', 'sqc_complement(a)',
  'sqcset_in(sqcset_out(a))', 'sqcset_send(a)', 'sqcset_hash(a)', 'sqc_coarsen(a, 19)', 'sqc_area(a)',
  'sqc_spheroid_area(a)', 'sqc_perimeter(a)', 'sqc_moment(a, 2, 2, 2)', 'sqc_centroid(a)',
  'sqc_from_df(sqc_to_df(a))', '(SELECT sqc_union_agg(s) FROM (VALUES (a), (b), (a)) v (s))',
  '(SELECT sqc_intersect_agg(s) FROM (VALUES (a), (b), (a)) v (s))',
  'sqc_from_wkt(wkt)', 'shape::text', 'sqc_area(shape)', 'sqc_cover(shape, 16)',
  "sqc_cover(sqc_circle(1, 2, 5e6), 22, 'inside')", "sqc_cover(shape, 30, 'touch', 1000000)",
  'a <@ sqc_circle(10, 20, 5.1e6)', 'shape <@ sqc_complement(a - b)',
  'sqc_buffer(b, 1000, 19)', 'sqc_buffer(shape, -1000, 16)', 'sqc_disk(sqc_cell(1, 2), 1000000)',
  'sqc_ring(sqc_cell(1, 2), 1000000)', "sqc_dilate(sqc_cell(1, 2), 1000000, 30)", 'sqc_dilate(a, 3, 20)',
  'sqc_erode(a, 3, 20)', 'sqc_border(a, 20)', 'sqc_components(a)', "sqc_voronoi($sites, 20)",
  "sqc_voronoi($sites, 18, 'grid')", 'sqc_to_geojson(b)', 'sqc_to_wkb(b)', 'sqc_to_geography(b)',
  'sqc_rotate(a, turn, 20)', 'sqc_overlay(a, b, turn, 20)', 'sqc_match(a, b, turn, 20)',
  'sqc_window(a, sqc_circle(10, 20, 6e6), turn, 20)',
  'shape @> line', 'sqc_overlap_area(shape, shape)', 'sqc_circle(0, 0, 1.11e6) <@ shape', 'sqc_circle(0, 0, 1.2e6) @> shape',
  'sqc_complement(a) <-> sqc_cell(10, 20)', 'sqc_spheroid_area(shape)', 'sqc_shape_centroid(shape)', 'sqc_bounds(a)',
  'sqc_bounds(shape)', 'sqc_to_geojson(shape)', 'sqc_to_wkt(sqc_circle(180, 80, 5e6), 1e-4)',
  "(SELECT sqc_hull_agg(cell) FROM (SELECT sqc_children('0/', 9)) AS c (cell))",
  'shape + sqc_circle(10, 0, 1e5)', 'shape * sqc_from_wkt(wkt, \'planar\')', 'line - shape', 'sqc_make_valid(shape)',
  'sqc_boundary(shape)', 'sqc_buffer(shape, 1000)', 'sqc_buffer(line, 5e4)', 'sqc_make_valid(tangle)', 
  '(SELECT sqc_union_agg(sqc_circle(cell, 1e5)) FROM crowd WHERE id < 4000)',
  'sqc_simplify(shape, 1000)', 'sqc_inner_point(shape)', 'sqc_parts(shape)', 'b::sqcshape',
  '(SELECT count(s) FROM (SELECT sqc_simplify_together(shape, 1e4) OVER () FROM generate_series(1, 2)) t (s))',
  'sqc_locate(line, sqc_cell(0, 0))', 'sqc_point_at(line, 1e6)', 'sqc_line_part(line, 1, 1e9)', 'sqc_spheroid_length(line)',
  'sqc_to_moc(a, 22)', "sqc_from_moc('0/3 5', 22)", 'ico_cover(shape, 29)', "ico_cover('LINESTRING(0 0,50 50)', 26)",
  'sqc_shares(shape, 16)', 'ico_shares(shape, 15)', 'sqc_shares(sqc_circle(1, 2, 5e6), 20)',
  "sqc_trace('LINESTRING(0 0,50 50)', 23)", "ico_cover(shape, 20, 'touch')", 'ico_disk(ico_cell(1, 2), 1500)',
  '(SELECT sqc_slope(map) FROM field)', '(SELECT sqc_smooth(map, 1e4) FROM field)', '(SELECT sqc_smooth(map, 5e6) FROM field)',
  "sqc_cost_distance('{0/=1}', sqc_cell(1, 2), 20)", 'sqc_cost_distance(sqc_map(a, 1), b, 20, 100)',
  'sqc_cell_array(sqc_coarsen(a, 11), 11)', "sqc_cell_array('{0/}', 12 + 0 * pg_backend_pid())",
  'sqc_area(sqc_cover(sqc_ellipse(1, 2, 5e6, 1e6, 30), 21))',
  '(SELECT max(n) FROM (SELECT sqc_cluster(cell, 2e5, 3000) OVER () FROM crowd) c (n))',
  'sqc_map(a, 1)', '(SELECT sqc_map_agg(s, 1) FROM (VALUES (a), (b), (a)) v (s))',
  '(SELECT sqc_density_agg(s, 1, 15) FROM (VALUES (shape)) v (s))',
  map({ "(SELECT count(v) FROM (SELECT $_ FROM field) t (v))" }
    'sqcmap_in(sqcmap_out(map))', 'sqcmap_send(map)', 'sqcmap_hash(map)', 'map * 2 + map', 'sqc_fill(map, map)', 'map * a',
    "sqc_classify(map, '{100}')", 'sqc_average(map, 11)', 'sqc_between(map, 0, 300)', 'sqc_values(map, 30)',
    'sqc_stats(map, shape)', 'sqc_histogram(map, a)', "(SELECT sqc_map_agg(m, 'mean') FROM (VALUES (map), (map)) v (m))",
    'sqc_map_from_grid(pixels, 0, 0, 50, 50, 13)', "sqc_map_from_grid(pixels, 0, 0, 50, 50, 0, 'class')",
    'sqc_map_to_grid(map, 0, 0, 1, 1, 4000, 4000)', "sqc_map_to_grid(map, -20, -20, 20, 20, 9, 9, 'class')"),
  # Cell Joins that are busy indexing, in batches, and testing pairs; and an order that finds no row.
  '(SELECT count(*) FROM crowd a JOIN crowd b ON sqc_dwithin(a.cell, b.cell, 1))',
  '(SELECT count(*) FROM crowd a JOIN generate_series(1, 20000) n ON sqc_dwithin(a.cell, sqc_cell(n % 2, 0), 0) AND a.id < -n)',
  '(SELECT id FROM crowd WHERE id < 0 ORDER BY cell <-> shape LIMIT 1)');

sub watch {
  my ($call, $cancel_after) = @_;
  my $result = $node->safe_psql('postgres',
    "LOAD 'sqc'; SELECT FROM watch('1', 1e6); SELECT * FROM watch(\$\$$call\$\$, $cancel_after)");
  return $result =~ /([tf])\|(\S+)$/;
}

# The first cancel comes before any call can end. The second lets it go through its later phases. A
# virtual machine may charge the first use of fresh memory to the backend, so the best of three counts.
for my $call (@calls) {
  my ($was_canceled, $longest_wait) = watch($call, 1);
  is($was_canceled, 't', "$call can be canceled");
  for (1 .. 3) {
    (undef, $longest_wait) = watch($call, 500);
    last if $longest_wait < 100;
  }
  cmp_ok($longest_wait, '<', 100, sprintf '%s stops in time (%.0f ms)', $call, $longest_wait);
}

done_testing();
