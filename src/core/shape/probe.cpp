#include "core/shape/probe.h"

namespace sqc {
namespace {

// More than a point can be from the center of its leaf, and than a distance to an edge can be off.
constexpr Radians probe_margin = Radians::from_meters(0.05);

FixedBox window_of(const Shape& shape) {
  Window window;
  if (const auto* circle = std::get_if<Circle>(&shape.kind())) {
    const auto [center, meters] = circle->spec();
    window = Window::around({wrap_longitude(center.lon), center.lat},
                            std::min(Radians::from_meters(meters) + probe_margin, Radians{pi}));
  }
  return FixedBox::around(window.wraps()
                              ? LonLatBox{-180, window.south, 180, window.north}
                              : LonLatBox{window.west, window.south, window.east, window.north});
}

}  // namespace

ShapeProbe::ShapeProbe(ByteSpan stored) : shape_(stored), window_(window_of(shape_)) {}

// A geometry's quadtree is in the order of the leaves. The other kinds test boxes faster.
bool ShapeProbe::may_meet(const CellSummary& cells) const {
  if (std::holds_alternative<EdgeTree>(shape_.kind()))
    return shape_.may_meet(cells.extent().leaves);
  return std::ranges::any_of(cells.boxes(), [this](const FixedBox& box) {
    return window_.meets(box) && shape_.may_meet(box.degrees());
  });
}

// By the triangle inequality, from the middle of the box. Each term of the haversine formula for
// the way from there to a corner is taken at its greatest.
Radians least_distance(const Shape& shape, const FixedBox& box) {
  const auto [west, south, east, north] = box.degrees();
  const LonLat middle = {(west + east) / 2, (south + north) / 2};
  const double widest = cos_latitude(std::clamp(0.0, south, north));
  const double to_corner = haversine(north - middle.lat) +
                           cos_latitude(middle.lat) * widest * haversine(east - middle.lon);
  const Radians radius = from_haversine(to_corner * (1 + 1e-12)) + probe_margin;
  return std::max(shape.distance_to(middle) - radius, Radians{0});
}

}  // namespace sqc
