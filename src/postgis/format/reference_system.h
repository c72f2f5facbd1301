// What an SRID means. PostGIS is asked, in whichever schema it lives, but never about 4326. An
// SRID that has passed is remembered for the session, as PostGIS remembers its own look-ups.
//
// An SRID that is not in spatial_ref_sys passes as the unknown SRID does, because a restore may
// load a table's rows before those of spatial_ref_sys. That is not remembered, so a definition
// counts as soon as it arrives.
#pragma once

#include "core/sphere/spheroid.h"
#include "postgis/format/body.h"
#include "postgis/format/serialized.h"

namespace sqc::postgis {

// Fails unless a value's coordinates are degrees east of Greenwich and north of the equator. SRID 0
// is taken to mean that.
void check_degrees(const Serialized& value);

// Fails if a geography lies on a body too small for the boxes that PostGIS gives to an index.
void check_earth_sized(int32_t srid);

// What ST_DWithin measures on, with or without use_spheroid. PostGIS fails for an absent SRID.
Body measured_body(int32_t srid, bool use_spheroid);

inline Body body_of(int32_t srid, bool use_spheroid) {
  constexpr double rounding = 1e-9;
  constexpr double polar_share = 1 - spheroid::flattening;
  if (srid != wgs84_srid) return measured_body(srid, use_spheroid);
  return use_spheroid ? Body{(1 - rounding) * spheroid::semimajor * polar_share * polar_share,
                             (1 + rounding) * spheroid::semimajor / polar_share}
                      : Body{(1 - rounding) * earth_radius, (1 + rounding) * earth_radius};
}

}  // namespace sqc::postgis
