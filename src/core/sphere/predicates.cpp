#include "core/sphere/predicates.h"

#include <array>
#include <boost/multiprecision/cpp_int.hpp>

namespace sqc {
namespace {

using BigInt = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                             boost::multiprecision::et_off>;

// Every double is a whole multiple of the least power of two among them.
std::array<BigInt, 9> to_integers(const std::array<double, 9>& values) {
  int least = 0;
  for (const double value : values) {
    if (value != 0) least = std::min(least, std::ilogb(value));
  }
  std::array<BigInt, 9> integers;
  for (size_t i = 0; i < values.size(); ++i) {
    if (values[i] == 0) continue;
    const int exponent = std::ilogb(values[i]);
    integers[i] = static_cast<int64_t>(std::scalbn(values[i], 52 - exponent));
    integers[i] *= BigInt(1) << (exponent - least);
  }
  return integers;
}

}  // namespace

// The commonest points in line are told without integers.
int detail::exact_side_of(Vec3 a, Vec3 b, Vec3 p) {
  const auto share = [&](double Vec3::*axis) { return a.*axis == p.*axis && b.*axis == p.*axis; };
  if (p == a || p == b || a == b ||
      (share(&Vec3::z) && (p.z == 0 || share(&Vec3::x) || share(&Vec3::y)))) {
    return 0;
  }
  const auto [ax, ay, az, bx, by, bz, px, py, pz] =
      to_integers({a.x, a.y, a.z, b.x, b.y, b.z, p.x, p.y, p.z});
  return (px * (ay * bz - az * by) + py * (az * bx - ax * bz) + pz * (ax * by - ay * bx)).sign();
}

}  // namespace sqc
