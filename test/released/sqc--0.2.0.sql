\echo Use "CREATE EXTENSION sqc" to load this file. \quit
-- The type sqcell. It is stored, ordered, hashed and sent as a bigint, so the server's own
-- functions for bigint serve it, with their fast paths.

CREATE TYPE sqcell;

CREATE FUNCTION sqcell_in(cstring) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_in(cstring) IS $$Input function of sqcell.$$;

CREATE FUNCTION sqcell_out(sqcell) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_out(sqcell) IS $$Output function of sqcell.$$;

CREATE FUNCTION sqcell_recv(internal) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_recv(internal) IS $$Binary input function of sqcell.$$;

CREATE FUNCTION sqcell_send(sqcell) RETURNS bytea
  AS 'int8send' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_send(sqcell) IS $$Binary output function of sqcell.$$;

CREATE TYPE sqcell (
  INPUT = sqcell_in, OUTPUT = sqcell_out, RECEIVE = sqcell_recv, SEND = sqcell_send, LIKE = bigint
);
COMMENT ON TYPE sqcell IS $$A triangle of the octahedral grid, of level 0 to 30, in 8 bytes.
Example: SELECT '3/01131310'::sqcell$$;

CREATE FUNCTION sqcell(id bigint) RETURNS sqcell
  AS 'MODULE_PATHNAME', 'sqcell_from_bigint' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell(bigint) IS $$The cell with this id, which is checked.
Example: SELECT 7128793589848473600::sqcell$$;

CREATE CAST (bigint AS sqcell) WITH FUNCTION sqcell(bigint);
CREATE CAST (sqcell AS bigint) WITHOUT FUNCTION;
-- The order of cells, and their B-tree and hash classes.

CREATE FUNCTION sqcell_eq(sqcell, sqcell) RETURNS boolean
  AS 'int8eq' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_eq(sqcell, sqcell) IS $$Implements the operator =.$$;
