// How one of PostGIS's distance functions measures, as far as an index needs to know.
#pragma once

#include <cmath>

#include "postgis/format/body.h"

namespace sqc::postgis {

struct Measure {
  // A least radius of 0 means that nothing is known, not even that distances are positive.
  Body body;

  // ST_Distance gives NULL for an empty value, but the functions on geometry give -1.
  bool are_empties_nearest = false;

  // That of ST_DistanceSpheroid, whose caller may give it any numbers at all. PostGIS's geodesics
  // are good to 2 mm for a flattening of up to a tenth, where the radii are as 0.729 to 1.
  static Measure of_geometry(double least_radius, double greatest_radius) {
    constexpr double rounding = 1e-9;
    const bool is_known = std::isnormal(greatest_radius) && least_radius <= greatest_radius &&
                          least_radius >= 0.729 * greatest_radius;
    if (!is_known) return {{0, HUGE_VAL}, true};
    return {{(1 - rounding) * least_radius, (1 + rounding) * greatest_radius}, true};
  }

  bool is_known() const { return body.least_radius > 0; }
};

}  // namespace sqc::postgis
