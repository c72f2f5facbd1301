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
