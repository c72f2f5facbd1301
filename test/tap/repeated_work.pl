# Queries that take a second, and would take minutes without the cache or an estimate.
# Each is canceled after an amount of processor time that lies far from both.
use strict;
use warnings;
use SqcTest;
use Test::More;

my $node = start_node('repeated_work');
create_watch($node);
$node->safe_psql(
  'postgres', q{
  CREATE EXTENSION sqc_postgis CASCADE;
  CREATE TABLE zones AS SELECT n, sqc_circle(n, 0, 3e5) AS shape FROM generate_series(1, 3) AS n;
  CREATE TABLE spots AS SELECT sqc_cell(n / 4000.0, 1) AS cell FROM generate_series(1, 30000) AS n;
  CREATE TABLE routes AS
  SELECT ST_SetPoint('LINESTRING(0 0,.001 0,.002 0,.003 0,.005 0,.007 .01,.008 .01,.009 .01,.01 .01)', 4,
                     ST_Point(0.005, id / 1e7)) AS route
  FROM generate_series(1, 40000) id});

for my $case (
  [ 'a costly call is made once for each of its arguments',
    'SELECT count(*) FILTER (WHERE cell <@ sqc_cover(shape, 17 + n % 2)) FROM zones, spots' ],
  [ 'routes that differ only in the middle are not compared with each other', 'SELECT count(route::sqcshape) FROM routes' ])
{
  my ($name, $query) = @$case;
  my (undef, undef, $errors) = $node->psql('postgres', "SELECT start_watch(20000); $query; SELECT stop_watch()");
  is($errors, '', $name);
}

my (undef, undef, $refusal) = $node->psql('postgres', "SELECT start_watch(5000); SELECT sqc_to_moc('{0/01}', 29)");
like($refusal, qr/more than 20000000 cells/, 'a huge MOC is refused early');

done_testing();
