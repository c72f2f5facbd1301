\echo Use "ALTER EXTENSION sqc UPDATE" to load this file. \quit

COMMENT ON TYPE sqcshape IS $$A circle, an ellipse, a box, a map tile, a cell, or any mix of points, lines
and polygons. Its text is WKT, which may follow the words PLANAR and ORIENTED, or else CIRCLE(lon lat,meters),
ELLIPSE(lon lat,major,minor,bearing), BOX(west south,east north), TILE(z,x,y) or a cell's text.
Example: SELECT 'polygon ((0 0, 10 0, 0 10, 0 0))'::sqcshape$$;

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

-- The order of shapes, and their B-tree and hash classes. Shapes compare by their definitions.

CREATE FUNCTION sqcshape_eq(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_eq(sqcshape, sqcshape) IS $$Implements the operator =.$$;
CREATE OPERATOR = (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_eq, COMMUTATOR = =, NEGATOR = <>,
  RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (sqcshape, sqcshape) IS $$Whether two shapes have the same definition, and so the same text.
Example: SELECT sqc_point(1, 2) = 'point (1.0 2.0)'$$;

CREATE FUNCTION sqcshape_ne(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_ne(sqcshape, sqcshape) IS $$Implements the operator <>.$$;
CREATE OPERATOR <> (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_ne, COMMUTATOR = <>, NEGATOR = =,
  RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (sqcshape, sqcshape) IS $$Whether two shapes' definitions differ.
Example: SELECT sqc_point(1, 2) <> 'point (1.0 2.0)'$$;

CREATE FUNCTION sqcshape_lt(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_lt(sqcshape, sqcshape) IS $$Implements the operator <.$$;
CREATE OPERATOR < (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_lt, COMMUTATOR = >, NEGATOR = >=,
  RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (sqcshape, sqcshape) IS $$Orders two shapes, in a fixed order that has no meaning on the map.
Example: SELECT sqc_point(1, 2) < sqc_point(1, 3)$$;

CREATE FUNCTION sqcshape_le(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_le(sqcshape, sqcshape) IS $$Implements the operator <=.$$;
CREATE OPERATOR <= (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_le, COMMUTATOR = >=, NEGATOR = >,
  RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (sqcshape, sqcshape) IS $$Orders two shapes, in a fixed order that has no meaning on the map.
Example: SELECT sqc_point(1, 2) <= sqc_point(1, 3)$$;

CREATE FUNCTION sqcshape_gt(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_gt(sqcshape, sqcshape) IS $$Implements the operator >.$$;
CREATE OPERATOR > (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_gt, COMMUTATOR = <, NEGATOR = <=,
  RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (sqcshape, sqcshape) IS $$Orders two shapes, in a fixed order that has no meaning on the map.
Example: SELECT sqc_point(1, 2) > sqc_point(1, 3)$$;

CREATE FUNCTION sqcshape_ge(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_ge(sqcshape, sqcshape) IS $$Implements the operator >=.$$;
CREATE OPERATOR >= (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_ge, COMMUTATOR = <=, NEGATOR = <,
  RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (sqcshape, sqcshape) IS $$Orders two shapes, in a fixed order that has no meaning on the map.
Example: SELECT sqc_point(1, 2) >= sqc_point(1, 3)$$;

CREATE FUNCTION sqcshape_cmp(sqcshape, sqcshape) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_cmp(sqcshape, sqcshape) IS $$B-tree support for sqcshape.$$;

CREATE FUNCTION sqcshape_hash(sqcshape) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqcshape_hash(sqcshape) IS $$Hash support for sqcshape.$$;

CREATE FUNCTION sqcshape_hash_extended(sqcshape, bigint) RETURNS bigint
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqcshape_hash_extended(sqcshape, bigint) IS $$Hash support for sqcshape.$$;

CREATE OPERATOR CLASS sqcshape_ops DEFAULT FOR TYPE sqcshape USING btree AS
  OPERATOR 1 <,
  OPERATOR 2 <=,
  OPERATOR 3 =,
  OPERATOR 4 >=,
  OPERATOR 5 >,
  FUNCTION 1 sqcshape_cmp(sqcshape, sqcshape);

CREATE OPERATOR CLASS sqcshape_ops DEFAULT FOR TYPE sqcshape USING hash AS
  OPERATOR 1 =,
  FUNCTION 1 sqcshape_hash(sqcshape),
  FUNCTION 2 sqcshape_hash_extended(sqcshape, bigint);

-- Lengths, centroids and bounds of shapes.

CREATE FUNCTION sqc_length(shape sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_length(sqcshape) IS $$The length of a shape's lines, in meters. Polygons have none.
Example: SELECT round(sqc_length('LINESTRING(2.35 48.85,-0.13 51.51)'))$$;

CREATE FUNCTION sqc_perimeter(shape sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_perimeter' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_perimeter(sqcshape) IS $$The length of a shape's rings or of a circle's rim, in meters.
Example: SELECT round(sqc_perimeter('POLYGON((0 0,1 0,0 1,0 0))'::sqcshape))$$;

CREATE FUNCTION sqc_spheroid_area(shape sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_spheroid_area' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_spheroid_area(sqcshape) IS $$A shape's area on the WGS 84 ellipsoid, in square meters.
Example: SELECT round(sqc_spheroid_area(sqc_box(5, 45, 5.01, 45.01)))$$;

CREATE FUNCTION sqc_shape_centroid(shape sqcshape) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_shape_centroid(sqcshape) IS $$The centroid of a shape's polygons, or else of its lines, or else
of its points. It is NULL for a shape that is empty or balanced.
Example: SELECT round((sqc_shape_centroid('LINESTRING(170 0,-160 0)'))[0])$$;

CREATE FUNCTION sqc_vertex_count(shape sqcshape) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqc_vertex_count(sqcshape) IS $$The number of vertices in a shape's WKT. A circle, box, tile or cell has none.
Example: SELECT sqc_vertex_count('POLYGON((0 0,1 0,0 1,0 0))'::sqcshape)$$;

CREATE FUNCTION sqc_bounds(cell sqcell) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_cell_bounds' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_bounds(sqcell) IS $$The least box around a cell.
Example: SELECT sqc_bounds('0/2'::sqcell)$$;

CREATE FUNCTION sqc_bounds(set sqcset) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_set_bounds' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_bounds(sqcset) IS $$The least box around a set, or NULL if it is empty.
Example: SELECT sqc_bounds('{1/3,2/1}'::sqcset)$$;

CREATE FUNCTION sqc_bounds(shape sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_shape_bounds' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_bounds(sqcshape) IS $$The least box around a shape, or NULL if it is empty. It crosses
the antimeridian if that makes it narrower.
Example: SELECT sqc_bounds('MULTIPOINT(177 -17,-178 -19)'::sqcshape)$$;

-- The aggregates that make a shape. They skip NULLs, and give NULL for no rows.

CREATE FUNCTION sqc_shape_agg_add_cell(internal, sqcell) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_shape_agg_add_cell(internal, sqcell) IS $$Transition function of the aggregates of shapes.$$;

CREATE FUNCTION sqc_shape_agg_add_shape(internal, sqcshape) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_shape_agg_add_shape(internal, sqcshape) IS $$Transition function of sqc_collect_agg.$$;

CREATE FUNCTION sqc_line_agg_result(internal) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_line_agg_result(internal) IS $$Final function of sqc_line_agg.$$;

CREATE AGGREGATE sqc_line_agg(cell sqcell) (
  STYPE = internal, SFUNC = sqc_shape_agg_add_cell, FINALFUNC = sqc_line_agg_result, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_line_agg(sqcell) IS $$The geodesic line through the centers of cells, in the order of ORDER BY.
Example: SELECT sqc_line_agg(face ORDER BY face) FROM unnest('{0/,1/}'::sqcell[]) AS face$$;

CREATE FUNCTION sqc_hull_agg_result(internal) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_hull_agg_result(internal) IS $$Final function of sqc_hull_agg.$$;

CREATE AGGREGATE sqc_hull_agg(cell sqcell) (
  STYPE = internal, SFUNC = sqc_shape_agg_add_cell, FINALFUNC = sqc_hull_agg_result, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_hull_agg(sqcell) IS $$The convex hull of the centers of cells. It is the whole sphere if no
hemisphere has them all.
Example: SELECT sqc_hull_agg(face) FROM unnest('{0/,1/,2/}'::sqcell[]) AS face$$;

CREATE FUNCTION sqc_collect_agg_result(internal) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_collect_agg_result(internal) IS $$Final function of sqc_collect_agg.$$;

CREATE AGGREGATE sqc_collect_agg(shape sqcshape) (
  STYPE = internal, SFUNC = sqc_shape_agg_add_shape, FINALFUNC = sqc_collect_agg_result, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_collect_agg(sqcshape) IS $$All the shapes as one geometry.
Example: SELECT sqc_collect_agg(sqc_point(i, 0)) FROM generate_series(1, 3) AS i$$;

-- Relations and measures of two shapes. These go by edges, and only && by leaves.

CREATE FUNCTION sqc_contains(a sqcshape, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_contains_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_contains(sqcshape, sqcshape) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcshape, sqcshape) IS $$Whether all of the second shape is in the first or on its border.
Example: SELECT sqc_box(0, 0, 2, 2) @> sqc_box(0, 0, 1, 1)$$;

CREATE FUNCTION sqc_within(a sqcshape, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_within_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_within(sqcshape, sqcshape) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcshape, sqcshape) IS $$Whether all of the first shape is in the second or on its border.
Example: SELECT sqc_circle(2.35, 48.85, 500) <@ sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_touches(a sqcshape, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION sqc_touches(sqcshape, sqcshape) IS $$Whether two shapes are at distance zero and share no leaf, as neighbors are.
Example: SELECT sqc_touches(sqc_tile(4, 4, 5), sqc_tile(4, 5, 5))$$;
CREATE OPERATOR -|- (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_touches, COMMUTATOR = -|-
);
COMMENT ON OPERATOR -|- (sqcshape, sqcshape) IS $$The same as sqc_touches.
Example: SELECT sqc_tile(4, 4, 5) -|- sqc_tile(4, 5, 5)$$;

CREATE FUNCTION sqc_overlap_area(a sqcshape, b sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_overlap_area(sqcshape, sqcshape) IS $$The area that two shapes share, in square meters.
Example: SELECT round(sqc_overlap_area(sqc_circle(0, 0, 1000), sqc_box(0, 0, 1, 1)))$$;

-- Distances between shapes and from sets, and sqc_dwithin with a shape on either side.
--
-- A call with an untyped argument must go on finding the forms for cells. So the functions behind <->
-- have names of their own, and the bound of sqc_dwithin is a domain, which loses each tie to float8.

CREATE DOMAIN sqcmeters AS float8;
COMMENT ON DOMAIN sqcmeters IS $$A distance, as sqc_dwithin takes it with a shape. Any number will do.
Example: SELECT 500::sqcmeters$$;

CREATE FUNCTION sqc_shape_distance(a sqcshape, b sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_distance_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_shape_distance(sqcshape, sqcshape) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_shape_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcshape, sqcshape) IS $$The least distance between two shapes in meters, borders included.
It is infinite if either is empty.
Example: SELECT round(sqc_box(0, 40, 10, 50) <-> 'LINESTRING(-5 55,5 55)'::sqcshape)$$;

CREATE FUNCTION sqc_set_distance(a sqcset, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_set_distance_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_set_distance(sqcset, sqcell) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcset, RIGHTARG = sqcell, FUNCTION = sqc_set_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcset, sqcell) IS $$The distance in meters from the nearest point of a set to a cell's center.
Example: SELECT round('{0/01}'::sqcset <-> sqc_cell(-0.13, 51.51))$$;

CREATE FUNCTION sqc_set_distance(a sqcell, b sqcset) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_distance_set' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_set_distance(sqcell, sqcset) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcell, RIGHTARG = sqcset, FUNCTION = sqc_set_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcell, sqcset) IS $$The distance in meters from a cell's center to the nearest point of a set.
Example: SELECT round(sqc_cell(-0.13, 51.51) <-> '{0/01}'::sqcset)$$;

CREATE FUNCTION sqc_set_distance(a sqcset, b sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_set_distance_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_set_distance(sqcset, sqcshape) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcset, RIGHTARG = sqcshape, FUNCTION = sqc_set_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcset, sqcshape) IS $$The least distance between a set and a shape, in meters.
Example: SELECT round('{0/01}'::sqcset <-> sqc_circle(-0.13, 51.51, 1000))$$;

CREATE FUNCTION sqc_set_distance(a sqcshape, b sqcset) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_distance_set' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_set_distance(sqcshape, sqcset) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcshape, RIGHTARG = sqcset, FUNCTION = sqc_set_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcshape, sqcset) IS $$The least distance between a shape and a set, in meters.
Example: SELECT round(sqc_circle(-0.13, 51.51, 1000) <-> '{0/01}'::sqcset)$$;

CREATE FUNCTION sqc_dwithin(a sqcshape, b sqcshape, meters sqcmeters) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_dwithin_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_dwithin(sqcshape, sqcshape, sqcmeters) IS $$Whether a <-> b <= meters, in a form that can use
an index on either side.
Example: SELECT sqc_dwithin('LINESTRING(2.35 48.85,-0.13 51.51)'::sqcshape, sqc_box(2, 51, 3, 52), 100000)$$;

CREATE FUNCTION sqc_dwithin(a sqcell, b sqcshape, meters sqcmeters) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_dwithin_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_dwithin(sqcell, sqcshape, sqcmeters) IS $$Whether a cell's center is within a distance of a shape.
Example: SELECT sqc_dwithin(sqc_cell(1.61, 50.73), 'LINESTRING(2.35 48.85,-0.13 51.51)'::sqcshape, 100000)$$;

CREATE FUNCTION sqc_dwithin(a sqcshape, b sqcell, meters sqcmeters) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_dwithin_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_dwithin(sqcshape, sqcell, sqcmeters) IS $$Whether a shape is within a distance of a cell's center.
Example: SELECT sqc_dwithin('LINESTRING(2.35 48.85,-0.13 51.51)'::sqcshape, sqc_cell(1.61, 50.73), 1000)$$;

CREATE FUNCTION sqc_closest_point(shape sqcshape, cell sqcell) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_closest_point(sqcshape, sqcell) IS $$The point of a shape that is nearest to a cell's center,
or NULL if the shape is empty.
Example: SELECT sqc_closest_point('MULTIPOINT(0 0,40 40)', '0/')$$;

-- The type sqcvicinity, in which the planner hands a shape and the distance of sqc_dwithin to an index.

CREATE TYPE sqcvicinity;

CREATE FUNCTION sqcvicinity_in(cstring) RETURNS sqcvicinity
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqcvicinity_in(cstring) IS $$Input function of sqcvicinity.$$;

CREATE FUNCTION sqcvicinity_out(sqcvicinity) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqcvicinity_out(sqcvicinity) IS $$Output function of sqcvicinity.$$;

CREATE FUNCTION sqcvicinity_recv(internal) RETURNS sqcvicinity
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqcvicinity_recv(internal) IS $$Binary input function of sqcvicinity.$$;

CREATE FUNCTION sqcvicinity_send(sqcvicinity) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqcvicinity_send(sqcvicinity) IS $$Binary output function of sqcvicinity.$$;

CREATE TYPE sqcvicinity (
  INPUT = sqcvicinity_in, OUTPUT = sqcvicinity_out, RECEIVE = sqcvicinity_recv, SEND = sqcvicinity_send,
  INTERNALLENGTH = VARIABLE, STORAGE = external
);
COMMENT ON TYPE sqcvicinity IS $$All within a distance of a shape. Plans show it where an index serves sqc_dwithin.
Its text is the meters, a space and the shape.
Example: SELECT sqc_vicinity(sqc_point(1, 2), 500)$$;

CREATE FUNCTION sqc_vicinity(cell sqcell, meters float8) RETURNS sqcvicinity
  AS 'MODULE_PATHNAME', 'sqc_vicinity_of_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_vicinity(sqcell, float8) IS $$Internal: what an index searches for sqc_dwithin.$$;

CREATE FUNCTION sqc_vicinity(shape sqcshape, meters float8) RETURNS sqcvicinity
  AS 'MODULE_PATHNAME', 'sqc_vicinity_of_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_vicinity(sqcshape, float8) IS $$Internal: what an index searches for sqc_dwithin.$$;

CREATE FUNCTION sqc_is_reached(a sqcell, b sqcvicinity) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_is_reached' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_is_reached(sqcell, sqcvicinity) IS $$Implements the operator @~.$$;
CREATE OPERATOR @~ (
  LEFTARG = sqcell, RIGHTARG = sqcvicinity, FUNCTION = sqc_is_reached
);
COMMENT ON OPERATOR @~ (sqcell, sqcvicinity) IS $$sqc_dwithin of a cell, as an index condition.
Example: SELECT sqc_cell(1, 2) @~ sqc_vicinity(sqc_point(1, 2.001), 500)$$;

CREATE FUNCTION sqc_is_reached(a sqcshape, b sqcvicinity) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_is_reached' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_is_reached(sqcshape, sqcvicinity) IS $$Implements the operator @~.$$;
CREATE OPERATOR @~ (
  LEFTARG = sqcshape, RIGHTARG = sqcvicinity, FUNCTION = sqc_is_reached
);
COMMENT ON OPERATOR @~ (sqcshape, sqcvicinity) IS $$sqc_dwithin of a shape, as an index condition.
Example: SELECT sqc_box(0, 0, 1, 2) @~ sqc_vicinity(sqc_point(1, 2.001), 500)$$;

-- What the GiST classes serve of distances, and of the relations of two shapes. A vicinity on the
-- right adds 80 to a strategy number.

CREATE FUNCTION sqcset_gist_distance(internal, sqcset, smallint, oid, internal) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_region_gist_distance' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_gist_distance(internal, sqcset, smallint, oid, internal) IS $$GiST support for sqcset.$$;

CREATE FUNCTION sqcshape_gist_distance(internal, sqcshape, smallint, oid, internal) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_region_gist_distance' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcshape_gist_distance(internal, sqcshape, smallint, oid, internal) IS $$GiST support for sqcshape.$$;

ALTER OPERATOR FAMILY sqcell_ops USING gist ADD
  OPERATOR 96 @~ (sqcell, sqcvicinity);

ALTER OPERATOR FAMILY sqcset_ops USING gist ADD
  OPERATOR 15 <-> (sqcset, sqcell) FOR ORDER BY float_ops,
  OPERATOR 55 <-> (sqcset, sqcshape) FOR ORDER BY float_ops,
  FUNCTION 8 (sqcset, sqcset) sqcset_gist_distance(internal, sqcset, smallint, oid, internal);

ALTER OPERATOR FAMILY sqcshape_ops USING gist ADD
  OPERATOR 15 <-> (sqcshape, sqcell) FOR ORDER BY float_ops,
  OPERATOR 53 @> (sqcshape, sqcshape),
  OPERATOR 54 <@ (sqcshape, sqcshape),
  OPERATOR 55 <-> (sqcshape, sqcshape) FOR ORDER BY float_ops,
  OPERATOR 57 -|- (sqcshape, sqcshape),
  OPERATOR 58 = (sqcshape, sqcshape),
  OPERATOR 96 @~ (sqcshape, sqcvicinity),
  FUNCTION 8 (sqcshape, sqcshape) sqcshape_gist_distance(internal, sqcshape, smallint, oid, internal);

ALTER FUNCTION sqc_contains(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_touches(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_dwithin(sqcshape, sqcshape, sqcmeters) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_dwithin(sqcell, sqcshape, sqcmeters) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_dwithin(sqcshape, sqcell, sqcmeters) SUPPORT sqc_relation_support;
ALTER OPERATOR @> (sqcshape, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcshape, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR -|- (sqcshape, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @~ (sqcell, sqcvicinity) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @~ (sqcshape, sqcvicinity) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);

-- The library plans searches by distance, and asking for a function's support loads it.
ALTER FUNCTION sqc_distance(sqcell, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_distance(sqcell, point) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_distance(point, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_distance(sqcell, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_distance(sqcshape, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_shape_distance(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_set_distance(sqcset, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_set_distance(sqcell, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_set_distance(sqcset, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_set_distance(sqcshape, sqcset) SUPPORT sqc_relation_support;

CREATE FUNCTION sqc_distance_bound(meters float8, may_be_equal boolean) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_distance_bound(float8, boolean)
  IS $$Internal: the distance that sqc_dwithin gets for a comparison of <-> with a number.$$;

CREATE FUNCTION sqc_point_circle(point) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_point_circle(point)
  IS $$Internal: the shape that sqc_dwithin gets for a point in such a comparison.$$;

ALTER OPERATOR FAMILY sqcell_ops USING brin ADD
  OPERATOR 63 @~ (sqcell, sqcvicinity);

-- Shapes on the flat map. A NULL tolerance stands for the default, so these are not STRICT.

CREATE FUNCTION sqc_to_wkt(shape sqcshape, tolerance float8 DEFAULT NULL) RETURNS text
  AS 'MODULE_PATHNAME', 'sqc_shape_to_wkt' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_to_wkt(sqcshape, float8) IS $$A shape as WKT with planar edges. Geodesic edges and circles
are followed to a tolerance in meters, by default 1, and cut at the antimeridian.
Example: SELECT sqc_to_wkt('LINESTRING(170 0,-170 0)')$$;

CREATE FUNCTION sqc_to_wkb(shape sqcshape, tolerance float8 DEFAULT NULL) RETURNS bytea
  AS 'MODULE_PATHNAME', 'sqc_shape_to_wkb' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_to_wkb(sqcshape, float8) IS $$The geometry of sqc_to_wkt, as well-known binary.
Example: SELECT sqc_to_wkb(sqc_point(1, 2))$$;

CREATE FUNCTION sqc_to_geojson(shape sqcshape, tolerance float8 DEFAULT NULL) RETURNS jsonb
  AS 'MODULE_PATHNAME', 'sqc_shape_to_geojson' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_to_geojson(sqcshape, float8) IS $$The geometry of sqc_to_wkt as GeoJSON, with shells
counterclockwise and holes clockwise.
Example: SELECT sqc_to_geojson(sqc_box(1, 2, 3, 4))$$;

CREATE FUNCTION sqc_lon(cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_lon(sqcell) IS $$The longitude of a cell's center, from -180 to 180.
Example: SELECT round(sqc_lon(sqc_cell(-75.6972, 45.4215))::numeric, 5)$$;

CREATE FUNCTION sqc_lat(cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_lat(sqcell) IS $$The latitude of a cell's center.
Example: SELECT round(sqc_lat(sqc_cell(-75.6972, 45.4215))::numeric, 5)$$;

CREATE FUNCTION sqcell_smaller(sqcell, sqcell) RETURNS sqcell
  AS 'int8smaller' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_smaller(sqcell, sqcell) IS $$Implements the aggregate min.$$;
CREATE AGGREGATE min(cell sqcell) (
  STYPE = sqcell, SFUNC = sqcell_smaller, COMBINEFUNC = sqcell_smaller, SORTOP = <, PARALLEL = SAFE
);
COMMENT ON AGGREGATE min(sqcell) IS $$The cell with the least id. A B-tree gives it at once.
Example: SELECT min(cell) FROM sqc_faces() AS cell$$;

CREATE FUNCTION sqcell_larger(sqcell, sqcell) RETURNS sqcell
  AS 'int8larger' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_larger(sqcell, sqcell) IS $$Implements the aggregate max.$$;
CREATE AGGREGATE max(cell sqcell) (
  STYPE = sqcell, SFUNC = sqcell_larger, COMBINEFUNC = sqcell_larger, SORTOP = >, PARALLEL = SAFE
);
COMMENT ON AGGREGATE max(sqcell) IS $$The cell with the greatest id. A B-tree gives it at once.
Example: SELECT max(cell) FROM sqc_faces() AS cell$$;

CREATE FUNCTION sqc_spheroid_distance(a sqcell, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_spheroid_distance(sqcell, sqcell) IS $$The meters between two cells' centers on the WGS 84
spheroid, as PostGIS's ST_Distance gives by default.
Example: SELECT round(sqc_spheroid_distance(sqc_cell(2.35, 48.86), sqc_cell(-74, 40.7)))$$;

CREATE FUNCTION sqc_bearing(a sqcell, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION sqc_bearing(sqcell, sqcell) IS $$The degrees clockwise from north, from 0 up to 360, on which
the great circle leaves a's center for b's. It is NULL if they are the same or antipodes.
Example: SELECT round(sqc_bearing(sqc_cell(2.35, 48.86), sqc_cell(-74, 40.7)))$$;

CREATE FUNCTION sqc_move(cell sqcell, meters float8, bearing float8) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION sqc_move(sqcell, float8, float8) IS $$The cell of the same level that is reached from a
cell's center along a great circle. A negative distance goes backward.
Example: SELECT sqc_move(sqc_cell(179.9, 0, 12), 50000, 90)$$;

CREATE FUNCTION sqc_finest_level(set sqcset) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_finest_level(sqcset) IS $$The level of a set's finest cell, or 0 if it is empty.
Example: SELECT sqc_finest_level('{0/1,3/0113}')$$;

CREATE FUNCTION sqc_cell_array(set sqcset, level integer) RETURNS sqcell[]
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_cell_array(sqcset, integer) IS $$The cells of a level that make up a set, in order,
for use with = ANY. The set must be no finer. With constant arguments the planner knows the array.
Example: SELECT sqc_cell_array('{0/1,3/01}', 2)$$;

CREATE FUNCTION sqc_ellipse(
  lon float8, lat float8, major float8, minor float8, bearing float8
) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_ellipse(float8, float8, float8, float8, float8) IS $$A spherical ellipse. Its
semi-axes are in meters, up to 10,000 km, and the bearing of the major one in degrees clockwise from north.
Example: SELECT sqc_ellipse(-75.6972, 45.4215, 5000, 2000, 30)$$;

CREATE FUNCTION sqc_cluster(cell sqcell, meters float8, min_points integer) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE WINDOW PARALLEL SAFE COST 200;
COMMENT ON FUNCTION sqc_cluster(sqcell, float8, integer) IS $$A window function for DBSCAN. It numbers the
clusters of a partition from 0, and gives NULL for noise.
Example: SELECT sqc_cluster(sqc_cell(lon, 0), 50000, 2) OVER () FROM unnest('{179.9,10,-179.9}'::float8[]) AS lon$$;

CREATE FUNCTION sqc_arc_length(degrees float8) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_arc_length(float8) IS $$The meters that an angle spans on the sphere, for radii on the sky.
Example: SELECT round(sqc_arc_length(1.0 / 3600)::numeric, 3)$$;

CREATE FUNCTION sqc_from_moc(moc text, level integer, mode text DEFAULT 'touch') RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_from_moc(text, integer, text) IS $$The cells of a level that 'touch' a MOC in its
ASCII form, have their 'center' in it, or lie 'inside' it.
Example: SELECT sqc_from_moc('1/3 2/20-21', 2)$$;

CREATE FUNCTION sqc_to_moc(set sqcset, healpix_order integer) RETURNS text
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_to_moc(sqcset, integer) IS $$The HEALPix pixels of an order, from 0 to 29, that touch a
set, as a MOC in its ASCII form.
Example: SELECT sqc_to_moc('{0/01}', 3)$$;

CREATE FUNCTION ico_faces() RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 20;
COMMENT ON FUNCTION ico_faces() IS $$The twenty cells of level 0.
Example: SELECT count(*) FROM ico_faces()$$;

CREATE FUNCTION ico_level_for(meters float8) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_level_for(float8) IS $$The coarsest level whose edge is no longer than this,
or else 29. That of a face is 7,054 km, and each level halves it.
Example: SELECT ico_level_for(1000)$$;

CREATE FUNCTION ico_cover(shape sqcshape, level integer) RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION ico_cover(sqcshape, integer) IS $$The icosahedral cells of a level whose centers are
in a shape, in order.
Example: SELECT ico_cover(sqc_circle(-75.6972, 45.4215, 100000), 6)$$;

CREATE FUNCTION ico_to_wkb(cell icocell, tolerance float8 DEFAULT NULL) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION ico_to_wkb(icocell, float8) IS $$The polygon of ico_to_geojson, as well-known binary.
Example: SELECT length(ico_to_wkb('2/0')) > 0$$;

CREATE FUNCTION ico_contains(a icocell, b icocell) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_contains(icocell, icocell) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = ico_contains, COMMUTATOR = <@,
  RESTRICT = contsel, JOIN = contjoinsel
);
COMMENT ON OPERATOR @> (icocell, icocell) IS $$Whether the first cell is the second or an ancestor of it.
Example: SELECT '7/01'::icocell @> '7/0123'$$;

CREATE FUNCTION ico_within(a icocell, b icocell) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_within(icocell, icocell) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = ico_within, COMMUTATOR = @>,
  RESTRICT = contsel, JOIN = contjoinsel
);
COMMENT ON OPERATOR <@ (icocell, icocell) IS $$Whether the first cell is the second or a descendant of it.
Example: SELECT '7/0123'::icocell <@ '7/01'$$;
