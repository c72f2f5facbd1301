// Relations between two shapes.
#pragma once

#include "core/shape/shape.h"

namespace sqc {

// Whether they share a leaf, so neighbors in a tiling do not intersect. The order of the arguments
// does not matter. Borders that stay within a leaf of each other for 100,000 leaves, and are not
// one line, are taken to intersect.
bool intersects(const Shape& first, const Shape& second);

}  // namespace sqc
