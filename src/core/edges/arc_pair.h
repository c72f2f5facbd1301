// Two arcs, of either kind and in any faces: where they meet, and how far apart they are.
#pragma once

#include <optional>

#include "core/edges/arc.h"

namespace sqc {

// Whether they cross, by exact predicates, or come within same_place of each other.
bool meet(const Arc& a, const Arc& b);

// A place at which they do so.
std::optional<LonLat> meeting_place(const Arc& a, const Arc& b);

// The lesser of `least` and their distance, to within distance_tolerance.
Radians nearer(const Arc& a, const Arc& b, Radians least);

// The fraction for Arc::at() that is abreast of a place on or beside the arc.
double fraction_at(const Arc& arc, LonLat place);

}  // namespace sqc
