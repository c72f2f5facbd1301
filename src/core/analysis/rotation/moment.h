// Moments of a set on the unit sphere, with one visit to each cell (Shaffer and Samet). The error
// is about 1e-14 of the set's area.
#pragma once

#include <optional>

#include "core/set/stored_set.h"
#include "core/sphere/rotation.h"

namespace sqc {

// The monomial x^i y^j z^k.
struct Exponents {
  static constexpr int max_degree = 100;

  int i = 0;
  int j = 0;
  int k = 0;

  // The way in for a user's numbers.
  static Exponents checked(int i, int j, int k);
};

// The integral of the monomial over the rotated set. The rotation is exact: nothing is resampled.
double moment(const StoredSet& set, Exponents exponents, const Rotation& rotation = {});

// The direction of the first moments. A set that is empty or balanced has none.
std::optional<LonLat> centroid(const StoredSet& set);

}  // namespace sqc
