// On which side of a line a point lies. The signs are exact for the doubles given: rounded
// arithmetic answers when its error bound allows, and integers of unlimited size otherwise.
//
// Use these wherever two answers must agree, as in counting crossings. The numbers must be finite.
// A vector need not have unit length.
#pragma once

#include "core/assertion.h"
#include "core/sphere/vec3.h"

namespace sqc {

namespace detail {
int exact_side_of(Vec3 a, Vec3 b, Vec3 p);
inline double sum_of_sizes(Vec3 v) { return std::abs(v.x) + std::abs(v.y) + std::abs(v.z); }
}  // namespace detail

// 1 if p is left of the great circle from a to b, -1 if it is right of it, 0 if on it.
//
// Taking p from the other two leaves the determinant alone, and makes its error as small as they
// are near. Each of its terms then carries seven roundings of 2^-53.
inline int side_of(Vec3 a, Vec3 b, Vec3 p) {
  using detail::sum_of_sizes;
  SQC_ASSERT(std::isfinite(sum_of_sizes(a) + sum_of_sizes(b) + sum_of_sizes(p)));
  const double determinant = dot(cross(a - p, b - p), p);
  const double error = 0x1p-50 * sum_of_sizes(a - p) * sum_of_sizes(b - p) * sum_of_sizes(p);
  if (std::abs(determinant) > error + 0x1p-1000) return determinant > 0 ? 1 : -1;
  return detail::exact_side_of(a, b, p);
}

// The same for the straight line in longitude and latitude.
inline int side_of(LonLat a, LonLat b, LonLat p) {
  return side_of(Vec3{a.lon, a.lat, 1}, Vec3{b.lon, b.lat, 1}, Vec3{p.lon, p.lat, 1});
}

// Whether the edge from a to b and that from c to d each have their ends on the two sides of the
// other. The last test rules out opposite sides of the sphere.
inline bool cross_over(Vec3 a, Vec3 b, Vec3 c, Vec3 d) {
  if (a == b || c == d) return false;
  const int side = side_of(a, b, d);
  return side != 0 && side_of(a, b, c) == -side && side_of(c, d, a) == side &&
         side_of(c, d, b) == -side;
}

}  // namespace sqc
