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
