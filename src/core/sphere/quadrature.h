// Gauss's rule for smooth functions of numbers or vectors.
//
//     const double integral = width * mean_of([&](double x) { return f(start + x * width); });
//
// It has no estimate of its error, so the caller must keep the interval short enough.
#pragma once

#include <boost/math/quadrature/gauss.hpp>

namespace sqc {

// The mean of f(x) from 0 to 1. It is exact for a polynomial of degree 19.
auto mean_of(auto f) {
  using Rule = boost::math::quadrature::gauss<double, 10>;
  decltype(f(0.0)) sum{};
  for (size_t i = 0; i < Rule::abscissa().size(); ++i) {
    const double x = Rule::abscissa()[i];
    sum = sum + Rule::weights()[i] / 2 * (f((1 - x) / 2) + f((1 + x) / 2));
  }
  return sum;
}

}  // namespace sqc
