// Rotations of the sphere. A Rotation is kept as its user gave it, so it is written and read back
// exactly. A Rotator does the work.
//
//     const Rotator rotate(Rotation::checked(0, 90, 30));
//     const LonLat turned = rotate(place);
#pragma once

#include <optional>

#include "core/sphere/vec3.h"

namespace sqc {

// Counterclockwise, seen from above the axis. This is also the stored form.
struct Rotation {
  LonLat axis = {0, 90};
  double degrees = 0;

  // The way in for a user's numbers.
  static Rotation checked(double axis_lon, double axis_lat, double degrees);

  // Carries the source along the shorter great-circle arc to the target, and then turns about the
  // target. Antipodes have no such arc, and are an error.
  static Rotation between(LonLat source, LonLat target, double twist_degrees);

  Rotation inverse() const { return {axis, 0 - degrees}; }
  Rotation followed_by(const Rotation& next) const;

  friend constexpr bool operator==(const Rotation&, const Rotation&) = default;
};

// A rotation as a matrix. Quarter turns about x, y or z give exact zeros and ones.
class Rotator {
 public:
  explicit Rotator(const Rotation& rotation);

  Vec3 operator()(Vec3 p) const { return p.x * x_ + p.y * y_ + p.z * z_; }

  // About the poles this is one addition to the longitude.
  LonLat operator()(LonLat place) const {
    if (eastward_) return {wrap_longitude(place.lon + *eastward_), place.lat};
    return to_lonlat((*this)(to_vector(place)));
  }

 private:
  Vec3 x_;
  Vec3 y_;
  Vec3 z_;
  std::optional<double> eastward_;
};

}  // namespace sqc
