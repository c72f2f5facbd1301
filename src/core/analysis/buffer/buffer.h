// Buffers by great-circle distance.
//
// A positive distance gives the places no farther than that from a region. A negative one gives the
// places farther than that from everything outside the region. The mode then picks cells of the
// level as it does for a covering, and a cell within 2 cm of the buffer's edge may go either way.
//
// One case errs further, toward a larger `touch` and a smaller `inside`: two edges of a buffer that
// run side by side through a cell, and overlap by less than about a thousandth of its width.
#pragma once

#include "core/set/descent.h"
#include "core/shape/shape.h"

namespace sqc {

CellSet buffer(const CellSet& set, double meters, Level level, CoverMode mode);
CellSet buffer(const Shape& shape, double meters, Level level, CoverMode mode);

// Any distance will do but NaN.
void check_buffer_distance(double meters);

// The buffer of a circle, unless it vanishes. One of a half turn is the whole sphere.
std::optional<CircleSpec> grown(CircleSpec circle, double meters);

}  // namespace sqc
