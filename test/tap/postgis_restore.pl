# sqc, PostGIS and sqc_postgis each live in a schema of their own, and search_path is empty. Objects
# that call them must survive dump, restore, REINDEX and REFRESH.
use strict;
use warnings;
use PostgreSQL::Test::Cluster;
use PostgreSQL::Test::Utils;
use Test::More;

my $node = PostgreSQL::Test::Cluster->new('restore');
$node->init;
$node->append_conf('postgresql.conf', "search_path = ''\njit = off");
$node->start;
plan skip_all => 'PostGIS is not installed'
  unless $node->safe_psql('postgres', "SELECT 1 FROM pg_available_extensions WHERE name = 'postgis'");

# SRID 4269 makes the index and the casts ask PostGIS about it. The table's schema sorts first, so
# that its rows are restored before anything of the other schemas.
$node->safe_psql('postgres', 'CREATE DATABASE original; CREATE DATABASE restored');
$node->safe_psql(
  'original', q{
  CREATE SCHEMA "A data"; CREATE SCHEMA "The GIS"; CREATE SCHEMA grid; CREATE SCHEMA first; CREATE SCHEMA bridge;
  CREATE EXTENSION postgis SCHEMA "The GIS";
  CREATE EXTENSION sqc SCHEMA first;
  CREATE EXTENSION sqc_postgis SCHEMA first;
  ALTER EXTENSION sqc SET SCHEMA grid;
  ALTER EXTENSION sqc_postgis SET SCHEMA bridge;

  CREATE TABLE "A data".places (
    id integer,
    geom "The GIS".geometry,
    geog "The GIS".geography GENERATED ALWAYS AS (geom::"The GIS".geography) STORED,
    cell grid.sqcell GENERATED ALWAYS AS (bridge.sqc_cell_of(geom, 10)) STORED,
    outline "The GIS".geography GENERATED ALWAYS AS (bridge.sqc_to_geography(bridge.sqc_cell_of(geom, 6))) STORED);
  INSERT INTO "A data".places (id, geom)
    SELECT i, "The GIS".ST_SetSRID("The GIS".ST_Point(i % 30, i / 30), 4269) FROM generate_series(1, 600) AS i;
  CREATE INDEX by_geography ON "A data".places USING gist (geog bridge.sqc_geography_ops);
  CREATE INDEX by_cell ON "A data".places (bridge.sqc_cell_of(geog, 12));
  CREATE INDEX by_shape ON "A data".places USING gist ((geom::grid.sqcshape));
  CREATE INDEX by_outline ON "A data".places USING gist (bridge.sqc_to_geometry(cell));
  CREATE MATERIALIZED VIEW "A data".regions AS
    SELECT id % 3 AS part, bridge.sqc_to_geography(grid.sqc_union_agg(grid.sqc_parent(cell, 4))) AS geog,
           bridge.sqc_to_geometry(grid.sqc_union_agg(cell)) AS geom
    FROM "A data".places GROUP BY 1;

  -- A custom SRID is defined only after this table's rows are restored.
  INSERT INTO "The GIS".spatial_ref_sys (srid, proj4text) VALUES (990001, '+proj=longlat +ellps=GRS80');
  CREATE TABLE "A data".custom (
    geom "The GIS".geometry CHECK (bridge.sqc_cell_of(geom) IS NOT NULL),
    cell grid.sqcell GENERATED ALWAYS AS (bridge.sqc_cell_of(geom)) STORED,
    shape grid.sqcshape GENERATED ALWAYS AS (geom::grid.sqcshape) STORED);
  INSERT INTO "A data".custom SELECT "The GIS".ST_SetSRID(geom, 990001) FROM "A data".places;
  CREATE INDEX ON "A data".custom USING gist ((geom::"The GIS".geography) bridge.sqc_geography_ops);
});

my $dump = $node->basedir . '/original.dump';
$node->command_ok([ 'pg_dump', '-Fc', '-f', $dump, 'original' ], 'dump');
like(
  (run_command([ 'pg_restore', '--list', $dump ]))[0],
  qr/TABLE DATA A data custom .*TABLE DATA The GIS spatial_ref_sys /s,
  'the rows come before the definition of their SRID');
$node->command_ok([ 'pg_restore', '--exit-on-error', '-d', 'restored', $dump ], 'restore');
$node->command_ok(
  [
    'psql', '-X', '-v', 'ON_ERROR_STOP=1', '-d', 'restored',
    '-c', 'REINDEX TABLE "A data".places',
    '-c', 'REINDEX INDEX CONCURRENTLY "A data".by_geography',
    '-c', 'VACUUM (ANALYZE) "A data".places',
    '-c', 'CLUSTER "A data".places USING by_geography',
    '-c', 'REFRESH MATERIALIZED VIEW "A data".regions'
  ],
  'REINDEX, VACUUM, CLUSTER and REFRESH');

for my $table ('places', 'regions', 'custom') {
  my $digest = qq{SELECT count(*), md5(string_agg(t::text, '' ORDER BY t::text)) FROM "A data".$table AS t};
  is($node->safe_psql('restored', $digest), $node->safe_psql('original', $digest), "$table is the same");
}

# Degrees of the lattice are about 110 km apart, so a place has four others within 120 km.
my $place = q{'SRID=4269;POINT(10 10)'::"The GIS".geography};
my @searches = (
  [ 'by_geography', qq{WHERE "The GIS".ST_DWithin(geog, $place, 120000) ORDER BY id}, '280 309 310 311 340' ],
  [ 'by_geography', qq{ORDER BY geog OPERATOR("The GIS".<->) $place LIMIT 1}, '310' ],
  [ 'by_cell', qq{WHERE bridge.sqc_cell_of(geog, 12) OPERATOR(grid.=) grid.sqc_cell(10, 10, 12)}, '310' ]);
for my $search (@searches) {
  my ($index, $clause, $ids) = @$search;
  my $query = qq{SELECT id FROM "A data".places $clause};
  like($node->safe_psql('restored', "SET enable_seqscan = off; EXPLAIN $query"), qr/$index/, "plan of $clause");
  is($node->safe_psql('restored', "SET enable_seqscan = off; $query") =~ tr/\n/ /r, $ids, "rows of $clause");
}

done_testing();
