// Polygons on the flat map from loose edges within a frame, which is the whole map or a face.
//
// It is the last step of an export, once the edges have been cut along the frame. The segments must
// meet at their ends exactly, and nowhere else.
#pragma once

#include <array>
#include <functional>

#include "core/geometry/geometry.h"

namespace sqc {

using Ring = Vector<LonLat>;  // it ends with its first vertex
using Segment = std::array<LonLat, 2>;

// The segments are a region's border within the frame, in any order and direction. Those along the
// frame are ignored, and the frame itself closes the rings where the region reaches it. contains()
// is asked about one place on the frame's west side.
//
// Each polygon is a shell and its holes, and no ring comes to a vertex twice.
Vector<Vector<Ring>> polygons_in_frame(Vector<Segment> segments, const LonLatBox& frame,
                                       const std::function<bool(LonLat)>& contains);

// Makes shells run counterclockwise on the flat map and holes clockwise, as RFC 7946 asks.
void wind_rings(Geometry& geometry);

}  // namespace sqc
