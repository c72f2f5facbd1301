// A ring around all that can be in the result of an overlay. Edges that keep out of it are left out
// of the arrangement, which then labels only the faces inside it.
#pragma once

#include <array>
#include <tuple>

#include "core/overlay/polygon_view.h"

namespace sqc {

class Fence {
 public:
  // Nothing if geodesic sides would come near a pole or the antimeridian.
  static std::optional<Fence> around(const LonLatBox& box, Edges edges) {
    const Fence fence(box, edges);
    const LonLatBox& outer = fence.outer_;
    const bool fits =
        fence.is_inside_map() && outer.highest() < 89 && outer.east - outer.west < widest_run;
    return edges == Edges::planar || fits ? std::optional(fence) : std::nullopt;
  }

  // The edge of the map closes the rings that are cut there.
  static Fence of_map() {
    Fence fence({-179, -89, 179, 89}, Edges::planar);
    fence.ring_ = fence.outer_ = LonLatBox::world();
    return fence;
  }

  bool is_inside_map() const {
    return std::max(-outer_.west, outer_.east) < 180 && outer_.highest() < 90;
  }

  // It lies inside the ring, and that inside the outer box.
  const LonLatBox& home() const { return home_; }
  const LonLatBox& outer() const { return outer_; }
  std::array<LonLat, 5> ring() const {
    const auto [west, south, east, north] = ring_;
    return {{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}}};
  }

  bool is_clear_of(LonLat from, LonLat to) const {
    LonLatBox box = LonLatBox::around(from).joined(LonLatBox::around(to));
    if (edges_ == Edges::geodesic) {
      std::tie(box.west, box.east) =
          std::minmax({wrap_longitude(from.lon), wrap_longitude(to.lon)});
      if (box.east - box.west > widest_run) return false;
      box.south -= rise_over(box.east - box.west);
      box.north += rise_over(box.east - box.west);
    }
    return !box.intersects(outer_);
  }

 private:
  Fence(const LonLatBox& box, Edges edges)
      : edges_(edges), home_(grown(box)), ring_(grown(home_)), outer_(grown(ring_)) {}

  LonLatBox grown(const LonLatBox& box) const {
    constexpr double margin = 1e-5;
    const double rise = edges_ == Edges::geodesic ? rise_over(box.east - box.west + 2 * margin) : 0;
    return {box.west - margin, box.south - margin - rise, box.east + margin,
            box.north + margin + rise};
  }

  Edges edges_;
  LonLatBox home_;
  LonLatBox ring_;
  LonLatBox outer_;
};

}  // namespace sqc
