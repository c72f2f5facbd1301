// Any shape as points, lines and polygons with edges of one kind, for a reader outside.
//
//     const Geometry drawn = outline(shape.spec(), Edges::planar);
//
// The result is for a writer of WKT, WKB or GeoJSON. A tolerance must have passed
// checked_tolerance(), in densify.h.
#pragma once

#include <optional>

#include "core/shape/spec.h"

namespace sqc {

// See redraw() for what becomes of a geometry. A circle becomes a polygon of the same area. The
// default tolerance is a meter, or for a small circle a thousandth of its radius.
Geometry outline(const ShapeSpec& spec, Edges edges,
                 std::optional<Radians> tolerance = std::nullopt);

}  // namespace sqc
