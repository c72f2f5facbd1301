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
