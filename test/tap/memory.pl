# Errors and cancels leave no memory behind, a failed allocation is an ordinary error, limits refuse
# before they cost much, and below them memory grows with the input.
use strict;
use warnings;
use SqcTest;
use Test::More;

plan skip_all => 'needs /proc and prlimit' unless $^O eq 'linux';

my $node = start_node('memory');
$node->safe_psql(
  'postgres', q{
  CREATE FUNCTION kilobytes(field text) RETURNS bigint
    RETURN substring(pg_read_file('/proc/self/status') FROM field || ':\s*(\d+)')::bigint;
  CREATE FUNCTION ring(vertices int) RETURNS text RETURN (
    SELECT 'POLYGON((' || string_agg(round(10 * cosd(t)::numeric, 7) || ' ' || round(10 * sind(t)::numeric, 7), ',') || '))'
    FROM generate_series(0, vertices) i, LATERAL (SELECT i % vertices * 360.0::float8 / vertices AS t) angle);
  CREATE TABLE rings AS SELECT n, ring(n) AS wkt FROM unnest('{30000,300000}'::int[]) n});

sub run_session {
  my ($out, $errors);
  $node->psql('postgres', "\\set VERBOSITY sqlstate\n$_[0]", stdout => \$out, stderr => \$errors, on_error_stop => 0);
  return ($out, [ $errors =~ /ERROR:  (\w+)/g ]);
}

# Each fails with work half done, and with this SQLSTATE.
my @failures = (
  [ '22P02', "SELECT sqc_from_wkt(ring(50) || 'x');" ],
  [ '22023', "SELECT 'LINESTRING(0 0,1 1,2 2,25 10,-155 -10)'::sqcshape;" ],
  [ '22023', "SELECT sqc_from_geojson('{\"type\":\"LineString\",\"coordinates\":[[1,2],[3,400]]}'::text);" ],
  [ '22P02', "SELECT ('{' || repeat('0/123,', 1000) || '9/}')::sqcset;" ],
  [ '54000', 'SELECT sqc_cover(sqc_circle(1, 2, 1e6), 14);' ],
  [ '54000', 'SELECT sqc_union_agg(sqc_cell(i * 0.1, 1)) FROM generate_series(1, 1500) i;' ],
  [ '22012', "SELECT 1 / (c <> '0/001')::int FROM (SELECT sqc_cells('{0/}', 3) AS c) t;" ],
  [ '54000', "SELECT sqc_voronoi(ARRAY[sqc_point(1, 2), sqc_point(3, 4)], 14);" ]);
my @cancels = map { [ '57014', $_ ] } (
  'SELECT sqc_cover(sqc_circle(1, 2, 5e6), 21);',
  "SELECT sqc_voronoi(ARRAY[sqc_point(1, 2), sqc_point(3, 4)], 19);",
  "SELECT sqc_buffer('{0/12}'::sqcset, 1e5, 20);",
  "SELECT sqc_rotate('{0/12}'::sqcset, sqc_rotation(1, 2, 3), 21);");
for my $case ([ errors => 'sqc.max_cells = 1000', \@failures ], [ cancels => 'statement_timeout = 2', \@cancels ]) {
  my ($what, $setting, $cases) = @$case;
  my ($warm_up, $measured) = map { [ (@$cases) x ($_ / @$cases) ] } 200, 1000;
  my $round = sub { join '', map { "SET LOCAL $setting \\; $_->[1]\n" } @{ $_[0] } };
  my $measure = "SELECT kilobytes('VmData');\n";
  my ($out, $states) = run_session($measure . $round->($warm_up) . $measure . $round->($measured) . $measure);
  my (undef, $before, $after) = $out =~ /^(\d+)$/mg;

  my @expected = map { $_->[0] } @$warm_up, @$measured;
  is_deeply($states, \@expected, "there were a thousand $what, each of the right kind");
  cmp_ok($after - $before, '<', 300, "a thousand $what do not grow the process");
}

