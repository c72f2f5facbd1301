// The connected pieces of a set, found on its own cells of mixed levels.
#pragma once

#include "core/grid/neighbors.h"
#include "core/set/cell_set.h"

namespace sqc {

// In the order of their first cells.
Vector<CellSet> components(const CellSet& set, Adjacency adjacency);

}  // namespace sqc
