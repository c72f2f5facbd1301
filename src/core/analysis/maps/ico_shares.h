// How much of each icosahedral cell is in a shape. It means what shares.h does, and is as exact.
#pragma once

#include "core/analysis/maps/shares.h"
#include "core/grid/icosahedron.h"

namespace sqc {

using IcoShare = BasicShare<IcoId>;

// As shares_of().
Vector<IcoShare> ico_shares_of(const Shape& shape, Level level);

// Those of its cells that are wholly in the shape.
Vector<IcoId> ico_cells_inside(const Shape& shape, Level level);

}  // namespace sqc
