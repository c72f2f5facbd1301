// Coverings: the sets of cells that stand for a shape.
//
//     const Bytes stored = store(CircleSpec::checked({2.35, 48.86}, 5000));
//     const CellSet cells = cover(Shape(stored), Level(12), CoverMode::touch);
#pragma once

#include "core/shape/shape.h"

namespace sqc {

// The cells of a level that touch the shape, have their center in it, or lie inside it. Siblings
// are merged, so time and size follow the length of the border. More than max_cells() is an error.
CellSet cover(const Shape& shape, Level level, CoverMode mode);

// A covering of at most `budget` cells, none finer than the level. The budget must be at least 1.
//   - touch: it still contains the shape. One that touches more faces than the budget gets a cell
//     in each.
//   - inside: it is still within the shape.
//   - center: it is that of the finest level that fits.
CellSet cover_within_budget(const Shape& shape, Level level, CoverMode mode, size_t budget);

}  // namespace sqc
