// Planar edges may run past longitude 180, and so lie over others that look far away.
#pragma once

#include <array>

#include "core/geometry/geometry.h"

namespace sqc {

// Whether they can be arranged as they are: none is oriented, and all lie within 360 degrees.
bool fit_flat(std::span<const Geometry> geometries);

// The same region of the sphere, as a collection with longitudes from -180 to 180 that is not
// oriented. The edges must be planar. It is for an arrangement: its rings may run back and forth
// along the map's sides. A vertex that such a grain would join to a side is put on it, so that the
// sides stay straight. With `traces_rings`, each ring as it was given also becomes a line.
Geometry onto_map(const Geometry& geometry, Radians grain, bool traces_rings = false);

// The other places on the map that are the same as some of a path, as lines and points: those on
// the opposite side, if the map is 360 degrees wide, and all along a pole.
void add_twins(std::span<const LonLat> path, const LonLatBox& map,
               Vector<std::array<LonLat, 2>>& out);

}  // namespace sqc
