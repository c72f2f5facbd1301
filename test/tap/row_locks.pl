# A Cell Index Scan or Cell Join that locks rows must test again those that another transaction has changed.
use strict;
use warnings;

use PostgreSQL::Test::Cluster;
use Test::More;

my $server = PostgreSQL::Test::Cluster->new('main');
$server->init;
$server->append_conf('postgresql.conf', "enable_seqscan = off\njit = off\nlock_timeout = 20s");
$server->start;

sub query { return $server->safe_psql('postgres', shift) }

query(<<'SQL');
CREATE EXTENSION sqc;
CREATE EXTENSION dblink;
CREATE TABLE vans (id integer, fleet integer, cell sqcell, hired boolean);
CREATE INDEX ON vans (fleet, cell);
CREATE TABLE depots AS SELECT sqc_cell(0, 51.5) AS cell;
CREATE FUNCTION seemingly_many_depots() RETURNS SETOF depots ROWS 100000 LANGUAGE plpgsql
  AS 'BEGIN RETURN QUERY TABLE depots; END';
CREATE TABLE gates AS SELECT cell FROM depots, generate_series(1, 50000);
SQL

# This runs after the statement has taken its snapshot and before it reads a row. One van moves
# within the region, one leaves it, and one changes fleet. Each recheck runs it again, when it
# must find nothing to do.
my $connection = $server->connstr('postgres') =~ s/'/''/gr;
my $meanwhile = "(SELECT dblink_exec('$connection',
  'UPDATE vans SET cell = sqc_cell(-0.01, 51.5) WHERE id = 2 AND cell = sqc_cell(0.02, 51.5);
   UPDATE vans SET cell = sqc_cell(30, 30) WHERE id = 3 AND cell = sqc_cell(0.03, 51.5);
   UPDATE vans SET fleet = 2 WHERE id = 4 AND fleet = 1')) IS NOT NULL";
my $near = "fleet = 1 AND v.cell <@ sqc_circle(0, 51.5, 5000) AND $meanwhile";
my $before_scan = "v.id >= ($meanwhile)::integer";
my $at_depot = "fleet = 1 AND sqc_dwithin(v.cell, d.cell, 5000) AND $before_scan";
my $by_join = 'SET enable_nestloop = off;';

for my $case (
    ['Cell Index Scan', '', "SELECT id FROM vans v WHERE $near FOR UPDATE"],
    ['Cell Index Scan', '', "UPDATE vans v SET hired = true WHERE $near RETURNING id"],
    ['Cell Index Scan', '', "DELETE FROM vans v WHERE $near RETURNING id"],
    ['Cell Index Scan', '', "UPDATE vans v SET hired = true FROM depots d WHERE $at_depot RETURNING id"],
    ['Order By', 'SET enable_sort = off;', "SELECT id FROM vans v WHERE $near ORDER BY cell <-> point(0, 51) FOR UPDATE"],
    ['Cell Join', $by_join, "UPDATE vans v SET hired = true FROM depots d WHERE $at_depot RETURNING id"],
    ['Cell Join', $by_join, "SELECT id FROM vans v, depots d WHERE $at_depot FOR UPDATE"],
    ['Cell Join', $by_join, "SELECT id FROM vans v, (TABLE depots OFFSET 0) d WHERE $at_depot FOR UPDATE OF v"],
    ['Current Row', '', "UPDATE vans v SET hired = true FROM seemingly_many_depots() d WHERE $at_depot RETURNING id"],
    ['Current Row', '', "SELECT id FROM vans v, seemingly_many_depots() d WHERE $at_depot FOR UPDATE OF v"],
    ['Join Type: Right Semi', $by_join,
     "DELETE FROM vans v WHERE fleet = 1 AND $before_scan AND EXISTS (
        SELECT FROM gates d WHERE sqc_dwithin(v.cell, d.cell, 5000)) RETURNING id"])
{
    my ($plan, $settings, $statement) = @$case;
    query('TRUNCATE vans;
      INSERT INTO vans SELECT id, 1, sqc_cell(id / 100.0, 51.5) FROM generate_series(1, 2000) id;
      ANALYZE');
    like(query("$settings EXPLAIN $statement"), qr/$plan/, 'the plan');
    is(query("$settings WITH locked AS ($statement) SELECT array_agg(id ORDER BY id) FROM locked"),
        '{1,2,5,6,7}', 'the rows that still match');
}

# The second check runs a subplan again, whose scan in nearest order must still know its rows' addresses.
query('TRUNCATE vans;
  INSERT INTO vans SELECT id, 1, sqc_cell(id / 100.0, 51.5) FROM generate_series(1, 5) id;
  CREATE TABLE yards AS SELECT id, sqc_circle(id / 100.0, 51.5, 10) AS shape FROM generate_series(1, 2000) id;
  CREATE INDEX ON yards USING gist (shape);
  ANALYZE');
my $nearest_yard = '(SELECT ctid FROM yards ORDER BY shape <-> v.cell LIMIT 1)';
is(query("WITH changed AS (UPDATE vans v SET fleet = (SELECT id FROM yards WHERE ctid = $nearest_yard) WHERE $before_scan RETURNING *)
          SELECT array_agg(fleet ORDER BY id) FROM changed"), '{1,1,2000,4,5}', 'the addresses in a subplan');

done_testing();
