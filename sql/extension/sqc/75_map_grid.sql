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
