// Where two geometries may share a leaf.
#pragma once

#include <functional>

#include "core/edges/edge_tree.h"

namespace sqc {

// Calls suspect(place) where the two may share a leaf, until that returns true. With no call they
// share none, but for the leaves between two polygons' borders that are within a micrometer.
// Neither may be empty.
void find_overlap(const EdgeTree& a, const EdgeTree& b, const std::function<bool(LonLat)>& suspect);

}  // namespace sqc
