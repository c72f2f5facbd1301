#include "core/analysis/rotation/moment.h"

#include <boost/math/quadrature/gauss.hpp>

#include "core/error.h"
#include "core/grid/projection.h"
#include "core/sphere/distance.h"

namespace sqc {
namespace {

// Calls visit(t, weight) at Gauss's points on each of some equal panels of the interval (0, 1).
template <unsigned Points, class Visit>
void for_each_gauss_point(int panels, Visit visit) {
  const auto& offsets = boost::math::quadrature::gauss<double, Points>::abscissa();
  const auto& weights = boost::math::quadrature::gauss<double, Points>::weights();
  const double half = 0.5 / panels;
  for (int panel = 0; panel < panels; ++panel) {
    for (size_t i = 0; i < offsets.size(); ++i) {
      visit(half * (2 * panel + 1 + offsets[i]), half * weights[i]);
      if (offsets[i] != 0) visit(half * (2 * panel + 1 - offsets[i]), half * weights[i]);
    }
  }
}

// Integrates f(p) over a cell: along each parallel, and then from row to row.
template <unsigned Points, class F>
auto integrate_with(const Triangle& t, int panels, F f) {
  using Value = decltype(f(Vec3()));
  const SinCos west = sincos_degrees(west_meridian(t.face));
  const double hemisphere = is_southern(t.face) ? -1 : 1;
  Value sum{};
  for_each_gauss_point<Points>(panels, [&](double height, double row_weight) {
    poll();
    const double to_pole = static_cast<double>(t.squares() - t.y) - height;
    const double cos_lat = sin_quadrant(90 * to_pole * t.side());
    const double z = hemisphere * sin_quadrant(90 * (t.y + height) * t.side());
    const double start = 90 * (t.x + (t.inverted ? 1 - height : 0)) / to_pole;
    const double width = 90 * (t.inverted ? height : 1 - height) / to_pole;
    Value row{};
    for_each_gauss_point<Points>(panels, [&](double along, double weight) {
      const double sin = cos_lat * sin_quadrant(start + along * width);
      const double cos = cos_lat * sin_quadrant(90 - start - along * width);
      row = row + weight * f({west.cos * cos - west.sin * sin, west.sin * cos + west.cos * sin, z});
    });
    sum = sum + (row_weight * width * cos_lat) * row;
  });
  return (radians_per_degree * pi / 2 * t.side()) * sum;
}

// A polynomial is a sum of waves in longitude and latitude. We bound the phase that they and the
// element of area go through in the cell, and take enough points to get such a wave to 1e-15.
template <class F>
auto integrate_polynomial(const Triangle& t, int degree, F f) {
  const auto rows_to_pole = static_cast<double>(std::max<int64_t>(t.squares() - t.y - 1, 1));
  const double phase = (degree + 2) * (pi / 2) * (t.side() + 1 / rows_to_pole);
  if (phase < 0.004) return integrate_with<3>(t, 1, f);
  if (phase < 0.05) return integrate_with<4>(t, 1, f);
  if (phase < 1) return integrate_with<7>(t, 1, f);
  return integrate_with<20>(t, 1 + static_cast<int>(phase / 20), f);
}

// Kahan's summation keeps the error of millions of terms to that of one.
template <class Term>
auto sum_over_cells(const StoredSet& set, Term term) {
  using Value = decltype(term(Triangle()));
  Value sum{};
  Value excess{};
  for (auto cursor = set.cursor(); !cursor.done(); cursor.next()) {
    const Value addend = term(to_triangle(cursor.cell())) - excess;
    const Value next = sum + addend;
    excess = (next - sum) - addend;
    sum = next;
  }
  return sum;
}

double whole_power(double base, int exponent) {
  double power = 1;
  for (; exponent > 0; exponent /= 2, base *= base) {
    if (exponent % 2 == 1) power *= base;
  }
  return power;
}

}  // namespace

Exponents Exponents::checked(int i, int j, int k) {
  if (std::min({i, j, k}) < 0 || int64_t{i} + j + k > max_degree) {
    fail(Fault::invalid_parameter, cat("exponents (", i, ", ", j, ", ", k, ") are out of range"),
         cat("None may be negative, and their sum may be at most ", max_degree, "."));
  }
  return {i, j, k};
}

double moment(const StoredSet& set, Exponents exponents, const Rotation& rotation) {
  const Rotator turn(rotation);
  const auto monomial = [&](Vec3 point) {
    const Vec3 p = turn(point);
    return whole_power(p.x, exponents.i) * whole_power(p.y, exponents.j) *
           whole_power(p.z, exponents.k);
  };
  return sum_over_cells(set, [&](const Triangle& t) {
    return integrate_polynomial(t, exponents.i + exponents.j + exponents.k, monomial);
  });
}

std::optional<LonLat> centroid(const StoredSet& set) {
  double lengths = 0;
  const Vec3 sum = sum_over_cells(set, [&](const Triangle& t) {
    const Vec3 term = integrate_polynomial(t, 1, [](Vec3 p) { return p; });
    lengths += norm(term);
    return term;
  });
  // What is left of a balanced set is rounding error.
  if (norm(sum) <= 10 * chord_rounding * lengths) return std::nullopt;
  return to_lonlat(sum);
}

}  // namespace sqc
