// The union of many polygons. Near ones are united first, a few at a time, and only their borders
// go on. So shared edges cancel early, and crossings that are hidden under other polygons are never
// met.
#pragma once

#include "core/overlay/arrange.h"

namespace sqc {

// They must be fit for an Operand. Their order makes no difference to the result, nor to its order.
Members union_of_many(std::span<const PolygonView> polygons, Radians grain);

}  // namespace sqc
