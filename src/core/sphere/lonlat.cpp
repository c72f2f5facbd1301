#include "core/sphere/lonlat.h"

#include "core/error.h"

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

LonLat LonLat::past_pole_or_fail(double lon, double lat) {
  if (!(std::abs(lon) <= 360)) {
    fail(Fault::invalid_parameter, cat("longitude ", lon, " is out of range (-360 to 360)"),
         likely_mistake(lon, lat));
  }
  if (!(std::abs(lat) <= 90 + 1e-9)) {
    fail(Fault::invalid_parameter, cat("latitude ", lat, " is out of range (-90 to 90)"),
         likely_mistake(lon, lat));
  }
  return {lon, std::copysign(90.0, lat)};
}

}  // namespace sqc
