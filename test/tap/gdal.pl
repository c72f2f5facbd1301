# The command of docs/loading.md loads files that GDAL has written, with and without PostGIS. The
# commands of docs/maps.md load a projected raster of counts, and lose none.
use strict;
use warnings;
use PostgreSQL::Test::Utils;
use SqcTest;
use Test::More;

my $node = start_node('gdal');
my $folder = PostgreSQL::Test::Utils::tempdir;

# A wide band, whose edges must stay planar; heights; no geometry; and a name that looks like WKB.
append_to_file("$folder/zones.geojson", <<'END');
{"type": "FeatureCollection", "features": [
  {"type": "Feature", "properties": {"name": "band", "unused": 1},
   "geometry": {"type": "Polygon", "coordinates": [[[20, 52], [20, 58.125], [80, 58.125], [80, 52], [20, 52]]]}},
  {"type": "Feature", "properties": {"name": "isles", "unused": 2},
   "geometry": {"type": "MultiPolygon", "coordinates": [[[[1, 1, 5], [2, 2, 5], [2, 1, 5], [1, 1, 5]]], [[[179, 1, 0], [180, 2, 0], [180, 1, 0], [179, 1, 0]]]]}},
  {"type": "Feature", "properties": {"name": "Zürich's\n01", "unused": 3}, "geometry": null}]}
END
system_or_bail('ogr2ogr', '-lco', 'ENCODING=UTF-8', '-t_srs', 'EPSG:4258', "$folder/zones.shp", "$folder/zones.geojson");
system_or_bail('ogr2ogr', '-t_srs', 'EPSG:3857', "$folder/zones.gpkg", "$folder/zones.geojson");

my ($command) = slurp_file('docs/loading.md') =~ /```sh\n(ogr2ogr .*?)```/s;
ok($command, 'the page has a command');

for my $extension ('sqc', 'sqc_postgis') {
  $node->safe_psql('postgres', "CREATE DATABASE with_$extension ENCODING 'UTF8' TEMPLATE template0");
  $node->safe_psql("with_$extension", "CREATE EXTENSION $extension CASCADE; CREATE TABLE zones (name text, shape sqcshape)");
  for my $format ('geojson', 'shp', 'gpkg') {
    local @ENV{qw(PGHOST PGPORT PGDATABASE PGCLIENTENCODING)} = ($node->host, $node->port, "with_$extension", 'UTF8');
    my $own = $command =~ s{zones\.gpkg}{$folder/zones.$format}r;
    ok(run_log([ 'bash', '-o', 'pipefail', '-c', $own ]), "$format loads with $extension");
    is( $node->safe_psql(
        "with_$extension", q{
        SELECT length(name), round(sqc_area(shape) / 1e9), shape @> sqc_cell(50, 53), shape @> sqc_cell(179.9, 1.1) FROM zones ORDER BY 1;
        SELECT round(sqc_area(sqc_box(20, 52, 80, 58.125)) / 1e9);
        TRUNCATE zones}),
      "4|2601|t|f\n5|12|f|t\n11|||\n2601", 'and has its shapes');
  }
}

my ($create, $commands, $collect) =
  slurp_file('docs/maps.md') =~ /```sql\n(CREATE TABLE pixels.*?)```\s*```sh\n(.*?)```\s*```sql\n(.*?)```/s;
system_or_bail(qw(gdal_create -q -outsize 100 100 -burn 1 -a_srs EPSG:3035 -a_ullr 4300000 3300000 4400000 3200000),
  "$folder/counts.tif");
$node->safe_psql('with_sqc', $create);
{
  local @ENV{qw(PGHOST PGPORT PGDATABASE)} = ($node->host, $node->port, 'with_sqc');
  ok(run_log([ 'bash', '-e', '-o', 'pipefail', '-c', "cd '$folder'; $commands" ]), 'a raster loads');
}
my $total = $node->safe_psql('with_sqc', "$collect; SELECT (sqc_stats(map)).total FROM counts");
cmp_ok(abs($total - 10000), '<', 10, "and keeps its total ($total)");

done_testing();
