// Distances on the spheroid. Boost's form of Vincenty's method serves all but places on nearly
// opposite meridians, where it may not converge. Its form of Karney's is off by kilometers in
// Boost 1.74.
#include "core/sphere/spheroid.h"

#include <boost/geometry/formulas/vincenty_inverse.hpp>
#include <boost/geometry/srs/spheroid.hpp>

#include "core/sphere/distance.h"
#include "core/sphere/error_budget.h"
#include "core/sphere/quadrature.h"
#include "core/sphere/vec3.h"

namespace sqc::spheroid {
namespace {

constexpr double semiminor = semimajor * (1 - flattening);

SinCos reduced_latitude(double lat) {
  const SinCos geodetic = sincos_degrees(lat);
  const double length = std::hypot((1 - flattening) * geodetic.sin, geodetic.cos);
  return {(1 - flattening) * geodetic.sin / length, geodetic.cos / length};
}

// A geodesic from one latitude to another, worked on Bessel's auxiliary sphere.
struct Shot {
  double lon;  // in radians
  double meters;
  double meters_per_lon;  // that the distance gains if the end is moved east
};

// It starts in the south, at this angle north of east, and ends where it first passes the other
// latitude going north. That is no farther from the equator.
Shot shoot(SinCos from, SinCos to, double angle) {
  const double east = std::cos(angle) * from.cos;  // the same all the way, by Clairaut's relation
  const double north = std::sin(angle) * from.cos;
  // Sines lose the difference near a pole, and cosines near the equator.
  const double gain = from.cos < -from.sin ? (to.cos - from.cos) * (to.cos + from.cos)
                                           : (from.sin - to.sin) * (from.sin + to.sin);
  const double north_at_end = std::sqrt(std::max(north * north + gain, 0.0));
  const double start = std::atan2(from.sin, north);
  const double arc = std::atan2(to.sin, north_at_end) - start;
  const double k2 = e2 / (1 - e2) * (1 - east * east);
  const auto stretch = [&](double x) {
    return std::sqrt(1 + k2 * std::pow(std::sin(start + x * arc), 2));
  };
  const double lag = arc * mean_of([&](double x) {
                       return (2 - flattening) / (1 + (1 - flattening) * stretch(x));
                     });
  const double lon = std::atan2(east * to.sin, north_at_end) - std::atan2(east * from.sin, north);
  return {lon - flattening * east * lag, semiminor * arc * mean_of(stretch), semimajor * east};
}

// The longitude reached falls as the angle rises (Karney, "Algorithms for geodesics", 2013).
double by_bisection(LonLat a, LonLat b) {
  if (std::abs(a.lat) < std::abs(b.lat)) std::swap(a, b);
  const SinCos from = reduced_latitude(-std::max(std::abs(a.lat), degree_rounding));
  const SinCos to = reduced_latitude(a.lat > 0 ? -b.lat : b.lat);
  const double lon = std::abs(std::remainder(b.lon - a.lon, 360)) * radians_per_degree;
  double low = -pi / 2;
  double high = pi / 2;
  for (int step = 0;; ++step) {
    const double angle = (low + high) / 2;
    const Shot shot = shoot(from, to, angle);
    if (std::abs(shot.lon - lon) < 1e-9 || step == 100) {
      return shot.meters + (lon - shot.lon) * shot.meters_per_lon;
    }
    (shot.lon > lon ? low : high) = angle;
  }
}

}  // namespace

double meters_between(LonLat a, LonLat b) {
  if (b < a) std::swap(a, b);
  const double lon = std::remainder(b.lon - a.lon, 360);
  if (std::abs(lon) > 179 || distance(a, b).degrees() > 175) return by_bisection(a, b);
  const auto radians = [](double degrees) { return degrees * radians_per_degree; };
  return boost::geometry::formula::vincenty_inverse<double, true, false>::apply(
             0.0, radians(a.lat), radians(lon), radians(b.lat),
             boost::geometry::srs::spheroid<double>(semimajor, semiminor))
      .distance;
}

}  // namespace sqc::spheroid
