# Planning a join on PostGIS's functions must not read rows that a serializable query would leave alone.
use strict;
use warnings;
use SqcTest;
use Test::More;

my $node = start_node('serializable');
$node->safe_psql('postgres', <<'SQL');
CREATE EXTENSION sqc_postgis CASCADE;
CREATE EXTENSION dblink;
CREATE TABLE spots AS SELECT ST_Point(i % 141 / 14.0, i / 2000.0)::geometry(Point) AS geom FROM generate_series(1, 20000) AS i;
CREATE INDEX ON spots USING gist (geom);
CREATE TABLE zones AS SELECT id, 0 AS visits, ST_Expand(ST_Point(id % 9 + 0.5, id % 7 + 1.5), 2) AS geom FROM generate_series(1, 3000) AS id;
CREATE INDEX ON zones (id);
CREATE TABLE log (entry integer);
ANALYZE;
SQL

# The other transaction misses our insert. If we also read the row that it changes, we must fail.
my $connection = $node->connstr('postgres') =~ s/'/''/gr;
my (undef, $found, $error) = $node->psql('postgres', <<"SQL");
LOAD 'sqc';
BEGIN ISOLATION LEVEL SERIALIZABLE;
INSERT INTO log VALUES (1);
SELECT dblink_exec('$connection', 'BEGIN ISOLATION LEVEL SERIALIZABLE;
  UPDATE zones SET visits = (SELECT count(*) FROM log) WHERE id <= 10; COMMIT');
SELECT count(*) > 0 FROM zones AS z JOIN spots AS s ON ST_Contains(z.geom, s.geom) WHERE z.id BETWEEN 1500 AND 1600;
COMMIT;
SQL
is($error, '', 'the transaction commits');
is($found, "COMMIT\nt", 'after both have done their work');

done_testing();
