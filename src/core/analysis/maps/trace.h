// The cells that a line passes through, in its own order, and where along it each begins and ends.
//
//     for (const Transit& transit : trace(shape, level)) {
//       add(transit.cell, (transit.to - transit.from).meters());
//     }
#pragma once

#include "core/shape/shape.h"

namespace sqc {

struct Transit {
  CellId cell;
  Radians from;  // along the shape's lines, from the start of the first
  Radians to;
};

// Each transit starts where the one before ends, and the last ends at length(shape). A cell comes
// again each time that a line returns to it. A stretch along a cell's side is in the cell that has
// its points, and a cell that is only touched is left out. A line of no length is one transit of no
// length. Points, polygons and other kinds of shape have none. More than max_cells() is an error.
Vector<Transit> trace(const Shape& shape, Level level);

}  // namespace sqc
