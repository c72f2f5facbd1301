# A coordinator whose partitions are postgres_fdw tables on two shards gives the same rows as one
# server, filters on the shards, and leaves alone a shard that a region does not touch.
use strict;
use warnings;

use PostgreSQL::Test::Cluster;
use Test::More;

sub start_server {
    my ($name) = @_;
    my $server = PostgreSQL::Test::Cluster->new($name);
    $server->init;
    $server->append_conf('postgresql.conf', "jit = off\nautovacuum = off");
    $server->start;
    $server->safe_psql('postgres', 'CREATE SCHEMA geo; CREATE EXTENSION sqc SCHEMA geo');
    $server->safe_psql('postgres', 'ALTER DATABASE postgres SET search_path = public, geo');
    return $server;
}

my $coordinator = start_server('coordinator');
my @shards = map { start_server("shard$_") } 1, 2;

sub query { return $coordinator->safe_psql('postgres', shift) }

query(<<'SQL');
CREATE EXTENSION postgres_fdw;
CREATE TEMP TABLE cities (id serial, name text, country text, lon float8, lat float8);
\copy cities (name, country, lon, lat) FROM PROGRAM 'gzip -dc data/cities.csv.gz' CSV HEADER
CREATE TABLE whole AS SELECT id, sqc_cell(lon, lat) AS cell FROM cities WHERE id % 8 = 0;
CREATE TABLE places (LIKE whole) PARTITION BY RANGE (cell);
SQL

my @bounds = split /\n/, query("SELECT bounds FROM sqc_partition_bounds('whole', 'cell', 2)");
for my $n (1, 2) {
    my $shard = $shards[$n - 1];
    my ($host, $port) = ($shard->host, $shard->port);
    $shard->safe_psql('postgres',
        "CREATE TABLE places_$n (id integer, cell sqcell); CREATE INDEX ON places_$n (cell)");
    query(<<"SQL");
CREATE SERVER shard$n FOREIGN DATA WRAPPER postgres_fdw
  OPTIONS (host '$host', port '$port', dbname 'postgres', extensions 'sqc', batch_size '1000');
CREATE USER MAPPING FOR CURRENT_USER SERVER shard$n;
CREATE FOREIGN TABLE places_$n PARTITION OF places FOR VALUES $bounds[$n - 1] SERVER shard$n;
SQL
}
query('INSERT INTO places TABLE whole; ANALYZE places');
$_->safe_psql('postgres', 'ANALYZE') for @shards;

my $sydney = 'sqc_circle(151.2, -33.9, 300000)';
my $tokyo = 'sqc_circle(139.7, 35.7, 100000)';
my $london = 'sqc_circle(0, 51.5, 50000)';

# Runs a query in a new session, and returns its result and the shards that it connected to.
sub run_and_watch {
    my ($sql) = @_;
    my @lines = split /\n/, query("$sql;
      SELECT coalesce(string_agg(server_name, ',' ORDER BY server_name), 'none')
      FROM postgres_fdw_get_connections()");
    return ($lines[0], $lines[-1]);
}

for my $case (
    ["cell <@ $sydney", qr/cell OPERATOR\(geo\.<@\) 'CIRCLE[^']*'::geo\.sqcshape/, 'shard1'],
    ["$tokyo @> cell", qr/sqcshape OPERATOR\(geo\.@>\) cell/, 'shard2'],
    ["cell <@ $london", qr/cell OPERATOR\(geo\.<@\)/, 'shard1,shard2'],
    ["cell && sqc_cover($sydney, 8)", qr/cell OPERATOR\(geo\.&&\) '\{/, 'shard1'],
    ['sqc_dwithin(cell, sqc_cell(139.7, 35.7), 50000)', qr/geo\.sqc_dwithin\(cell, /, 'shard2'],
    ["cell <@ sqc_from_wkt('POLYGON((150 -35,152 -35,151 -32,150 -35))')", qr/'POLYGON/, 'shard1'])
{
    my ($condition, $remote, $touched) = @$case;
    my $plan = query("EXPLAIN (VERBOSE, COSTS OFF) SELECT id FROM places WHERE $condition");
    like($plan, qr/Remote SQL: .* WHERE .*$remote/, "$condition is sent to the shards");
    unlike($plan, qr/Filter/, 'and nothing is left to filter');

    my $expected = query("SELECT count(*), sum(id) FROM whole WHERE $condition");
    my ($result, $contacted) = run_and_watch("SELECT count(*), sum(id) FROM places WHERE $condition");
    like($expected, qr/^[1-9]/, 'it holds some rows');
    is($result, $expected, 'the same as on one server');
    is($contacted, $touched, "only $touched is contacted");
}

my ($remote_sql) =
  query("EXPLAIN VERBOSE SELECT id FROM places WHERE cell <@ $tokyo") =~ /Remote SQL: (.*)/;
like(
    $shards[1]->safe_psql('postgres', "SET search_path = pg_catalog; EXPLAIN $remote_sql"),
    qr/Index Name: places_2_cell_idx/,
    'a shard uses its B-tree in the first query of a session');

my $prepare = 'SET plan_cache_mode = force_generic_plan;
  PREPARE near (float8, float8) AS
  SELECT count(*), sum(id) FROM places WHERE cell <@ sqc_circle($1, $2, 100000)';
like(
    query("$prepare; EXPLAIN VERBOSE EXECUTE near (139.7, 35.7)"),
    qr/Subplans Removed: 1.*Remote SQL: .*geo\.sqc_circle\(\$1/s,
    'a generic plan prunes, and sends its parameters');
is_deeply(
    [ run_and_watch("$prepare; EXECUTE near (139.7, 35.7)") ],
    [ query("SELECT count(*), sum(id) FROM whole WHERE cell <@ $tokyo"), 'shard2' ],
    'and contacts one shard');

my $lateral = 'SELECT sum(n) FROM (SELECT cell FROM whole WHERE id % 8000 = 0) p,
  LATERAL (SELECT count(*) AS n FROM %s t WHERE sqc_dwithin(t.cell, p.cell, 50000)) near';
like(query('EXPLAIN VERBOSE ' . $lateral =~ s/%s/places/r),
    qr/Remote SQL: .*sqc_dwithin\(cell, \$1/, 'a lateral join sends each probe');
is(query($lateral =~ s/%s/places/r), query($lateral =~ s/%s/whole/r), 'and finds the same rows');

$shards[0]->stop;
is( query("SELECT count(*) FROM places WHERE cell <@ $tokyo"),
    query("SELECT count(*) FROM whole WHERE cell <@ $tokyo"),
    'a region is answered while another shard is down');

done_testing();
