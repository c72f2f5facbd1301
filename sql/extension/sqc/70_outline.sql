-- Outlines and perimeters. A NULL tolerance stands for the default, so the outlines are not STRICT.

CREATE FUNCTION sqc_to_geojson(cell sqcell, tolerance float8 DEFAULT NULL) RETURNS jsonb
  AS 'MODULE_PATHNAME', 'sqc_cell_to_geojson' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_to_geojson(sqcell, float8) IS $$A cell as a GeoJSON polygon that follows its
curved edges to a tolerance in meters, by default 1% of its edge.
Example: SELECT sqc_to_geojson('0/'::sqcell)$$;

CREATE FUNCTION sqc_to_geojson(set sqcset, tolerance float8 DEFAULT NULL) RETURNS jsonb
  AS 'MODULE_PATHNAME', 'sqc_set_to_geojson' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqc_to_geojson(sqcset, float8) IS $$A set as merged GeoJSON polygons with holes,
cut at the antimeridian. The tolerance is in meters, by default 1% of the finest cell's edge.
Example: SELECT sqc_to_geojson('{1/,2/}'::sqcset) ->> 'type'$$;

CREATE FUNCTION sqc_to_wkb(cell sqcell, tolerance float8 DEFAULT NULL) RETURNS bytea
  AS 'MODULE_PATHNAME', 'sqc_cell_to_wkb' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION sqc_to_wkb(sqcell, float8) IS $$The polygon of sqc_to_geojson, as well-known binary.
Example: SELECT length(sqc_to_wkb('3/01131310'::sqcell))$$;

CREATE FUNCTION sqc_to_wkb(set sqcset, tolerance float8 DEFAULT NULL) RETURNS bytea
  AS 'MODULE_PATHNAME', 'sqc_set_to_wkb' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_to_wkb(sqcset, float8) IS $$The polygons of sqc_to_geojson, as well-known binary.
Example: SELECT length(sqc_to_wkb('{0/1,0/2}'::sqcset, tolerance => 1000))$$;

CREATE FUNCTION sqc_perimeter(cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_perimeter' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_perimeter(sqcell) IS $$The length of a cell's three curved edges, in meters.
Example: SELECT round(sqc_perimeter('3/01131310'::sqcell))$$;

CREATE FUNCTION sqc_perimeter(set sqcset) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_set_perimeter' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_perimeter(sqcset) IS $$The length in meters of the curved edges that part a set
from the rest of the sphere, holes included.
Example: SELECT round(sqc_perimeter('{0/,1/,2/,3/}'::sqcset))$$;
