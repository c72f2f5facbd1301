-- The papers' spellings of cells and sets.

CREATE FUNCTION sqc_to_semiquad(cell sqcell) RETURNS text
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqc_to_semiquad(sqcell) IS $$A cell's semi-quadcode, after Otoo and Zhu.
Example: SELECT sqc_to_semiquad('3/01131310')$$;

CREATE FUNCTION sqc_from_semiquad(code text) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqc_from_semiquad(text) IS
$$The cell of a semi-quadcode that ends in 1 or 2.
Example: SELECT sqc_from_semiquad('3:100202011')$$;

CREATE FUNCTION sqc_set_from_semiquad(code text) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_set_from_semiquad(text) IS
$$The set of a semi-quadcode, which may also end in 3 for both triangles of a square.
Example: SELECT sqc_set_from_semiquad('0:03')$$;

CREATE FUNCTION sqc_to_packed32(cell sqcell) RETURNS bigint
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_to_packed32(sqcell) IS
$$The semi-quadcode of a cell of level 0 to 13 in 32 bits, without its face.
Example: SELECT sqc_to_packed32('3/01131310')$$;

CREATE FUNCTION sqc_from_packed32(face integer, code bigint) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_from_packed32(integer, bigint) IS
$$The cell of a face with this 32-bit semi-quadcode.
Example: SELECT sqc_from_packed32(3, 2147551365)$$;

CREATE FUNCTION sqc_to_packed48(cell sqcell) RETURNS bigint
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_to_packed48(sqcell) IS
$$The semi-quadcode of a cell of level 0 to 19 in 48 bits.
Example: SELECT sqc_to_packed48('3/01131310')$$;

CREATE FUNCTION sqc_from_packed48(code bigint) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_from_packed48(bigint) IS $$The cell with this 48-bit semi-quadcode.
Example: SELECT sqc_from_packed48(114349209356421)$$;

CREATE FUNCTION sqc_to_qtm(cell sqcell) RETURNS text
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqc_to_qtm(sqcell) IS $$A cell's QTM code, after Chen, Zhao and Li.
Example: SELECT sqc_to_qtm('3/01131310')$$;

CREATE FUNCTION sqc_from_qtm(code text) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqc_from_qtm(text) IS $$The cell of a QTM code.
Example: SELECT sqc_from_qtm('312232321')$$;

CREATE FUNCTION sqc_to_xy(
  cell sqcell,
  OUT face integer, OUT level integer, OUT x integer, OUT y integer, OUT inverted boolean
)
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_to_xy(sqcell) IS
$$A cell's square in the grid of its face and level, and which of the square's two triangles it
is.
Example: SELECT * FROM sqc_to_xy('3/01131310')$$;

CREATE FUNCTION sqc_from_xy(face integer, level integer, x integer, y integer, inverted boolean)
  RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_from_xy(integer, integer, integer, integer, boolean) IS
$$The upright or inverted triangle of square (x, y) of a face.
Example: SELECT sqc_from_xy(3, 8, 20, 129, false)$$;

CREATE FUNCTION sqc_to_df(set sqcset) RETURNS text
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_to_df(sqcset) IS
$$A set's DF-expression: the quadtrees of faces 0 to 7, depth first, with B for a cell in the
set, W for one outside and G for a divided one.
Example: SELECT sqc_to_df('{5/,0/12}')$$;

CREATE FUNCTION sqc_from_df(expression text) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_from_df(text) IS $$The set of a DF-expression.
Example: SELECT sqc_from_df('GWGWWBWWWWWWWBWW')$$;
