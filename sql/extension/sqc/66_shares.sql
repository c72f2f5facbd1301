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
