// Measures of a region, as integrals along its border by Green's theorem.
//
//     const double steradians = area(border_of(geometry));
//
// The border must come from border.h, which leaves out the edges that lie inside the region.
#pragma once

#include "core/overlay/border.h"
#include "core/sphere/vec3.h"

namespace sqc {

// In steradians.
double area(const SignedBorder& border);

// In square meters, of the same longitudes and latitudes on WGS 84.
double spheroid_area(const SignedBorder& border);

// The integral of the unit vector over the region. It points at the centroid.
Vec3 moment(const SignedBorder& border);

}  // namespace sqc
