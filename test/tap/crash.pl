# The server is killed during concurrent inserts and during index builds. No committed row is lost,
# every index agrees with a scan, and a streaming replica gives the same answers.
use strict;
use warnings;
use PostgreSQL::Test::Cluster;
use SqcTest;
use Test::More;
use Time::HiRes 'usleep';

my $primary = start_node('primary', allows_streaming => 1);
$primary->append_conf('postgresql.conf', 'wal_keep_size = 1GB');
$primary->reload;
create_indexed_tables($primary);
$primary->backup('base');
my $replica = PostgreSQL::Test::Cluster->new('replica');
$replica->init_from_backup($primary, 'base', has_streaming => 1);
$replica->append_conf('postgresql.conf', 'wal_retrieve_retry_interval = 100ms');
$replica->start;

# SIGKILL to the postmaster and all its children, so that none gets to finish anything. The lock
# files go by hand: where nothing reaps the dead postmaster, they would still seem to be held.
sub kill_and_recover {
  my @children = split /\n/, $primary->safe_psql('postgres', 'SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()');
  $primary->kill9;
  kill 'KILL', @children;
  for (1 .. 100) {
    usleep 200_000;
    unlink $primary->data_dir . '/postmaster.pid', $primary->host . '/.s.PGSQL.' . $primary->port . '.lock';
    return if $primary->start(fail_ok => 1);
  }
  BAIL_OUT('the server did not recover');
}

# psql prints an id only after its commit.
my @acknowledged = ('') x 3;
my @writers = map {
  my $script = $primary->basedir . "/writer_$_.sql";
  PostgreSQL::Test::Utils::append_to_file($script,
    "INSERT INTO things SELECT FROM generate_series(1, 5) RETURNING id;\n" x 100_000);
  IPC::Run::start(['psql', '-XqAt', '-v', 'ON_ERROR_STOP=1', '-f', $script, $primary->connstr('postgres')],
    '>', \$acknowledged[$_], '2>', \my $ignored);
} 0 .. $#acknowledged;
for my $i (0 .. $#writers) {
  $writers[$i]->pump until length $acknowledged[$i] > 5000;
}
kill_and_recover();
$_->finish for @writers;

my @ids = map { /^(\d+)\n/mg } @acknowledged;
cmp_ok(scalar @ids, '>', 2000, 'rows were committed before the kill');
is($primary->safe_psql('postgres', "SELECT count(*) FROM things WHERE id = ANY ('{" . join(',', @ids) . "}')"),
  scalar @ids, 'no committed row is lost');
indexes_agree($primary, 'after a kill during inserts');

# The first builds of the transaction are complete, and the last one is under way.
my $builder = IPC::Run::start(
  [ 'psql', '-Xq', $primary->connstr('postgres'), '-c', q{
    REINDEX TABLE things;
    CREATE INDEX unfinished ON things USING gist (sqc_cover(shape_gist, 19))}],
  '&>', \my $ignored);
$primary->poll_query_until('postgres',
  "SELECT count(*) > 0 FROM pg_stat_progress_create_index WHERE command = 'CREATE INDEX' AND phase LIKE 'building%'")
  or BAIL_OUT('the build did not start');
kill_and_recover();
$builder->finish;
is($primary->safe_psql('postgres', "SELECT to_regclass('unfinished')"), '', 'the build was cut short');
indexes_agree($primary, 'after a kill during a build');

$primary->safe_psql('postgres', 'REINDEX TABLE things; INSERT INTO things SELECT FROM generate_series(1, 500)');
kill_and_recover();
my $answers = indexes_agree($primary, 'after a kill just after a build');

$primary->wait_for_catchup($replica);
is(indexes_agree($replica, 'on the replica'), $answers, 'the replica gives the same answers');

done_testing();
