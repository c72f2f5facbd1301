# A server that starts with a release installed and goes on with this version, as when a user
# installs a newer package. mk/released.mk builds the releases, and scripts/run-tap stages them.
package SqcRelease;

use strict;
use warnings;
use Exporter 'import';
use PostgreSQL::Test::Utils;
use SqcTest;
use Test::More;

our @EXPORT = qw(for_each_release install_this_version update_extensions answers same_answers);

sub library_folder {
  my ($node) = @_;
  return $node->safe_psql('postgres', "SELECT setting FROM pg_config WHERE name = 'PKGLIBDIR'");
}

sub start_released_node {
  my ($name, $version) = @_;
  local $ENV{PATH} = "$ENV{SQC_RELEASES}/$version:$ENV{PATH}";
  my $node = start_node("${name}_$version");
  $node->safe_psql('postgres', 'CREATE EXTENSION sqc_postgis CASCADE');
  like(library_folder($node), qr{/released/\Q$version\E/}, 'the server has the released library');

  my $folder = $node->safe_psql('postgres', "SELECT setting FROM pg_config WHERE name = 'SHAREDIR'");
  for my $script ("sqc--$version.sql", "sqc_postgis--$version.sql") {
    ok(slurp_file("$folder/extension/$script") eq slurp_file("test/released/$script"),
      "the released commit builds test/released/$script");
  }
  return $node;
}

# Runs $tests->($node, $version) for each release, on a new server that has it.
sub for_each_release {
  my ($name, $tests) = @_;
  for my $version (slurp_file('test/released/commits') =~ /^(\S+)/mg) {
    subtest "release $version" => sub {
      plan skip_all => "it is not built: `make check-releases` does that, given git's history"
        unless $ENV{SQC_RELEASES} && -d "$ENV{SQC_RELEASES}/$version";
      my $node = start_released_node($name, $version);
      $tests->($node, $version);
      $node->stop;
    };
  }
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
