// What an SRID means. PostGIS is asked, in whichever schema it lives, but never about 4326.
#pragma once

#include "pg/guard.h"
#include "postgis/serialized.h"

namespace sqc::postgis {

// Fails unless a geometry's coordinates are longitude and latitude. SRID 0 is taken to mean that.
void check_geographic(int32_t srid);

// Fails if a geography lies on a body too small for the boxes that PostGIS gives to an index.
void check_earth_sized(int32_t srid);

// Keeps a check from running again for the SRID that passed it last.
template <void (*check)(int32_t)>
class SridCheck {
 public:
  void operator()(int32_t srid) {
    if (srid == wgs84_srid || srid == unknown_srid || srid == passed_) return;
    check(srid);
    passed_ = srid;
  }

 private:
  int32_t passed_ = wgs84_srid;
};

}  // namespace sqc::postgis
