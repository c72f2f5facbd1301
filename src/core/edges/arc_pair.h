// Two arcs, of either kind and in any faces: where they meet, and how far apart they are.
#pragma once

#include "core/edges/arc.h"

namespace sqc {

// Adds the places at which they cross, and each end of one that is within the tolerance of the
// other. Between two such places, an arc stays on one side of the other or within the tolerance.
void add_contacts(const Arc& a, const Arc& b, Radians tolerance, Vector<LonLat>& out);

// Whether they cross, by exact predicates, or come within same_place of each other.
bool meet(const Arc& a, const Arc& b);

// The lesser of `least` and their distance, to within distance_tolerance.
Radians nearer(const Arc& a, const Arc& b, Radians least);

// The fraction for Arc::at() that is abreast of a place on or beside the arc.
double fraction_at(const Arc& arc, LonLat place);

}  // namespace sqc
