// Planar edges may run past longitude 180, and so lie over others that look far away.
#pragma once

#include "core/geometry/geometry.h"

namespace sqc {

// Whether they can be arranged as they are: none is oriented, and all lie within 360 degrees.
bool fit_flat(std::span<const Geometry> geometries);

// The same region of the sphere, as a collection with longitudes from -180 to 180 that is not
// oriented. The edges must be planar. It is for an arrangement: its rings may run back and forth
// along the map's sides. With `traces_rings`, each ring as it was given also becomes a line.
Geometry onto_map(const Geometry& geometry, bool traces_rings = false);

}  // namespace sqc
