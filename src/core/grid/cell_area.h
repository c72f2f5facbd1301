// The area within a cell's true, curved edges.
#pragma once

#include "core/grid/triangle.h"

namespace sqc {

// In steradians.
double area(const Triangle& t);

// In square meters on the WGS 84 ellipsoid, with the cell's latitudes read as geodetic.
double spheroid_area(const Triangle& t);

}  // namespace sqc
