-- Bounds for partitioning a table by range on a cell.

CREATE FUNCTION sqc_partition_bounds(
    relation regclass, cell_column name, partitions integer, sample_percent float8 DEFAULT 100)
  RETURNS TABLE (part integer, lower sqcell, upper sqcell, bounds text)
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL RESTRICTED COST 100000 ROWS 16;
COMMENT ON FUNCTION sqc_partition_bounds(regclass, name, integer, float8) IS $$Ranges of cells that
each hold about equally many of a table's rows. The first has no lower bound and the last no upper
one; `bounds` is what follows FOR VALUES in CREATE TABLE. There are fewer if the table has too few
distinct cells.
Example: CREATE TEMP VIEW eighths AS SELECT sqc_faces() AS cell; SELECT bounds FROM sqc_partition_bounds('eighths', 'cell', 2)$$;
