# Every call that worked in a release still resolves, and gives the same type and result. Drivers send
# parameters with no type, and a quoted literal has none, so a new overload can make such a call
# ambiguous or lead it elsewhere. test/sql/released_calls.sql lists the calls.
use strict;
use warnings;
use PostgreSQL::Test::Utils;
use SqcRelease;
use Test::More;

for_each_release('released_calls', sub {
  my ($node) = @_;
  $node->safe_psql('postgres', join "\n", map { slurp_file("test/sql/$_.sql") } 'ordinary_arguments', 'released_calls');
  is($node->safe_psql('postgres', "SELECT call, outcome(call) FROM calls WHERE plain AND outcome(call) LIKE 'ERROR%'"),
    '', 'every plain call succeeds in the release');

  # Calls that were ambiguous, or whose literal was read as another type, promise nothing.
  my $released = answers($node, 'postgres', "SELECT * FROM (TABLE outcomes OFFSET 0) o WHERE outcome NOT LIKE 'ERROR%'");
  note(keys(%$released) . ' calls work in the release');
  ok(exists $released->{$_}, "they include $_")
    for q{sqc_dwithin('3/0113'::sqcell, $1, 50000) with '3/0121'}, q{sqc_centroid($1) with '{3/011,3/012}'},
    q{'POLYGON((1 2,9 2,5 8,1 2))'::sqcshape <-> '3/0121'}, q{sqc_circle($1, $2, $3) with '1', '1', '50000'},
    q{sqc_parent(level => $2, cell => $1) with '3/0113', '4'};

  # An update that drops a function fails for a user who has a view on it.
  $node->safe_psql(
    'postgres', q{
    SELECT format('CREATE VIEW user_view_%s AS SELECT (%s)::text AS result', row_number() OVER (), call)
    FROM calls WHERE plain \gexec});

  install_this_version($node);

  # The server's validator looks a function's symbol up in the library.
  my (undef, undef, $missing) = $node->psql(
    'postgres', q{
    SELECT format('SELECT fmgr_c_validator(%s)', oid) FROM pg_proc WHERE probin = '$libdir/sqc' \gexec
    SELECT 1 / count(*) FROM pg_proc WHERE probin = '$libdir/sqc'}, on_error_stop => 0);
  is($missing, '', 'the library exports every symbol that the released catalog names');

  same_answers(answers($node, 'postgres', 'TABLE outcomes'), $released, 'calls mean the same before the update');
  update_extensions($node, 'postgres');
  same_answers(answers($node, 'postgres', 'TABLE outcomes'), $released, 'calls mean the same after the update');
});

done_testing();
