#include "core/grid/lattice.h"

#include "core/assertion.h"

#include <cmath>
#include <utility>

namespace sqc {
namespace {

using Wide = unsigned __int128;

// The sum of (a x + b) / m, rounded down, for x from 0 to n - 1. That counts the points under a
// line. Counting them by rows in place of columns swaps a and m, as in Euclid's algorithm.
Wide points_under(Wide n, Wide m, Wide a, Wide b) {
  Wide sum = 0;
  for (;; std::swap(m, a)) {
    sum += n * (n - 1) / 2 * (a / m) + n * (b / m);
    a %= m;
    const Wide top = a * n + b % m;
    if (top < m) return sum;
    n = top / m;
    b = top % m;
  }
}

}  // namespace

// Whole steps of the slope and of the bounds change nothing, so only their fractions are kept.
bool has_lattice_point(uint64_t columns, double slope, double low, double high) {
  SQC_ASSERT(columns <= uint64_t{1} << 30 && std::abs(slope) <= 1);
  constexpr double rounding = 0x1p-25;
  if (high - low >= 1 - 2 * rounding) return true;
  constexpr double one = 0x1p56;
  const auto fixed = [](double value) { return static_cast<uint64_t>(value * one); };
  const uint64_t step = slope < 0 ? fixed(std::ceil(-slope)) - fixed(-slope) : fixed(slope);
  const uint64_t below = fixed(low - std::floor(low) + 1 - rounding);
  const uint64_t above = below + fixed(high - low + 2 * rounding);
  return points_under(columns, fixed(1), step, above) !=
         points_under(columns, fixed(1), step, below);
}

}  // namespace sqc
