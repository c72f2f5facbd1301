// The icosahedral cells within a number of steps of a cell.
#pragma once

#include "core/grid/icosahedron.h"
#include "core/host.h"

namespace sqc {

// In id order. The steps must not be negative. More than max_cells() is an error.
Vector<IcoId> disk(IcoId cell, int64_t steps, Adjacency adjacency);

}  // namespace sqc
