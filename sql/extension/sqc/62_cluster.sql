-- Clusters of points.

CREATE FUNCTION sqc_cluster(cell sqcell, meters float8, min_points integer) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE WINDOW PARALLEL SAFE COST 200;
COMMENT ON FUNCTION sqc_cluster(sqcell, float8, integer) IS $$A window function for DBSCAN. It numbers the
clusters of a partition from 0, and gives NULL for noise.
Example: SELECT sqc_cluster(sqc_cell(lon, 0), 50000, 2) OVER () FROM unnest('{179.9,10,-179.9}'::float8[]) AS lon$$;
