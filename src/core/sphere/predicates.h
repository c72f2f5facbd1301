// On which side of a line a point lies. The signs are exact for the doubles given: rounded
// arithmetic answers when its error bound allows, and integers of unlimited size otherwise.
//
// Use these wherever two answers must agree, as in counting crossings. The numbers must be finite.
// A vector need not have unit length.
#pragma once

#include "core/sphere/vec3.h"

namespace sqc {

// 1 if p is left of the great circle from a to b, -1 if it is right of it, 0 if on it.
int side_of(Vec3 a, Vec3 b, Vec3 p);

// The same for the straight line in longitude and latitude.
int side_of(LonLat a, LonLat b, LonLat p);

}  // namespace sqc
