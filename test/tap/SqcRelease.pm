# A server that starts with the last release installed and goes on with this version, as when a user
# installs a newer package. mk/released.mk builds the release, and scripts/run-tap stages it.
package SqcRelease;

use strict;
use warnings;
use Exporter 'import';
use PostgreSQL::Test::Utils;
use SqcTest;
use Test::More;

our @EXPORT = qw(start_released_node install_this_version update_extensions answers same_answers);

sub library_folder {
  my ($node) = @_;
  return $node->safe_psql('postgres', "SELECT setting FROM pg_config WHERE name = 'PKGLIBDIR'");
}

# Call it before any test, since it may skip them all.
sub start_released_node {
  my ($name) = @_;
  plan skip_all => "the last release is not built: `make tap` does that, given git's history"
    unless $ENV{SQC_RELEASED_BINDIR};
  local $ENV{PATH} = "$ENV{SQC_RELEASED_BINDIR}:$ENV{PATH}";
  my $node = start_node($name);
  $node->safe_psql('postgres', 'CREATE EXTENSION sqc_postgis CASCADE');
  like(library_folder($node), qr{/released/}, 'the server has the released library');

  my $version = $node->safe_psql('postgres', "SELECT extversion FROM pg_extension WHERE extname = 'sqc'");
  my $folder = $node->safe_psql('postgres', "SELECT setting FROM pg_config WHERE name = 'SHAREDIR'");
  for my $script ("sqc--$version.sql", "sqc_postgis--$version.sql") {
    ok(slurp_file("$folder/extension/$script") eq slurp_file("test/released/$script"),
      "the released commit builds test/released/$script");
  }
  return $node;
}

sub install_this_version {
  my ($node) = @_;
  $node->stop;
  $node->start;
  unlike(library_folder($node), qr{/released/}, 'the server has the new library');
}

sub update_extensions {
  my ($node, $database) = @_;
  $node->safe_psql($database, 'ALTER EXTENSION sqc UPDATE; ALTER EXTENSION sqc_postgis UPDATE');
}

# Runs a script whose rows are a question and its answer, and returns them as a hash.
sub answers {
  my ($node, $database, $script) = @_;
  my $rows = $node->safe_psql($database, "\\pset fieldsep '\\t'\n$script");
  return { map { split /\t/, $_, 2 } split /\n/, $rows };
}

# Questions that the release did not answer are left out.
sub same_answers {
  my ($new, $released, $name) = @_;
  my @changed = grep { ($new->{$_} // 'no answer') ne $released->{$_} } sort keys %$released;
  is(scalar @changed, 0, $name);
  diag(sprintf "%s\n  released: %.200s\n  now:      %.200s", $_, $released->{$_}, $new->{$_} // 'no answer')
    for splice @changed, 0, 10;
}

1;
