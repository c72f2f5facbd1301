// What is known of the values in some region, each weighed by its area. The sums of two regions
// give those of both, so a stored map keeps them for its upper nodes.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include "core/grid/triangle.h"

namespace sqc {

// Areas are in steradians. It is stored as it is.
struct Sums {
  double area = 0;
  double total = 0;   // the integral of the value
  double spread = 0;  // the integral of its squared distance from the mean
  double min = std::numeric_limits<double>::infinity();
  double max = -std::numeric_limits<double>::infinity();

  static Sums of(double value, double area) { return {area, value * area, 0, value, value}; }

  // Of values, and the area of each, which is above zero.
  static Sums of(std::span<const double> values, std::span<const double> areas);

  // Of at most a block's cells, and the value of each.
  static Sums of(std::span<const CellId> cells, std::span<const double> values);

  bool empty() const { return area == 0; }

  // These two are for sums that are not empty. The mean of equal values is exactly that value.
  double mean() const { return std::clamp(total / area, min, max); }
  double deviation() const { return std::sqrt(spread / area); }

  // The mean for a user. A map may hold values whose sums overflow, and this is then an error.
  double checked_mean() const {
    if (!std::isfinite(total) && min != max) fail_overflow();
    return mean();
  }
  [[noreturn]] void fail_overflow() const;

  // Spreads are joined as by Chan, Golub and LeVeque, which subtracts no large squares.
  Sums& operator+=(const Sums& more) {
    if (more.empty()) return *this;
    if (empty()) return *this = more;
    const double apart = more.mean() - mean();
    spread += more.spread + apart * apart * (area * more.area / (area + more.area));
    area += more.area;
    total += more.total;
    min = std::min(min, more.min);
    max = std::max(max, more.max);
    return *this;
  }
};

// A cell's area in steradians, as a rule without a quadrature.
double area_by_row(const Triangle& t);
inline double area(CellId cell) { return area_by_row(to_triangle(cell)); }

}  // namespace sqc
