// The area of a geometry, from its arcs.
#pragma once

#include "core/edges/arc_list.h"

namespace sqc {

// The area of the union of the polygons, in steradians. Their rings may cross. The time grows with
// the number of arcs times the number that one meridian crosses.
double area(const ArcList& list);

}  // namespace sqc
