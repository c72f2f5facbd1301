# Readers compare each index with a scan in one snapshot, while writers and VACUUM change the table.
use strict;
use warnings;
use SqcTest;
use Test::More;

my $node = start_node('concurrency');
create_indexed_tables($node);

my $insert = 'INSERT INTO things SELECT FROM generate_series(1, 20);';
my $some_rows = 'SELECT id FROM things WHERE id % 400 = :n FOR UPDATE SKIP LOCKED';
my $update = "\\set n random(0, 399)\nUPDATE things SET lon = 360 * random() - 180 WHERE id IN ($some_rows);";
my $delete = "\\set n random(0, 399)\nDELETE FROM things WHERE id IN ($some_rows);";
my $vacuum = 'VACUUM (SKIP_LOCKED, INDEX_CLEANUP ON) things;';
my $read = q{
  BEGIN ISOLATION LEVEL REPEATABLE READ;
  SELECT check_probe(p::probes) FROM (SELECT * FROM probes ORDER BY random() LIMIT 2) p;
  COMMIT;};

my $output = '';
my $pgbench = start_pgbench($node, [qw(-c 5 -t 150 --random-seed=1)], \$output,
  "SET client_min_messages = error;\n$vacuum", $insert, $update, $delete, $read);
ok($pgbench->finish, 'no client failed') or diag $output;
like($output, qr{processed: 750/750}, 'every transaction ran');
indexes_agree($node, 'afterwards');

done_testing();
