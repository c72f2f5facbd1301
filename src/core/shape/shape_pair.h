// The relations of two shapes.
#pragma once

#include "core/shape/shape.h"

namespace sqc {

// The operator &&: whether they share a leaf. The order makes no difference.
bool intersects(const Shape& first, const Shape& second);

// The operator @>, which goes by geometry and not by leaves. It is true if all of `inner` is in
// `outer` or on its border, and false if some is more than 2 cm outside.
bool contains(const Shape& outer, const Shape& inner);

// Whether their distance is zero and they share no leaf.
bool touches(const Shape& a, const Shape& b);

// A leaf that the shape contains, if a quick guess finds one.
std::optional<CellId> guess_leaf(const Shape& shape);

}  // namespace sqc
