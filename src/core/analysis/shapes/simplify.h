// Shapes with fewer vertices. thinning.h lists what is kept. Between rows that holds as within one,
// and a vertex of one row that lies on an edge of another becomes a vertex of both.
//
// Only a geometry changes, and it keeps its elements and its kind of edges. Rows of another kind
// are in its way as their outlines are, drawn to 1% of the tolerance.
#pragma once

#include "core/shape/spec.h"

namespace sqc {

// The way in for a user's meters, which may be infinite.
Radians checked_deviation(double meters);

void simplify(std::span<ShapeSpec> rows, Radians tolerance);

}  // namespace sqc
