#include "core/grid/cell_area.h"

#include <boost/math/quadrature/gauss.hpp>

#include "core/sphere/distance.h"
#include "core/sphere/spheroid.h"

namespace sqc {
namespace {

// Integrates density(cos lat) over the cell, row by row. The integrand is smooth even at the
// pole, and ten Gauss points give it to the last digits for a whole face.
template <class Density>
double integrate_rows(const Triangle& t, Density density) {
  const auto rows_to_pole = static_cast<double>(t.squares() - t.y);
  const auto row = [&](double height) {
    const double to_pole = (rows_to_pole - height) * t.side();
    const double cos_lat = sin_quadrant(90 * to_pole);
    return (t.inverted ? height : 1 - height) * cos_lat / to_pole * density(cos_lat);
  };
  const double side = pi / 2 * t.side();
  return side * side * boost::math::quadrature::gauss<double, 10>::integrate(row, 0.0, 1.0);
}

}  // namespace

double area(const Triangle& t) {
  return integrate_rows(t, [](double /*cos_lat*/) { return 1.0; });
}

double spheroid_area(const Triangle& t) {
  return integrate_rows(t, [](double cos_lat) { return spheroid::density(1 - cos_lat * cos_lat); });
}

}  // namespace sqc
