# An extension that was installed at an earlier version and then updated has the same catalog as a
# fresh one. The install scripts of earlier versions are in test/released.
use strict;
use warnings;
use File::Copy;
use PostgreSQL::Test::Utils;
use SqcTest;
use Test::More;

my $node = start_node('update');
my $folder = $node->safe_psql('postgres', "SELECT setting || '/extension' FROM pg_config WHERE name = 'SHAREDIR'");
my $current = $node->safe_psql('postgres', "SELECT extversion FROM pg_extension WHERE extname = 'sqc'");
my $databases = 0;

sub catalog_after {
  my ($statements) = @_;
  my $database = 'db' . ++$databases;
  $node->safe_psql('postgres', "CREATE DATABASE $database");
  return $node->safe_psql($database,
    "CREATE EXTENSION postgis; $statements;\n" . slurp_file('test/sql/interface.sql') . 'SELECT * FROM interface ORDER BY 1, 2');
}

sub catalog_updated_from {
  my ($version) = @_;
  return catalog_after("
    CREATE EXTENSION sqc VERSION '$version'; CREATE EXTENSION sqc_postgis VERSION '$version';
    ALTER EXTENSION sqc UPDATE; ALTER EXTENSION sqc_postgis UPDATE");
}

my $fresh = catalog_after('CREATE EXTENSION sqc_postgis CASCADE');

copy($_, $folder) or die "cannot copy $_: $!" for glob 'test/released/*.sql';
for my $version (map { m{/sqc--(.*)\.sql$} } glob 'test/released/*.sql') {
  is(catalog_updated_from($version), $fresh, "an update from $version");
}

# A rehearsal shows that the comparison can tell a whole update from one that forgot something.
for my $extension ('sqc', 'sqc_postgis') {
  copy("$folder/$extension--$current.sql", "$folder/$extension--rehearsal.sql") or die "cannot copy: $!";
  append_to_file("$folder/$extension--rehearsal--$current.sql", '');
}
append_to_file("$folder/sqc--rehearsal.sql", "ALTER FUNCTION sqc_level(sqcell) COST 7;\n");
isnt(catalog_updated_from('rehearsal'), $fresh, 'an update that forgets a change is caught');
append_to_file("$folder/sqc--rehearsal--$current.sql", "ALTER FUNCTION sqc_level(sqcell) COST 1;\n");
is(catalog_updated_from('rehearsal'), $fresh, 'a whole update gives the fresh catalog');

done_testing();
