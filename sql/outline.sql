-- Outlines and perimeters. postgis_outline.sql has GEOS judge them.
\pset format unaligned
\pset tuples_only on

-- A pole becomes a stretch of the map's top or bottom. Pieces are cut at the antimeridian only.
SELECT sqc_to_geojson('0/'::sqcell);
SELECT sqc_to_geojson('{0/,3/}'::sqcset);
SELECT sqc_to_geojson('{5/,6/}'::sqcset);
SELECT sqc_to_geojson(sqc_complement('{}'));
SELECT sqc_to_geojson('{}'::sqcset), sqc_to_wkb('{}'::sqcset);
SELECT sqc_to_wkb('4/'::sqcell);

-- Cells that share only a vertex are two polygons. A missing center child is a hole.
SELECT sqc_to_geojson('{0/2222221,0/2222223}'::sqcset);
SELECT sqc_to_geojson('0/222222'::sqcell - '0/22222222'::sqcell::sqcset);

-- Coordinates keep all their digits.
SELECT (sqc_to_geojson(c) #>> '{coordinates,0,0,0}')::float8 IN ((v[1])[0], (v[2])[0])
FROM sqc_cell(-75.6972, 45.4215) AS c, LATERAL (SELECT sqc_vertices(c)) AS vertices(v);

-- A hundredth of the tolerance takes about ten times the points.
SELECT tolerance, jsonb_array_length(sqc_to_geojson('0/2'::sqcell, tolerance) #> '{coordinates,0}')
FROM unnest('{Infinity, NULL, 10000, 100, 1}'::float8[]) AS tolerance;

SELECT sqc_to_geojson(NULL::sqcell) IS NULL, sqc_to_geojson(NULL::sqcset, 1) IS NULL,
       sqc_to_wkb(NULL::sqcell) IS NULL, sqc_to_wkb(NULL::sqcset) IS NULL;
SELECT sqc_to_geojson('0/2'::sqcell, 0);
SELECT sqc_to_wkb('0/2'::sqcell, 'NaN');
SELECT sqc_to_wkb(sqc_union_agg(c), 0.000001) FROM sqc_children('0/', 5) AS c WHERE sqc_is_inverted(c);
SET sqc.max_cells = 1000;
SELECT sqc_to_geojson('0/2'::sqcell, 1);
RESET sqc.max_cells;

-- Perimeters in degrees: an octant, a hemisphere, a lune across the antimeridian, and the cap north
-- of 45 degrees, which is 360 cos(45).
SELECT s, round(degrees(sqc_perimeter(s) / 6371008.771415059)::numeric, 9)
FROM unnest('{"{0/}", "{0/,1/,2/,3/}", "{1/,2/,5/,6/}", "{0/0,1/0,2/0,3/0}", "{}"}'::sqcset[]) AS s;
SELECT sqc_perimeter(sqc_complement('{}'));
SELECT abs(sqc_perimeter(sqc_complement(c)) / sqc_perimeter(c) - 1) < 1e-12
FROM sqc_cell(10, 20) AS c;
