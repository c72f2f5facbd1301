// Bearings on the sphere, in degrees clockwise from north. At a pole, north is the way on along the
// place's own meridian.
//
//     const LonLat east_of_here = moved(here, Radians::from_meters(100), 90);
//
// Every bearing and distance must be finite.
#pragma once

#include <optional>

#include "core/sphere/error_budget.h"
#include "core/sphere/vec3.h"

namespace sqc {

// The unit vector that leaves a place on a bearing.
inline Vec3 heading(LonLat from, double bearing) {
  const Vec3 east = to_vector({from.lon + 90, 0});
  const SinCos way = sincos_degrees(bearing);
  return way.sin * east + way.cos * cross(to_vector(from), east);
}

// From 0 up to 360. There is none to the place itself, or to its antipode.
inline std::optional<double> bearing(LonLat from, LonLat to) {
  const Vec3 start = to_vector(from);
  const Vec3 end = to_vector(to);
  const Vec3 way = dot(start, end) > 0 ? end - start : end + start;
  if (norm(way) < chord_rounding) return std::nullopt;
  const Radians angle = {std::atan2(dot(way, heading(from, 90)), dot(way, heading(from, 0)))};
  return std::fmod(angle.degrees() + 360, 360);
}

// Along a great circle. A negative distance goes backward.
inline LonLat moved(LonLat from, Radians distance, double bearing) {
  return to_lonlat(std::cos(distance.value) * to_vector(from) +
                   std::sin(distance.value) * heading(from, bearing));
}

}  // namespace sqc
