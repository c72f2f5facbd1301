#include "core/sphere/predicates.h"

#include "core/assertion.h"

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

int exact_determinant_sign(Vec3 a, Vec3 b, Vec3 p) {
  const auto [ax, ay, az, bx, by, bz, px, py, pz] =
      to_integers({a.x, a.y, a.z, b.x, b.y, b.z, p.x, p.y, p.z});
  return (px * (ay * bz - az * by) + py * (az * bx - ax * bz) + pz * (ax * by - ay * bx)).sign();
}

double sum_of_sizes(Vec3 v) { return std::abs(v.x) + std::abs(v.y) + std::abs(v.z); }

}  // namespace

// Taking p from the other two leaves the determinant alone, and makes its error as small as they
// are near. Each of its terms then carries seven roundings of 2^-53.
int side_of(Vec3 a, Vec3 b, Vec3 p) {
  SQC_ASSERT(std::isfinite(sum_of_sizes(a) + sum_of_sizes(b) + sum_of_sizes(p)));
  const double determinant = dot(cross(a - p, b - p), p);
  const double error = 0x1p-50 * sum_of_sizes(a - p) * sum_of_sizes(b - p) * sum_of_sizes(p);
  if (std::abs(determinant) > error + 0x1p-1000) return determinant > 0 ? 1 : -1;
  return exact_determinant_sign(a, b, p);
}

int side_of(LonLat a, LonLat b, LonLat p) {
  return side_of(Vec3{a.lon, a.lat, 1}, Vec3{b.lon, b.lat, 1}, Vec3{p.lon, p.lat, 1});
}

}  // namespace sqc
