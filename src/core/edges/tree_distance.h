// The least distance from a geometry to a place, an arc or another geometry. It is exactly zero if
// they meet, if only on their borders, and otherwise good to distance_tolerance.
//
// No tree may be empty.
#pragma once

#include "core/edges/edge_tree.h"

namespace sqc {

// What a caller wants to know of a distance. One of more than `limit` is given as `limit`, and a
// search may end at any that is less than `enough`.
struct Wanted {
  Radians limit = infinitely_far;
  Radians enough = {0};
};

Radians distance(const EdgeTree& tree, LonLat place, Wanted wanted = {});
Radians distance(const EdgeTree& a, const EdgeTree& b, Wanted wanted = {});

// Whether their distance is zero.
bool meet(const EdgeTree& a, const EdgeTree& b);

// The lesser of `least` and the distance to the geometry's points, lines and edges alone.
Radians nearer_to_arcs(const EdgeTree& tree, const Arc& arc, Radians least);

// That is the place itself if a polygon contains it.
LonLat nearest_point(const EdgeTree& tree, LonLat place);

}  // namespace sqc
