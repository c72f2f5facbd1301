// Geometries that are valid, but most likely not what their writers meant.
//
// Ask after reading a user's geometry, and pass a doubt on as a notice. It never changes a result.
#pragma once

#include <optional>
#include <string>

#include "core/geometry/geometry.h"

namespace sqc {

struct Doubt {
  std::string message;
  const char* hint;
};

// A band around the world, drawn on a flat map, has no area if its edges are geodesic.
std::optional<Doubt> collapsed_band(const Geometry& geometry);

// Something small that crosses the antimeridian goes the long way round if its edges are planar.
std::optional<Doubt> long_way_round(const Geometry& geometry);

}  // namespace sqc
