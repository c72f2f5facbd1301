// A shape grown by a distance, or shrunk by a negative one, as a shape.
#pragma once

#include "core/shape/shape.h"

namespace sqc {

// Ends and joins are round. The result is a circle for a circle or a point, and else has geodesic
// edges that are within the tolerance of the true buffer's. That is 0.5% of the distance by
// default. Points, lines and spikes grow, and vanish if it shrinks.
ShapeSpec buffer_as_shape(const Shape& shape, double meters,
                          std::optional<Radians> tolerance = std::nullopt);

}  // namespace sqc
