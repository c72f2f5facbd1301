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
