// A rough covering of a circle, made in about the time of one descent of a B-tree.
#pragma once

#include "core/shape/shape.h"

namespace sqc {

// Cells in id order that contain the circle and all within leaf_margin of it. With no refinement
// they are about ten, each as wide as the radius; each step of it halves the cells along the
// border. They do not overlap, but siblings are not merged. A negative radius gives none.
Vector<CellId> cells_around(const CircleSpec& circle, int refinement);

}  // namespace sqc
