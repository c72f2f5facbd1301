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
