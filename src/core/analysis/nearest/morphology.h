// Growing and shrinking sets in grid steps, after Chen, Zhao and Li. The cost follows the borders
// of the set and of the result, whatever the number of steps. No set is finer than the level, and
// no number of steps is negative.
#pragma once

#include "core/grid/neighbors.h"
#include "core/set/cell_set.h"

namespace sqc {

// The cells of the level that are within so many steps of the set.
CellSet dilate(const CellSet& set, int64_t steps, Level level, Adjacency adjacency);

// Those that are more than so many steps from all that is not in the set.
CellSet erode(const CellSet& set, int64_t steps, Level level, Adjacency adjacency);

// The set's cells of the level that share a vertex with a cell outside it.
CellSet border(const CellSet& set, Level level);

// The cells within so many steps of a cell, and those at just so many.
CellSet disk(CellId cell, int64_t steps, Adjacency adjacency);
CellSet ring(CellId cell, int64_t steps, Adjacency adjacency);

}  // namespace sqc
