#include "core/sphere/lonlat.h"

#include "core/error.h"
#include "core/sphere/error_budget.h"

namespace sqc {
namespace {

const char* likely_mistake(double lon, double lat) {
  if (!std::isfinite(lon) || !std::isfinite(lat)) return "";
  if (std::abs(lon) <= 90 && std::abs(lat) <= 360) {
    return "The coordinates look swapped: longitude comes first, then latitude.";
  }
  if (std::abs(lon) > 360 || std::abs(lat) > 360) {
    return "The coordinates look projected: give longitude and latitude in degrees.";
  }
  return "";
}

}  // namespace

LonLat LonLat::mended(double lon, double lat) {
  if (!(std::abs(lon) <= farthest_copy)) {
    fail(Fault::invalid_parameter, cat("longitude ", lon, " is out of range (-3600 to 3600)"),
         likely_mistake(lon, lat));
  }
  if (!(std::abs(lat) <= 90 + input_rounding)) {
    fail(Fault::invalid_parameter, cat("latitude ", lat, " is out of range (-90 to 90)"),
         likely_mistake(lon, lat));
  }
  return {std::abs(lon) <= 360 ? lon : std::remainder(lon, 360), std::clamp(lat, -90.0, 90.0)};
}

}  // namespace sqc
