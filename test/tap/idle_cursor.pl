# A cursor that stands on a Cell Index Scan must not make VACUUM wait, nor come to harm by it.
use strict;
use warnings;

use PostgreSQL::Test::Cluster;
use Test::More;

my $server = PostgreSQL::Test::Cluster->new('main');
$server->init;
$server->append_conf('postgresql.conf', "autovacuum = off\nenable_seqscan = off\nenable_bitmapscan = off");
$server->start;

sub query { return $server->safe_psql('postgres', shift) }

# The dead rows' entries share a leaf with the cursor's, and new rows then take their places.
query(<<'SQL');
CREATE EXTENSION sqc;
CREATE EXTENSION dblink;
CREATE TABLE vans (id integer, cell sqcell);
INSERT INTO vans SELECT id, sqc_cell(10 + id / 1e4, 50) FROM generate_series(1, 2000) id;
INSERT INTO vans SELECT -id, sqc_cell(100 + id / 1e4, 0) FROM generate_series(1, 2000) id;
CREATE INDEX ON vans (cell);
ANALYZE vans;
DELETE FROM vans WHERE id > 1000 OR id BETWEEN 500 AND 900;
SQL

my $search = 'SELECT id FROM vans WHERE cell <@ sqc_circle(10, 50, 5e4) ORDER BY cell';
my $expected = query($search =~ s/FROM vans/FROM (TABLE vans OFFSET 0) v/r);
like(query("EXPLAIN $search"), qr/^Custom Scan \(Cell Index Scan\)/, 'the plan');

my $connection = $server->connstr('postgres') =~ s/'/''/gr;
my ($status, $rows, $errors) = $server->psql('postgres', <<"SQL");
BEGIN;
DECLARE idle NO SCROLL CURSOR FOR $search;
FETCH 1 FROM idle;
SELECT dblink_exec('$connection options=-cstatement_timeout=20s', 'VACUUM (INDEX_CLEANUP ON, TRUNCATE OFF) vans') \\gset
SELECT dblink_exec('$connection', 'INSERT INTO vans SELECT -id, sqc_cell(10, 50) FROM generate_series(1, 1500) id') \\gset
FETCH ALL FROM idle;
SQL
is($errors, '', 'VACUUM ends while the cursor is open');
is($rows, $expected, 'the cursor gives the rows of its snapshot');

done_testing();
