#include "core/geometry/doubts.h"

#include "core/error.h"

namespace sqc {
namespace {

LonLatBox box_of_path(std::span<const LonLat> path) {
  LonLatBox box = LonLatBox::around(path.front());
  for (const LonLat vertex : path) {
    poll();
    box = box.joined(LonLatBox::around(vertex));
  }
  return box;
}

// A wide rectangle and a small one across the antimeridian look alike. A scene is small both ways.
bool is_wide_rectangle(std::span<const LonLat> ring) {
  constexpr double widest_scene = 15;
  if (ring.size() != 5) return false;
  const LonLatBox box = box_of_path(ring);
  const auto is_corner = [box](LonLat v) {
    return (v.lon == box.west || v.lon == box.east) && (v.lat == box.south || v.lat == box.north);
  };
  return std::ranges::all_of(ring, is_corner) &&
         std::max(360 - (box.east - box.west), box.north - box.south) > widest_scene;
}

// A flat map's own edges run along a pole, or from one side of it to the other.
bool is_leap(LonLat a, LonLat b) {
  const double gap = std::abs(b.lon - a.lon);
  return gap > 300 && gap < 360 - 1e-6 && std::min(std::abs(a.lat), std::abs(b.lat)) < 90;
}

}  // namespace

std::optional<Doubt> collapsed_band(const Geometry& geometry) {
  std::optional<Doubt> doubt;
  if (geometry.edges != Edges::geodesic) return doubt;
  for_each_path(geometry, [&doubt](GeometryType type, std::span<const LonLat> ring) {
    const auto is_on_meridian = [ring](LonLat v) {
      return std::remainder(v.lon - ring[0].lon, 180) == 0;
    };
    if (doubt || type != GeometryType::ring || !std::ranges::all_of(ring, is_on_meridian)) return;
    if (const LonLatBox box = box_of_path(ring); box.east - box.west >= 360) {
      doubt = {cat("the ring from longitude ", box.west, " to ", box.east,
                   " has no area with geodesic edges"),
               "For a band between two parallels, give edges => 'planar', or use sqc_box."};
    }
  });
  return doubt;
}

std::optional<Doubt> long_way_round(const Geometry& geometry) {
  std::optional<Doubt> doubt;
  if (geometry.edges != Edges::planar) return doubt;
  for_each_path(geometry, [&doubt](GeometryType type, std::span<const LonLat> path) {
    const auto leap = std::ranges::adjacent_find(path, is_leap);
    if (doubt || leap == path.end() || (type == GeometryType::ring && is_wide_rectangle(path)))
      return;
    doubt = {cat("the edge from longitude ", leap[0].lon, " to ", leap[1].lon,
                 " goes the long way around the world"),
             "If it is meant to cross the antimeridian, give edges => 'geodesic'."};
  });
  return doubt;
}

}  // namespace sqc
