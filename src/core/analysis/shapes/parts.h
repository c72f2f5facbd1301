// Taking a shape of any kind apart.
#pragma once

#include "core/shape/shape.h"

namespace sqc {

// Its points, lines and polygons in order, however deep they lie in collections, and less the empty
// ones. A shape that is no geometry is its own one part.
Vector<ShapeSpec> parts_of(const Shape& shape);

// 2 if it has a polygon, or else 1 if it has a line, or else 0. A line, circle, ellipse or box that
// has shrunk to a point or a line counts as that. An empty shape has none.
std::optional<int> dimension(const Shape& shape);

}  // namespace sqc
