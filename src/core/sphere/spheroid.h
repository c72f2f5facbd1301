// The WGS 84 ellipsoid, on which latitudes are read as geodetic.
//
// Only the functions with "spheroid" in their SQL names use it. To get an area on it, weigh one on
// the sphere by density(), or integrate zone_area() along its border.
#pragma once

#include "core/sphere/lonlat.h"

namespace sqc::spheroid {

inline constexpr double semimajor = 6378137;
inline constexpr double flattening = 1 / 298.257223563;
inline constexpr double e2 = flattening * (2 - flattening);  // the eccentricity, squared

// Its square meters for each steradian of the sphere, given the square of a latitude's sine.
constexpr double density(double sin2_lat) {
  const double w2 = 1 - e2 * sin2_lat;
  return semimajor * semimajor * (1 - e2) / (w2 * w2);
}

// Its square meters from the equator to a latitude, for each radian of longitude.
inline double zone_area(double sin_lat) {
  const double e = std::sqrt(e2);
  const double sum = sin_lat / (1 - e2 * sin_lat * sin_lat) + std::atanh(e * sin_lat) / e;
  return semimajor * semimajor * (1 - e2) * sum / 2;
}

// Along the shortest geodesic, to a millimeter. It is the same in either order.
double meters_between(LonLat a, LonLat b);

}  // namespace sqc::spheroid
