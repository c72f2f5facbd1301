// Amounts as densities per square meter, whose integral gives the amount back.
#pragma once

#include "core/map/map_builder.h"
#include "core/shape/shape.h"

namespace sqc {

// In the cell's ancestor of a level, or over the cell itself if it is coarser. A density that
// overflows is an error.
CellValue spread(double amount, CellId cell, Level level);

// Evenly over the shape's area. If it has none, then along its lines, and else among its points.
// The cells are no finer than the level, in any order, and one may come several times. An empty
// shape is an error, unless the amount is zero.
Vector<CellValue> spread(double amount, const Shape& shape, Level level);

}  // namespace sqc
