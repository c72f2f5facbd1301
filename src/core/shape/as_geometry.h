// A shape other than a circle as points, lines and polygons, for work that needs its edges.
#pragma once

#include "core/shape/shape.h"

namespace sqc {

// The shape must not be a circle. A box or a tile is a planar polygon. One across the antimeridian
// has longitudes past 180.
Geometry geometry_of(const Shape& shape);

// The same without the points and lines.
Geometry polygons_of(const Shape& shape);

}  // namespace sqc
