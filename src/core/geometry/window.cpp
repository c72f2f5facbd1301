#include "core/geometry/window.h"

#include "core/sphere/distance.h"
#include "core/sphere/vec3.h"

namespace sqc {

Window Window::between(double west, double south, double east, double north) {
  if (east - west >= 360) return {-180, south, 180, north};
  return {wrap_longitude(west), south, wrap_longitude(east), north};
}

Window Window::around(LonLat center, Radians radius) {
  const double degrees = radius.degrees() + degree_rounding;
  const double south = center.lat - degrees;
  const double north = center.lat + degrees;
  if (south <= -90 || north >= 90) {
    return {-180, std::max(south, -90.0), 180, std::min(north, 90.0)};
  }
  const double sine =
      std::min(sin_quadrant(degrees) / cos_latitude(center.lat) * (1 + unit_rounding), 1.0);
  const double half_width = std::asin(sine) / radians_per_degree + degree_rounding;
  return between(center.lon - half_width, south, center.lon + half_width, north);
}

Window Window::around_box(const LonLatBox& box, Radians distance) {
  const double degrees = distance.degrees() + degree_rounding;
  const double south = std::max(box.south - degrees, -90.0);
  const double north = std::min(box.north + degrees, 90.0);
  const double narrowest = cos_latitude(std::max(-south, north));
  if (degrees >= 180 * narrowest) return {-180, south, 180, north};
  return between(box.west - degrees / narrowest, south, box.east + degrees / narrowest, north);
}

Overlap Window::classify(const Triangle& t, CellBorder cell_border) const {
  if (!intersects(bounds(t, cell_border))) return Overlap::outside;
  return contains(bounds(t, CellBorder::excluded)) ? Overlap::inside : Overlap::mixed;
}

// Beside the window, the nearest point is on one of its meridians: at the foot of the
// perpendicular, or else at a corner.
Radians Window::distance_to(LonLat place) const {
  const Origin origin(place);
  const LonLat abreast = {origin.place().lon, std::clamp(place.lat, south, north)};
  if (contains(abreast)) return origin.distance_to(abreast);
  const SinCos lat = sincos_degrees(place.lat);
  Radians least{pi};
  for (const double lon : {west, east}) {
    const double foot = std::atan2(lat.sin, lat.cos * sincos_degrees(lon - place.lon).cos);
    for (const double nearest :
         {std::clamp(foot / radians_per_degree, south, north), south, north}) {
      least = std::min(least, origin.distance_to({lon, nearest}));
    }
  }
  return least;
}

double Window::area() const {
  const double width = east - west + (wraps() ? 360 : 0);
  const double height = 2 * cos_latitude((south + north) / 2) * sin_quadrant((north - south) / 2);
  return width * radians_per_degree * height;
}

// Both the box and a cell are convex in the coordinates of a face.
std::optional<CellId> cell_around(const LonLatBox& box) {
  if (box.east - box.west >= 90 || box.highest() >= 90) return std::nullopt;
  std::optional<CellId> cell = leaf_at({box.west, box.south});
  for (const LonLat corner :
       {LonLat{box.east, box.north}, LonLat{box.east, box.south}, LonLat{box.west, box.north}}) {
    if (cell) cell = cell->common_ancestor(leaf_at(corner));
  }
  return cell;
}

}  // namespace sqc
