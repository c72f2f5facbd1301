// A place that surely belongs to a shape, as its centroid need not: a place for its label.
#pragma once

#include "core/shape/shape.h"

namespace sqc {

// If the shape has an inside more than a micrometer across, the place is strictly in that. As a
// rule it is at least two thirds as far from the edges as any place is. Otherwise it is the middle
// of the longest line, or else the first vertex. An empty shape has none.
std::optional<LonLat> inner_point(const Shape& shape);

}  // namespace sqc
