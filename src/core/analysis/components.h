// The connected pieces of a set, found on its own cells of mixed levels.
//
// Two cells are in one piece if a chain of the set's cells joins them, each sharing a side with the
// next, or with Adjacency::vertex a corner. An empty set has no pieces.
#pragma once

#include "core/grid/neighbors.h"
#include "core/set/cell_set.h"

namespace sqc {

// In the order of their first cells.
Vector<CellSet> components(const CellSet& set, Adjacency adjacency);

}  // namespace sqc
