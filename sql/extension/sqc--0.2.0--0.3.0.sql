\echo Use "ALTER EXTENSION sqc UPDATE" to load this file. \quit

-- Taking shapes apart, and the cast of a set to a shape.

CREATE FUNCTION sqc_parts(shape sqcshape) RETURNS SETOF sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200 ROWS 5;
COMMENT ON FUNCTION sqc_parts(sqcshape) IS $$A shape's points, lines and polygons, a row for each, in order.
Example: SELECT sqc_parts('GEOMETRYCOLLECTION(POINT(1 2),MULTILINESTRING((0 0,1 1),(2 2,3 3)))')$$;

CREATE FUNCTION sqc_dimension(shape sqcshape) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_dimension(sqcshape) IS $$2 if a shape has a polygon, or else 1 if it has a line, or else 0.
It is NULL for an empty shape.
Example: SELECT sqc_dimension('GEOMETRYCOLLECTION(POINT(1 2),LINESTRING(0 0,1 1))')$$;

CREATE FUNCTION sqc_inner_point(shape sqcshape) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_inner_point(sqcshape) IS $$A point well inside a shape's polygons, or else on one of its lines,
or else one of its points. It is NULL for an empty shape.
Example: SELECT ring @> sqc_inner_point(ring)::sqcshape FROM sqc_from_wkt('POLYGON((0 0,9 0,9 9,0 9,0 0),(1 1,8 1,8 8,1 8,1 1))') AS ring$$;

CREATE FUNCTION sqcshape(sqcset) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqcshape_from_set' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqcshape(sqcset) IS $$The cast of a set to planar polygons, which follow its border to 1% of
the edge of its finest cell.
Example: SELECT '{0/,1/}'::sqcset::sqcshape$$;
CREATE CAST (sqcset AS sqcshape) WITH FUNCTION sqcshape(sqcset);

-- Places along a line, and its length on the spheroid.