CREATE OPERATOR = (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqcell_eq, COMMUTATOR = =, NEGATOR = <>,
  RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (sqcell, sqcell) IS $$Whether two cells are the same.
Example: SELECT '4/1'::sqcell = '0/1'::sqcell$$;

CREATE FUNCTION sqcell_ne(sqcell, sqcell) RETURNS boolean
  AS 'int8ne' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_ne(sqcell, sqcell) IS $$Implements the operator <>.$$;
CREATE OPERATOR <> (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqcell_ne, COMMUTATOR = <>, NEGATOR = =,
  RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (sqcell, sqcell) IS $$Whether two cells differ.
Example: SELECT '4/1'::sqcell <> '0/1'::sqcell$$;

CREATE FUNCTION sqcell_lt(sqcell, sqcell) RETURNS boolean
  AS 'int8lt' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_lt(sqcell, sqcell) IS $$Implements the operator <.$$;
CREATE OPERATOR < (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqcell_lt, COMMUTATOR = >, NEGATOR = >=,
  RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (sqcell, sqcell) IS $$Compares two cells by id.
Example: SELECT '4/1'::sqcell < '0/1'::sqcell$$;

CREATE FUNCTION sqcell_le(sqcell, sqcell) RETURNS boolean
  AS 'int8le' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_le(sqcell, sqcell) IS $$Implements the operator <=.$$;
CREATE OPERATOR <= (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqcell_le, COMMUTATOR = >=, NEGATOR = >,
  RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (sqcell, sqcell) IS $$Compares two cells by id.
Example: SELECT '4/1'::sqcell <= '0/1'::sqcell$$;

CREATE FUNCTION sqcell_gt(sqcell, sqcell) RETURNS boolean
  AS 'int8gt' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_gt(sqcell, sqcell) IS $$Implements the operator >.$$;
CREATE OPERATOR > (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqcell_gt, COMMUTATOR = <, NEGATOR = <=,
  RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (sqcell, sqcell) IS $$Compares two cells by id.
Example: SELECT '4/1'::sqcell > '0/1'::sqcell$$;

CREATE FUNCTION sqcell_ge(sqcell, sqcell) RETURNS boolean
  AS 'int8ge' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_ge(sqcell, sqcell) IS $$Implements the operator >=.$$;
CREATE OPERATOR >= (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqcell_ge, COMMUTATOR = <=, NEGATOR = <,
  RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (sqcell, sqcell) IS $$Compares two cells by id.
Example: SELECT '4/1'::sqcell >= '0/1'::sqcell$$;

CREATE FUNCTION sqcell_cmp(sqcell, sqcell) RETURNS integer
  AS 'btint8cmp' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqcell_cmp(sqcell, sqcell) IS $$B-tree support for sqcell.$$;

CREATE FUNCTION sqcell_hash(sqcell) RETURNS integer
  AS 'hashint8' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_hash(sqcell) IS $$Hash support for sqcell.$$;

CREATE FUNCTION sqcell_hash_extended(sqcell, bigint) RETURNS bigint
  AS 'hashint8extended' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_hash_extended(sqcell, bigint) IS $$Hash support for sqcell.$$;

CREATE OPERATOR CLASS sqcell_ops DEFAULT FOR TYPE sqcell USING btree AS
  OPERATOR 1 <,
  OPERATOR 2 <=,
  OPERATOR 3 =,
  OPERATOR 4 >=,
  OPERATOR 5 >,
  FUNCTION 1 sqcell_cmp(sqcell, sqcell),
  FUNCTION 2 btint8sortsupport(internal),
  FUNCTION 4 btequalimage(oid);

CREATE OPERATOR CLASS sqcell_ops DEFAULT FOR TYPE sqcell USING hash AS
  OPERATOR 1 =,
  FUNCTION 1 sqcell_hash(sqcell),
  FUNCTION 2 sqcell_hash_extended(sqcell, bigint);

CREATE FUNCTION sqcell_smaller(sqcell, sqcell) RETURNS sqcell
  AS 'int8smaller' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_smaller(sqcell, sqcell) IS $$Implements the aggregate min.$$;
CREATE AGGREGATE min(cell sqcell) (
  STYPE = sqcell, SFUNC = sqcell_smaller, COMBINEFUNC = sqcell_smaller, SORTOP = <, PARALLEL = SAFE
);
COMMENT ON AGGREGATE min(sqcell) IS $$The cell with the least id. A B-tree gives it at once.
Example: SELECT min(cell) FROM sqc_faces() AS cell$$;

CREATE FUNCTION sqcell_larger(sqcell, sqcell) RETURNS sqcell
  AS 'int8larger' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_larger(sqcell, sqcell) IS $$Implements the aggregate max.$$;
CREATE AGGREGATE max(cell sqcell) (
  STYPE = sqcell, SFUNC = sqcell_larger, COMBINEFUNC = sqcell_larger, SORTOP = >, PARALLEL = SAFE
);
COMMENT ON AGGREGATE max(sqcell) IS $$The cell with the greatest id. A B-tree gives it at once.
Example: SELECT max(cell) FROM sqc_faces() AS cell$$;
-- Encoding and decoding cells, their hierarchy and their areas.

CREATE FUNCTION sqc_cell(lon float8, lat float8, level integer DEFAULT 30) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_cell(float8, float8, integer) IS $$The cell of a level that holds a place, given in degrees.
Example: SELECT sqc_cell(-75.6972, 45.4215, 8)$$;

CREATE FUNCTION sqc_cell_at("point" point, level integer DEFAULT 30) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_cell_at(point, integer) IS $$The cell of a level that holds point(lon, lat).
Example: SELECT sqc_cell_at(point(-75.6972, 45.4215), 8)$$;

CREATE FUNCTION sqc_center(cell sqcell) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_center(sqcell) IS $$A cell's center, as point(lon, lat).
Example: SELECT sqc_center('3/01131310')$$;

CREATE FUNCTION sqc_vertices(cell sqcell) RETURNS point[]
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_vertices(sqcell) IS $$A cell's apex, west and east vertex. A pole has longitude 0.
Example: SELECT sqc_vertices('1/3')$$;

CREATE FUNCTION sqc_level(cell sqcell) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_level(sqcell) IS $$A cell's level, from 0 for a face to 30 for a leaf.
Example: SELECT sqc_level('3/01131310')$$;

CREATE FUNCTION sqc_face(cell sqcell) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_face(sqcell) IS $$A cell's face: 0 to 3 in the north, 4 to 7 in the south.
Example: SELECT sqc_face('3/01131310')$$;

CREATE FUNCTION sqc_is_inverted(cell sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_is_inverted(sqcell) IS $$Whether a cell's apex points to the equator.
Example: SELECT sqc_is_inverted('0/2')$$;

CREATE FUNCTION sqc_level_for(meters float8) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_level_for(float8) IS $$The coarsest level whose edge on the equator is no longer
than this, or 30 if there is none.
Example: SELECT sqc_level_for(1000)$$;

CREATE FUNCTION sqc_parent(cell sqcell) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_parent(sqcell) IS $$The cell one level up. For a face it is an error.
Example: SELECT sqc_parent('3/01131310')$$;

CREATE FUNCTION sqc_parent(cell sqcell, level integer) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_parent(sqcell, integer) IS $$A cell's ancestor of a level, or itself at its own.
Example: SELECT sqc_parent('3/01131310', 3)$$;

CREATE FUNCTION sqc_children(cell sqcell) RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 4;
COMMENT ON FUNCTION sqc_children(sqcell) IS $$The four cells one level down. For a leaf it is an error.
Example: SELECT sqc_children('3/01')$$;

CREATE FUNCTION sqc_children(cell sqcell, level integer) RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_children(sqcell, integer) IS $$A cell's descendants of a level, in order.
Example: SELECT count(*) FROM sqc_children('3/01', 5)$$;

CREATE FUNCTION sqc_common_ancestor(a sqcell, b sqcell) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_common_ancestor(sqcell, sqcell) IS $$The finest cell that holds both, or NULL
for cells of two faces.
Example: SELECT sqc_common_ancestor('3/0113', '3/012')$$;

CREATE FUNCTION sqc_first_leaf(cell sqcell) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_first_leaf(sqcell) IS $$The least id among a cell and its descendants.
Example: SELECT sqc_first_leaf('3/01')$$;

CREATE FUNCTION sqc_last_leaf(cell sqcell) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_last_leaf(sqcell) IS $$The greatest id among a cell and its descendants.
Example: SELECT sqc_last_leaf('3/01')$$;

CREATE FUNCTION sqc_faces() RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 8;
COMMENT ON FUNCTION sqc_faces() IS $$The eight cells of level 0.
Example: SELECT array_agg(face) FROM sqc_faces() AS face$$;

CREATE FUNCTION sqc_area(cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_area' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_area(sqcell) IS $$A cell's area on the sphere, in square meters.
Example: SELECT round(sqc_area('3/01131310'::sqcell))$$;

CREATE FUNCTION sqc_spheroid_area(cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_spheroid_area' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_spheroid_area(sqcell) IS $$A cell's area on WGS 84, in square meters.
Example: SELECT round(sqc_spheroid_area('3/01131310'::sqcell))$$;

CREATE FUNCTION sqc_lon(cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_lon(sqcell) IS $$The longitude of a cell's center, from -180 to 180.
Example: SELECT round(sqc_lon(sqc_cell(-75.6972, 45.4215))::numeric, 5)$$;

CREATE FUNCTION sqc_lat(cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_lat(sqcell) IS $$The latitude of a cell's center.
Example: SELECT round(sqc_lat(sqc_cell(-75.6972, 45.4215))::numeric, 5)$$;
-- Bearings, moves, and distances on the spheroid.

CREATE FUNCTION sqc_spheroid_distance(a sqcell, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_spheroid_distance(sqcell, sqcell) IS $$The meters between two cells' centers on the WGS 84
spheroid, as PostGIS's ST_Distance gives by default.
Example: SELECT round(sqc_spheroid_distance(sqc_cell(2.35, 48.86), sqc_cell(-74, 40.7)))$$;

CREATE FUNCTION sqc_bearing(a sqcell, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION sqc_bearing(sqcell, sqcell) IS $$The degrees clockwise from north, from 0 up to 360, on which
the great circle leaves a's center for b's. It is NULL if they are the same or antipodes.
Example: SELECT round(sqc_bearing(sqc_cell(2.35, 48.86), sqc_cell(-74, 40.7)))$$;

CREATE FUNCTION sqc_move(cell sqcell, meters float8, bearing float8) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION sqc_move(sqcell, float8, float8) IS $$The cell of the same level that is reached from a
cell's center along a great circle. A negative distance goes backward.
Example: SELECT sqc_move(sqc_cell(179.9, 0, 12), 50000, 90)$$;
-- The type sqcset, and its casts. The stored form is compact already, so it is not compressed.

CREATE TYPE sqcset;

CREATE FUNCTION sqcset_in(cstring) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_in(cstring) IS $$Input function of sqcset.$$;

CREATE FUNCTION sqcset_out(sqcset) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_out(sqcset) IS $$Output function of sqcset.$$;

CREATE FUNCTION sqcset_recv(internal) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_recv(internal) IS $$Binary input function of sqcset.$$;

CREATE FUNCTION sqcset_send(sqcset) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_send(sqcset) IS $$Binary output function of sqcset.$$;

CREATE TYPE sqcset (
  INPUT = sqcset_in, OUTPUT = sqcset_out, RECEIVE = sqcset_recv, SEND = sqcset_send,
  INTERNALLENGTH = VARIABLE, STORAGE = external
);
COMMENT ON TYPE sqcset IS $$A region made of cells: sorted by id, without overlaps, siblings merged.
Example: SELECT '{0/10,0/11,0/12,0/13,5/1,5/12}'::sqcset$$;

CREATE FUNCTION sqcset(cell sqcell) RETURNS sqcset
  AS 'MODULE_PATHNAME', 'sqcset_from_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset(sqcell) IS $$The set of one cell.
Example: SELECT '3/01'::sqcell::sqcset$$;

CREATE FUNCTION sqcset(cells sqcell[]) RETURNS sqcset
  AS 'MODULE_PATHNAME', 'sqcset_from_array' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcset(sqcell[]) IS $$The union of an array of cells. A NULL element is an error.
Example: SELECT ARRAY['3/01', '3/012', '4/']::sqcell[]::sqcset$$;

CREATE CAST (sqcell AS sqcset) WITH FUNCTION sqcset(sqcell) AS IMPLICIT;
CREATE CAST (sqcell[] AS sqcset) WITH FUNCTION sqcset(sqcell[]) AS ASSIGNMENT;
-- The order of sets, and their B-tree and hash classes. Sets compare by the first cell that differs.

CREATE FUNCTION sqcset_eq(sqcset, sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_eq(sqcset, sqcset) IS $$Implements the operator =.$$;
CREATE OPERATOR = (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqcset_eq, COMMUTATOR = =, NEGATOR = <>,
  RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (sqcset, sqcset) IS $$Whether two sets hold the same leaves.
Example: SELECT '{0/0,0/1,0/2,0/3}'::sqcset = '{0/}'::sqcset$$;

CREATE FUNCTION sqcset_ne(sqcset, sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_ne(sqcset, sqcset) IS $$Implements the operator <>.$$;
CREATE OPERATOR <> (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqcset_ne, COMMUTATOR = <>, NEGATOR = =,
  RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (sqcset, sqcset) IS $$Whether two sets differ.
Example: SELECT '{0/0,0/1,0/2,0/3}'::sqcset <> '{0/}'::sqcset$$;

CREATE FUNCTION sqcset_lt(sqcset, sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_lt(sqcset, sqcset) IS $$Implements the operator <.$$;
CREATE OPERATOR < (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqcset_lt, COMMUTATOR = >, NEGATOR = >=,
  RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (sqcset, sqcset) IS $$Orders two sets by the first cell that differs.
Example: SELECT '{0/1}'::sqcset < '{0/1,0/2}'::sqcset$$;

CREATE FUNCTION sqcset_le(sqcset, sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_le(sqcset, sqcset) IS $$Implements the operator <=.$$;
CREATE OPERATOR <= (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqcset_le, COMMUTATOR = >=, NEGATOR = >,
  RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (sqcset, sqcset) IS $$Orders two sets by the first cell that differs.
Example: SELECT '{0/1}'::sqcset <= '{0/1,0/2}'::sqcset$$;

CREATE FUNCTION sqcset_gt(sqcset, sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_gt(sqcset, sqcset) IS $$Implements the operator >.$$;
CREATE OPERATOR > (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqcset_gt, COMMUTATOR = <, NEGATOR = <=,
  RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (sqcset, sqcset) IS $$Orders two sets by the first cell that differs.
Example: SELECT '{0/1}'::sqcset > '{0/1,0/2}'::sqcset$$;

CREATE FUNCTION sqcset_ge(sqcset, sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_ge(sqcset, sqcset) IS $$Implements the operator >=.$$;
CREATE OPERATOR >= (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqcset_ge, COMMUTATOR = <=, NEGATOR = <,
  RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (sqcset, sqcset) IS $$Orders two sets by the first cell that differs.
Example: SELECT '{0/1}'::sqcset >= '{0/1,0/2}'::sqcset$$;

CREATE FUNCTION sqcset_cmp(sqcset, sqcset) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqcset_cmp(sqcset, sqcset) IS $$B-tree support for sqcset.$$;

CREATE FUNCTION sqcset_hash(sqcset) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcset_hash(sqcset) IS $$Hash support for sqcset.$$;

CREATE FUNCTION sqcset_hash_extended(sqcset, bigint) RETURNS bigint
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqcset_hash_extended(sqcset, bigint) IS $$Hash support for sqcset.$$;

CREATE OPERATOR CLASS sqcset_ops DEFAULT FOR TYPE sqcset USING btree AS
  OPERATOR 1 <,
  OPERATOR 2 <=,
  OPERATOR 3 =,
  OPERATOR 4 >=,
  OPERATOR 5 >,
  FUNCTION 1 sqcset_cmp(sqcset, sqcset);

CREATE OPERATOR CLASS sqcset_ops DEFAULT FOR TYPE sqcset USING hash AS
  OPERATOR 1 =,
  FUNCTION 1 sqcset_hash(sqcset),
  FUNCTION 2 sqcset_hash_extended(sqcset, bigint);
-- The algebra of sets, their cells and their areas.

CREATE FUNCTION sqc_union(a sqcset, b sqcset) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_union(sqcset, sqcset) IS $$Implements the operator +.$$;
CREATE OPERATOR + (LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqc_union, COMMUTATOR = +);
COMMENT ON OPERATOR + (sqcset, sqcset) IS $$The leaves in either set.
Example: SELECT '{0/0,0/1}'::sqcset + '{0/2,0/3}'::sqcset$$;

CREATE FUNCTION sqc_intersection(a sqcset, b sqcset) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_intersection(sqcset, sqcset) IS $$Implements the operator *.$$;
CREATE OPERATOR * (LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqc_intersection, COMMUTATOR = *);
COMMENT ON OPERATOR * (sqcset, sqcset) IS $$The leaves in both sets.
Example: SELECT '{0/1,0/2}'::sqcset * '{0/12,5/}'::sqcset$$;

CREATE FUNCTION sqc_difference(a sqcset, b sqcset) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_difference(sqcset, sqcset) IS $$Implements the operator -.$$;
CREATE OPERATOR - (LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqc_difference);
COMMENT ON OPERATOR - (sqcset, sqcset) IS $$The leaves in the first set and not in the second.
Example: SELECT '{0/}'::sqcset - '{0/1}'::sqcset$$;

CREATE FUNCTION sqc_symmetric_difference(a sqcset, b sqcset) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_symmetric_difference(sqcset, sqcset) IS $$The leaves in exactly one of two sets.
Example: SELECT sqc_symmetric_difference('{0/1,0/2}', '{0/2,0/3}')$$;

CREATE FUNCTION sqc_complement(set sqcset) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_complement(sqcset) IS $$The rest of the sphere.
Example: SELECT sqc_complement('{0/,1/,2/,3/,4/1}')$$;

CREATE FUNCTION sqc_cells(set sqcset) RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 100;
COMMENT ON FUNCTION sqc_cells(sqcset) IS $$A set's own cells, in order.
Example: SELECT sqc_cells('{0/12,5/1}')$$;

CREATE FUNCTION sqc_cells(set sqcset, level integer) RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 1000;
COMMENT ON FUNCTION sqc_cells(sqcset, integer) IS $$The cells of a level that make up a set, in order.
A set with finer cells is an error.
Example: SELECT sqc_cells('{0/12,5/1}', 2)$$;

CREATE FUNCTION sqc_cell_count(set sqcset) RETURNS numeric
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_cell_count(sqcset) IS $$The number of a set's own cells.
Example: SELECT sqc_cell_count('{0/12,5/1}')$$;

CREATE FUNCTION sqc_cell_count(set sqcset, level integer) RETURNS numeric
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_cell_count(sqcset, integer) IS $$How many cells of a level make up a set.
A set with finer cells is an error.
Example: SELECT sqc_cell_count('{0/12,5/1}', 30)$$;

CREATE FUNCTION sqc_is_empty(set sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_is_empty(sqcset) IS $$Whether a set has no cells.
Example: SELECT sqc_is_empty('{0/1}'::sqcset * '{0/2}'::sqcset)$$;

CREATE FUNCTION sqc_coarsen(set sqcset, level integer, mode text DEFAULT 'touch') RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_coarsen(sqcset, integer, text) IS $$The cells of a level that 'touch' a set,
have their 'center' in it, or lie 'inside' it.
Example: SELECT sqc_coarsen('{0/123,5/1}', 2)$$;

CREATE FUNCTION sqc_area(set sqcset) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_set_area' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_area(sqcset) IS $$A set's area on the sphere, in square meters.
Example: SELECT round(sqc_area('{0/12,5/1}'::sqcset) / 1e6)$$;

CREATE FUNCTION sqc_spheroid_area(set sqcset) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_set_spheroid_area' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_spheroid_area(sqcset) IS $$A set's area on WGS 84, in square meters.
Example: SELECT round(sqc_spheroid_area('{0/12,5/1}'::sqcset) / 1e6)$$;

CREATE FUNCTION sqc_finest_level(set sqcset) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_finest_level(sqcset) IS $$The level of a set's finest cell, or 0 if it is empty.
Example: SELECT sqc_finest_level('{0/1,3/0113}')$$;

CREATE FUNCTION sqc_cell_array(set sqcset, level integer) RETURNS sqcell[]
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_cell_array(sqcset, integer) IS $$The cells of a level that make up a set, in order,
for use with = ANY. The set must be no finer. With constant arguments the planner knows the array.
Example: SELECT sqc_cell_array('{0/1,3/01}', 2)$$;
-- The aggregates of sets. They skip NULLs, and give NULL for no rows.

CREATE FUNCTION sqc_union_agg_add_cell(internal, sqcell) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_union_agg_add_cell(internal, sqcell) IS $$Transition function of sqc_union_agg.$$;

CREATE FUNCTION sqc_union_agg_add_set(internal, sqcset) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_union_agg_add_set(internal, sqcset) IS $$Transition function of sqc_union_agg.$$;

CREATE FUNCTION sqc_union_agg_combine(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME', 'sqc_union_agg_add_set' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_union_agg_combine(internal, internal) IS $$Combine function of sqc_union_agg.$$;

CREATE FUNCTION sqc_intersect_agg_add_set(internal, sqcset) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_intersect_agg_add_set(internal, sqcset) IS $$Transition function of sqc_intersect_agg.$$;

CREATE FUNCTION sqc_intersect_agg_combine(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME', 'sqc_intersect_agg_add_set' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_intersect_agg_combine(internal, internal) IS $$Combine function of sqc_intersect_agg.$$;

CREATE FUNCTION sqc_set_agg_result(internal) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_set_agg_result(internal) IS $$Final function of the aggregates of sets.$$;

CREATE FUNCTION sqc_set_agg_serialize(internal) RETURNS bytea
  AS 'MODULE_PATHNAME', 'sqc_set_agg_result' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_set_agg_serialize(internal) IS $$Serial function of the aggregates of sets.$$;

CREATE FUNCTION sqc_set_agg_deserialize(bytea, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_set_agg_deserialize(bytea, internal) IS $$Deserial function of the aggregates of sets.$$;

CREATE AGGREGATE sqc_union_agg(cell sqcell) (
  STYPE = internal, SFUNC = sqc_union_agg_add_cell, FINALFUNC = sqc_set_agg_result,
  COMBINEFUNC = sqc_union_agg_combine, SERIALFUNC = sqc_set_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_union_agg(sqcell) IS $$The union of cells.
Example: SELECT sqc_union_agg(cell) FROM sqc_children('3/01', 5) AS cell$$;

CREATE AGGREGATE sqc_union_agg(set sqcset) (
  STYPE = internal, SFUNC = sqc_union_agg_add_set, FINALFUNC = sqc_set_agg_result,
  COMBINEFUNC = sqc_union_agg_combine, SERIALFUNC = sqc_set_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_union_agg(sqcset) IS $$The union of sets.
Example: SELECT sqc_union_agg(s) FROM unnest(ARRAY['{0/1}', '{0/12,5/}']::sqcset[]) AS s$$;

CREATE AGGREGATE sqc_intersect_agg(set sqcset) (
  STYPE = internal, SFUNC = sqc_intersect_agg_add_set, FINALFUNC = sqc_set_agg_result,
  COMBINEFUNC = sqc_intersect_agg_combine, SERIALFUNC = sqc_set_agg_serialize,
  DESERIALFUNC = sqc_set_agg_deserialize, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_intersect_agg(sqcset) IS $$The intersection of sets.
Example: SELECT sqc_intersect_agg(s) FROM unnest(ARRAY['{0/1}', '{0/12,5/}']::sqcset[]) AS s$$;
-- The type sqcshape. It is not compressed, because its quadtree is searched in place.

CREATE TYPE sqcshape;

CREATE FUNCTION sqcshape_in(cstring) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqcshape_in(cstring) IS $$Input function of sqcshape.$$;

CREATE FUNCTION sqcshape_out(sqcshape) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqcshape_out(sqcshape) IS $$Output function of sqcshape.$$;

CREATE FUNCTION sqcshape_recv(internal) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqcshape_recv(internal) IS $$Binary input function of sqcshape.$$;

CREATE FUNCTION sqcshape_send(sqcshape) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqcshape_send(sqcshape) IS $$Binary output function of sqcshape.$$;

CREATE TYPE sqcshape (
  INPUT = sqcshape_in, OUTPUT = sqcshape_out, RECEIVE = sqcshape_recv, SEND = sqcshape_send,
  INTERNALLENGTH = VARIABLE, STORAGE = external
);
COMMENT ON TYPE sqcshape IS $$A circle, an ellipse, a box, a map tile, a cell, or any mix of points, lines
and polygons. Its text is WKT, which may follow the words PLANAR and ORIENTED, or else CIRCLE(lon lat,meters),
ELLIPSE(lon lat,major,minor,bearing), BOX(west south,east north), TILE(z,x,y) or a cell's text.
Example: SELECT 'polygon ((0 0, 10 0, 0 10, 0 0))'::sqcshape$$;
-- Making shapes, their coverings and their areas.

CREATE FUNCTION sqc_point(lon float8, lat float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_point(float8, float8) IS $$A place, as a shape.
Example: SELECT sqc_point(-75.6972, 45.4215)$$;

CREATE FUNCTION sqc_circle(lon float8, lat float8, meters float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_circle(float8, float8, float8) IS $$All within a distance of a place.
Example: SELECT sqc_circle(-75.6972, 45.4215, 5000)$$;

CREATE FUNCTION sqc_circle(cell sqcell, meters float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_circle_around_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_circle(sqcell, float8) IS $$All within a distance of a cell's center.
Example: SELECT sqc_circle('0/2', 5000)$$;

CREATE FUNCTION sqc_box(west float8, south float8, east float8, north float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_box(float8, float8, float8, float8) IS $$A range of longitudes and latitudes,
with its bounds. If west is greater than east, it crosses the antimeridian.
Example: SELECT sqc_box(170, -20, -170, -10)$$;

CREATE FUNCTION sqc_tile(z integer, x integer, y integer) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_tile(integer, integer, integer) IS $$A web map's tile, with y counted from the north.
Example: SELECT sqc_tile(4, 4, 5)$$;

CREATE FUNCTION sqc_from_wkt(
  wkt text, edges text DEFAULT 'geodesic', oriented boolean DEFAULT false
) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_from_wkt(text, text, boolean) IS $$Reads WKT or EWKT. Edges are 'geodesic' or 'planar'.
An oriented polygon lies to the left of its first ring.
Example: SELECT sqc_from_wkt('SRID=4326;LINESTRING Z (0 0 7, 10 10 8)', edges => 'planar')$$;

CREATE FUNCTION sqc_from_wkb(
  wkb bytea, edges text DEFAULT 'geodesic', oriented boolean DEFAULT false
) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_from_wkb(bytea, text, boolean) IS $$Reads WKB or EWKB in either byte order.
Example: SELECT sqc_from_wkb('\x0101000000000000000000f03f0000000000000040')$$;

CREATE FUNCTION sqc_from_geojson(
  geojson jsonb, edges text DEFAULT 'planar', oriented boolean DEFAULT false
) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_from_geojson(jsonb, text, boolean) IS $$Reads a GeoJSON geometry, Feature or FeatureCollection.
Example: SELECT sqc_from_geojson('{"type": "Point", "coordinates": [-75.7, 45.4]}'::jsonb)$$;

CREATE FUNCTION sqc_from_geojson(
  geojson json, edges text DEFAULT 'planar', oriented boolean DEFAULT false
) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_from_geojson_text' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_from_geojson(json, text, boolean) IS $$Reads GeoJSON from json.
Example: SELECT sqc_from_geojson('{"type": "Point", "coordinates": [-75.7, 45.4]}'::json)$$;

CREATE FUNCTION sqc_from_geojson(
  geojson text, edges text DEFAULT 'planar', oriented boolean DEFAULT false
) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_from_geojson_text' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_from_geojson(text, text, boolean) IS $$Reads GeoJSON from text, which may start with a
byte-order mark.
Example: SELECT sqc_from_geojson('{"type": "Point", "coordinates": [-75.7, 45.4]}')$$;

CREATE FUNCTION sqc_cover(
  shape sqcshape, level integer, mode text DEFAULT 'touch', max_cells integer DEFAULT 0
) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_cover(sqcshape, integer, text, integer) IS $$The cells of a level that 'touch' a shape,
have their 'center' in it, or lie 'inside' it. With max_cells above 0, coarser cells keep the set within that budget.
Example: SELECT sqc_cover(sqc_circle(-75.6972, 45.4215, 5000), 8)$$;

CREATE FUNCTION sqc_area(shape sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_area' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_area(sqcshape) IS $$A shape's area on the sphere, in square meters.
Example: SELECT round(sqc_area(sqc_circle(-75.6972, 45.4215, 5000)))$$;

CREATE FUNCTION sqcshape(point) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqcshape_from_point' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape(point) IS $$The cast of point(lon, lat) to a shape.
Example: SELECT point(-75.6972, 45.4215)::sqcshape$$;
CREATE CAST (point AS sqcshape) WITH FUNCTION sqcshape(point) AS IMPLICIT;

CREATE FUNCTION sqcshape(sqcell) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqcshape_from_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcshape(sqcell) IS $$The cast of a cell to the shape that stands for it.
Example: SELECT sqc_cell(-75.6972, 45.4215, 8)::sqcshape$$;
CREATE CAST (sqcell AS sqcshape) WITH FUNCTION sqcshape(sqcell) AS ASSIGNMENT;

CREATE FUNCTION sqc_features(
  geojson jsonb, edges text DEFAULT 'planar', oriented boolean DEFAULT false
) RETURNS TABLE (properties jsonb, shape sqcshape)
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_features(jsonb, text, boolean) IS $$A row for each Feature of a GeoJSON FeatureCollection. Anything else is one row.
Example: SELECT * FROM sqc_features('{"type": "Feature", "properties": {"a": 1}, "geometry": {"type": "Point", "coordinates": [1, 2]}}'::jsonb)$$;

CREATE FUNCTION sqc_features(
  geojson json, edges text DEFAULT 'planar', oriented boolean DEFAULT false
) RETURNS TABLE (properties jsonb, shape sqcshape)
  AS 'MODULE_PATHNAME', 'sqc_features_text' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_features(json, text, boolean) IS $$The Features in json.
Example: SELECT * FROM sqc_features('{"type": "Feature", "properties": {"a": 1}, "geometry": {"type": "Point", "coordinates": [1, 2]}}'::json)$$;

CREATE FUNCTION sqc_features(
  geojson text, edges text DEFAULT 'planar', oriented boolean DEFAULT false
) RETURNS TABLE (properties jsonb, shape sqcshape)
  AS 'MODULE_PATHNAME', 'sqc_features_text' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_features(text, text, boolean) IS $$The Features in text, which may start with a byte-order mark.
Example: SELECT * FROM sqc_features('{"type": "Feature", "properties": {"a": 1}, "geometry": {"type": "Point", "coordinates": [1, 2]}}')$$;

CREATE FUNCTION sqc_ellipse(
  lon float8, lat float8, major float8, minor float8, bearing float8
) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_ellipse(float8, float8, float8, float8, float8) IS $$A spherical ellipse. Its
semi-axes are in meters, up to 10,000 km, and the bearing of the major one in degrees clockwise from north.
Example: SELECT sqc_ellipse(-75.6972, 45.4215, 5000, 2000, 30)$$;
-- The order of shapes, and their B-tree and hash classes. Shapes compare by their definitions.

CREATE FUNCTION sqcshape_eq(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_eq(sqcshape, sqcshape) IS $$Implements the operator =.$$;
CREATE OPERATOR = (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_eq, COMMUTATOR = =, NEGATOR = <>,
  RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (sqcshape, sqcshape) IS $$Whether two shapes have the same definition, and so the same text.
Example: SELECT sqc_point(1, 2) = 'point (1.0 2.0)'$$;

CREATE FUNCTION sqcshape_ne(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_ne(sqcshape, sqcshape) IS $$Implements the operator <>.$$;
CREATE OPERATOR <> (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_ne, COMMUTATOR = <>, NEGATOR = =,
  RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (sqcshape, sqcshape) IS $$Whether two shapes' definitions differ.
Example: SELECT sqc_point(1, 2) <> 'point (1.0 2.0)'$$;

CREATE FUNCTION sqcshape_lt(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_lt(sqcshape, sqcshape) IS $$Implements the operator <.$$;
CREATE OPERATOR < (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_lt, COMMUTATOR = >, NEGATOR = >=,
  RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (sqcshape, sqcshape) IS $$Orders two shapes, in a fixed order that has no meaning on the map.
Example: SELECT sqc_point(1, 2) < sqc_point(1, 3)$$;

CREATE FUNCTION sqcshape_le(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_le(sqcshape, sqcshape) IS $$Implements the operator <=.$$;
CREATE OPERATOR <= (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_le, COMMUTATOR = >=, NEGATOR = >,
  RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (sqcshape, sqcshape) IS $$Orders two shapes, in a fixed order that has no meaning on the map.
Example: SELECT sqc_point(1, 2) <= sqc_point(1, 3)$$;

CREATE FUNCTION sqcshape_gt(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_gt(sqcshape, sqcshape) IS $$Implements the operator >.$$;
CREATE OPERATOR > (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_gt, COMMUTATOR = <, NEGATOR = <=,
  RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (sqcshape, sqcshape) IS $$Orders two shapes, in a fixed order that has no meaning on the map.
Example: SELECT sqc_point(1, 2) > sqc_point(1, 3)$$;

CREATE FUNCTION sqcshape_ge(sqcshape, sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_ge(sqcshape, sqcshape) IS $$Implements the operator >=.$$;
CREATE OPERATOR >= (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqcshape_ge, COMMUTATOR = <=, NEGATOR = <,
  RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (sqcshape, sqcshape) IS $$Orders two shapes, in a fixed order that has no meaning on the map.
Example: SELECT sqc_point(1, 2) >= sqc_point(1, 3)$$;

CREATE FUNCTION sqcshape_cmp(sqcshape, sqcshape) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqcshape_cmp(sqcshape, sqcshape) IS $$B-tree support for sqcshape.$$;

CREATE FUNCTION sqcshape_hash(sqcshape) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqcshape_hash(sqcshape) IS $$Hash support for sqcshape.$$;

CREATE FUNCTION sqcshape_hash_extended(sqcshape, bigint) RETURNS bigint
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqcshape_hash_extended(sqcshape, bigint) IS $$Hash support for sqcshape.$$;

CREATE OPERATOR CLASS sqcshape_ops DEFAULT FOR TYPE sqcshape USING btree AS
  OPERATOR 1 <,
  OPERATOR 2 <=,
  OPERATOR 3 =,
  OPERATOR 4 >=,
  OPERATOR 5 >,
  FUNCTION 1 sqcshape_cmp(sqcshape, sqcshape);

CREATE OPERATOR CLASS sqcshape_ops DEFAULT FOR TYPE sqcshape USING hash AS
  OPERATOR 1 =,
  FUNCTION 1 sqcshape_hash(sqcshape),
  FUNCTION 2 sqcshape_hash_extended(sqcshape, bigint);
-- Lengths, centroids and bounds of shapes.

CREATE FUNCTION sqc_length(shape sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_length(sqcshape) IS $$The length of a shape's lines, in meters. Polygons have none.
Example: SELECT round(sqc_length('LINESTRING(2.35 48.85,-0.13 51.51)'))$$;

CREATE FUNCTION sqc_perimeter(shape sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_perimeter' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_perimeter(sqcshape) IS $$The length of a shape's rings or of a circle's rim, in meters.
Example: SELECT round(sqc_perimeter('POLYGON((0 0,1 0,0 1,0 0))'::sqcshape))$$;

CREATE FUNCTION sqc_spheroid_area(shape sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_spheroid_area' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_spheroid_area(sqcshape) IS $$A shape's area on the WGS 84 ellipsoid, in square meters.
Example: SELECT round(sqc_spheroid_area(sqc_box(5, 45, 5.01, 45.01)))$$;

CREATE FUNCTION sqc_shape_centroid(shape sqcshape) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_shape_centroid(sqcshape) IS $$The centroid of a shape's polygons, or else of its lines, or else
of its points. It is NULL for a shape that is empty or balanced.
Example: SELECT round((sqc_shape_centroid('LINESTRING(170 0,-160 0)'))[0])$$;

CREATE FUNCTION sqc_vertex_count(shape sqcshape) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqc_vertex_count(sqcshape) IS $$The number of vertices in a shape's WKT. A circle, box, tile or cell has none.
Example: SELECT sqc_vertex_count('POLYGON((0 0,1 0,0 1,0 0))'::sqcshape)$$;

CREATE FUNCTION sqc_bounds(cell sqcell) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_cell_bounds' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_bounds(sqcell) IS $$The least box around a cell.
Example: SELECT sqc_bounds('0/2'::sqcell)$$;

CREATE FUNCTION sqc_bounds(set sqcset) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_set_bounds' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_bounds(sqcset) IS $$The least box around a set, or NULL if it is empty.
Example: SELECT sqc_bounds('{1/3,2/1}'::sqcset)$$;

CREATE FUNCTION sqc_bounds(shape sqcshape) RETURNS sqcshape
  AS 'MODULE_PATHNAME', 'sqc_shape_bounds' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_bounds(sqcshape) IS $$The least box around a shape, or NULL if it is empty. It crosses
the antimeridian if that makes it narrower.
Example: SELECT sqc_bounds('MULTIPOINT(177 -17,-178 -19)'::sqcshape)$$;
-- The aggregates that make a shape. They skip NULLs, and give NULL for no rows.

CREATE FUNCTION sqc_shape_agg_add_cell(internal, sqcell) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_shape_agg_add_cell(internal, sqcell) IS $$Transition function of the aggregates of shapes.$$;

CREATE FUNCTION sqc_shape_agg_add_shape(internal, sqcshape) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_shape_agg_add_shape(internal, sqcshape) IS $$Transition function of sqc_collect_agg.$$;

CREATE FUNCTION sqc_line_agg_result(internal) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_line_agg_result(internal) IS $$Final function of sqc_line_agg.$$;

CREATE AGGREGATE sqc_line_agg(cell sqcell) (
  STYPE = internal, SFUNC = sqc_shape_agg_add_cell, FINALFUNC = sqc_line_agg_result, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_line_agg(sqcell) IS $$The geodesic line through the centers of cells, in the order of ORDER BY.
Example: SELECT sqc_line_agg(face ORDER BY face) FROM unnest('{0/,1/}'::sqcell[]) AS face$$;

CREATE FUNCTION sqc_hull_agg_result(internal) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_hull_agg_result(internal) IS $$Final function of sqc_hull_agg.$$;

CREATE AGGREGATE sqc_hull_agg(cell sqcell) (
  STYPE = internal, SFUNC = sqc_shape_agg_add_cell, FINALFUNC = sqc_hull_agg_result, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_hull_agg(sqcell) IS $$The convex hull of the centers of cells. It is the whole sphere if no
hemisphere has them all.
Example: SELECT sqc_hull_agg(face) FROM unnest('{0/,1/,2/}'::sqcell[]) AS face$$;

CREATE FUNCTION sqc_collect_agg_result(internal) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_collect_agg_result(internal) IS $$Final function of sqc_collect_agg.$$;

CREATE AGGREGATE sqc_collect_agg(shape sqcshape) (
  STYPE = internal, SFUNC = sqc_shape_agg_add_shape, FINALFUNC = sqc_collect_agg_result, PARALLEL = SAFE
);
COMMENT ON AGGREGATE sqc_collect_agg(sqcshape) IS $$All the shapes as one geometry.
Example: SELECT sqc_collect_agg(sqc_point(i, 0)) FROM generate_series(1, 3) AS i$$;
-- Relations and distances between cells, and from cells to points.

CREATE FUNCTION sqc_intersects(a sqcell, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_intersects_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqc_intersects(sqcell, sqcell) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcell, sqcell) IS $$Whether two cells share a leaf.
Example: SELECT sqc_cell(2.35, 48.85) && '0/01'::sqcell$$;

CREATE FUNCTION sqc_contains(a sqcell, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_contains_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqc_contains(sqcell, sqcell) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcell, sqcell) IS $$Whether the first cell holds every leaf of the second.
Example: SELECT '0/01'::sqcell @> sqc_cell(2.35, 48.85)$$;

CREATE FUNCTION sqc_within(a sqcell, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_within_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION sqc_within(sqcell, sqcell) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcell, sqcell) IS $$Whether every leaf of the first cell is in the second.
Example: SELECT sqc_cell(2.35, 48.85) <@ '0/01'::sqcell$$;

CREATE FUNCTION sqc_distance(a sqcell, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_distance_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 2;
COMMENT ON FUNCTION sqc_distance(sqcell, sqcell) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcell, RIGHTARG = sqcell, FUNCTION = sqc_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcell, sqcell) IS $$The great-circle distance between two cells' centers, in meters.
Example: SELECT round(sqc_cell(2.35, 48.85) <-> sqc_cell(-0.13, 51.51))$$;

CREATE FUNCTION sqc_distance(a sqcell, b point) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_distance_point'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqc_distance(sqcell, point) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcell, RIGHTARG = point, FUNCTION = sqc_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcell, point) IS $$The distance from a cell's center to point(lon, lat), in meters.
Example: SELECT round(sqc_cell(2.35, 48.85) <-> point(-0.13, 51.51))$$;

CREATE FUNCTION sqc_distance(a point, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_point_distance_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqc_distance(point, sqcell) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = point, RIGHTARG = sqcell, FUNCTION = sqc_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (point, sqcell) IS $$The distance from point(lon, lat) to a cell's center, in meters.
Example: SELECT round(point(-0.13, 51.51) <-> sqc_cell(2.35, 48.85))$$;

CREATE FUNCTION sqc_dwithin(a sqcell, b sqcell, meters float8) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2;
COMMENT ON FUNCTION sqc_dwithin(sqcell, sqcell, float8) IS $$Whether a <-> b <= meters, in a form that can use
an index on either cell.
Example: SELECT sqc_dwithin(sqc_cell(2.35, 48.85), sqc_cell(-0.13, 51.51), 350000)$$;
-- Relations between sets, and between sets and cells. Every region contains the empty set, and
-- none shares a leaf with it.
-- Testing a cell raises no error that depends on either value, so those functions are leakproof.

CREATE FUNCTION sqc_intersects(a sqcell, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_intersects_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_intersects(sqcell, sqcset) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcell, RIGHTARG = sqcset, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcell, sqcset) IS $$Whether a cell and a set share a leaf.
Example: SELECT sqc_cell(2.35, 48.85) && '{0/01,3/03}'::sqcset$$;

CREATE FUNCTION sqc_contains(a sqcell, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_contains_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 4;
COMMENT ON FUNCTION sqc_contains(sqcell, sqcset) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcell, RIGHTARG = sqcset, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcell, sqcset) IS $$Whether a cell holds every leaf of a set.
Example: SELECT '0/01'::sqcell @> '{0/0110,0/0113}'::sqcset$$;

CREATE FUNCTION sqc_within(a sqcell, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_within_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_within(sqcell, sqcset) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcell, RIGHTARG = sqcset, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcell, sqcset) IS $$Whether every leaf of a cell is in a set.
Example: SELECT sqc_cell(2.35, 48.85) <@ '{0/01,3/03}'::sqcset$$;

CREATE FUNCTION sqc_intersects(a sqcset, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_intersects_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_intersects(sqcset, sqcell) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcset, RIGHTARG = sqcell, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcset, sqcell) IS $$Whether a set and a cell share a leaf.
Example: SELECT '{0/0110,0/0113}'::sqcset && '0/01'::sqcell$$;

CREATE FUNCTION sqc_contains(a sqcset, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_contains_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_contains(sqcset, sqcell) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcset, RIGHTARG = sqcell, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcset, sqcell) IS $$Whether a set holds every leaf of a cell.
Example: SELECT '{0/01,3/03}'::sqcset @> sqc_cell(2.35, 48.85)$$;

CREATE FUNCTION sqc_within(a sqcset, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_within_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 4;
COMMENT ON FUNCTION sqc_within(sqcset, sqcell) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcset, RIGHTARG = sqcell, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcset, sqcell) IS $$Whether every leaf of a set is in a cell.
Example: SELECT '{0/0110,0/0113}'::sqcset <@ '0/01'::sqcell$$;

CREATE FUNCTION sqc_intersects(a sqcset, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_intersects_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_intersects(sqcset, sqcset) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcset, sqcset) IS $$Whether two sets share a leaf.
Example: SELECT '{0/0110,0/0113}'::sqcset && '{0/01,3/03}'::sqcset$$;

CREATE FUNCTION sqc_contains(a sqcset, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_contains_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_contains(sqcset, sqcset) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcset, sqcset) IS $$Whether the first set holds every leaf of the second.
Example: SELECT '{0/01,3/03}'::sqcset @> '{0/0110,0/0113}'::sqcset$$;

CREATE FUNCTION sqc_within(a sqcset, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_within_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_within(sqcset, sqcset) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcset, RIGHTARG = sqcset, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcset, sqcset) IS $$Whether every leaf of the first set is in the second.
Example: SELECT '{0/0110,0/0113}'::sqcset <@ '{0/01,3/03}'::sqcset$$;
-- Relations of shapes to cells, sets and shapes, and distances from cells to shapes.
-- Testing a cell raises no error that depends on either value, so those functions are leakproof.

CREATE FUNCTION sqc_intersects(a sqcell, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_intersects_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_intersects(sqcell, sqcshape) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcell, RIGHTARG = sqcshape, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcell, sqcshape) IS $$Whether a cell and a shape share a leaf.
Example: SELECT sqc_cell(2.35, 48.85) && sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_contains(a sqcell, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_contains_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_contains(sqcell, sqcshape) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcell, RIGHTARG = sqcshape, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcell, sqcshape) IS $$Whether a cell holds every leaf of a shape.
Example: SELECT '0/01'::sqcell @> sqc_circle(2.35, 48.85, 500)$$;

CREATE FUNCTION sqc_within(a sqcell, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_within_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_within(sqcell, sqcshape) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcell, RIGHTARG = sqcshape, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcell, sqcshape) IS $$Whether every leaf of a cell is in a shape.
Example: SELECT sqc_cell(2.35, 48.85) <@ sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_intersects(a sqcshape, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_intersects_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_intersects(sqcshape, sqcell) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcshape, RIGHTARG = sqcell, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcshape, sqcell) IS $$Whether a shape and a cell share a leaf.
Example: SELECT sqc_circle(2.35, 48.85, 500) && '0/01'::sqcell$$;

CREATE FUNCTION sqc_contains(a sqcshape, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_contains_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_contains(sqcshape, sqcell) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcshape, RIGHTARG = sqcell, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcshape, sqcell) IS $$Whether a shape holds every leaf of a cell.
Example: SELECT sqc_box(-10, 35, 30, 70) @> sqc_cell(2.35, 48.85)$$;

CREATE FUNCTION sqc_within(a sqcshape, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_within_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_within(sqcshape, sqcell) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcshape, RIGHTARG = sqcell, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcshape, sqcell) IS $$Whether every leaf of a shape is in a cell.
Example: SELECT sqc_circle(2.35, 48.85, 500) <@ '0/01'::sqcell$$;

CREATE FUNCTION sqc_center_within(a sqcell, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_center_within_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_center_within(sqcell, sqcshape) IS $$Implements the operator @@.$$;
CREATE OPERATOR @@ (
  LEFTARG = sqcell, RIGHTARG = sqcshape, FUNCTION = sqc_center_within, COMMUTATOR = @@
);
COMMENT ON OPERATOR @@ (sqcell, sqcshape) IS $$Whether a cell's center is in a shape. For a leaf it is the same as <@.
Example: SELECT '0/01'::sqcell @@ sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_contains_center(a sqcshape, b sqcell) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_contains_center_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF COST 4;
COMMENT ON FUNCTION sqc_contains_center(sqcshape, sqcell) IS $$Implements the operator @@.$$;
CREATE OPERATOR @@ (
  LEFTARG = sqcshape, RIGHTARG = sqcell, FUNCTION = sqc_contains_center, COMMUTATOR = @@
);
COMMENT ON OPERATOR @@ (sqcshape, sqcell) IS $$Whether a shape holds a cell's center. For a leaf it is the same as @>.
Example: SELECT sqc_box(-10, 35, 30, 70) @@ '0/01'::sqcell$$;

CREATE FUNCTION sqc_intersects(a sqcset, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_intersects_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_intersects(sqcset, sqcshape) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcset, RIGHTARG = sqcshape, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcset, sqcshape) IS $$Whether a set and a shape share a leaf.
Example: SELECT '{0/0110,0/0113}'::sqcset && sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_contains(a sqcset, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_contains_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_contains(sqcset, sqcshape) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcset, RIGHTARG = sqcshape, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcset, sqcshape) IS $$Whether a set holds every leaf of a shape.
Example: SELECT '{0/01,3/03}'::sqcset @> sqc_circle(2.35, 48.85, 500)$$;

CREATE FUNCTION sqc_within(a sqcset, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_set_within_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_within(sqcset, sqcshape) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcset, RIGHTARG = sqcshape, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcset, sqcshape) IS $$Whether every leaf of a set is in a shape.
Example: SELECT '{0/0110,0/0113}'::sqcset <@ sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_intersects(a sqcshape, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_intersects_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_intersects(sqcshape, sqcset) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcshape, RIGHTARG = sqcset, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcshape, sqcset) IS $$Whether a shape and a set share a leaf.
Example: SELECT sqc_circle(2.35, 48.85, 500) && '{0/01,3/03}'::sqcset$$;

CREATE FUNCTION sqc_contains(a sqcshape, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_contains_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_contains(sqcshape, sqcset) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcshape, RIGHTARG = sqcset, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcshape, sqcset) IS $$Whether a shape holds every leaf of a set.
Example: SELECT sqc_box(-10, 35, 30, 70) @> '{0/0110,0/0113}'::sqcset$$;

CREATE FUNCTION sqc_within(a sqcshape, b sqcset) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_within_set'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_within(sqcshape, sqcset) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcshape, RIGHTARG = sqcset, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcshape, sqcset) IS $$Whether every leaf of a shape is in a set.
Example: SELECT sqc_circle(2.35, 48.85, 500) <@ '{0/01,3/03}'::sqcset$$;

CREATE FUNCTION sqc_intersects(a sqcshape, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_intersects_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION sqc_intersects(sqcshape, sqcshape) IS $$Implements the operator &&.$$;
CREATE OPERATOR && (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_intersects, COMMUTATOR = &&
);
COMMENT ON OPERATOR && (sqcshape, sqcshape) IS $$Whether two shapes share a leaf.
Example: SELECT sqc_circle(2.35, 48.85, 500) && sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_distance(a sqcell, b sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_distance_shape'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_distance(sqcell, sqcshape) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcell, RIGHTARG = sqcshape, FUNCTION = sqc_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcell, sqcshape) IS $$The distance in meters from a cell's center to the nearest point
of a shape: zero inside it, and infinite for an empty one.
Example: SELECT round(sqc_cell(-0.13, 51.51) <-> sqc_box(0, 40, 10, 50))$$;

CREATE FUNCTION sqc_distance(a sqcshape, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_distance_cell'
  LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_distance(sqcshape, sqcell) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcshape, RIGHTARG = sqcell, FUNCTION = sqc_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcshape, sqcell) IS $$The distance in meters from the nearest point of a shape to a
cell's center.
Example: SELECT round(sqc_box(0, 40, 10, 50) <-> sqc_cell(-0.13, 51.51))$$;
-- Relations and measures of two shapes. These go by edges, and only && by leaves.

CREATE FUNCTION sqc_contains(a sqcshape, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_contains_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_contains(sqcshape, sqcshape) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_contains, COMMUTATOR = <@
);
COMMENT ON OPERATOR @> (sqcshape, sqcshape) IS $$Whether all of the second shape is in the first or on its border.
Example: SELECT sqc_box(0, 0, 2, 2) @> sqc_box(0, 0, 1, 1)$$;

CREATE FUNCTION sqc_within(a sqcshape, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_within_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_within(sqcshape, sqcshape) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_within, COMMUTATOR = @>
);
COMMENT ON OPERATOR <@ (sqcshape, sqcshape) IS $$Whether all of the first shape is in the second or on its border.
Example: SELECT sqc_circle(2.35, 48.85, 500) <@ sqc_box(-10, 35, 30, 70)$$;

CREATE FUNCTION sqc_touches(a sqcshape, b sqcshape) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION sqc_touches(sqcshape, sqcshape) IS $$Whether two shapes are at distance zero and share no leaf, as neighbors are.
Example: SELECT sqc_touches(sqc_tile(4, 4, 5), sqc_tile(4, 5, 5))$$;
CREATE OPERATOR -|- (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_touches, COMMUTATOR = -|-
);
COMMENT ON OPERATOR -|- (sqcshape, sqcshape) IS $$The same as sqc_touches.
Example: SELECT sqc_tile(4, 4, 5) -|- sqc_tile(4, 5, 5)$$;

CREATE FUNCTION sqc_overlap_area(a sqcshape, b sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_overlap_area(sqcshape, sqcshape) IS $$The area that two shapes share, in square meters.
Example: SELECT round(sqc_overlap_area(sqc_circle(0, 0, 1000), sqc_box(0, 0, 1, 1)))$$;
-- Distances between shapes and from sets, and sqc_dwithin with a shape on either side.
--
-- A call with an untyped argument must go on finding the forms for cells. So the functions behind <->
-- have names of their own, and the bound of sqc_dwithin is a domain, which loses each tie to float8.

CREATE DOMAIN sqcmeters AS float8;
COMMENT ON DOMAIN sqcmeters IS $$A distance, as sqc_dwithin takes it with a shape. Any number will do.
Example: SELECT 500::sqcmeters$$;

CREATE FUNCTION sqc_shape_distance(a sqcshape, b sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_distance_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_shape_distance(sqcshape, sqcshape) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcshape, RIGHTARG = sqcshape, FUNCTION = sqc_shape_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcshape, sqcshape) IS $$The least distance between two shapes in meters, borders included.
It is infinite if either is empty.
Example: SELECT round(sqc_box(0, 40, 10, 50) <-> 'LINESTRING(-5 55,5 55)'::sqcshape)$$;

CREATE FUNCTION sqc_set_distance(a sqcset, b sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_set_distance_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_set_distance(sqcset, sqcell) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcset, RIGHTARG = sqcell, FUNCTION = sqc_set_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcset, sqcell) IS $$The distance in meters from the nearest point of a set to a cell's center.
Example: SELECT round('{0/01}'::sqcset <-> sqc_cell(-0.13, 51.51))$$;

CREATE FUNCTION sqc_set_distance(a sqcell, b sqcset) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_distance_set' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_set_distance(sqcell, sqcset) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcell, RIGHTARG = sqcset, FUNCTION = sqc_set_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcell, sqcset) IS $$The distance in meters from a cell's center to the nearest point of a set.
Example: SELECT round(sqc_cell(-0.13, 51.51) <-> '{0/01}'::sqcset)$$;

CREATE FUNCTION sqc_set_distance(a sqcset, b sqcshape) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_set_distance_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_set_distance(sqcset, sqcshape) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcset, RIGHTARG = sqcshape, FUNCTION = sqc_set_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcset, sqcshape) IS $$The least distance between a set and a shape, in meters.
Example: SELECT round('{0/01}'::sqcset <-> sqc_circle(-0.13, 51.51, 1000))$$;

CREATE FUNCTION sqc_set_distance(a sqcshape, b sqcset) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_shape_distance_set' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_set_distance(sqcshape, sqcset) IS $$Implements the operator <->.$$;
CREATE OPERATOR <-> (
  LEFTARG = sqcshape, RIGHTARG = sqcset, FUNCTION = sqc_set_distance, COMMUTATOR = <->
);
COMMENT ON OPERATOR <-> (sqcshape, sqcset) IS $$The least distance between a shape and a set, in meters.
Example: SELECT round(sqc_circle(-0.13, 51.51, 1000) <-> '{0/01}'::sqcset)$$;

CREATE FUNCTION sqc_dwithin(a sqcshape, b sqcshape, meters sqcmeters) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_dwithin_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_dwithin(sqcshape, sqcshape, sqcmeters) IS $$Whether a <-> b <= meters, in a form that can use
an index on either side.
Example: SELECT sqc_dwithin('LINESTRING(2.35 48.85,-0.13 51.51)'::sqcshape, sqc_box(2, 51, 3, 52), 100000)$$;

CREATE FUNCTION sqc_dwithin(a sqcell, b sqcshape, meters sqcmeters) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_dwithin_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_dwithin(sqcell, sqcshape, sqcmeters) IS $$Whether a cell's center is within a distance of a shape.
Example: SELECT sqc_dwithin(sqc_cell(1.61, 50.73), 'LINESTRING(2.35 48.85,-0.13 51.51)'::sqcshape, 100000)$$;

CREATE FUNCTION sqc_dwithin(a sqcshape, b sqcell, meters sqcmeters) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_dwithin_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_dwithin(sqcshape, sqcell, sqcmeters) IS $$Whether a shape is within a distance of a cell's center.
Example: SELECT sqc_dwithin('LINESTRING(2.35 48.85,-0.13 51.51)'::sqcshape, sqc_cell(1.61, 50.73), 1000)$$;

CREATE FUNCTION sqc_closest_point(shape sqcshape, cell sqcell) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 50;
COMMENT ON FUNCTION sqc_closest_point(sqcshape, sqcell) IS $$The point of a shape that is nearest to a cell's center,
or NULL if the shape is empty.
Example: SELECT sqc_closest_point('MULTIPOINT(0 0,40 40)', '0/')$$;
-- The GiST class on cells. A strategy number is the server's usual one for the relation, plus 20
-- for a set on the right, 40 for a shape and 60 for a point.

CREATE FUNCTION sqc_gist_same(bytea, bytea, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_gist_same(bytea, bytea, internal)
  IS $$GiST support for cells, sets and shapes.$$;

CREATE FUNCTION sqcell_gist_consistent(internal, sqcell, smallint, oid, internal) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_consistent(internal, sqcell, smallint, oid, internal)
  IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_distance(internal, sqcell, smallint, oid, internal) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_distance(internal, sqcell, smallint, oid, internal)
  IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_compress(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_compress(internal) IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_fetch(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_fetch(internal) IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_union(internal, internal) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_union(internal, internal) IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_penalty(internal, internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_penalty(internal, internal, internal)
  IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_picksplit(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_picksplit(internal, internal) IS $$GiST support for sqcell.$$;

CREATE FUNCTION sqcell_gist_sortsupport(internal) RETURNS void
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_gist_sortsupport(internal) IS $$GiST support for sqcell.$$;

CREATE OPERATOR CLASS sqcell_ops DEFAULT FOR TYPE sqcell USING gist AS
  OPERATOR 3 && (sqcell, sqcell),
  OPERATOR 7 @> (sqcell, sqcell),
  OPERATOR 8 <@ (sqcell, sqcell),
  OPERATOR 15 <-> (sqcell, sqcell) FOR ORDER BY float_ops,
  OPERATOR 18 = (sqcell, sqcell),
  OPERATOR 23 && (sqcell, sqcset),
  OPERATOR 27 @> (sqcell, sqcset),
  OPERATOR 28 <@ (sqcell, sqcset),
  OPERATOR 43 && (sqcell, sqcshape),
  OPERATOR 47 @> (sqcell, sqcshape),
  OPERATOR 48 <@ (sqcell, sqcshape),
  OPERATOR 55 <-> (sqcell, sqcshape) FOR ORDER BY float_ops,
  OPERATOR 56 @@ (sqcell, sqcshape),
  OPERATOR 75 <-> (sqcell, point) FOR ORDER BY float_ops,
  FUNCTION 1 sqcell_gist_consistent(internal, sqcell, smallint, oid, internal),
  FUNCTION 2 sqcell_gist_union(internal, internal),
  FUNCTION 3 sqcell_gist_compress(internal),
  FUNCTION 5 sqcell_gist_penalty(internal, internal, internal),
  FUNCTION 6 sqcell_gist_picksplit(internal, internal),
  FUNCTION 7 sqc_gist_same(bytea, bytea, internal),
  FUNCTION 8 sqcell_gist_distance(internal, sqcell, smallint, oid, internal),
  FUNCTION 9 sqcell_gist_fetch(internal),
  FUNCTION 11 sqcell_gist_sortsupport(internal),
  STORAGE bytea;
-- The GiST classes on sets and on shapes. Strategies are numbered as in the class on cells.

CREATE FUNCTION sqc_region_gist_union(internal, internal) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_region_gist_union(internal, internal)
  IS $$GiST support for sets and shapes.$$;

CREATE FUNCTION sqc_region_gist_penalty(internal, internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_region_gist_penalty(internal, internal, internal)
  IS $$GiST support for sets and shapes.$$;

CREATE FUNCTION sqc_region_gist_picksplit(internal, internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_region_gist_picksplit(internal, internal)
  IS $$GiST support for sets and shapes.$$;

CREATE FUNCTION sqc_region_gist_sortsupport(internal) RETURNS void
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_region_gist_sortsupport(internal) IS $$GiST support for sets and shapes.$$;

CREATE FUNCTION sqcset_gist_consistent(internal, sqcset, smallint, oid, internal) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_region_gist_consistent' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_gist_consistent(internal, sqcset, smallint, oid, internal)
  IS $$GiST support for sqcset.$$;

CREATE FUNCTION sqcset_gist_compress(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_gist_compress(internal) IS $$GiST support for sqcset.$$;

CREATE OPERATOR CLASS sqcset_ops DEFAULT FOR TYPE sqcset USING gist AS
  OPERATOR 3 && (sqcset, sqcell),
  OPERATOR 7 @> (sqcset, sqcell),
  OPERATOR 8 <@ (sqcset, sqcell),
  OPERATOR 23 && (sqcset, sqcset),
  OPERATOR 27 @> (sqcset, sqcset),
  OPERATOR 28 <@ (sqcset, sqcset),
  OPERATOR 38 = (sqcset, sqcset),
  OPERATOR 43 && (sqcset, sqcshape),
  OPERATOR 47 @> (sqcset, sqcshape),
  OPERATOR 48 <@ (sqcset, sqcshape),
  FUNCTION 1 sqcset_gist_consistent(internal, sqcset, smallint, oid, internal),
  FUNCTION 2 sqc_region_gist_union(internal, internal),
  FUNCTION 3 sqcset_gist_compress(internal),
  FUNCTION 5 sqc_region_gist_penalty(internal, internal, internal),
  FUNCTION 6 sqc_region_gist_picksplit(internal, internal),
  FUNCTION 7 sqc_gist_same(bytea, bytea, internal),
  FUNCTION 11 sqc_region_gist_sortsupport(internal),
  STORAGE bytea;

CREATE FUNCTION sqcshape_gist_consistent(internal, sqcshape, smallint, oid, internal) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_region_gist_consistent' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcshape_gist_consistent(internal, sqcshape, smallint, oid, internal)
  IS $$GiST support for sqcshape.$$;

CREATE FUNCTION sqcshape_gist_compress(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcshape_gist_compress(internal) IS $$GiST support for sqcshape.$$;

CREATE OPERATOR CLASS sqcshape_ops DEFAULT FOR TYPE sqcshape USING gist AS
  OPERATOR 3 && (sqcshape, sqcell),
  OPERATOR 7 @> (sqcshape, sqcell),
  OPERATOR 8 <@ (sqcshape, sqcell),
  OPERATOR 16 @@ (sqcshape, sqcell),
  OPERATOR 23 && (sqcshape, sqcset),
  OPERATOR 27 @> (sqcshape, sqcset),
  OPERATOR 28 <@ (sqcshape, sqcset),
  OPERATOR 43 && (sqcshape, sqcshape),
  FUNCTION 1 sqcshape_gist_consistent(internal, sqcshape, smallint, oid, internal),
  FUNCTION 2 sqc_region_gist_union(internal, internal),
  FUNCTION 3 sqcshape_gist_compress(internal),
  FUNCTION 5 sqc_region_gist_penalty(internal, internal, internal),
  FUNCTION 6 sqc_region_gist_picksplit(internal, internal),
  FUNCTION 7 sqc_gist_same(bytea, bytea, internal),
  FUNCTION 11 sqc_region_gist_sortsupport(internal),
  STORAGE bytea;
-- The type sqcvicinity, in which the planner hands a shape and the distance of sqc_dwithin to an index.

CREATE TYPE sqcvicinity;

CREATE FUNCTION sqcvicinity_in(cstring) RETURNS sqcvicinity
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqcvicinity_in(cstring) IS $$Input function of sqcvicinity.$$;

CREATE FUNCTION sqcvicinity_out(sqcvicinity) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqcvicinity_out(sqcvicinity) IS $$Output function of sqcvicinity.$$;

CREATE FUNCTION sqcvicinity_recv(internal) RETURNS sqcvicinity
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqcvicinity_recv(internal) IS $$Binary input function of sqcvicinity.$$;

CREATE FUNCTION sqcvicinity_send(sqcvicinity) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqcvicinity_send(sqcvicinity) IS $$Binary output function of sqcvicinity.$$;

CREATE TYPE sqcvicinity (
  INPUT = sqcvicinity_in, OUTPUT = sqcvicinity_out, RECEIVE = sqcvicinity_recv, SEND = sqcvicinity_send,
  INTERNALLENGTH = VARIABLE, STORAGE = external
);
COMMENT ON TYPE sqcvicinity IS $$All within a distance of a shape. Plans show it where an index serves sqc_dwithin.
Its text is the meters, a space and the shape.
Example: SELECT sqc_vicinity(sqc_point(1, 2), 500)$$;

CREATE FUNCTION sqc_vicinity(cell sqcell, meters float8) RETURNS sqcvicinity
  AS 'MODULE_PATHNAME', 'sqc_vicinity_of_cell' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_vicinity(sqcell, float8) IS $$Internal: what an index searches for sqc_dwithin.$$;

CREATE FUNCTION sqc_vicinity(shape sqcshape, meters float8) RETURNS sqcvicinity
  AS 'MODULE_PATHNAME', 'sqc_vicinity_of_shape' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_vicinity(sqcshape, float8) IS $$Internal: what an index searches for sqc_dwithin.$$;

CREATE FUNCTION sqc_is_reached(a sqcell, b sqcvicinity) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_cell_is_reached' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION sqc_is_reached(sqcell, sqcvicinity) IS $$Implements the operator @~.$$;
CREATE OPERATOR @~ (
  LEFTARG = sqcell, RIGHTARG = sqcvicinity, FUNCTION = sqc_is_reached
);
COMMENT ON OPERATOR @~ (sqcell, sqcvicinity) IS $$sqc_dwithin of a cell, as an index condition.
Example: SELECT sqc_cell(1, 2) @~ sqc_vicinity(sqc_point(1, 2.001), 500)$$;

CREATE FUNCTION sqc_is_reached(a sqcshape, b sqcvicinity) RETURNS boolean
  AS 'MODULE_PATHNAME', 'sqc_shape_is_reached' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_is_reached(sqcshape, sqcvicinity) IS $$Implements the operator @~.$$;
CREATE OPERATOR @~ (
  LEFTARG = sqcshape, RIGHTARG = sqcvicinity, FUNCTION = sqc_is_reached
);
COMMENT ON OPERATOR @~ (sqcshape, sqcvicinity) IS $$sqc_dwithin of a shape, as an index condition.
Example: SELECT sqc_box(0, 0, 1, 2) @~ sqc_vicinity(sqc_point(1, 2.001), 500)$$;
-- What the GiST classes serve of distances, and of the relations of two shapes. A vicinity on the
-- right adds 80 to a strategy number.

CREATE FUNCTION sqcset_gist_distance(internal, sqcset, smallint, oid, internal) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_region_gist_distance' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_gist_distance(internal, sqcset, smallint, oid, internal) IS $$GiST support for sqcset.$$;

CREATE FUNCTION sqcshape_gist_distance(internal, sqcshape, smallint, oid, internal) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_region_gist_distance' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcshape_gist_distance(internal, sqcshape, smallint, oid, internal) IS $$GiST support for sqcshape.$$;

ALTER OPERATOR FAMILY sqcell_ops USING gist ADD
  OPERATOR 96 @~ (sqcell, sqcvicinity);

ALTER OPERATOR FAMILY sqcset_ops USING gist ADD
  OPERATOR 15 <-> (sqcset, sqcell) FOR ORDER BY float_ops,
  OPERATOR 55 <-> (sqcset, sqcshape) FOR ORDER BY float_ops,
  FUNCTION 8 (sqcset, sqcset) sqcset_gist_distance(internal, sqcset, smallint, oid, internal);

ALTER OPERATOR FAMILY sqcshape_ops USING gist ADD
  OPERATOR 15 <-> (sqcshape, sqcell) FOR ORDER BY float_ops,
  OPERATOR 53 @> (sqcshape, sqcshape),
  OPERATOR 54 <@ (sqcshape, sqcshape),
  OPERATOR 55 <-> (sqcshape, sqcshape) FOR ORDER BY float_ops,
  OPERATOR 57 -|- (sqcshape, sqcshape),
  OPERATOR 58 = (sqcshape, sqcshape),
  OPERATOR 96 @~ (sqcshape, sqcvicinity),
  FUNCTION 8 (sqcshape, sqcshape) sqcshape_gist_distance(internal, sqcshape, smallint, oid, internal);
-- What the planner knows of the relations: statistics, estimates, and ranges of ids for B-trees
-- and partitions.

CREATE FUNCTION sqcell_analyze(internal) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_analyze(internal)
  IS $$Gathers statistics on sqcell.$$;
ALTER TYPE sqcell SET (ANALYZE = sqcell_analyze);

CREATE FUNCTION sqcset_analyze(internal) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcset_analyze(internal)
  IS $$Gathers statistics on sqcset.$$;
ALTER TYPE sqcset SET (ANALYZE = sqcset_analyze);

CREATE FUNCTION sqcshape_analyze(internal) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcshape_analyze(internal)
  IS $$Gathers statistics on sqcshape.$$;
ALTER TYPE sqcshape SET (ANALYZE = sqcshape_analyze);

CREATE FUNCTION sqc_children_support(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_children_support(internal)
  IS $$Estimates the rows of sqc_children.$$;
ALTER FUNCTION sqc_children(sqcell, integer) SUPPORT sqc_children_support;

CREATE FUNCTION sqc_cells_support(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_cells_support(internal)
  IS $$Estimates the rows of sqc_cells.$$;
ALTER FUNCTION sqc_cells(sqcset) SUPPORT sqc_cells_support;
ALTER FUNCTION sqc_cells(sqcset, integer) SUPPORT sqc_cells_support;

CREATE FUNCTION sqc_dwithin_circle(sqcell, float8) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_dwithin_circle(sqcell, float8)
  IS $$Internal: the circle that GiST and BRIN search for sqc_dwithin.$$;

CREATE FUNCTION sqc_range_bound(internal, integer, VARIADIC "any") RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_range_bound(internal, integer, VARIADIC "any")
  IS $$One end of a range of a region's ids, for pruning partitions.$$;

CREATE FUNCTION sqc_sel(internal, oid, internal, integer) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_sel(internal, oid, internal, integer)
  IS $$Estimates the selectivity of @>, <@, && and @@.$$;

CREATE FUNCTION sqc_joinsel(internal, oid, internal, smallint, internal) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_joinsel(internal, oid, internal, smallint, internal)
  IS $$Estimates the join selectivity of @>, <@, && and @@.$$;

-- The planner knows a relation by this support function and by its name.
CREATE FUNCTION sqc_relation_support(internal) RETURNS internal
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_relation_support(internal)
  IS $$Planner support for @>, <@, &&, @@ and sqc_dwithin.$$;

ALTER FUNCTION sqc_dwithin(sqcell, sqcell, float8) SUPPORT sqc_relation_support;

ALTER FUNCTION sqc_intersects(sqcell, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcell, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcell, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcset, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcset, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcset, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcshape, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcshape, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_intersects(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER OPERATOR && (sqcell, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcell, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcell, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcset, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcset, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcset, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcshape, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcshape, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR && (sqcshape, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);

ALTER FUNCTION sqc_contains(sqcell, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcell, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcell, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcset, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcset, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcset, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcshape, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains(sqcshape, sqcset) SUPPORT sqc_relation_support;
ALTER OPERATOR @> (sqcell, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcell, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcell, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcset, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcset, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcset, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcshape, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @> (sqcshape, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);

ALTER FUNCTION sqc_within(sqcell, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcell, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcell, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcset, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcset, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcset, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcshape, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcshape, sqcset) SUPPORT sqc_relation_support;
ALTER OPERATOR <@ (sqcell, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcell, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcell, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcset, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcset, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcset, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcshape, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcshape, sqcset) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);

ALTER FUNCTION sqc_center_within(sqcell, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_contains_center(sqcshape, sqcell) SUPPORT sqc_relation_support;
ALTER OPERATOR @@ (sqcell, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @@ (sqcshape, sqcell) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);

ALTER FUNCTION sqc_contains(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_within(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_touches(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_dwithin(sqcshape, sqcshape, sqcmeters) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_dwithin(sqcell, sqcshape, sqcmeters) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_dwithin(sqcshape, sqcell, sqcmeters) SUPPORT sqc_relation_support;
ALTER OPERATOR @> (sqcshape, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR <@ (sqcshape, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR -|- (sqcshape, sqcshape) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @~ (sqcell, sqcvicinity) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);
ALTER OPERATOR @~ (sqcshape, sqcvicinity) SET (RESTRICT = sqc_sel, JOIN = sqc_joinsel);

-- The library plans searches by distance, and asking for a function's support loads it.
ALTER FUNCTION sqc_distance(sqcell, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_distance(sqcell, point) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_distance(point, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_distance(sqcell, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_distance(sqcshape, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_shape_distance(sqcshape, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_set_distance(sqcset, sqcell) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_set_distance(sqcell, sqcset) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_set_distance(sqcset, sqcshape) SUPPORT sqc_relation_support;
ALTER FUNCTION sqc_set_distance(sqcshape, sqcset) SUPPORT sqc_relation_support;

CREATE FUNCTION sqc_distance_bound(meters float8, may_be_equal boolean) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_distance_bound(float8, boolean)
  IS $$Internal: the distance that sqc_dwithin gets for a comparison of <-> with a number.$$;

CREATE FUNCTION sqc_point_circle(point) RETURNS sqcshape
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5;
COMMENT ON FUNCTION sqc_point_circle(point)
  IS $$Internal: the shape that sqc_dwithin gets for a point in such a comparison.$$;
-- The BRIN class on cells: the server's minmax summaries, which also answer for regions.

CREATE FUNCTION sqcell_brin_consistent(internal, internal, internal) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcell_brin_consistent(internal, internal, internal)
  IS $$BRIN support for sqcell.$$;

-- Past the comparisons, a strategy's tens tell the kind of region and its units the relation.
CREATE OPERATOR CLASS sqcell_ops DEFAULT FOR TYPE sqcell USING brin AS
  OPERATOR 1 <,
  OPERATOR 2 <=,
  OPERATOR 3 =,
  OPERATOR 4 >=,
  OPERATOR 5 >,
  OPERATOR 10 <@ (sqcell, sqcell),
  OPERATOR 11 && (sqcell, sqcell),
  OPERATOR 12 @> (sqcell, sqcell),
  OPERATOR 20 <@ (sqcell, sqcset),
  OPERATOR 21 && (sqcell, sqcset),
  OPERATOR 22 @> (sqcell, sqcset),
  OPERATOR 30 <@ (sqcell, sqcshape),
  OPERATOR 31 && (sqcell, sqcshape),
  OPERATOR 33 @@ (sqcell, sqcshape),
  FUNCTION 1 brin_minmax_opcinfo(internal),
  FUNCTION 2 brin_minmax_add_value(internal, internal, internal, internal),
  FUNCTION 3 sqcell_brin_consistent(internal, internal, internal),
  FUNCTION 4 brin_minmax_union(internal, internal, internal);

ALTER OPERATOR FAMILY sqcell_ops USING brin ADD
  OPERATOR 63 @~ (sqcell, sqcvicinity);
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
-- Neighbors, and distances and paths in grid steps.

CREATE FUNCTION sqc_neighbor(cell sqcell, direction text) RETURNS sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_neighbor(sqcell, text) IS $$The cell across one side: 'west', 'east' or 'vertical'.
Example: SELECT sqc_neighbor('3/01131310', 'east')$$;

CREATE FUNCTION sqc_neighbors(cell sqcell, adjacency text DEFAULT 'vertex') RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 12;
COMMENT ON FUNCTION sqc_neighbors(sqcell, text) IS $$The cells of the same level that share a 'vertex' (up to 12)
or an 'edge' (3) with a cell.
Example: SELECT sqc_neighbors('3/01131310', 'edge')$$;

CREATE FUNCTION sqc_adjacent(a sqcell, b sqcell, adjacency text DEFAULT 'vertex') RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 3;
COMMENT ON FUNCTION sqc_adjacent(sqcell, sqcell, text) IS $$Whether two cells of any levels touch, at a 'vertex' or
along an 'edge', without overlapping.
Example: SELECT sqc_adjacent('0/', '1/011')$$;

CREATE FUNCTION sqc_grid_distance(a sqcell, b sqcell, adjacency text DEFAULT 'vertex') RETURNS bigint
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 3;
COMMENT ON FUNCTION sqc_grid_distance(sqcell, sqcell, text) IS $$The fewest steps from neighbor to neighbor between
two cells of one level.
Example: SELECT sqc_grid_distance(sqc_cell(12, 34), sqc_cell(-168, -34))$$;

CREATE FUNCTION sqc_path(a sqcell, b sqcell, adjacency text DEFAULT 'vertex') RETURNS SETOF sqcell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20 ROWS 100;
COMMENT ON FUNCTION sqc_path(sqcell, sqcell, text) IS $$The cells of a shortest way between two cells of one level,
in order, both included.
Example: SELECT sqc_path('0/11', '0/33')$$;

CREATE FUNCTION sqc_disk(cell sqcell, steps bigint, adjacency text DEFAULT 'vertex') RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_disk(sqcell, bigint, text) IS $$The cells within a number of steps of a cell.
Example: SELECT sqc_disk('0/22', 2, 'edge')$$;

CREATE FUNCTION sqc_ring(cell sqcell, steps bigint, adjacency text DEFAULT 'vertex') RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_ring(sqcell, bigint, text) IS $$The cells at exactly a number of steps from a cell.
Example: SELECT sqc_ring('0/22', 2, 'edge')$$;
-- Growing and shrinking sets in grid steps, their connected pieces, and Voronoi diagrams.

CREATE FUNCTION sqc_dilate(set sqcset, steps bigint, level integer, adjacency text DEFAULT 'vertex')
  RETURNS sqcset AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_dilate(sqcset, bigint, integer, text) IS $$A set grown by a number of steps between cells
of a level.
Example: SELECT sqc_dilate('{0/2}', 1, 2, 'edge')$$;

CREATE FUNCTION sqc_erode(set sqcset, steps bigint, level integer, adjacency text DEFAULT 'vertex')
  RETURNS sqcset AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_erode(sqcset, bigint, integer, text) IS $$A set shrunk by a number of steps between cells
of a level.
Example: SELECT sqc_erode('{0/}', 1, 2)$$;

CREATE FUNCTION sqc_border(set sqcset, level integer) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_border(sqcset, integer) IS $$A set's cells of a level that share a vertex with a cell
outside it: the set less its erosion by one step.
Example: SELECT sqc_border('{0/}', 2)$$;

CREATE FUNCTION sqc_components(set sqcset, adjacency text DEFAULT 'vertex') RETURNS SETOF sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 2000 ROWS 10;
COMMENT ON FUNCTION sqc_components(sqcset, text) IS $$A set's connected pieces, in the order of their first cells.
Example: SELECT sqc_components('{0/0,0/1,4/}', 'edge')$$;

CREATE FUNCTION sqc_voronoi(sites sqcshape[], level integer, metric text DEFAULT 'geodesic')
  RETURNS TABLE (site integer, region sqcset)
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100000 ROWS 100;
COMMENT ON FUNCTION sqc_voronoi(sqcshape[], integer, text) IS $$For each site, counted from 1, the cells of a level
to which it is the nearest: by 'geodesic' distance from their centers, or in 'grid' steps. Ties go to the first site.
Example: SELECT * FROM sqc_voronoi(ARRAY[sqc_point(0, 90), sqc_point(0, -90)], 8)$$;
-- Clusters of points.

CREATE FUNCTION sqc_cluster(cell sqcell, meters float8, min_points integer) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE WINDOW PARALLEL SAFE COST 200;
COMMENT ON FUNCTION sqc_cluster(sqcell, float8, integer) IS $$A window function for DBSCAN. It numbers the
clusters of a partition from 0, and gives NULL for noise.
Example: SELECT sqc_cluster(sqc_cell(lon, 0), 50000, 2) OVER () FROM unnest('{179.9,10,-179.9}'::float8[]) AS lon$$;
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
-- Outlines and perimeters. A NULL tolerance stands for the default, so the outlines are not STRICT.

CREATE FUNCTION sqc_to_geojson(cell sqcell, tolerance float8 DEFAULT NULL) RETURNS jsonb
  AS 'MODULE_PATHNAME', 'sqc_cell_to_geojson' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_to_geojson(sqcell, float8) IS $$A cell as a GeoJSON polygon that follows its
curved edges to a tolerance in meters, by default 1% of its edge.
Example: SELECT sqc_to_geojson('0/'::sqcell)$$;

CREATE FUNCTION sqc_to_geojson(set sqcset, tolerance float8 DEFAULT NULL) RETURNS jsonb
  AS 'MODULE_PATHNAME', 'sqc_set_to_geojson' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqc_to_geojson(sqcset, float8) IS $$A set as merged GeoJSON polygons with holes,
cut at the antimeridian. The tolerance is in meters, by default 1% of the finest cell's edge.
Example: SELECT sqc_to_geojson('{1/,2/}'::sqcset) ->> 'type'$$;

CREATE FUNCTION sqc_to_wkb(cell sqcell, tolerance float8 DEFAULT NULL) RETURNS bytea
  AS 'MODULE_PATHNAME', 'sqc_cell_to_wkb' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION sqc_to_wkb(sqcell, float8) IS $$The polygon of sqc_to_geojson, as well-known binary.
Example: SELECT length(sqc_to_wkb('3/01131310'::sqcell))$$;

CREATE FUNCTION sqc_to_wkb(set sqcset, tolerance float8 DEFAULT NULL) RETURNS bytea
  AS 'MODULE_PATHNAME', 'sqc_set_to_wkb' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_to_wkb(sqcset, float8) IS $$The polygons of sqc_to_geojson, as well-known binary.
Example: SELECT length(sqc_to_wkb('{0/1,0/2}'::sqcset, tolerance => 1000))$$;

CREATE FUNCTION sqc_perimeter(cell sqcell) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_cell_perimeter' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION sqc_perimeter(sqcell) IS $$The length of a cell's three curved edges, in meters.
Example: SELECT round(sqc_perimeter('3/01131310'::sqcell))$$;

CREATE FUNCTION sqc_perimeter(set sqcset) RETURNS float8
  AS 'MODULE_PATHNAME', 'sqc_set_perimeter' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_perimeter(sqcset) IS $$The length in meters of the curved edges that part a set
from the rest of the sphere, holes included.
Example: SELECT round(sqc_perimeter('{0/,1/,2/,3/}'::sqcset))$$;
-- Shapes on the flat map. A NULL tolerance stands for the default, so these are not STRICT.

CREATE FUNCTION sqc_to_wkt(shape sqcshape, tolerance float8 DEFAULT NULL) RETURNS text
  AS 'MODULE_PATHNAME', 'sqc_shape_to_wkt' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_to_wkt(sqcshape, float8) IS $$A shape as WKT with planar edges. Geodesic edges and circles
are followed to a tolerance in meters, by default 1, and cut at the antimeridian.
Example: SELECT sqc_to_wkt('LINESTRING(170 0,-170 0)')$$;

CREATE FUNCTION sqc_to_wkb(shape sqcshape, tolerance float8 DEFAULT NULL) RETURNS bytea
  AS 'MODULE_PATHNAME', 'sqc_shape_to_wkb' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION sqc_to_wkb(sqcshape, float8) IS $$The geometry of sqc_to_wkt, as well-known binary.
Example: SELECT sqc_to_wkb(sqc_point(1, 2))$$;

CREATE FUNCTION sqc_to_geojson(shape sqcshape, tolerance float8 DEFAULT NULL) RETURNS jsonb
  AS 'MODULE_PATHNAME', 'sqc_shape_to_geojson' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_to_geojson(sqcshape, float8) IS $$The geometry of sqc_to_wkt as GeoJSON, with shells
counterclockwise and holes clockwise.
Example: SELECT sqc_to_geojson(sqc_box(1, 2, 3, 4))$$;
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
-- Angles, and the IVOA's MOCs.

CREATE FUNCTION sqc_arc_length(degrees float8) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_arc_length(float8) IS $$The meters that an angle spans on the sphere, for radii on the sky.
Example: SELECT round(sqc_arc_length(1.0 / 3600)::numeric, 3)$$;

CREATE FUNCTION sqc_from_moc(moc text, level integer, mode text DEFAULT 'touch') RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_from_moc(text, integer, text) IS $$The cells of a level that 'touch' a MOC in its
ASCII form, have their 'center' in it, or lie 'inside' it.
Example: SELECT sqc_from_moc('1/3 2/20-21', 2)$$;

CREATE FUNCTION sqc_to_moc(set sqcset, healpix_order integer) RETURNS text
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 5000;
COMMENT ON FUNCTION sqc_to_moc(sqcset, integer) IS $$The HEALPix pixels of an order, from 0 to 29, that touch a
set, as a MOC in its ASCII form.
Example: SELECT sqc_to_moc('{0/01}', 3)$$;
-- The type sqcrotation, rotated maps and moments.

CREATE TYPE sqcrotation;

CREATE FUNCTION sqcrotation_in(cstring) RETURNS sqcrotation
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcrotation_in(cstring) IS $$Input function of sqcrotation.$$;

CREATE FUNCTION sqcrotation_out(sqcrotation) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcrotation_out(sqcrotation) IS $$Output function of sqcrotation.$$;

CREATE FUNCTION sqcrotation_recv(internal) RETURNS sqcrotation
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcrotation_recv(internal) IS $$Binary input function of sqcrotation.$$;

CREATE FUNCTION sqcrotation_send(sqcrotation) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqcrotation_send(sqcrotation) IS $$Binary output function of sqcrotation.$$;

CREATE TYPE sqcrotation (
  INPUT = sqcrotation_in, OUTPUT = sqcrotation_out, RECEIVE = sqcrotation_recv,
  SEND = sqcrotation_send, INTERNALLENGTH = 24, ALIGNMENT = double
);
COMMENT ON TYPE sqcrotation IS $$A rotation of the sphere, written (axis_lon,axis_lat,degrees).
Example: SELECT '(0,90,45)'::sqcrotation$$;

CREATE FUNCTION sqc_rotation(axis_lon float8, axis_lat float8, degrees float8) RETURNS sqcrotation
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_rotation(float8, float8, float8) IS
$$The rotation about the axis through a place, counterclockwise as seen from above it.
Example: SELECT sqc_rotation(0, 90, 45)$$;

CREATE FUNCTION sqc_rotation_between(source point, target point, twist float8 DEFAULT 0)
  RETURNS sqcrotation
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_rotation_between(point, point, float8) IS
$$The rotation that carries the source along the shortest arc to the target, and then turns
counterclockwise about the target by twist degrees. For antipodes it is an error.
Example: SELECT sqc_rotation_between(point(0, 0), point(90, 0))$$;

CREATE FUNCTION sqc_inverse(rotation sqcrotation) RETURNS sqcrotation
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION sqc_inverse(sqcrotation) IS $$The rotation that undoes this one.
Example: SELECT sqc_inverse('(0,90,45)')$$;

CREATE FUNCTION sqc_compose(first sqcrotation, second sqcrotation) RETURNS sqcrotation
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_compose(sqcrotation, sqcrotation) IS
$$The one rotation that does the first and then the second.
Example: SELECT sqc_compose('(0,90,180)', '(0,0,180)')$$;

CREATE FUNCTION sqc_rotate("point" point, rotation sqcrotation) RETURNS point
  AS 'MODULE_PATHNAME', 'sqc_rotate_point' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10;
COMMENT ON FUNCTION sqc_rotate(point, sqcrotation) IS $$Where a rotation takes point(lon, lat).
Example: SELECT sqc_rotate(point(0, 0), '(0,90,90)')$$;

CREATE FUNCTION sqc_rotate(set sqcset, rotation sqcrotation, level integer) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqc_rotate(sqcset, sqcrotation, integer) IS
$$The cells of a level whose centers, rotated back, are in the set.
Example: SELECT sqc_rotate('{0/12}', '(0,90,90)', 30)$$;

CREATE FUNCTION sqc_overlay(
  a sqcset, b sqcset, rotation sqcrotation, level integer, operation text DEFAULT 'intersection'
) RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqc_overlay(sqcset, sqcset, sqcrotation, integer, text) IS
$$The intersection, union or difference of a and sqc_rotate(b, rotation, level), in one pass
that does not build the rotated set.
Example: SELECT sqc_overlay('{1/1}', '{0/12}', '(0,90,90)', 8, 'difference')$$;

CREATE FUNCTION sqc_window(set sqcset, shape sqcshape, rotation sqcrotation, level integer)
  RETURNS sqcset
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqc_window(sqcset, sqcshape, sqcrotation, integer) IS
$$The part of the rotated set within the shape's center covering. Nothing outside it is rotated.
Example: SELECT sqc_window('{0/}', sqc_box(90, 45, 180, 90), '(0,90,90)', 8)$$;

CREATE FUNCTION sqc_match(
  a sqcset, b sqcset, rotation sqcrotation, level integer,
  OUT shared float8, OUT only_a float8, OUT only_b float8
)
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION sqc_match(sqcset, sqcset, sqcrotation, integer) IS
$$The square meters that a and sqc_rotate(b, rotation, level) share, and that each has alone. It
builds no set.
Example: SELECT round(shared / (shared + only_a)) FROM sqc_match('{1/1}', '{0/}', '(0,90,90)', 8)$$;

CREATE FUNCTION sqc_moment(
  set sqcset, i integer, j integer, k integer, rotation sqcrotation DEFAULT '(0,90,0)'
) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_moment(sqcset, integer, integer, integer, sqcrotation) IS
$$The integral of x^i y^j z^k over the set on the unit sphere, after the rotation. The axes
point to (0, 0), (90, 0) and the North Pole. The exponents add up to 100 at most.
Example: SELECT round(sqc_moment('{0/,1/,2/,3/}', 0, 0, 1)::numeric, 9)$$;

CREATE FUNCTION sqc_centroid(set sqcset) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION sqc_centroid(sqcset) IS
$$The place above a set's center of mass, or NULL if the set is empty or that is the sphere's
center.
Example: SELECT round((sqc_centroid('{0/}'))[1]::numeric, 6)$$;
-- The type icocell. Like sqcell it is stored, ordered, hashed and sent as a bigint.

CREATE TYPE icocell;

CREATE FUNCTION icocell_in(cstring) RETURNS icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell_in(cstring) IS $$Input function of icocell.$$;

CREATE FUNCTION icocell_out(icocell) RETURNS cstring
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell_out(icocell) IS $$Output function of icocell.$$;

CREATE FUNCTION icocell_recv(internal) RETURNS icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell_recv(internal) IS $$Binary input function of icocell.$$;

CREATE FUNCTION icocell_send(icocell) RETURNS bytea
  AS 'int8send' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell_send(icocell) IS $$Binary output function of icocell.$$;

CREATE TYPE icocell (
  INPUT = icocell_in, OUTPUT = icocell_out, RECEIVE = icocell_recv, SEND = icocell_send,
  LIKE = bigint
);
COMMENT ON TYPE icocell IS $$A triangle of the equal-area icosahedral grid, of level 0 to 29, in 8 bytes.
Example: SELECT '19/0123'::icocell$$;

CREATE FUNCTION icocell(id bigint) RETURNS icocell
  AS 'MODULE_PATHNAME', 'icocell_from_bigint' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell(bigint) IS $$The icosahedral cell with this id, which is checked.
Example: SELECT 288230376151711744::icocell$$;

CREATE CAST (bigint AS icocell) WITH FUNCTION icocell(bigint);
CREATE CAST (icocell AS bigint) WITHOUT FUNCTION;

CREATE FUNCTION icocell_eq(icocell, icocell) RETURNS boolean
  AS 'int8eq' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_eq(icocell, icocell) IS $$Implements the operator =.$$;
CREATE OPERATOR = (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = icocell_eq, COMMUTATOR = =, NEGATOR = <>,
  RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON OPERATOR = (icocell, icocell) IS $$Whether two icosahedral cells are the same.
Example: SELECT '19/1'::icocell = '0/1'::icocell$$;

CREATE FUNCTION icocell_ne(icocell, icocell) RETURNS boolean
  AS 'int8ne' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_ne(icocell, icocell) IS $$Implements the operator <>.$$;
CREATE OPERATOR <> (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = icocell_ne, COMMUTATOR = <>, NEGATOR = =,
  RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON OPERATOR <> (icocell, icocell) IS $$Whether two icosahedral cells differ.
Example: SELECT '19/1'::icocell <> '0/1'::icocell$$;

CREATE FUNCTION icocell_lt(icocell, icocell) RETURNS boolean
  AS 'int8lt' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_lt(icocell, icocell) IS $$Implements the operator <.$$;
CREATE OPERATOR < (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = icocell_lt, COMMUTATOR = >, NEGATOR = >=,
  RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON OPERATOR < (icocell, icocell) IS $$Compares two icosahedral cells by id.
Example: SELECT '19/1'::icocell < '0/1'::icocell$$;

CREATE FUNCTION icocell_le(icocell, icocell) RETURNS boolean
  AS 'int8le' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_le(icocell, icocell) IS $$Implements the operator <=.$$;
CREATE OPERATOR <= (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = icocell_le, COMMUTATOR = >=, NEGATOR = >,
  RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON OPERATOR <= (icocell, icocell) IS $$Compares two icosahedral cells by id.
Example: SELECT '19/1'::icocell <= '0/1'::icocell$$;

CREATE FUNCTION icocell_gt(icocell, icocell) RETURNS boolean
  AS 'int8gt' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_gt(icocell, icocell) IS $$Implements the operator >.$$;
CREATE OPERATOR > (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = icocell_gt, COMMUTATOR = <, NEGATOR = <=,
  RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON OPERATOR > (icocell, icocell) IS $$Compares two icosahedral cells by id.
Example: SELECT '19/1'::icocell > '0/1'::icocell$$;

CREATE FUNCTION icocell_ge(icocell, icocell) RETURNS boolean
  AS 'int8ge' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_ge(icocell, icocell) IS $$Implements the operator >=.$$;
CREATE OPERATOR >= (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = icocell_ge, COMMUTATOR = <=, NEGATOR = <,
  RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON OPERATOR >= (icocell, icocell) IS $$Compares two icosahedral cells by id.
Example: SELECT '19/1'::icocell >= '0/1'::icocell$$;

CREATE FUNCTION icocell_cmp(icocell, icocell) RETURNS integer
  AS 'btint8cmp' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE LEAKPROOF;
COMMENT ON FUNCTION icocell_cmp(icocell, icocell) IS $$B-tree support for icocell.$$;

CREATE FUNCTION icocell_hash(icocell) RETURNS integer
  AS 'hashint8' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell_hash(icocell) IS $$Hash support for icocell.$$;

CREATE FUNCTION icocell_hash_extended(icocell, bigint) RETURNS bigint
  AS 'hashint8extended' LANGUAGE internal IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION icocell_hash_extended(icocell, bigint) IS $$Hash support for icocell.$$;

CREATE OPERATOR CLASS icocell_ops DEFAULT FOR TYPE icocell USING btree AS
  OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
  FUNCTION 1 icocell_cmp(icocell, icocell),
  FUNCTION 2 btint8sortsupport(internal),
  FUNCTION 4 btequalimage(oid);

CREATE OPERATOR CLASS icocell_ops DEFAULT FOR TYPE icocell USING hash AS
  OPERATOR 1 =,
  FUNCTION 1 icocell_hash(icocell),
  FUNCTION 2 icocell_hash_extended(icocell, bigint);
-- The icosahedral grid: encoding, decoding, hierarchy, neighbors, areas and outlines.

CREATE FUNCTION ico_cell(lon float8, lat float8, level integer DEFAULT 29) RETURNS icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 3;
COMMENT ON FUNCTION ico_cell(float8, float8, integer) IS
$$The icosahedral cell of a level that holds a place, given in degrees.
Example: SELECT ico_cell(-75.6972, 45.4215, 8)$$;

CREATE FUNCTION ico_center(cell icocell) RETURNS point
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 8;
COMMENT ON FUNCTION ico_center(icocell) IS $$An icosahedral cell's center, as point(lon, lat).
Example: SELECT round((ico_center('0/'))[1]::numeric, 6)$$;

CREATE FUNCTION ico_vertices(cell icocell) RETURNS point[]
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION ico_vertices(icocell) IS
$$An icosahedral cell's apex, west and east vertex. A pole has longitude 0.
Example: SELECT ico_vertices('0/')$$;

CREATE FUNCTION ico_level(cell icocell) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_level(icocell) IS $$An icosahedral cell's level, from 0 to 29.
Example: SELECT ico_level('19/0123')$$;

CREATE FUNCTION ico_face(cell icocell) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_face(icocell) IS $$An icosahedral cell's face, from 0 to 19.
Example: SELECT ico_face('19/0123')$$;

CREATE FUNCTION ico_parent(cell icocell) RETURNS icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_parent(icocell) IS $$The cell one level up. For a face it is an error.
Example: SELECT ico_parent('19/0123')$$;

CREATE FUNCTION ico_parent(cell icocell, level integer) RETURNS icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_parent(icocell, integer) IS
$$A cell's ancestor of a level, or itself at its own.
Example: SELECT ico_parent('19/0123', 1)$$;

CREATE FUNCTION ico_children(cell icocell) RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 4;
COMMENT ON FUNCTION ico_children(icocell) IS
$$The four cells one level down. For a leaf it is an error.
Example: SELECT ico_children('19/01')$$;

CREATE FUNCTION ico_children(cell icocell, level integer) RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_children(icocell, integer) IS
$$A cell's descendants of a level, in order.
Example: SELECT count(*) FROM ico_children('19/01', 5)$$;

CREATE FUNCTION ico_neighbor(cell icocell, direction text) RETURNS icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_neighbor(icocell, text) IS
$$The cell across one side: 'west', 'east' or 'vertical'.
Example: SELECT ico_neighbor('19/0123', 'east')$$;

CREATE FUNCTION ico_neighbors(cell icocell, adjacency text DEFAULT 'vertex') RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 12;
COMMENT ON FUNCTION ico_neighbors(icocell, text) IS
$$The cells of the same level that share a 'vertex' (up to 12) or an 'edge' (3) with a cell.
Example: SELECT ico_neighbors('19/0123', 'edge')$$;

CREATE FUNCTION ico_adjacent(a icocell, b icocell, adjacency text DEFAULT 'vertex') RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 3;
COMMENT ON FUNCTION ico_adjacent(icocell, icocell, text) IS
$$Whether two cells of any levels touch, at a 'vertex' or along an 'edge', without overlapping.
Example: SELECT ico_adjacent('0/', '5/11')$$;

CREATE FUNCTION ico_area(cell icocell) RETURNS float8
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_area(icocell) IS
$$A cell's area on the sphere in square meters, which is the same for all of its level.
Example: SELECT round(ico_area('19/0123'))$$;

CREATE FUNCTION ico_to_geojson(cell icocell, tolerance float8 DEFAULT NULL) RETURNS jsonb
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION ico_to_geojson(icocell, float8) IS
$$An icosahedral cell as a GeoJSON polygon, cut at the antimeridian, that follows its curved
edges to a tolerance in meters, by default 1% of its edge.
Example: SELECT ico_to_geojson('2/0') ->> 'type'$$;

CREATE FUNCTION ico_faces() RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE ROWS 20;
COMMENT ON FUNCTION ico_faces() IS $$The twenty cells of level 0.
Example: SELECT count(*) FROM ico_faces()$$;

CREATE FUNCTION ico_level_for(meters float8) RETURNS integer
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_level_for(float8) IS $$The coarsest level whose edge is no longer than this,
or else 29. That of a face is 7,054 km, and each level halves it.
Example: SELECT ico_level_for(1000)$$;

CREATE FUNCTION ico_cover(shape sqcshape, level integer) RETURNS SETOF icocell
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION ico_cover(sqcshape, integer) IS $$The icosahedral cells of a level whose centers are
in a shape, in order.
Example: SELECT ico_cover(sqc_circle(-75.6972, 45.4215, 100000), 6)$$;

CREATE FUNCTION ico_to_wkb(cell icocell, tolerance float8 DEFAULT NULL) RETURNS bytea
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE PARALLEL SAFE COST 500;
COMMENT ON FUNCTION ico_to_wkb(icocell, float8) IS $$The polygon of ico_to_geojson, as well-known binary.
Example: SELECT length(ico_to_wkb('2/0')) > 0$$;

CREATE FUNCTION ico_contains(a icocell, b icocell) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_contains(icocell, icocell) IS $$Implements the operator @>.$$;
CREATE OPERATOR @> (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = ico_contains, COMMUTATOR = <@,
  RESTRICT = contsel, JOIN = contjoinsel
);
COMMENT ON OPERATOR @> (icocell, icocell) IS $$Whether the first cell is the second or an ancestor of it.
Example: SELECT '7/01'::icocell @> '7/0123'$$;

CREATE FUNCTION ico_within(a icocell, b icocell) RETURNS boolean
  AS 'MODULE_PATHNAME' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION ico_within(icocell, icocell) IS $$Implements the operator <@.$$;
CREATE OPERATOR <@ (
  LEFTARG = icocell, RIGHTARG = icocell, FUNCTION = ico_within, COMMUTATOR = @>,
  RESTRICT = contsel, JOIN = contjoinsel
);
COMMENT ON OPERATOR <@ (icocell, icocell) IS $$Whether the first cell is the second or a descendant of it.
Example: SELECT '7/0123'::icocell <@ '7/01'$$;
