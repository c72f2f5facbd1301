-- Buffers by great-circle distance.

CREATE FUNCTION sqc_buffer(set sqcset, meters float8, level integer, mode text DEFAULT 'touch')
  RETURNS sqcset
  AS 'MODULE_PATHNAME', 'sqc_set_buffer' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION sqc_buffer(sqcset, float8, integer, text) IS $$A set grown by a distance, or shrunk
by a negative one, as the cells of a level that 'touch' it, have their 'center' in it, or lie 'inside' it.
Example: SELECT sqc_buffer('{0/2}'::sqcset, -500000, 3, 'center')$$;

CREATE FUNCTION sqc_buffer(shape sqcshape, meters float8, level integer, mode text DEFAULT 'touch')
  RETURNS sqcset
  AS 'MODULE_PATHNAME', 'sqc_shape_buffer' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION sqc_buffer(sqcshape, float8, integer, text) IS $$A shape grown by a distance, or shrunk
by a negative one, as the cells of a level that 'touch' it, have their 'center' in it, or lie 'inside' it.
Example: SELECT sqc_cell_count(sqc_buffer('LINESTRING(2 49,13 52)'::sqcshape, 50000, 8), 8)$$;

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
