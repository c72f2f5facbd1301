# Values and indexes that a released library wrote give the same answers under this one: before
# ALTER EXTENSION UPDATE, after it, and after more writes. test/sql/released_data.sql has the tables.
use strict;
use warnings;
use PostgreSQL::Test::Utils;
use SqcRelease;
use Test::More;

sub checked_answers {
  my ($node, $database, $when) = @_;
  $node->safe_psql($database, "SELECT bt_index_parent_check((name || '_index')::regclass, true) FROM stores WHERE index LIKE 'btree%'");
  my $answers = answers($node, $database, 'TABLE answers');
  my @searches = map { /^index (.*)/ } sort keys %$answers;
  is_deeply([ grep { $answers->{"index $_"} ne $answers->{"scan $_"} } @searches ], [], "indexes agree with scans $when");
  return $answers;
}

# New keys split old pages, and VACUUM removes old keys and summarizes new ranges.
sub write_more {
  my ($node, $database) = @_;
  $node->safe_psql(
    $database, q{
    CALL write_batch(2);
    SELECT format('DELETE FROM %s WHERE id %% 7 = 4', name), format('UPDATE %s SET id = -id WHERE id %% 5 = 0', name),
           format('VACUUM ANALYZE %s', name)
    FROM stores \gexec});
}

for_each_release('released_data', sub {
  my ($node, $version) = @_;
  $node->safe_psql('postgres', slurp_file('test/sql/released_data.sql'));

  is( $node->safe_psql(
      'postgres', q{
      SELECT typname FROM pg_type t JOIN pg_depend ON (classid, objid) = ('pg_type'::regclass, t.oid) AND deptype = 'e'
      JOIN pg_extension e ON e.oid = refobjid AND extname LIKE 'sqc%'
      WHERE typtype = 'b' AND typelem = 0 AND t.oid NOT IN (SELECT atttypid FROM pg_attribute JOIN stores ON attrelid = name::regclass)
      UNION ALL
      SELECT opcname FROM pg_opclass c JOIN pg_depend ON (classid, objid) = ('pg_opclass'::regclass, c.oid) AND deptype = 'e'
      JOIN pg_extension e ON e.oid = refobjid AND extname LIKE 'sqc%'
      WHERE c.oid NOT IN (SELECT indclass[0] FROM pg_index)}),
    '', 'every released type is stored, and every released class has an index');
  is( $node->safe_psql(
      'postgres', q{
      SELECT string_agg(name, ' ' ORDER BY name) FROM stores JOIN pg_class ON oid = name::regclass
      WHERE pg_relation_size(reltoastrelid) > 0 AND index IS NOT NULL AND name <> 'shape_hash'}),
    'geography_gist set_gist set_hash shape_gist', 'some indexed values are in TOAST storage');
  is( $node->safe_psql(
      'postgres', "SELECT name FROM stores WHERE pg_relation_size(to_regclass(name || '_index')) < 3 * 8192"),
    '', 'every index has several pages');

  my $released = checked_answers($node, 'postgres', 'in the release');
  is_deeply([ grep { $released->{$_} eq 'no rows' } sort keys %$released ], [], 'every search finds rows');

  # On a copy, the release shows what the answers are after more writes.
  $node->safe_psql('template1', "CREATE DATABASE $_ TEMPLATE postgres") for 'rehearsal', 'never_updated';
  write_more($node, 'rehearsal');
  my $released_later = checked_answers($node, 'rehearsal', 'in the release, after more writes');

  install_this_version($node);
  my $check = sub {
    my ($database, $expected, $when) = @_;
    same_answers(checked_answers($node, $database, $when), $expected, "the answers are the release's $when");
  };
  $check->('postgres', $released, 'before the update');
  update_extensions($node, 'postgres');
  $check->('postgres', $released, 'after the update');

  my $search = "SET enable_seqscan = off; EXPLAIN SELECT id FROM geography_gist WHERE ST_Intersects(value, 'POINT(2 3)')";
  like($node->safe_psql('postgres', $search), qr/&&#.*sqc_shortcut_intersects|sqc_shortcut_intersects.*&&#/s,
    'an old index of geography gets shortcuts, in the first query of a connection');
  my $is_first = $version eq '0.1.0';
  is($node->safe_psql('never_updated', "LOAD 'sqc'; $search") =~ /shortcut/ ? 1 : 0, $is_first ? 0 : 1,
    'and before the update, if its catalog has them');

  # The keys of 0.1.0 bound no distance.
  my $nearest = "SET enable_sort = off; EXPLAIN SELECT id FROM shape_gist ORDER BY value <-> sqc_cell(2, 3) LIMIT 1";
  is($node->safe_psql('postgres', $nearest) =~ /Order By/ ? 1 : 0, $is_first ? 0 : 1,
    'an old index of shapes orders by distance if its keys can');
  like($node->safe_psql('postgres', "BEGIN; REINDEX TABLE shape_gist; $nearest; ROLLBACK"), qr/Order By/, 'a rebuilt one does');
  write_more($node, 'postgres');
  $check->('postgres', $released_later, 'after the update and more writes');
  write_more($node, 'never_updated');
  $check->('never_updated', $released_later, 'after more writes with no update');

  my (undef, undef, $errors) = $node->psql('postgres', 'REINDEX TABLE geography_gist; DROP EXTENSION sqc_postgis CASCADE');
  unlike($errors, qr/ERROR/, 'the updated extension can be dropped by a backend that has used its index');
});

done_testing();
