// Cells for the plane of a `geometry`, whatever its units.
//
// A join needs cells only to bring near values together. So each axis of the plane is folded into
// the degrees of one axis of the map, keeping its order. Boxes stay boxes, and every test is made
// on the plane itself.
#pragma once

#include <bit>

#include "core/sphere/vec3.h"

namespace sqc::postgis {

inline constexpr double greatest_coordinate = 1e11;

namespace folding {

// The bits of a positive double grow with it: evenly between two powers of two, and by the same
// amount for each doubling. Adding 256 gives all longitudes and latitudes one even scale, on which
// a leaf is about 0.00001 wide.
inline constexpr double offset = 256;
inline constexpr double degrees_per_step = 2.8 * 0x1p-52;

inline double fold(double x) {
  const int64_t steps =
      std::bit_cast<int64_t>(std::abs(x) + offset) - std::bit_cast<int64_t>(offset);
  return std::copysign(static_cast<double>(steps) * degrees_per_step, x);
}

inline double unfold(double degrees) {
  const auto steps = static_cast<int64_t>(std::abs(degrees) / degrees_per_step);
  return std::copysign(std::bit_cast<double>(std::bit_cast<int64_t>(offset) + steps) - offset,
                       degrees);
}

}  // namespace folding

// Neither coordinate may be much past greatest_coordinate. unfolded() undoes it, but for rounding.
inline LonLat folded(Vec3 point) { return {folding::fold(point.x), folding::fold(point.y)}; }
inline Vec3 unfolded(LonLat place) {
  return {folding::unfold(place.lon), folding::unfold(place.lat), 0};
}

}  // namespace sqc::postgis
