// An icosahedral cell as a polygon for the flat map, as RFC 7946 asks: counterclockwise, cut in two
// at the antimeridian, and running along the map's top or bottom where it reaches a pole.
#pragma once

#include <optional>

#include "core/geometry/geometry.h"
#include "core/grid/icosahedron.h"

namespace sqc {

// Each edge keeps within the tolerance of the cell's curved side, whether it is read as planar or
// as geodesic. The default is 1% of the cell's side, and more than 1/16 of it is never used.
Geometry outline(IcoId cell, std::optional<Radians> tolerance = std::nullopt);

}  // namespace sqc
