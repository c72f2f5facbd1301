# Every type's values survive COPY in text and binary, dump and restore, and logical replication in
# binary, exactly, while the server is set to print floats with as few digits as it can.
use strict;
use warnings;
use PostgreSQL::Test::Utils;
use SqcTest;
use Test::More;

my $source = start_node('source', allows_streaming => 'logical');
my $target = start_node('target');
for my $node ($source, $target) {
  $node->append_conf('postgresql.conf', 'extra_float_digits = -15');
  $node->reload;
  $node->safe_psql('postgres',
    'CREATE TABLE t (id serial PRIMARY KEY, cell sqcell, set sqcset, shape sqcshape, turn sqcrotation, ico icocell, cells sqcell[], map sqcmap)');
}

my $fill = q{
  INSERT INTO t (cell, set, shape, turn, ico, cells, map)
  SELECT sqc_cell(lon, lat, i % 31), sqc_cover(shape, i % 14), shape, sqc_rotation(lon, lat, 1e3 * random()),
         ico_cell(lon, lat, i % 30), ARRAY[sqc_cell(lon, lat), NULL],
         sqc_fill(sqc_map(sqc_cover(shape, i % 9), lon), sqc_map(sqc_cell(lon, lat, 3), i))
  FROM (SELECT i, 360 * random() - 180 AS lon, 170 * random() - 85 AS lat FROM generate_series(1, 60) i) p,
  LATERAL (SELECT format('POLYGON((%s %s,1.000000000000001 2e-300,-0 3.3,%1$s %2$s))', lon::numeric, lat::numeric) AS wkt) w,
  LATERAL (VALUES (sqc_point(lon, lat)), (sqc_circle(lon, lat, pi() * i)), (sqc_box(lon, lat, lon + pi(), lat + pi())),
                  (sqc_tile(9, i, i)), (sqc_from_wkt(wkt)), (sqc_from_wkt(wkt, 'planar', i % 2 = 0)),
                  (sqc_from_wkt('GEOMETRYCOLLECTION(POINT EMPTY,MULTILINESTRING((1 2,3 4)))')), (NULL)) s (shape)};
$source->safe_psql('postgres', "SELECT setseed(0.5); $fill");

# Images compare the stored bytes, which no output function can blur.
sub same_bytes {
  my ($table, $how) = @_;
  is($source->safe_psql('postgres', "SELECT count(*) FROM t JOIN $table u USING (id) WHERE t *= ROW(u.*)::t"), 480, $how);
}
sub contents {
  my ($node, $database) = @_;
  return $node->safe_psql($database, q{
    SELECT count(*), md5(string_agg(concat(sqcell_send(cell), sqcset_send(set), sqcshape_send(shape),
                                           sqcrotation_send(turn), icocell_send(ico), cells, sqcmap_send(map)), ' ' ORDER BY id))
    FROM t});
}

for my $format ('text', 'csv', 'binary') {
  my $file = $source->basedir . "/copy.$format";
  $source->safe_psql('postgres', "
    CREATE TABLE by_$format (LIKE t);
    COPY t TO '$file' (FORMAT $format);
    COPY by_$format FROM '$file' (FORMAT $format)");
  same_bytes("by_$format", "COPY as $format");
}

SKIP: {
  skip 'input errors are soft from PostgreSQL 16 on', 1 if $source->safe_psql('postgres', 'SHOW server_version_num') < 160000;
  is( $source->safe_psql('postgres', q{
      SELECT string_agg((pg_input_error_info(bad, type)).sql_error_code, ' ')
      FROM (VALUES ('0/4', 'sqcell'), ('20/', 'icocell'), ('{0/4}', 'sqcset'), ('POINT(1', 'sqcshape'),
                   ('LINESTRING(25 10,-155 -10)', 'sqcshape'), ('(1,2', 'sqcrotation'), ('{0/=NaN}', 'sqcmap')) v (bad, type)}),
    '22P02 22P02 22P02 22P02 22023 22P02 22P02', 'input errors are soft');
}

my $dump = $source->basedir . '/dump';
$target->safe_psql('postgres', 'CREATE DATABASE restored');
command_ok([ 'pg_dump', '-Fc', '--extra-float-digits=-15', '-f', $dump, $source->connstr('postgres') ], 'pg_dump runs');
command_ok([ 'pg_restore', '--exit-on-error', '-d', $target->connstr('restored'), $dump ], 'pg_restore runs');
is(contents($target, 'restored'), contents($source, 'postgres'), 'dump and restore');

$source->safe_psql('postgres', 'CREATE PUBLICATION everything FOR TABLE t');
my $connection = $source->connstr('postgres') =~ s/'/''/gr;
$target->safe_psql('postgres',
  "CREATE SUBSCRIPTION everything CONNECTION '$connection' PUBLICATION everything WITH (binary = true)");
$target->poll_query_until('postgres', "SELECT bool_and(srsubstate IN ('r', 's')) FROM pg_subscription_rel");
$source->safe_psql('postgres', "$fill; UPDATE t SET set = sqc_complement(set) WHERE id % 3 = 0");
$source->wait_for_catchup('everything');
is(contents($target, 'postgres'), contents($source, 'postgres'), 'logical replication in binary');

done_testing();
