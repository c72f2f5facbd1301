// Giving an edge the vertices of other rows that lie on it, so that a border which two rows share
// has the same vertices in both.
#pragma once

#include "core/analysis/shapes/paths.h"

namespace sqc {

// A vertex is on an edge if it is within the tolerance. An inner vertex of a line must be within
// same_place, since tracks come near each other by chance.
//
// Where bending the edge to the vertex could make its row touch itself, or its path is fixed, the
// vertex and the edge's ends are kept instead. Returns whether any edge was bent.
bool weld_rows(Paths& all, Radians tolerance);

}  // namespace sqc
