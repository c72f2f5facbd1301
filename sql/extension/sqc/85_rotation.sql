-- The type sqcrotation, rotated sets and moments.

CREATE TYPE sqcrotation;

CREATE FUNCTION sqcrotation_in(cstring) RETURNS sqcrotation
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcrotation_in(cstring) IS $$Input function of sqcrotation.$$;

CREATE FUNCTION sqcrotation_out(sqcrotation) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcrotation_out(sqcrotation) IS $$Output function of sqcrotation.$$;

CREATE FUNCTION sqcrotation_recv(internal) RETURNS sqcrotation
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcrotation_recv(internal) IS $$Binary input function of sqcrotation.$$;

CREATE FUNCTION sqcrotation_send(sqcrotation) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcrotation_send(sqcrotation) IS $$Binary output function of sqcrotation.$$;

CREATE TYPE sqcrotation (
  INPUT = sqcrotation_in, OUTPUT = sqcrotation_out, RECEIVE = sqcrotation_recv,
  SEND = sqcrotation_send, INTERNALLENGTH = 24, ALIGNMENT = double
);
COMMENT ON TYPE sqcrotation IS $$A rotation of the sphere, written (axis_lon,axis_lat,degrees).
Example: SELECT '(0,90,45)'::sqcrotation$$;

CREATE FUNCTION sqc_rotation(axis_lon float8, axis_lat float8, degrees float8) RETURNS sqcrotation
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_rotation(float8, float8, float8) IS
$$The rotation about the axis through a place, counterclockwise as seen from above it.
Example: SELECT sqc_rotation(0, 90, 45)$$;

CREATE FUNCTION sqc_rotation_between(source point, target point, twist float8 DEFAULT 0)
  RETURNS sqcrotation
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_rotation_between(point, point, float8) IS
$$The rotation that carries the source along the shortest arc to the target, and then turns
counterclockwise about the target by twist degrees. For antipodes it is an error.
Example: SELECT sqc_rotation_between(point(0, 0), point(90, 0))$$;

CREATE FUNCTION sqc_inverse(rotation sqcrotation) RETURNS sqcrotation
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_inverse(sqcrotation) IS $$The rotation that undoes this one.
Example: SELECT sqc_inverse('(0,90,45)')$$;

CREATE FUNCTION sqc_compose(first sqcrotation, second sqcrotation) RETURNS sqcrotation
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_compose(sqcrotation, sqcrotation) IS
$$The one rotation that does the first and then the second.
Example: SELECT sqc_compose('(0,90,180)', '(0,0,180)')$$;

CREATE FUNCTION sqc_rotate("point" point, rotation sqcrotation) RETURNS point
  AS 'MODULE_PATHNAME', 'sqc_rotate_point' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_rotate(point, sqcrotation) IS $$Where a rotation takes point(lon, lat).
Example: SELECT sqc_rotate(point(0, 0), '(0,90,90)')$$;

CREATE FUNCTION sqc_rotate(set sqcset, rotation sqcrotation, level integer) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqc_rotate(sqcset, sqcrotation, integer) IS
$$The cells of a level whose centers, rotated back, are in the set.
Example: SELECT sqc_rotate('{0/12}', '(0,90,90)', 30)$$;

CREATE FUNCTION sqc_overlay(
  a sqcset, b sqcset, rotation sqcrotation, level integer, operation text DEFAULT 'intersection'
) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqc_overlay(sqcset, sqcset, sqcrotation, integer, text) IS
$$The intersection, union or difference of a and sqc_rotate(b, rotation, level), in one pass
that does not build the rotated set.
Example: SELECT sqc_overlay('{1/1}', '{0/12}', '(0,90,90)', 8, 'difference')$$;

CREATE FUNCTION sqc_window(set sqcset, shape sqcshape, rotation sqcrotation, level integer)
  RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqc_window(sqcset, sqcshape, sqcrotation, integer) IS
$$The part of the rotated set within the shape's center covering. Nothing outside it is rotated.
Example: SELECT sqc_window('{0/}', sqc_box(90, 45, 180, 90), '(0,90,90)', 8)$$;

CREATE FUNCTION sqc_match(
  a sqcset, b sqcset, rotation sqcrotation, level integer,
  OUT shared float8, OUT only_a float8, OUT only_b float8
)
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqc_match(sqcset, sqcset, sqcrotation, integer) IS
$$The square meters that a and sqc_rotate(b, rotation, level) share, and that each has alone. It
builds no set.
Example: SELECT round(shared / (shared + only_a)) FROM sqc_match('{1/1}', '{0/}', '(0,90,90)', 8)$$;

CREATE FUNCTION sqc_moment(
  set sqcset, i integer, j integer, k integer, rotation sqcrotation DEFAULT '(0,90,0)'
) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_moment(sqcset, integer, integer, integer, sqcrotation) IS
$$The integral of x^i y^j z^k over the set on the unit sphere, after the rotation. The axes
point to (0, 0), (90, 0) and the North Pole. The exponents add up to 100 at most.
Example: SELECT round(sqc_moment('{0/,1/,2/,3/}', 0, 0, 1)::numeric, 9)$$;

CREATE FUNCTION sqc_centroid(set sqcset) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_centroid(sqcset) IS
$$The place above a set's center of mass, or NULL if the set is empty or that is the sphere's
center.
Example: SELECT round((sqc_centroid('{0/}'))[1]::numeric, 6)$$;
