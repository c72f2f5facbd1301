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
