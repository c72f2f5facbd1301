#include "core/shape/spec.h"

#include "core/error.h"

namespace sqc {

CircleSpec CircleSpec::checked(LonLat center, double meters) {
  if (!(meters >= 0) || std::isinf(meters)) {
    fail(Fault::invalid_parameter, cat("radius ", meters, " is not a finite number from 0 up"));
  }
  return {center, meters};
}

EllipseSpec EllipseSpec::checked(LonLat center, double major, double minor, double bearing) {
  for (const double axis : {major, minor}) {
    if (axis >= 0 && axis <= longest) continue;
    fail(Fault::invalid_parameter,
         cat("semi-axis ", axis, " is out of range (0 to 10000000 meters)"));
  }
  if (minor > major) {
    fail(Fault::invalid_parameter,
         cat("minor semi-axis ", minor, " is longer than major semi-axis ", major),
         "Swap them, and add 90 to the bearing.");
  }
  return {center, major, minor, checked_finite(bearing, "bearing")};
}

// A raster's extent may reach half a pixel past a pole.
BoxSpec BoxSpec::checked(double west, double south, double east, double north) {
  const auto to_pole = [](double lat) {
    return std::abs(lat) <= 91 ? std::clamp(lat, -90.0, 90.0) : lat;
  };
  LonLat low = LonLat::checked(west, to_pole(south));
  LonLat high = LonLat::checked(east, to_pole(north));
  if (low.lon != west || high.lon != east) {
    const bool is_band = east - west >= 360;
    low.lon = is_band ? -180 : wrap_longitude(low.lon);
    high.lon = is_band ? 180 : wrap_longitude(high.lon);
  }
  if (low.lat > high.lat) {
    fail(Fault::invalid_parameter, cat("box has south ", south, " above north ", north),
         "The bounds are west, south, east, north.");
  }
  return {low.lon, low.lat, high.lon, high.lat};
}

TileSpec TileSpec::checked(int64_t zoom, int64_t x, int64_t y) {
  constexpr int deepest_zoom = 30;
  if (zoom < 0 || zoom > deepest_zoom) {
    fail(Fault::invalid_parameter,
         cat("zoom ", zoom, " is out of range (0 to ", deepest_zoom, ")"));
  }
  const int64_t last = (int64_t{1} << zoom) - 1;
  if (x < 0 || x > last || y < 0 || y > last) {
    fail(Fault::invalid_parameter,
         cat("tile ", x, ", ", y, " is out of range (0 to ", last, ") at zoom ", zoom));
  }
  return {static_cast<int32_t>(zoom), static_cast<int32_t>(x), static_cast<int32_t>(y)};
}

}  // namespace sqc
