// A shape's lengths, centroid and bounds, and its area on the spheroid.
//
// These take shapes of any kind, empty ones too, and visit every edge on each call. The area on the
// sphere is Shape::area().
#pragma once

#include "core/set/stored_set.h"
#include "core/shape/shape.h"

namespace sqc {

// Of one edge.
Radians length(LonLat from, LonLat to, Edges edges);

// Of its lines, and of its rings. Each counts in full, also where it overlaps another.
Radians length(const Shape& shape);
Radians perimeter(const Shape& shape);

// Of its lines on WGS 84, in meters. A geodesic edge is the spheroid's own shortest path.
double spheroid_length(const Shape& shape);

// In square meters, of the same longitudes and latitudes on WGS 84.
double spheroid_area(const Shape& shape);

// That of its polygons, or else of its edges, or else of its points. A shape that is empty or
// balanced around the sphere's center has none.
std::optional<LonLat> centroid(const Shape& shape);

// The least box around it, which crosses the antimeridian if that makes it narrower. There is none
// around an empty region.
std::optional<BoxSpec> bounding_box(const Shape& shape);
std::optional<BoxSpec> bounding_box(const StoredSet& set);

}  // namespace sqc
