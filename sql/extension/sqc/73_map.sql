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
