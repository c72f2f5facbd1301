// How long a shape is, quickly enough for planning.
#pragma once

#include "core/shape/shape.h"

namespace sqc {

// The length of a shape's lines and borders, from a sample of its arcs.
Radians rough_length(const Shape& shape);

}  // namespace sqc
