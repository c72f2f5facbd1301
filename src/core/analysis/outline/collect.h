// One geometry from many places or shapes: what the aggregates of shapes return.
//
// The places must have passed LonLat::checked(). Pass the result to store() to get a shape.
#pragma once

#include "core/shape/spec.h"

namespace sqc {

// Whether it is a circle or an ellipse, or has a geodesic edge. Points have none.
bool has_geodesics(const ShapeSpec& spec);

// Each of these needs at least one.

// The geodesic line through the places in order, or the point if there is one.
Geometry line_through(std::span<const LonLat> places);

// The least convex polygon that has the places inside it by a hair, or a line or point if that is
// enough. Places that no hemisphere has in its inside get the whole sphere.
ShapeSpec convex_hull(std::span<const LonLat> places);

// A multi form if all are points, lines or polygons, and else a collection. Its edges are geodesic
// if those of any member are. Other members are redrawn, to outline()'s default tolerance.
Geometry collect(std::span<const ShapeSpec> members);

}  // namespace sqc
