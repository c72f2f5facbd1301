// Reads the definition of a coordinate system, as spatial_ref_sys holds it, just far enough to tell
// whether its coordinates are degrees east of Greenwich and north of the equator, on the Earth. The
// datum is not looked at.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sqc::postgis {

inline constexpr std::string_view not_geographic = "is not a system of longitude and latitude";

struct SystemDefinition {
  // Why the coordinates are not such degrees, in words that can follow "SRID 4807". Empty if they
  // are.
  std::string objection;
};

// Takes WKT of version 1 or 2, and a PROJ string. As in PostGIS, the WKT counts if it defines a
// system, and else the PROJ string. Nothing if neither does. Any texts are safe to read.
std::optional<SystemDefinition> read_definition(std::string_view wkt, std::string_view proj);

}  // namespace sqc::postgis