# Runs a statement with only so many megabytes to spare, and then shows that the session lives.
sub state_under_cap {
  my ($megabytes, $statement) = @_;
  my ($out, $states) = run_session(qq{
    LOAD 'sqc';
    SELECT pg_backend_pid() AS pid, 1024 * kilobytes('VmData') + $megabytes * 2^20 AS cap \\gset
    \\setenv PID :pid
    \\setenv CAP :cap
    \\! prlimit --pid "\$PID" --data="\$CAP"
    $statement;
    SELECT sqc_cell(-75.6972, 45.4215, 8)});
  return $out =~ m{3/01131310$} ? "@$states" : 'session lost';
}

for my $call ('sqc_cover(sqc_circle(1, 2, 5e6), 21)', 'sqc_from_wkt(wkt) FROM rings',
  'sqc_to_wkb(sqc_cover(sqc_circle(1, 2, 5e6), 17))', 'sqc_components(sqc_cover(sqc_circle(1, 2, 5e6), 19))',
  'sqc_voronoi(ARRAY[sqc_point(1, 2), sqc_point(3, 4)], 19)')
{
  is(state_under_cap(16, "SELECT $call"), '53200', "$call runs out of memory like any query");
}

for my $call ('sqc_cover(sqc_circle(20, 0, 4e6), 30)', "sqc_cover('POLYGON((0 0,40 5,20 50,0 0))', 30, 'center')",
  "sqc_buffer('{0/12}'::sqcset, 1e5, 30)", "sqc_rotate('{0/12}'::sqcset, sqc_rotation(1, 2, 3), 30)",
  "sqc_dilate('{0/12}', 1, 30)", "sqc_border('{0/12}', 30)", 'sqc_disk(sqc_cell(1, 2), 500000000)',
  'sqc_voronoi(ARRAY[sqc_point(1, 2), sqc_point(3, 4)], 30)',
  "sqc_to_wkb(sqc_union_agg(c), 1e-6) FROM sqc_cells('{0/,1/}', 6) c WHERE sqc_is_inverted(c)",
  "sqc_from_wkt(repeat('GEOMETRYCOLLECTION(', 100000))")
{
  is(state_under_cap(100, "SELECT $call"), '54000', "$call meets a limit within 100 MB");
}
is(state_under_cap(100, "SELECT sqc_from_wkb('\\x0102000000ffffffff')"),
  '22P03', 'a count of vertices that the input cannot hold is refused within 100 MB');

sub peak_kilobytes {
  my ($out) = run_session("LOAD 'sqc'; SELECT kilobytes('VmPeak'); SELECT pg_column_size($_[0]); SELECT kilobytes('VmPeak')");
  my ($before, undef, $after) = split /\n/, $out;
  return $after - $before;
}
for my $case ([ '(SELECT sqc_from_wkt(wkt) FROM rings WHERE n = %d)', 30_000 ],
  [ 'sqc_cover(sqc_circle(1, 2, %d), 20)', 500_000 ],
  [ '(SELECT sqc_union_agg(sqc_cell(360 * random(), 90 * random())) FROM (SELECT generate_series(1, %d)) t)', 200_000 ])
{
  my ($call, $size) = @$case;
  my ($small, $large) = map { peak_kilobytes(sprintf $call, $_) } $size, 10 * $size;
  cmp_ok($large, '<', 20 * $small, "ten times the input of $call takes about ten times the memory");
}

my $clusters = q{(SELECT count(n) FROM (
  SELECT sqc_cluster(sqc_cell(length(repeat('x', 100000 + i)) % 360, 0), 1, 1) OVER () AS n FROM generate_series(1, 2000) i) t)};
cmp_ok(peak_kilobytes($clusters), '<', 50_000, "sqc_cluster does not keep what each row's argument leaves behind");

done_testing();
