#include "core/sphere/vec3.h"

#include <cstdint>

namespace sqc {

SinCos sincos_degrees(double degrees) {
  if (std::abs(degrees) > 720) degrees = std::fmod(degrees, 360);
  const double quarters = std::floor(degrees / 90 + 0.5);
  const double rest = (degrees - 90 * quarters) * radians_per_degree;
  const double sin = std::sin(rest);
  const double cos = std::cos(rest);
  switch (static_cast<int64_t>(quarters) & 3) {
    case 0: return {sin, cos};
    case 1: return {cos, -sin};
    case 2: return {-sin, -cos};
    default: return {-cos, sin};
  }
}

Vec3 to_vector(LonLat place) {
  const SinCos lon = sincos_degrees(place.lon);
  const SinCos lat = sincos_degrees(place.lat);
  return {lat.cos * lon.cos, lat.cos * lon.sin, lat.sin};
}

LonLat to_lonlat(Vec3 direction) {
  // Adding zero turns -0 into 0, which keeps a pole at longitude 0.
  const double x = direction.x + 0.0;
  const double y = direction.y + 0.0;
  const double lat = std::atan2(direction.z + 0.0, std::sqrt(x * x + y * y));
  return {std::atan2(y, x) / radians_per_degree, lat / radians_per_degree};
}

}  // namespace sqc
