// The area within a cell's true, curved edges.
//
//     const double m2 = square_meters(area(to_triangle(cell)));
//
// Each call integrates. For the cells of a set, set/measures.h saves most of that work.
#pragma once

#include "core/grid/triangle.h"

namespace sqc {

// In steradians.
double area(const Triangle& t);

// In square meters on the WGS 84 ellipsoid, with the cell's latitudes read as geodetic.
double spheroid_area(const Triangle& t);

}  // namespace sqc
