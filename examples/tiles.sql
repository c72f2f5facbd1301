-- Serves the cities counted per cell as vector tiles. It needs sqc, PostGIS and the tables of
-- load.sql. pg_tileserv and Martin both find the function city_density by its signature.

CREATE TABLE city_cells AS SELECT id, sqc_cell(lon, lat) AS cell FROM cities;
CREATE INDEX ON city_cells (cell);
ANALYZE city_cells;

-- At level z + 3 a tile on the equator is 32 cells wide. Cities are counted in the tile's covering
-- and not in the tile, so that a cell in two tiles has the same count in both. Web Mercator cannot
-- show the poles, so each cell is clipped before it is projected.
CREATE FUNCTION city_features(z integer, x integer, y integer)
  RETURNS TABLE (cell text, cities bigint, geom geometry)
  STABLE STRICT PARALLEL SAFE
BEGIN ATOMIC
  SELECT parent::text, cities, ST_AsMVTGeom(ST_Transform(clipped, 3857), ST_TileEnvelope(z, x, y))
  FROM (SELECT sqc_parent(cell, least(z + 3, 30)) AS parent, count(*) AS cities
        FROM city_cells
        WHERE cell <@ (SELECT sqc_cover(sqc_tile(z, x, y), least(z + 3, 30)))
        GROUP BY 1) AS counts,
       ST_ClipByBox2D(ST_GeomFromWKB(sqc_to_wkb(parent), 4326),
                      ST_MakeEnvelope(-180, -86, 180, 86)) AS clipped;
END;

CREATE FUNCTION city_density(z integer, x integer, y integer) RETURNS bytea
  STABLE STRICT PARALLEL SAFE
  RETURN (SELECT ST_AsMVT(feature, 'city_density', 4096, 'geom')
          FROM city_features(z, x, y) AS feature
          WHERE geom IS NOT NULL);
COMMENT ON FUNCTION city_density IS 'The number of cities in each cell.';
