// A geometry for a reader with a kind of edges of its own, which knows nothing of orientation.
#pragma once

#include "core/geometry/geometry.h"

namespace sqc {

// The same region with edges of the kind given. If they are its own kind, it keeps its vertices.
// Otherwise points are added until each edge is within the tolerance, read either way.
//
// For planar edges, geodesic lines and polygons are cut at the antimeridian, and one that reaches a
// pole runs along the map's top or bottom. For geodesic edges, a polygon is cut along the faces
// unless it lies in the hemisphere around a corner of the octahedron: PostGIS would have to guess
// its inside.
Geometry redraw(const Geometry& geometry, Edges edges, Radians tolerance);

}  // namespace sqc
