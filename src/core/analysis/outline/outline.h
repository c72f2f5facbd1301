// A set as polygons with holes, one for each piece whose cells are joined by their sides.
//
// The result is a polygon if there is one piece, and otherwise a multipolygon, which may be empty.
// Shells run counterclockwise and holes clockwise. Rings are simple, and meet only at vertices.
//
// Each edge keeps within the tolerance of the true border, whether it is read as planar or as
// geodesic. The default is 1% of the edge of the set's finest cell. However large the tolerance, an
// edge keeps within 1/16 of the edge of the cells beside it, so that rings never cross.
#pragma once

#include <optional>

#include "core/geometry/geometry.h"
#include "core/set/cell_set.h"

namespace sqc {

// For the flat map, as RFC 7946 asks: pieces are cut at the antimeridian, and one that reaches a
// pole runs along the map's top or bottom.
Geometry outline(const CellSet& set, std::optional<Radians> tolerance = std::nullopt);

// For a reader that ignores the direction of rings and guesses their inside, as PostGIS's geography
// does. A piece is also cut along the faces, unless it lies strictly within the hemisphere around
// longitude 0, 90, 180 or -90. A pole is a single vertex, and no edge is longer than 90 degrees.
// Pieces that no one hemisphere contains are a collection: PostGIS guesses one outside point for
// all of a multipolygon.
Geometry geography_outline(const CellSet& set, std::optional<Radians> tolerance = std::nullopt);

}  // namespace sqc