CREATE FUNCTION sqc_locate(line sqcshape, cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION sqc_locate(sqcshape, sqcell) IS $$The meters along a line to where it is nearest to a cell's center.
Of equally near places it takes the first.
Example: SELECT round(sqc_locate('LINESTRING(0 0,3 0,1 0)', sqc_cell(2, 0.1)))$$;

CREATE FUNCTION sqc_point_at(line sqcshape, meters float8) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_point_at(sqcshape, float8) IS $$The point so many meters along a line, or its nearer end if
the meters are outside it.
Example: SELECT round((sqc_point_at('LINESTRING(170 0,-170 0)', 1668000))[0])$$;

CREATE FUNCTION sqc_line_part(line sqcshape, from_meters float8, to_meters float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_line_part(sqcshape, float8, float8) IS $$The part of a line between two distances from its
start. It runs backward if the second is the less.
Example: SELECT round(sqc_length(sqc_line_part('LINESTRING(0 0,1 0,1 1)', 100000, 125000)))$$;

CREATE FUNCTION sqc_spheroid_length(shape sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_spheroid_length(sqcshape) IS $$The length of a shape's lines on the WGS 84 ellipsoid, in meters.
Example: SELECT round(sqc_spheroid_length('LINESTRING(2.35 48.85,-0.13 51.51)'))$$;

-- Simplifying shapes, alone and together.

CREATE FUNCTION sqc_simplify(shape sqcshape, meters float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_simplify(sqcshape, float8) IS $$A shape with fewer vertices. No point moves by more than the
meters, no crossing is added, and no ring is lost.
Example: SELECT sqc_simplify('LINESTRING(0 0,1 0.001,2 0,2 1)', 500)$$;

CREATE FUNCTION sqc_simplify_together(shape sqcshape, meters float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE WINDOW PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_simplify_together(sqcshape, float8) IS $$A window function that simplifies the shapes of a
partition, keeps the borders that they share, and adds no crossing between them.
Example: SELECT sqc_simplify_together(shape, 500) OVER () FROM unnest('{"LINESTRING(0 0,1 0.001,2 0,3 0.001,4 0)","LINESTRING(1 0.001,1 1)"}'::sqcshape[]) AS shape$$;

-- Union, intersection and difference of shapes, and their valid forms and borders. A NULL tolerance
-- stands for the default, so the functions that take one are not STRICT.

CREATE FUNCTION sqc_shape_union(a sqcshape, b sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_union(sqcshape, sqcshape) IS $$Implements the operator +.$$;
CREATE OPERATOR + (LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_shape_union);
COMMENT ON OPERATOR + (sqcshape, sqcshape) IS $$What is in either shape, as a valid shape.
Example: SELECT sqc_box(0, 0, 2, 2) + sqc_box(1, 1, 3, 2)$$;

CREATE FUNCTION sqc_shape_union(a sqcshape, b sqcshape, tolerance float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_union(sqcshape, sqcshape, float8) IS $$What is in either shape.
Curves that become geodesic edges are followed to the tolerance, in meters.
Example: SELECT round(sqc_area(sqc_shape_union(sqc_circle(0, 0, 1000), sqc_box(0, 0, 0.02, 0.02), 0.01)) / 1000)$$;

CREATE FUNCTION sqc_shape_intersection(a sqcshape, b sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_intersection(sqcshape, sqcshape) IS $$Implements the operator *.$$;
CREATE OPERATOR * (LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_shape_intersection);
COMMENT ON OPERATOR * (sqcshape, sqcshape) IS $$What is in both shapes, as a valid shape.
Example: SELECT sqc_box(0, 0, 2, 2) * sqc_box(1, 1, 3, 2)$$;

CREATE FUNCTION sqc_shape_intersection(a sqcshape, b sqcshape, tolerance float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_intersection(sqcshape, sqcshape, float8) IS $$What is in both shapes.
Curves that become geodesic edges are followed to the tolerance, in meters.
Example: SELECT round(sqc_area(sqc_shape_intersection(sqc_circle(0, 0, 1000), sqc_box(0, 0, 0.02, 0.02), 0.01)) / 1000)$$;

CREATE FUNCTION sqc_shape_difference(a sqcshape, b sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_difference(sqcshape, sqcshape) IS $$Implements the operator -.$$;
CREATE OPERATOR - (LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_shape_difference);
COMMENT ON OPERATOR - (sqcshape, sqcshape) IS $$What is in the first shape and not in the second, as a valid shape.
Example: SELECT sqc_box(0, 0, 2, 2) - sqc_box(1, 1, 3, 2)$$;

CREATE FUNCTION sqc_shape_difference(a sqcshape, b sqcshape, tolerance float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_difference(sqcshape, sqcshape, float8) IS $$What is in the first shape and not in the second.
Curves that become geodesic edges are followed to the tolerance, in meters.
Example: SELECT round(sqc_area(sqc_shape_difference(sqc_circle(0, 0, 1000), sqc_box(0, 0, 0.02, 0.02), 0.01)) / 1000)$$;

CREATE FUNCTION sqc_shape_symmetric_difference(a sqcshape, b sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_symmetric_difference(sqcshape, sqcshape) IS $$What is in exactly one of two shapes.
Example: SELECT sqc_shape_symmetric_difference(sqc_box(0, 0, 2, 2), sqc_box(1, 0, 2, 2))$$;

CREATE FUNCTION sqc_shape_symmetric_difference(a sqcshape, b sqcshape, tolerance float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_symmetric_difference(sqcshape, sqcshape, float8) IS $$What is in exactly one of two shapes.
Curves that become geodesic edges are followed to the tolerance, in meters.
Example: SELECT round(sqc_area(sqc_shape_symmetric_difference(sqc_circle(0, 0, 1000), sqc_box(0, 0, 0.02, 0.02), 0.01)) / 1000)$$;

CREATE FUNCTION sqc_make_valid(shape sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_make_valid(sqcshape) IS $$The same region, with no rings that cross, parts that overlap, or spikes.
Example: SELECT sqc_make_valid('PLANAR POLYGON((0 0,2 2,2 0,0 2,0 0))')$$;

CREATE FUNCTION sqc_boundary(shape sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_boundary(sqcshape) IS $$Where a shape's area ends, as lines. Lines and points are their own border.
Example: SELECT sqc_boundary(sqc_box(-180, 80, 180, 90))$$;

CREATE FUNCTION sqc_shape_union_agg_add(internal, sqcshape) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_union_agg_add(internal, sqcshape) IS $$Transition function of sqc_union_agg.$$;

CREATE FUNCTION sqc_shape_union_agg_combine(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_union_agg_combine(internal, internal) IS $$Combine function of sqc_union_agg.$$;

CREATE FUNCTION sqc_shape_union_agg_serialize(internal) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_union_agg_serialize(internal) IS $$Serial function of sqc_union_agg.$$;

CREATE FUNCTION sqc_shape_union_agg_result(internal) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION sqc_shape_union_agg_result(internal) IS $$Final function of sqc_union_agg.$$;

CREATE AGGREGATE sqc_union_agg(shape sqcshape) (
  STYPE = internal, SFUNC = sqc_shape_union_agg_add, FINALFUNC = sqc_shape_union_agg_result,
  COMBINEFUNC = sqc_shape_union_agg_combine, SERIALFUNC = sqc_shape_union_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_union_agg(sqcshape) IS $$The union of shapes, without the borders that they share.
Example: SELECT sqc_union_agg(sqc_box(i, 0, i + 1, 1)) FROM generate_series(1, 2) AS i$$;

CREATE FUNCTION sqc_buffer(shape sqcshape, meters float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_shape_buffer_as_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_buffer(sqcshape, float8) IS $$A shape grown by a distance, or shrunk by a negative one,
as a shape. It is true to 0.5% of the distance.
Example: SELECT round(sqc_area(sqc_buffer('LINESTRING(179 0,-179 0)'::sqcshape, 50000)) / 1e8)$$;

CREATE FUNCTION sqc_shape_buffer(shape sqcshape, meters float8, tolerance float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_shape_buffer_as_shape' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_shape_buffer(sqcshape, float8, float8) IS $$The same, true to a tolerance in meters.
NULL stands for the default.
Example: SELECT sqc_vertex_count(sqc_shape_buffer('LINESTRING(0 0,1 0)', 1000, 50))$$;

-- The type sqcmap and its order. It is not compressed, so that it can be read in slices.

CREATE TYPE sqcmap;

CREATE FUNCTION sqcmap_in(cstring) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcmap_in(cstring) IS $$Input function of sqcmap.$$;

CREATE FUNCTION sqcmap_out(sqcmap) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcmap_out(sqcmap) IS $$Output function of sqcmap.$$;

CREATE FUNCTION sqcmap_recv(internal) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcmap_recv(internal) IS $$Binary input function of sqcmap.$$;

CREATE FUNCTION sqcmap_send(sqcmap) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcmap_send(sqcmap) IS $$Binary output function of sqcmap.$$;

CREATE TYPE sqcmap (
  INPUT = sqcmap_in, OUTPUT = sqcmap_out, RECEIVE = sqcmap_recv, SEND = sqcmap_send,
  INTERNALLENGTH = VARIABLE, STORAGE = external
);
COMMENT ON TYPE sqcmap IS $$A number for each place of a region: cells sorted by id, without overlaps, equal siblings merged.
Example: SELECT '{0/10=2,0/11=2,0/12=2,0/13=2,5/1=0.5}'::sqcmap$$;

CREATE FUNCTION sqcmap_eq(sqcmap, sqcmap) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_eq(sqcmap, sqcmap) IS $$Implements the operator =.$$;
CREATE OPERATOR = (
  LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqcmap_eq, COMMUTATOR = =, NEGATOR = <>,
  RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (sqcmap, sqcmap) IS $$Whether two maps have the same values in the same places.
Example: SELECT '{0/0=5,0/1=5,0/2=5,0/3=5}'::sqcmap = '{0/=5}'::sqcmap$$;

CREATE FUNCTION sqcmap_ne(sqcmap, sqcmap) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_ne(sqcmap, sqcmap) IS $$Implements the operator <>.$$;
CREATE OPERATOR <> (
  LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqcmap_ne, COMMUTATOR = <>, NEGATOR = =,
  RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (sqcmap, sqcmap) IS $$Whether two maps differ.
Example: SELECT '{0/0=5,0/1=5,0/2=5,0/3=5}'::sqcmap <> '{0/=5}'::sqcmap$$;

CREATE FUNCTION sqcmap_lt(sqcmap, sqcmap) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_lt(sqcmap, sqcmap) IS $$Implements the operator <.$$;
CREATE OPERATOR < (
  LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqcmap_lt, COMMUTATOR = >, NEGATOR = >=,
  RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (sqcmap, sqcmap) IS $$Orders two maps by the first cell or value that differs.
Example: SELECT '{0/1=5}'::sqcmap < '{0/1=5,0/2=5}'::sqcmap$$;

CREATE FUNCTION sqcmap_le(sqcmap, sqcmap) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_le(sqcmap, sqcmap) IS $$Implements the operator <=.$$;
CREATE OPERATOR <= (
  LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqcmap_le, COMMUTATOR = >=, NEGATOR = >,
  RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (sqcmap, sqcmap) IS $$Orders two maps by the first cell or value that differs.
Example: SELECT '{0/1=5}'::sqcmap <= '{0/1=5,0/2=5}'::sqcmap$$;

CREATE FUNCTION sqcmap_gt(sqcmap, sqcmap) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_gt(sqcmap, sqcmap) IS $$Implements the operator >.$$;
CREATE OPERATOR > (
  LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqcmap_gt, COMMUTATOR = <, NEGATOR = <=,
  RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (sqcmap, sqcmap) IS $$Orders two maps by the first cell or value that differs.
Example: SELECT '{0/1=5}'::sqcmap > '{0/1=5,0/2=5}'::sqcmap$$;

CREATE FUNCTION sqcmap_ge(sqcmap, sqcmap) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_ge(sqcmap, sqcmap) IS $$Implements the operator >=.$$;
CREATE OPERATOR >= (
  LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqcmap_ge, COMMUTATOR = <=, NEGATOR = <,
  RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (sqcmap, sqcmap) IS $$Orders two maps by the first cell or value that differs.
Example: SELECT '{0/1=5}'::sqcmap >= '{0/1=5,0/2=5}'::sqcmap$$;

CREATE FUNCTION sqcmap_cmp(sqcmap, sqcmap) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_cmp(sqcmap, sqcmap) IS $$B-tree support for sqcmap.$$;

CREATE FUNCTION sqcmap_hash(sqcmap) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_hash(sqcmap) IS $$Hash support for sqcmap.$$;

CREATE FUNCTION sqcmap_hash_extended(sqcmap, bigint) RETURNS bigint
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcmap_hash_extended(sqcmap, bigint) IS $$Hash support for sqcmap.$$;

CREATE OPERATOR CLASS sqcmap_ops DEFAULT FOR TYPE sqcmap USING btree AS
  OPERATOR 1 <,
  OPERATOR 2 <=,
  OPERATOR 3 =,
  OPERATOR 4 >=,
  OPERATOR 5 >,
  FUNCTION 1 sqcmap_cmp(sqcmap, sqcmap);

CREATE OPERATOR CLASS sqcmap_ops DEFAULT FOR TYPE sqcmap USING hash AS
  OPERATOR 1 =,
  FUNCTION 1 sqcmap_hash(sqcmap),
  FUNCTION 2 sqcmap_hash_extended(sqcmap, bigint);

-- The algebra of maps, their values, and the ways between maps and sets.

CREATE FUNCTION sqc_map(set sqcset, value float8) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_map(sqcset, float8) IS $$The map that has one value all over a set.
Example: SELECT sqc_map('{0/1,0/2}', 2.5)$$;

CREATE FUNCTION sqc_value(map sqcmap, cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_value(sqcmap, sqcell) IS $$A map's value in a cell: the mean by area if it has several, and NULL if it has none.
Example: SELECT sqc_value('{0/1=6,0/2=8}', '0/123')$$;

CREATE FUNCTION sqc_values(map sqcmap, OUT cell sqcell, OUT value float8, OUT area float8) RETURNS SETOF record
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_values(sqcmap) IS $$A map's own cells in id order, with their values and areas.
Example: SELECT cell, value, round(area / 1e6) AS km2 FROM sqc_values('{0/1=6,0/2=8}')$$;

CREATE FUNCTION sqc_values(map sqcmap, level integer, OUT cell sqcell, OUT value float8, OUT area float8) RETURNS SETOF record
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_values(sqcmap, integer) IS $$The cells of a level in which a map has values, with the mean and the area of those.
Example: SELECT cell, round(value::numeric, 2) AS value, round(area / 1e6) AS km2 FROM sqc_values('{0/1=6,0/2=8}', 0)$$;

CREATE FUNCTION sqc_map_add(a sqcmap, b sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_add(sqcmap, sqcmap) IS $$Implements the operator +.$$;
CREATE OPERATOR + (LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqc_map_add, COMMUTATOR = +);
COMMENT ON OPERATOR + (sqcmap, sqcmap) IS $$The sum of two maps, where both have values.
Example: SELECT '{0/1=6,0/2=8}'::sqcmap + '{0/11=2,0/2=0,0/3=1}'::sqcmap$$;

CREATE FUNCTION sqc_map_add(map sqcmap, number float8) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_map_add_number' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_add(sqcmap, float8) IS $$Implements the operator +.$$;
CREATE OPERATOR + (LEFTARG = sqcmap, RIGHTARG = float8, FUNCTION = sqc_map_add, COMMUTATOR = +);
COMMENT ON OPERATOR + (sqcmap, float8) IS $$A map with a number added to each value.
Example: SELECT '{0/1=6,0/2=8}'::sqcmap + 2$$;

CREATE FUNCTION sqc_map_add(number float8, map sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_number_add_map' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_add(float8, sqcmap) IS $$Implements the operator +.$$;
CREATE OPERATOR + (LEFTARG = float8, RIGHTARG = sqcmap, FUNCTION = sqc_map_add, COMMUTATOR = +);
COMMENT ON OPERATOR + (float8, sqcmap) IS $$A number added to each value of a map.
Example: SELECT 12 + '{0/1=6,0/2=8}'::sqcmap$$;

CREATE FUNCTION sqc_map_subtract(a sqcmap, b sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_subtract(sqcmap, sqcmap) IS $$Implements the operator -.$$;
CREATE OPERATOR - (LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqc_map_subtract);
COMMENT ON OPERATOR - (sqcmap, sqcmap) IS $$One map less another, where both have values.
Example: SELECT '{0/1=6,0/2=8}'::sqcmap - '{0/11=2,0/2=0,0/3=1}'::sqcmap$$;

CREATE FUNCTION sqc_map_subtract(map sqcmap, number float8) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_map_subtract_number' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_subtract(sqcmap, float8) IS $$Implements the operator -.$$;
CREATE OPERATOR - (LEFTARG = sqcmap, RIGHTARG = float8, FUNCTION = sqc_map_subtract);
COMMENT ON OPERATOR - (sqcmap, float8) IS $$A map with a number taken from each value.
Example: SELECT '{0/1=6,0/2=8}'::sqcmap - 2$$;

CREATE FUNCTION sqc_map_subtract(number float8, map sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_number_subtract_map' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_subtract(float8, sqcmap) IS $$Implements the operator -.$$;
CREATE OPERATOR - (LEFTARG = float8, RIGHTARG = sqcmap, FUNCTION = sqc_map_subtract);
COMMENT ON OPERATOR - (float8, sqcmap) IS $$A number less each value of a map.
Example: SELECT 12 - '{0/1=6,0/2=8}'::sqcmap$$;

CREATE FUNCTION sqc_map_multiply(a sqcmap, b sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_multiply(sqcmap, sqcmap) IS $$Implements the operator *.$$;
CREATE OPERATOR * (LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqc_map_multiply, COMMUTATOR = *);
COMMENT ON OPERATOR * (sqcmap, sqcmap) IS $$The product of two maps, where both have values.
Example: SELECT '{0/1=6,0/2=8}'::sqcmap * '{0/11=2,0/2=0,0/3=1}'::sqcmap$$;

CREATE FUNCTION sqc_map_multiply(map sqcmap, number float8) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_map_multiply_number' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_multiply(sqcmap, float8) IS $$Implements the operator *.$$;
CREATE OPERATOR * (LEFTARG = sqcmap, RIGHTARG = float8, FUNCTION = sqc_map_multiply, COMMUTATOR = *);
COMMENT ON OPERATOR * (sqcmap, float8) IS $$A map with each value multiplied by a number.
Example: SELECT '{0/1=6,0/2=8}'::sqcmap * 2$$;

CREATE FUNCTION sqc_map_multiply(number float8, map sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_number_multiply_map' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_multiply(float8, sqcmap) IS $$Implements the operator *.$$;
CREATE OPERATOR * (LEFTARG = float8, RIGHTARG = sqcmap, FUNCTION = sqc_map_multiply, COMMUTATOR = *);
COMMENT ON OPERATOR * (float8, sqcmap) IS $$A number times each value of a map.
Example: SELECT 12 * '{0/1=6,0/2=8}'::sqcmap$$;

CREATE FUNCTION sqc_map_divide(a sqcmap, b sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_divide(sqcmap, sqcmap) IS $$Implements the operator /.$$;
CREATE OPERATOR / (LEFTARG = sqcmap, RIGHTARG = sqcmap, FUNCTION = sqc_map_divide);
COMMENT ON OPERATOR / (sqcmap, sqcmap) IS $$One map divided by another, where both have values and the second is not 0.
Example: SELECT '{0/1=6,0/2=8}'::sqcmap / '{0/11=2,0/2=0,0/3=1}'::sqcmap$$;

CREATE FUNCTION sqc_map_divide(map sqcmap, number float8) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_map_divide_number' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_divide(sqcmap, float8) IS $$Implements the operator /.$$;
CREATE OPERATOR / (LEFTARG = sqcmap, RIGHTARG = float8, FUNCTION = sqc_map_divide);
COMMENT ON OPERATOR / (sqcmap, float8) IS $$A map with each value divided by a number. Division by 0 leaves no values.
Example: SELECT '{0/1=6,0/2=8}'::sqcmap / 2$$;

CREATE FUNCTION sqc_map_divide(number float8, map sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_number_divide_map' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_divide(float8, sqcmap) IS $$Implements the operator /.$$;
CREATE OPERATOR / (LEFTARG = float8, RIGHTARG = sqcmap, FUNCTION = sqc_map_divide);
COMMENT ON OPERATOR / (float8, sqcmap) IS $$A number divided by each value of a map that is not 0.
Example: SELECT 12 / '{0/1=6,0/2=8}'::sqcmap$$;

CREATE FUNCTION sqc_mask(map sqcmap, set sqcset) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_mask(sqcmap, sqcset) IS $$Implements the operator *.$$;
CREATE OPERATOR * (LEFTARG = sqcmap, RIGHTARG = sqcset, FUNCTION = sqc_mask);
COMMENT ON OPERATOR * (sqcmap, sqcset) IS $$The part of a map that is in a set.
Example: SELECT '{0/1=6,0/2=8}'::sqcmap * '{0/12,0/3}'::sqcset$$;

CREATE FUNCTION sqc_least(a sqcmap, b sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_map_least' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_least(sqcmap, sqcmap) IS $$The smaller of the values of two maps, where both have one.
Example: SELECT sqc_least('{0/1=6,0/2=8}'::sqcmap, '{0/11=2,0/2=0,0/3=1}'::sqcmap)$$;

CREATE FUNCTION sqc_least(map sqcmap, number float8) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_map_least_number' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_least(sqcmap, float8) IS $$The smaller of each value of a map and a number.
Example: SELECT sqc_least('{0/1=6,0/2=8}', 7)$$;

CREATE FUNCTION sqc_least(number float8, map sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_number_least_map' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_least(float8, sqcmap) IS $$The smaller of a number and each value of a map.
Example: SELECT sqc_least(7, '{0/1=6,0/2=8}'::sqcmap)$$;

CREATE FUNCTION sqc_greatest(a sqcmap, b sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_map_greatest' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_greatest(sqcmap, sqcmap) IS $$The larger of the values of two maps, where both have one.
Example: SELECT sqc_greatest('{0/1=6,0/2=8}'::sqcmap, '{0/11=2,0/2=0,0/3=1}'::sqcmap)$$;

CREATE FUNCTION sqc_greatest(map sqcmap, number float8) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_map_greatest_number' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_greatest(sqcmap, float8) IS $$The larger of each value of a map and a number.
Example: SELECT sqc_greatest('{0/1=6,0/2=8}', 7)$$;

CREATE FUNCTION sqc_greatest(number float8, map sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME', 'sqc_number_greatest_map' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_greatest(float8, sqcmap) IS $$The larger of a number and each value of a map.
Example: SELECT sqc_greatest(7, '{0/1=6,0/2=8}'::sqcmap)$$;

CREATE FUNCTION sqc_fill(a sqcmap, b sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_fill(sqcmap, sqcmap) IS $$The values of a, and those of b where a has none.
Example: SELECT sqc_fill('{0/1=6,0/2=8}', '{0/11=2,0/2=0,0/3=1}')$$;

CREATE FUNCTION sqc_classify(map sqcmap, bounds float8[]) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_classify(sqcmap, float8[]) IS $$Replaces each value by its class: the number of the rising bounds that it has reached.
Example: SELECT sqc_classify('{0/1=6,0/2=8}', '{5,8}')$$;

CREATE FUNCTION sqc_classify(map sqcmap, bounds float8[], "values" float8[]) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_classify(sqcmap, float8[], float8[]) IS $$Replaces each value by that of its class. There is one class more than bounds, and NULL leaves it no value.
Example: SELECT sqc_classify('{0/1=6,0/2=8}', '{5,8}', '{10,20,NULL}')$$;

CREATE FUNCTION sqc_average(map sqcmap, level integer) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_average(sqcmap, integer) IS $$Within each cell of a level, gives the places that have values their mean by area. It keeps the footprint and the total.
Example: SELECT sqc_average('{0/11=1,0/13=3,0/2=8}', 1)$$;

CREATE FUNCTION sqc_footprint(map sqcmap) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_footprint(sqcmap) IS $$Where a map has values.
Example: SELECT sqc_footprint('{0/1=6,0/2=8}')$$;

CREATE FUNCTION sqc_between(map sqcmap, low float8, high float8) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_between(sqcmap, float8, float8) IS $$Where the value of a map is at least low and less than high. Either may be infinite.
Example: SELECT sqc_between('{0/1=6,0/2=8}', 6, 8)$$;

-- The aggregates that make maps. They skip a row that has a NULL, and give NULL for no rows.

CREATE FUNCTION sqc_map_agg_combine(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_agg_combine(internal, internal) IS $$Combine function of the aggregates that make maps.$$;

CREATE FUNCTION sqc_map_agg_serialize(internal) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_agg_serialize(internal) IS $$Serial function of the aggregates that make maps.$$;

CREATE FUNCTION sqc_map_agg_result(internal) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_agg_result(internal) IS $$Final function of the aggregates that make maps.$$;

CREATE FUNCTION sqc_map_agg_add_cell(internal, sqcell, float8) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_map_agg_add_cell(internal, sqcell, float8) IS $$Transition function of sqc_map_agg.$$;
CREATE AGGREGATE sqc_map_agg(cell sqcell, value float8) (
  STYPE = internal, SFUNC = sqc_map_agg_add_cell, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_map_agg(sqcell, float8) IS $$The sum of the values of the cells that cover each place.
Example: SELECT sqc_map_agg(cell, value) FROM (VALUES ('0/1'::sqcell, 1), ('0/12', 5)) AS v (cell, value)$$;

CREATE FUNCTION sqc_map_agg_add_cell(internal, sqcell, float8, text) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_map_agg_add_cell(internal, sqcell, float8, text) IS $$Transition function of sqc_map_agg.$$;
CREATE AGGREGATE sqc_map_agg(cell sqcell, value float8, combine text) (
  STYPE = internal, SFUNC = sqc_map_agg_add_cell, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_map_agg(sqcell, float8, text) IS $$The sum, min, max or mean of the values of the cells that cover each place.
Example: SELECT sqc_map_agg(cell, value, 'mean') FROM (VALUES ('0/1'::sqcell, 1), ('0/12', 5)) AS v (cell, value)$$;

CREATE FUNCTION sqc_map_agg_add_set(internal, sqcset, float8) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_map_agg_add_set(internal, sqcset, float8) IS $$Transition function of sqc_map_agg.$$;
CREATE AGGREGATE sqc_map_agg(set sqcset, value float8) (
  STYPE = internal, SFUNC = sqc_map_agg_add_set, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_map_agg(sqcset, float8) IS $$The sum of the values of the sets that cover each place.
Example: SELECT sqc_map_agg(s, value) FROM (VALUES ('{0/1,0/2}'::sqcset, 1), ('{0/2,0/3}', 5)) AS v (s, value)$$;

CREATE FUNCTION sqc_map_agg_add_set(internal, sqcset, float8, text) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_map_agg_add_set(internal, sqcset, float8, text) IS $$Transition function of sqc_map_agg.$$;
CREATE AGGREGATE sqc_map_agg(set sqcset, value float8, combine text) (
  STYPE = internal, SFUNC = sqc_map_agg_add_set, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_map_agg(sqcset, float8, text) IS $$The sum, min, max or mean of the values of the sets that cover each place.
Example: SELECT sqc_map_agg(s, value, 'mean') FROM (VALUES ('{0/1,0/2}'::sqcset, 1), ('{0/2,0/3}', 5)) AS v (s, value)$$;

CREATE FUNCTION sqc_map_agg_add_map(internal, sqcmap) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_agg_add_map(internal, sqcmap) IS $$Transition function of sqc_map_agg.$$;
CREATE AGGREGATE sqc_map_agg(map sqcmap) (
  STYPE = internal, SFUNC = sqc_map_agg_add_map, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_map_agg(sqcmap) IS $$The sum of the maps that have a value at each place.
Example: SELECT sqc_map_agg(m) FROM unnest(ARRAY['{0/1=1,0/2=1}', '{0/2=5}']::sqcmap[]) AS m$$;

CREATE FUNCTION sqc_map_agg_add_map(internal, sqcmap, text) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_map_agg_add_map(internal, sqcmap, text) IS $$Transition function of sqc_map_agg.$$;
CREATE AGGREGATE sqc_map_agg(map sqcmap, combine text) (
  STYPE = internal, SFUNC = sqc_map_agg_add_map, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_map_agg(sqcmap, text) IS $$The sum, min, max or mean of the maps that have a value at each place.
Example: SELECT sqc_map_agg(m, 'mean') FROM unnest(ARRAY['{0/1=1,0/2=1}', '{0/2=5}']::sqcmap[]) AS m$$;

CREATE FUNCTION sqc_density_agg_add_cell(internal, sqcell, float8, integer) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_density_agg_add_cell(internal, sqcell, float8, integer) IS $$Transition function of sqc_density_agg.$$;
CREATE AGGREGATE sqc_density_agg(cell sqcell, amount float8, level integer) (
  STYPE = internal, SFUNC = sqc_density_agg_add_cell, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_density_agg(sqcell, float8, integer) IS $$Amounts as a density per square meter. Each goes into the cell of the level that holds its own, or over its own if that is coarser.
Example: SELECT sqc_value(sqc_density_agg(sqc_cell(2.35, 48.86), 1e6, 10), sqc_cell(2.35, 48.86))::real$$;

CREATE FUNCTION sqc_density_agg_add_shape(internal, sqcshape, float8, integer) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_density_agg_add_shape(internal, sqcshape, float8, integer) IS $$Transition function of sqc_density_agg.$$;
CREATE AGGREGATE sqc_density_agg(shape sqcshape, amount float8, level integer) (
  STYPE = internal, SFUNC = sqc_density_agg_add_shape, FINALFUNC = sqc_map_agg_result,
  COMBINEFUNC = sqc_map_agg_combine, SERIALFUNC = sqc_map_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_density_agg(sqcshape, float8, integer) IS $$Amounts as a density per square meter. Each is spread evenly over its shape: by area, or else by length, or else among its points.
Example: SELECT sqc_value(sqc_density_agg(sqc_box(2, 48, 3, 49), 1e6, 10), sqc_cell(2.35, 48.86))::real$$;

-- Between rasters, as arrays with the north row first, and maps.

CREATE FUNCTION sqc_map_from_grid(pixels float8[], west float8, south float8, east float8, north float8,
    level integer DEFAULT NULL, kind text DEFAULT 'mean') RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqc_map_from_grid(float8[], float8, float8, float8, float8, integer, text) IS $$A raster as a map. Its rows run from north to south, and NULL and NaN have no value. The kind is mean, total for amounts in each pixel, or class. Without a level it takes the first whose cells are no larger than the pixels.
Example: SELECT sqc_map_from_grid('{{1,2},{3,NULL}}', 0, 0, 90, 90, 1, 'class')$$;

CREATE FUNCTION sqc_map_to_grid(map sqcmap, west float8, south float8, east float8, north float8,
    columns integer, rows integer, kind text DEFAULT 'mean') RETURNS float8[]
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqc_map_to_grid(sqcmap, float8, float8, float8, float8, integer, integer, text) IS $$A map as a raster, with the north row first. The kind is mean, total for the integral over each pixel, or class.
Example: SELECT sqc_map_to_grid('{0/0=1,0/1=2,0/2=2}', 0, 0, 90, 90, 2, 2, 'class')$$;

-- The statistics of a map within a region. sqc_stats_agg skips a row that has a NULL.

CREATE TYPE sqcstats AS (area float8, total float8, mean float8, min float8, max float8, stddev float8);
COMMENT ON TYPE sqcstats IS $$The area that has values, their integral, and their mean, extremes and standard deviation by area. Without any area the last four are NULL.
Example: SELECT * FROM sqc_stats('{}')$$;

CREATE FUNCTION sqc_stats_agg_combine(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION sqc_stats_agg_combine(internal, internal) IS $$Combine function of sqc_stats_agg.$$;

CREATE FUNCTION sqc_stats_agg_serialize(internal) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_stats_agg_serialize(internal) IS $$Serial function of sqc_stats_agg.$$;

CREATE FUNCTION sqc_stats_agg_result(internal) RETURNS sqcstats
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_stats_agg_result(internal) IS $$Final function of sqc_stats_agg.$$;

CREATE FUNCTION sqc_stats(map sqcmap) RETURNS sqcstats
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_stats(sqcmap) IS $$The statistics of a map.
Example: SELECT mean::real, min, max, stddev::real FROM sqc_stats('{0/1=6,0/3=8}')$$;

CREATE FUNCTION sqc_stats_agg_add(internal, sqcmap) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_stats_agg_add(internal, sqcmap) IS $$Transition function of sqc_stats_agg.$$;
CREATE AGGREGATE sqc_stats_agg(map sqcmap) (
  STYPE = internal, SFUNC = sqc_stats_agg_add, FINALFUNC = sqc_stats_agg_result,
  COMBINEFUNC = sqc_stats_agg_combine, SERIALFUNC = sqc_stats_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_stats_agg(sqcmap) IS $$The statistics of several maps together, such as the tiles of a raster.
Example: SELECT (sqc_stats_agg(m)).mean::real FROM unnest(ARRAY['{0/1=6}', '{0/3=8}']::sqcmap[]) AS m$$;

CREATE FUNCTION sqc_stats(map sqcmap, region sqcell) RETURNS sqcstats
  AS 'MODULE_PATHNAME', 'sqc_stats_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_stats(sqcmap, sqcell) IS $$The statistics of a map within a cell.
Example: SELECT mean::real, min, max, stddev::real FROM sqc_stats('{0/1=6,0/3=8}', '0/'::sqcell)$$;

CREATE FUNCTION sqc_stats_agg_add_cell(internal, sqcmap, sqcell) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_stats_agg_add_cell(internal, sqcmap, sqcell) IS $$Transition function of sqc_stats_agg.$$;
CREATE AGGREGATE sqc_stats_agg(map sqcmap, region sqcell) (
  STYPE = internal, SFUNC = sqc_stats_agg_add_cell, FINALFUNC = sqc_stats_agg_result,
  COMBINEFUNC = sqc_stats_agg_combine, SERIALFUNC = sqc_stats_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_stats_agg(sqcmap, sqcell) IS $$The statistics of several maps together, each within a cell, such as the tiles of a raster.
Example: SELECT (sqc_stats_agg(m, '0/'::sqcell)).mean::real FROM unnest(ARRAY['{0/1=6}', '{0/3=8}']::sqcmap[]) AS m$$;

CREATE FUNCTION sqc_histogram(map sqcmap, region sqcell, OUT value float8, OUT area float8) RETURNS SETOF record
  AS 'MODULE_PATHNAME', 'sqc_histogram_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 20;
COMMENT ON FUNCTION sqc_histogram(sqcmap, sqcell) IS $$Each value that a map has within a cell, in rising order, and its area.
Example: SELECT value, round(area / 1e6) AS km2 FROM sqc_histogram('{0/1=6,0/3=8}', '0/'::sqcell)$$;

CREATE FUNCTION sqc_stats(map sqcmap, region sqcset) RETURNS sqcstats
  AS 'MODULE_PATHNAME', 'sqc_stats_set' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_stats(sqcmap, sqcset) IS $$The statistics of a map within a set.
Example: SELECT mean::real, min, max, stddev::real FROM sqc_stats('{0/1=6,0/3=8}', '{0/1,0/31}'::sqcset)$$;

CREATE FUNCTION sqc_stats_agg_add_set(internal, sqcmap, sqcset) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_stats_agg_add_set(internal, sqcmap, sqcset) IS $$Transition function of sqc_stats_agg.$$;
CREATE AGGREGATE sqc_stats_agg(map sqcmap, region sqcset) (
  STYPE = internal, SFUNC = sqc_stats_agg_add_set, FINALFUNC = sqc_stats_agg_result,
  COMBINEFUNC = sqc_stats_agg_combine, SERIALFUNC = sqc_stats_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_stats_agg(sqcmap, sqcset) IS $$The statistics of several maps together, each within a set, such as the tiles of a raster.
Example: SELECT (sqc_stats_agg(m, '{0/1,0/31}'::sqcset)).mean::real FROM unnest(ARRAY['{0/1=6}', '{0/3=8}']::sqcmap[]) AS m$$;

CREATE FUNCTION sqc_histogram(map sqcmap, region sqcset, OUT value float8, OUT area float8) RETURNS SETOF record
  AS 'MODULE_PATHNAME', 'sqc_histogram_set' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500 ROWS 20;
COMMENT ON FUNCTION sqc_histogram(sqcmap, sqcset) IS $$Each value that a map has within a set, in rising order, and its area.
Example: SELECT value, round(area / 1e6) AS km2 FROM sqc_histogram('{0/1=6,0/3=8}', '{0/1,0/31}'::sqcset)$$;

CREATE FUNCTION sqc_stats(map sqcmap, region sqcshape) RETURNS sqcstats
  AS 'MODULE_PATHNAME', 'sqc_stats_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_stats(sqcmap, sqcshape) IS $$The statistics of a map within a shape. Each cell weighs as much as its exact share.
Example: SELECT mean::real, min, max, stddev::real FROM sqc_stats('{0/1=6,0/3=8}', sqc_box(30, 0, 50, 10))$$;

CREATE FUNCTION sqc_stats_agg_add_shape(internal, sqcmap, sqcshape) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_stats_agg_add_shape(internal, sqcmap, sqcshape) IS $$Transition function of sqc_stats_agg.$$;
CREATE AGGREGATE sqc_stats_agg(map sqcmap, region sqcshape) (
  STYPE = internal, SFUNC = sqc_stats_agg_add_shape, FINALFUNC = sqc_stats_agg_result,
  COMBINEFUNC = sqc_stats_agg_combine, SERIALFUNC = sqc_stats_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_stats_agg(sqcmap, sqcshape) IS $$The statistics of several maps together, each within a shape, such as the tiles of a raster.
Example: SELECT (sqc_stats_agg(m, sqc_box(30, 0, 50, 10))).mean::real FROM unnest(ARRAY['{0/1=6}', '{0/3=8}']::sqcmap[]) AS m$$;

CREATE FUNCTION sqc_histogram(map sqcmap, region sqcshape, OUT value float8, OUT area float8) RETURNS SETOF record
  AS 'MODULE_PATHNAME', 'sqc_histogram_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000 ROWS 20;
COMMENT ON FUNCTION sqc_histogram(sqcmap, sqcshape) IS $$Each value that a map has within a shape, in rising order, and its area.
Example: SELECT value, round(area / 1e6) AS km2 FROM sqc_histogram('{0/1=6,0/3=8}', sqc_box(30, 0, 50, 10))$$;

-- How much of each cell is in a shape, and a line's way through the cells.

CREATE FUNCTION sqc_shares(shape sqcshape, level integer)
  RETURNS TABLE (cell sqcell, share float8, area float8)
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_shares(sqcshape, integer) IS $$The cells of a level that have some of a shape's area, in order.
`share` is the part of the cell that is in the shape, and `area` that part in square meters.
Example: SELECT cell, round(share::numeric, 6) AS share FROM sqc_shares(sqc_box(-10, -10, 20, 30), 0)$$;

CREATE FUNCTION sqc_trace(line sqcshape, level integer)
  RETURNS TABLE (cell sqcell, from_meters float8, to_meters float8)
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000 ROWS 100;
COMMENT ON FUNCTION sqc_trace(sqcshape, integer) IS $$The cells of a level that a line passes through, in its order,
with the meters from its start at which it enters and leaves each.
Example: SELECT cell, round(from_meters) AS enters, round(to_meters) AS leaves FROM sqc_trace('LINESTRING(2 49,13 52)', 3)$$;

-- What a map's values around a place tell of it: their mean, their slope, and the cost of a way.

CREATE FUNCTION sqc_smooth(map sqcmap, meters float8, kernel text DEFAULT 'gaussian') RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50000;
COMMENT ON FUNCTION sqc_smooth(sqcmap, float8, text) IS $$The mean of a map's values around each of its places. `meters`
is the standard deviation of the 'gaussian' kernel, or the radius of the 'quartic' or the 'uniform' one.
Example: SELECT round(sqc_value(sqc_smooth('{0/20=0,0/21=0,0/22=8,0/23=0}', 1500000), '0/22')::numeric, 1)$$;

CREATE FUNCTION sqc_slope(map sqcmap) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION sqc_slope(sqcmap) IS $$The slope in degrees of a map of heights in meters, at its finest level.
Example: SELECT round(sqc_value(sqc_slope('{0/2222222220=100,0/2222222222=600}'), '0/2222222222')::numeric, 1)$$;

CREATE FUNCTION sqc_cost_distance(
  cost_per_meter sqcmap, sources sqcset, level integer, max_cost float8 DEFAULT 'Infinity'
) RETURNS sqcmap
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50000;
COMMENT ON FUNCTION sqc_cost_distance(sqcmap, sqcset, integer, float8) IS $$The least cost of a way from any source to
each cell of a level, up to `max_cost`. There is no way through a place where the map has no value.
Example: SELECT round(sqc_value(sqc_cost_distance('{0/=0.001}', sqc_cell(10, 20), 7), sqc_cell(50, 40))::numeric, -1)$$;

-- The icosahedral grid.

CREATE FUNCTION ico_cover(shape sqcshape, level integer, mode text) RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION ico_cover(sqcshape, integer, text) IS $$The icosahedral cells of a level that 'touch' a shape,
have their 'center' in it, or lie 'inside' it, in order.
Example: SELECT ico_cover('LINESTRING(2 49,13 52)', 4, 'touch')$$;

CREATE FUNCTION ico_shares(shape sqcshape, level integer)
  RETURNS TABLE (cell icocell, share float8, area float8)
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION ico_shares(sqcshape, integer) IS $$The icosahedral cells of a level that have some of a shape's
area, in order. `share` is the part of the cell that is in the shape, and `area` that part in square meters.
Example: SELECT cell, round(share::numeric, 6) AS share FROM ico_shares(sqc_box(0, 60, 108, 90), 0)$$;

CREATE FUNCTION ico_disk(cell icocell, steps bigint, adjacency text DEFAULT 'vertex') RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500 ROWS 100;
COMMENT ON FUNCTION ico_disk(icocell, bigint, text) IS $$The cells within a number of steps of a cell, in order.
Example: SELECT ico_disk('19/0123', 1, 'edge')$$;

CREATE FUNCTION ico_distance(a icocell, b icocell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION ico_distance(icocell, icocell) IS $$The great-circle distance between two cells' centers, in meters.
Example: SELECT round(ico_distance(ico_cell(2.35, 48.85), ico_cell(-0.13, 51.51)))$$;

CREATE FUNCTION sqcshape(icocell) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqcshape_from_icocell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqcshape(icocell) IS $$The cast of an icosahedral cell to a polygon that follows its curved edges
to a millionth of their length, or to 1 mm if that is more.
Example: SELECT round((sqc_area('19/0123'::icocell::sqcshape) / ico_area('19/0123'))::numeric, 5)$$;
CREATE CAST (icocell AS sqcshape) WITH FUNCTION sqcshape(icocell) AS ASSIGNMENT;
