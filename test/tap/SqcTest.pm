# What the tests of faults share: a server, tables with an index of every class, and a check that
# each index agrees with a scan.
package SqcTest;

use strict;
use warnings;
use Exporter 'import';
use PostgreSQL::Test::Cluster;
use Test::More;

our @EXPORT = qw(start_node create_watch create_indexed_tables indexes_agree start_pgbench);

sub start_node {
  my ($name, %options) = @_;
  my $node = PostgreSQL::Test::Cluster->new($name);
  $node->init(%options);
  $node->append_conf('postgresql.conf', "jit = off\nlog_statement = none\nshared_buffers = 64MB");
  $node->start;
  $node->safe_psql('postgres', 'CREATE EXTENSION sqc');
  return $node;
}

# The functions of test/module/poll_watch.cpp, which limit and measure processor time.
sub create_watch {
  my ($node) = @_;
  my $module = "$ENV{TESTDIR}/poll_watch.so";
  $node->safe_psql(
    'postgres', "
    CREATE FUNCTION start_watch(cancel_after float8) RETURNS void AS '$module' LANGUAGE C;
    CREATE FUNCTION stop_watch() RETURNS float8 AS '$module' LANGUAGE C");
}

# Each index has a column to itself, so that a query's plan leaves no doubt about which it used.
my $circle = 'sqc_circle(179, 10, 2e6)';
my $geography = "'POINT(179 10)'::geography";
my @indexes = (
  [cell_gist => 'gist (cell_gist)', "cell_gist <@ $circle"],
  [cell_btree => 'btree (cell_btree)', "cell_btree && $circle"],
  [cell_brin => 'brin (cell_brin)', "cell_brin <@ $circle"],
  [cell_hash => 'hash (cell_hash)', "cell_hash = '1/33'"],
  [set_gist => 'gist (set_gist)', "set_gist && $circle"],
  [set_btree => 'btree (set_btree)', "set_btree < '{5/1}'::sqcset"],
  [set_hash => 'hash (set_hash)', "set_hash = '{1/33}'::sqcset"],
  [shape_gist => 'gist (shape_gist)', "shape_gist && $circle"],
  [ico_btree => 'btree (ico_btree)', "ico_btree > '12/2'"],
  [ico_hash => 'hash (ico_hash)', "ico_hash = '7/2'"],
  [geog_gist => 'gist (geog_gist sqc_geography_ops)', "ST_DWithin(geog_gist, $geography, 2e6)"]);

sub create_indexed_tables {
  my ($node) = @_;
  $node->safe_psql(
    'postgres', q{
    CREATE EXTENSION amcheck;
    CREATE EXTENSION sqc_postgis CASCADE;
    CREATE TABLE things (
      id bigserial PRIMARY KEY,
      lon float8 DEFAULT 360 * random() - 180,
      lat float8 DEFAULT 180 * random() - 90,
      cell_gist sqcell GENERATED ALWAYS AS (sqc_cell(lon, lat, 8 + abs(lon)::int % 23)) STORED,
      cell_btree sqcell GENERATED ALWAYS AS (sqc_cell(lon, lat, 8 + abs(lon)::int % 23)) STORED,
      cell_brin sqcell GENERATED ALWAYS AS (sqc_cell(lon, lat)) STORED,
      cell_hash sqcell GENERATED ALWAYS AS (sqc_cell(lon, lat, 2)) STORED,
      set_gist sqcset GENERATED ALWAYS AS (sqc_disk(sqc_cell(lon, lat, 7), 1)) STORED,
      set_btree sqcset GENERATED ALWAYS AS (sqc_disk(sqc_cell(lon, lat, 7), 1)) STORED,
      set_hash sqcset GENERATED ALWAYS AS (sqc_cell(lon, lat, 2)::sqcset) STORED,
      shape_gist sqcshape GENERATED ALWAYS AS (sqc_circle(lon, lat, 5e4)) STORED,
      ico_btree icocell GENERATED ALWAYS AS (ico_cell(lon, lat)) STORED,
      ico_hash icocell GENERATED ALWAYS AS (ico_cell(lon, lat, 1)) STORED,
      geog_gist geography GENERATED ALWAYS AS (ST_MakePoint(lon, lat)::geography) STORED);
    SELECT setseed(0.5);
    INSERT INTO things SELECT FROM generate_series(1, 4000);

    CREATE TABLE probes (index_name text, condition text);

    -- Both reads of a probe share the caller's snapshot if its transaction is REPEATABLE READ.
    CREATE FUNCTION check_probe(probe probes) RETURNS bigint LANGUAGE plpgsql AS $$
    DECLARE
      query text := 'SELECT array_agg(id ORDER BY id + 0) FROM things WHERE ' || probe.condition;
      plan json;
      by_index bigint[];
      by_scan bigint[];
    BEGIN
      SET LOCAL enable_seqscan = off;
      EXECUTE 'EXPLAIN (FORMAT JSON) ' || query INTO plan;
      ASSERT plan::text LIKE '%"' || probe.index_name || '"%', probe.index_name || ' is not used';
      EXECUTE query INTO by_index;
      SET LOCAL enable_seqscan = on;
      EXECUTE replace(query, 'FROM things', 'FROM (SELECT * FROM things OFFSET 0) t') INTO by_scan;
      ASSERT by_index = by_scan, probe.index_name || ' and a scan disagree';
      RETURN cardinality(by_scan);
    END $$;
  } . join '', map {
      my ($name, $method, $condition) = @$_;
      "CREATE INDEX by_$name ON things USING $method;
       INSERT INTO probes VALUES ('by_$name', \$\$$condition\$\$);"
    } @indexes);
}

# Returns the number of rows that each index found.
sub indexes_agree {
  my ($node, $when) = @_;
  my ($status, $counts, $errors) = $node->psql(
    'postgres', q{
    BEGIN ISOLATION LEVEL REPEATABLE READ;
    SELECT count(bt_index_check(i, true)) FROM unnest('{by_cell_btree,by_set_btree,by_ico_btree}'::regclass[]) i;
    SELECT index_name, check_probe(probes) FROM probes ORDER BY 1});
  is($errors, '', "every index agrees with a scan $when");
  is(scalar(() = $counts =~ /^by_\w+\|[1-9]/mg), scalar @indexes, "and finds rows $when");
  return $counts;
}

# Starts pgbench on scripts given as text, and returns its handle.
sub start_pgbench {
  my ($node, $options, $output, @scripts) = @_;
  my @files = map { $node->basedir . "/script_$_.sql" } 0 .. $#scripts;
  for my $i (0 .. $#scripts) {
    open my $file, '>', $files[$i] or die "cannot write $files[$i]: $!";
    print $file $scripts[$i];
  }
  return IPC::Run::start(
    ['pgbench', '-n', @$options, (map { ('-f', $_) } @files), $node->connstr('postgres')], '&>', $output);
}

1;
