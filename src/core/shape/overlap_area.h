// The area that two shapes share.
//
// It takes shapes of any kinds, and gives 0 for points and lines. Each call cuts both borders anew,
// so first rule out the pairs that are apart.
#pragma once

#include "core/shape/shape.h"

namespace sqc {

// In steradians. Between edges of one kind, and between circles, it is exact but for rounding.
// Where a planar edge crosses a geodesic one, it is followed to within distance_tolerance.
double overlap_area(const Shape& a, const Shape& b);

}  // namespace sqc
