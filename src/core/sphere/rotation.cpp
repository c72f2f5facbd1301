#include "core/sphere/rotation.h"

#include "core/error.h"
#include "core/sphere/error_budget.h"

namespace sqc {
namespace {

// The cosine of half a rotation's angle, and its axis times the sine. Any positive multiple
// stands for the same rotation.
struct Quaternion {
  double scalar;
  Vec3 vector;

  static Quaternion of(const Rotation& rotation) {
    const SinCos half = sincos_degrees(rotation.degrees / 2);
    return {half.cos, half.sin * to_vector(rotation.axis)};
  }

  // With an angle from 0 to 180 degrees.
  Rotation rotation() const {
    const double sin = norm(vector);
    if (sin == 0) return {};
    return {to_lonlat(scalar < 0 ? -vector : vector),
            Radians{2 * std::atan2(sin, std::abs(scalar))}.degrees()};
  }

  // First b, then a.
  friend Quaternion operator*(const Quaternion& a, const Quaternion& b) {
    return {a.scalar * b.scalar - dot(a.vector, b.vector),
            a.scalar * b.vector + b.scalar * a.vector + cross(a.vector, b.vector)};
  }
};

}  // namespace

Rotation Rotation::checked(double axis_lon, double axis_lat, double degrees) {
  if (!std::isfinite(degrees)) {
    fail(Fault::invalid_parameter, cat("angle ", degrees, " is not a finite number of degrees"));
  }
  return {LonLat::checked(axis_lon, axis_lat), degrees};
}

Rotation Rotation::between(LonLat source, LonLat target, double twist_degrees) {
  const Rotation twist = checked(target.lon, target.lat, twist_degrees);
  const Vec3 from = to_vector(source);
  const Vec3 to = to_vector(target);
  if (from == to) return twist;
  const Vec3 sum = from + to;
  if (norm(sum) < least_angle) {
    fail(Fault::invalid_parameter,
         cat("no one rotation is the shortest between the antipodes (", source.lon, ",", source.lat,
             ") and (", target.lon, ",", target.lat, ")"),
         "Use sqc_rotation to turn by 180 degrees about an axis of your choice.");
  }
  // These are 2 + 2 cos and 2 sin of the arc, which are as the cosine and sine of its half.
  const Quaternion carry = {dot(sum, sum), stable_cross(from, to)};
  return (Quaternion::of(twist) * carry).rotation();
}

Rotation Rotation::followed_by(const Rotation& next) const {
  return (Quaternion::of(next) * Quaternion::of(*this)).rotation();
}

// Rodrigues' formula.
Rotator::Rotator(const Rotation& rotation) {
  const Vec3 axis = to_vector(rotation.axis);
  const SinCos angle = sincos_degrees(rotation.degrees);
  const auto turn = [&](Vec3 p) {
    return angle.cos * p + angle.sin * cross(axis, p) + (1 - angle.cos) * dot(axis, p) * axis;
  };
  x_ = turn({1, 0, 0});
  y_ = turn({0, 1, 0});
  z_ = turn({0, 0, 1});
  const double degrees = std::remainder(rotation.degrees, 360);
  if (degrees == 0 || std::abs(rotation.axis.lat) == 90) eastward_ = axis.z * degrees;
}

}  // namespace sqc
