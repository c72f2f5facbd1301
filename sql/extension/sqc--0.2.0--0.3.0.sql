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
