// Vectors. On the unit sphere x points to (0, 0), y to (90, 0) and z to the North Pole.
//
//     const Radians apart = angle_between(to_vector(a), to_vector(b));
//
// Nothing keeps a Vec3 at unit length. A function that speaks of places or angles requires that.
#pragma once

#include <cmath>

#include "core/sphere/lonlat.h"

namespace sqc {

struct Vec3 {
  double x = 0;
  double y = 0;
  double z = 0;

  friend constexpr Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend constexpr Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend constexpr Vec3 operator-(Vec3 a) { return {-a.x, -a.y, -a.z}; }
  friend constexpr Vec3 operator*(double k, Vec3 a) { return {k * a.x, k * a.y, k * a.z}; }
  friend constexpr bool operator==(Vec3, Vec3) = default;
};

constexpr double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
constexpr Vec3 cross(Vec3 a, Vec3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double norm(Vec3 a) { return std::sqrt(dot(a, a)); }
inline Vec3 normalized(Vec3 a) { return (1 / norm(a)) * a; }

// Twice cross(a, b) for unit vectors, and still accurate in direction when they nearly coincide.
constexpr Vec3 stable_cross(Vec3 a, Vec3 b) { return cross(a - b, a + b); }

inline Radians angle_between(Vec3 a, Vec3 b) { return {2 * std::atan2(norm(a - b), norm(a + b))}; }

struct SinCos {
  double sin;
  double cos;
};

// Exact at multiples of 90 degrees, and the same for angles a whole turn apart.
SinCos sincos_degrees(double degrees);

Vec3 to_vector(LonLat place);

// The vector may have any length but zero.
LonLat to_lonlat(Vec3 direction);

}  // namespace sqc
