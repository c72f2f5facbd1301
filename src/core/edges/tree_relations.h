// Whether one geometry contains another, and whether two overlap, from the stretches into which
// they cut each other's edges. No tree may be empty.
#pragma once

#include <functional>

#include "core/edges/edge_tree.h"

namespace sqc {

// True if all of `inner` is in `outer` or on its border. False if some is more than 2 cm outside.
bool contains(const EdgeTree& outer, const EdgeTree& inner);

// Calls suspect(place) where the two may share a leaf, until that returns true. With no call they
// share none, but for the leaves between two polygons' borders that are within a micrometer.
void find_overlap(const EdgeTree& a, const EdgeTree& b, const std::function<bool(LonLat)>& suspect);

}  // namespace sqc
