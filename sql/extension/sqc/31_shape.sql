-- Making shapes, their coverings and their areas.

CREATE FUNCTION sqc_point(lon float8, lat float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_point(float8, float8) IS $$A place, as a shape.
Example: SELECT sqc_point(-75.6972, 45.4215)$$;

CREATE FUNCTION sqc_circle(lon float8, lat float8, meters float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_circle(float8, float8, float8) IS $$All within a distance of a place.
Example: SELECT sqc_circle(-75.6972, 45.4215, 5000)$$;

CREATE FUNCTION sqc_circle(cell sqcell, meters float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_circle_around_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_circle(sqcell, float8) IS $$All within a distance of a cell's center.
Example: SELECT sqc_circle('0/2', 5000)$$;

CREATE FUNCTION sqc_box(west float8, south float8, east float8, north float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_box(float8, float8, float8, float8) IS $$A range of longitudes and latitudes,
with its bounds. If west is greater than east, it crosses the antimeridian.
Example: SELECT sqc_box(170, -20, -170, -10)$$;

CREATE FUNCTION sqc_tile(z integer, x integer, y integer) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_tile(integer, integer, integer) IS $$A web map's tile, with y counted from the north.
Example: SELECT sqc_tile(4, 4, 5)$$;

CREATE FUNCTION sqc_from_wkt(
  wkt text, edges text DEFAULT 'geodesic', oriented boolean DEFAULT false
) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_from_wkt(text, text, boolean) IS $$Reads WKT or EWKT. Edges are 'geodesic' or 'planar'.
An oriented polygon lies to the left of its first ring.
Example: SELECT sqc_from_wkt('SRID=4326;LINESTRING Z (0 0 7, 10 10 8)', edges => 'planar')$$;

CREATE FUNCTION sqc_from_wkb(
  wkb bytea, edges text DEFAULT 'geodesic', oriented boolean DEFAULT false
) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_from_wkb(bytea, text, boolean) IS $$Reads WKB or EWKB in either byte order.
Example: SELECT sqc_from_wkb('\x0101000000000000000000f03f0000000000000040')$$;

CREATE FUNCTION sqc_from_geojson(
  geojson jsonb, edges text DEFAULT 'planar', oriented boolean DEFAULT false
) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_from_geojson(jsonb, text, boolean) IS $$Reads a GeoJSON geometry, Feature or FeatureCollection.
Example: SELECT sqc_from_geojson('{"type": "Point", "coordinates": [-75.7, 45.4]}'::jsonb)$$;

CREATE FUNCTION sqc_from_geojson(
  geojson json, edges text DEFAULT 'planar', oriented boolean DEFAULT false
) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_from_geojson_text' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_from_geojson(json, text, boolean) IS $$Reads GeoJSON from json.
Example: SELECT sqc_from_geojson('{"type": "Point", "coordinates": [-75.7, 45.4]}'::json)$$;

CREATE FUNCTION sqc_from_geojson(
  geojson text, edges text DEFAULT 'planar', oriented boolean DEFAULT false
) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_from_geojson_text' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_from_geojson(text, text, boolean) IS $$Reads GeoJSON from text, which may start with a
byte-order mark.
Example: SELECT sqc_from_geojson('{"type": "Point", "coordinates": [-75.7, 45.4]}')$$;

CREATE FUNCTION sqc_cover(
  shape sqcshape, level integer, mode text DEFAULT 'touch', max_cells integer DEFAULT 0
) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_cover(sqcshape, integer, text, integer) IS $$The cells of a level that 'touch' a shape,
have their 'center' in it, or lie 'inside' it. With max_cells above 0, coarser cells keep the set within that budget.
Example: SELECT sqc_cover(sqc_circle(-75.6972, 45.4215, 5000), 8)$$;

CREATE FUNCTION sqc_area(shape sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_area' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_area(sqcshape) IS $$A shape's area on the sphere, in square meters.
Example: SELECT round(sqc_area(sqc_circle(-75.6972, 45.4215, 5000)))$$;

CREATE FUNCTION sqcshape(point) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqcshape_from_point' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape(point) IS $$The cast of point(lon, lat) to a shape.
Example: SELECT point(-75.6972, 45.4215)::sqcshape$$;
CREATE CAST (point AS sqcshape) WITH FUNCTION sqcshape(point) AS IMPLICIT;

CREATE FUNCTION sqcshape(sqcell) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqcshape_from_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcshape(sqcell) IS $$The cast of a cell to the shape that stands for it.
Example: SELECT sqc_cell(-75.6972, 45.4215, 8)::sqcshape$$;
CREATE CAST (sqcell AS sqcshape) WITH FUNCTION sqcshape(sqcell) AS ASSIGNMENT;

CREATE FUNCTION sqc_features(
  geojson jsonb, edges text DEFAULT 'planar', oriented boolean DEFAULT false
) RETURNS TABLE (properties jsonb, shape sqcshape)
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_features(jsonb, text, boolean) IS $$A row for each Feature of a GeoJSON FeatureCollection. Anything else is one row.
Example: SELECT * FROM sqc_features('{"type": "Feature", "properties": {"a": 1}, "geometry": {"type": "Point", "coordinates": [1, 2]}}'::jsonb)$$;

CREATE FUNCTION sqc_features(
  geojson json, edges text DEFAULT 'planar', oriented boolean DEFAULT false
) RETURNS TABLE (properties jsonb, shape sqcshape)
  AS 'MODULE_PATHNAME', 'sqc_features_text' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_features(json, text, boolean) IS $$The Features in json.
Example: SELECT * FROM sqc_features('{"type": "Feature", "properties": {"a": 1}, "geometry": {"type": "Point", "coordinates": [1, 2]}}'::json)$$;

CREATE FUNCTION sqc_features(
  geojson text, edges text DEFAULT 'planar', oriented boolean DEFAULT false
) RETURNS TABLE (properties jsonb, shape sqcshape)
  AS 'MODULE_PATHNAME', 'sqc_features_text' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_features(text, text, boolean) IS $$The Features in text, which may start with a byte-order mark.
Example: SELECT * FROM sqc_features('{"type": "Feature", "properties": {"a": 1}, "geometry": {"type": "Point", "coordinates": [1, 2]}}')$$;

CREATE FUNCTION sqc_ellipse(
  lon float8, lat float8, major float8, minor float8, bearing float8
) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_ellipse(float8, float8, float8, float8, float8) IS $$A spherical ellipse. Its
semi-axes are in meters, up to 10,000 km, and the bearing of the major one in degrees clockwise from north.
Example: SELECT sqc_ellipse(-75.6972, 45.4215, 5000, 2000, 30)$$;
