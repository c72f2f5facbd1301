-- Input as real tools write it. sql/postgis_srids.sql has the national datums, and test/tap/gdal.pl GDAL itself.
\pset format unaligned
\pset footer off
CREATE FUNCTION pg_temp.polygon(coordinates text, type text DEFAULT 'Polygon') RETURNS text
RETURN format('{"type": "%s", "coordinates": %s}', type, coordinates);

-- Other copies of the world.
SELECT sqc_circle(-434, 40.7, 1000), sqc_box(-440, -85, 440, 85), sqc_box(350, 0, 370, 1), sqc_box(-400, 0, -50, 1);
SELECT sqc_cell(362.35, 48.85) = sqc_cell(2.35, 48.85) AS same, ico_cell(-3597.5, 1) = ico_cell(2.5, 1) AS same;
SELECT sqc_from_wkt('MULTILINESTRING((350 0,370 1),(-434 1,-430 2),(1 2,3 4))', edges) FROM unnest('{geodesic,planar}'::text[]) AS edges;
SELECT sqc_from_wkt('POLYGON((530 0,550 0,550 9,530 0),(541 1,549 1,549 2,541 1))', 'planar');
SELECT sqc_from_wkt('LINESTRING(-440 0,440 0)', 'planar');
SELECT sqc_cell(3601, 48);

-- A raster's extent.
SELECT sqc_box(-0.25, 60, 20, 90.25), sqc_box(-180.5, -91, 179.5, 91);
SELECT sqc_box(0, 60, 20, 91.5);
SELECT sqc_cell(0, 90.25);

-- Rings that are closed to within rounding, open, or collapsed.
SELECT sqc_from_geojson(pg_temp.polygon('[[[10,50],[11,50],[11,51],[10.00000000000005,50]]]')),
       'POLYGON((10 50,11 50,11 51,10.00000000000005 49.99999999999999))'::sqcshape;
SELECT sqc_from_wkb(('\x00000000030000000100000004' || '40240000000000004049000000000000' || '40260000000000004049000000000000'
                     || '40260000000000004049800000000000' || '40240000000000014049000000000000')::bytea);
SELECT sqc_from_geojson(pg_temp.polygon('[[[10,50],[11,50],[11,51],[10,51]],[[10.5,50.1],[10.9,50.1],[10.9,50.5]]]'));
SELECT sqc_from_wkt('POLYGON((10 50,11 50,11 51,10 51))');
SELECT sqc_from_geojson(pg_temp.polygon('[[[[5,5],[5,5.1],[5,5]],[[0,0],[1,0],[1,1],[0,0]]],[[[1,1],[3,1],[3,3],[1,1]],[[2,2],[2,2]]]]', 'MultiPolygon'));
SELECT 'GEOMETRYCOLLECTION(POLYGON((5 5,5 5.1,5 5)),POINT(1 2))'::sqcshape;
SELECT sqc_from_geojson(pg_temp.polygon('[[[5,5],[5,5.1],[5,5]]]'));

-- A track of one point.
SELECT 'LINESTRING(1 2)'::sqcshape, 'MULTILINESTRING((1 2),(3 4,5 6))'::sqcshape, sqc_from_geojson(pg_temp.polygon('[[1,2]]', 'LineString'));

-- Heights and measures that stand for no data.
SELECT 'POINT ZM (1 2 0 -1.79769313486232e+308)'::sqcshape, 'POINT (8 47 NULL 12)'::sqcshape, 'LINESTRING(1 2 nan,3 4 null)'::sqcshape;
SELECT 'POINT (8 NULL)'::sqcshape;
SELECT 'POINT (1e999 2)'::sqcshape;

-- PostGIS's own text, and a bytea's.
SELECT '0101000020E6100000000000000000F03F0000000000000040'::sqcshape, 'PLANAR 0101000000000000000000f03f0000000000000040'::sqcshape,
       sqc_from_wkt('\x0101000000000000000000f03f0000000000000040');
SELECT '0101000020110F0000000000000000F03F0000000000000040'::sqcshape;
SELECT '0101000020E6100000000000000000F03F00000000000000'::sqcshape;
\echo :LAST_ERROR_SQLSTATE
SELECT '0101000020E6100000000000000000F03F000000000000004'::sqcshape;

-- Nearly antipodal ends.
SELECT wkt, round(sqc_length(line)) AS meters, round((line <-> point(90, 0))::numeric, 2) AS from_90
FROM unnest(ARRAY['LINESTRING(0 0,179.999998 0)', 'LINESTRING(0 10,179.999998 -10)', 'LINESTRING(0 0,-179.9999999999 0)']) AS wkt,
     sqc_from_wkt(wkt) AS line;
SELECT 'LINESTRING(25.1 10,-154.9 -10)'::sqcshape;

-- The readers warn of a band with geodesic edges. The type's own input is silent.
\set band '''POLYGON((-180 -40,180 -40,180 -10,-180 -10,-180 -40))'''
SELECT sqc_area(sqc_from_wkt(:band));
SELECT sqc_area(sqc_from_wkb(sqc_to_wkb(sqc_box(-180, -40, 180, -10))));
SELECT sqc_area(:band::sqcshape), sqc_area(sqc_from_wkt(:band, 'planar')) = sqc_area(sqc_box(-180, -40, 180, -10)) AS is_band;

-- And of GeoJSON that goes the long way round, but not of what is plainly wide.
\set scene '''[[[179,-22],[-178,-22],[-178,-24],[179,-24],[179,-22]]]'''
SELECT sqc_from_geojson(pg_temp.polygon(:scene)) @> sqc_cell(0, -23) AS is_belt;
SELECT count(*) FROM sqc_features(pg_temp.polygon('[[170,50],[-170,55]]', 'LineString')::jsonb);
SELECT sqc_from_geojson(pg_temp.polygon(:scene), 'geodesic') @> sqc_cell(180, -23) AS is_scene;
SELECT count(sqc_from_geojson(pg_temp.polygon(ring))) AS silent FROM unnest(ARRAY[
  '[[[-170,-5],[170,-5],[170,5],[-170,5],[-170,-5]]]', '[[[-179,-85],[179,-85],[179,85],[-179,85],[-179,-85]]]',
  '[[[-180,1],[180,1],[180,2],[-180,2],[-180,1]]]', '[[[-179,-90],[179,-90],[179,-80],[0,-70],[-179,-80],[-179,-90]]]']) AS ring;

-- An id from a driver.
SELECT '7128793589848473600'::sqcell, '-8070450532247928832'::sqcell, '7128793589848473600'::sqcshape,
       '{7128793589848473600,4/}'::sqcset, ('7/0123'::icocell::bigint::text)::icocell;
SELECT '7128793589848473602'::sqcell;
SELECT '0113'::sqcell;
SELECT '9223372036854775809'::sqcell;
