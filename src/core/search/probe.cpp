#include "core/search/probe.h"

namespace sqc {
namespace {

// A circle around a box, from its middle. Each term of the haversine formula for the way to a
// corner is taken at its greatest.
CircleSpec circle_around(const LonLatBox& box) {
  const LonLat middle = {(box.west + box.east) / 2, (box.south + box.north) / 2};
  const double widest = cos_latitude(std::clamp(0.0, box.south, box.north));
  const double to_corner = haversine(box.north - middle.lat) +
                           cos_latitude(middle.lat) * widest * haversine(box.east - middle.lon);
  return {middle, from_haversine(to_corner * (1 + 1e-12)).meters()};
}

// A circle smaller than a hemisphere contains the great-circle arcs between its points, and the
// smaller side of any ring of them. The box within it contains planar edges.
std::optional<CircleSpec> circle_around(const Geometry& geometry) {
  if (geometry.oriented || geometry.vertices.empty()) return std::nullopt;
  LonLatBox box = LonLatBox::around(geometry.vertices.front());
  for (const LonLat vertex : geometry.vertices) box = box.joined(LonLatBox::around(vertex));
  if (box.east - box.west > 90 || box.north - box.south > 90) return std::nullopt;
  return circle_around(box);
}

FixedBox window_of(const Shape& shape, size_t stored_size) {
  constexpr size_t small_geometry = 16'384;
  std::optional<CircleSpec> around;
  if (const auto* circle = std::get_if<Circle>(&shape.kind())) around = circle->spec();
  if (const auto* tree = std::get_if<EdgeTree>(&shape.kind());
      tree != nullptr && stored_size <= small_geometry) {
    around = circle_around(tree->spec());
  }
  if (!around) return FixedBox::around({-180, -90, 180, 90});

  const Radians radius = std::min(Radians::from_meters(around->meters) + leaf_margin, Radians{pi});
  const Window window =
      Window::around({wrap_longitude(around->center.lon), around->center.lat}, radius);
  return FixedBox::around(window.wraps()
                              ? LonLatBox{-180, window.south, 180, window.north}
                              : LonLatBox{window.west, window.south, window.east, window.north});
}

// The least of a bound over the cells' boxes. From afar their hull tells as much as they do.
Radians least_over_boxes(const CellSummary& cells, auto bound) {
  const LonLatBox hull = cells.bounds().hull.degrees();
  const Radians to_hull = bound(hull);
  if (2 * to_hull.degrees() > hull.north - hull.south) return to_hull;
  Radians least{pi};
  for (const FixedBox& box : cells.boxes()) {
    least = std::min(least, bound(box.degrees()));
    if (least <= to_hull) return to_hull;
  }
  return least;
}

}  // namespace

ShapeProbe::ShapeProbe(ByteSpan stored)
    : shape_(stored), window_(window_of(shape_, stored.size())) {}

// A geometry knows nothing of boxes, but its quadtree is in the order of the leaves.
bool ShapeProbe::may_intersect(const CellSummary& cells) const {
  const auto intersects_box = [this](const FixedBox& box) {
    return window_.intersects(box) && shape_.may_intersect(box.degrees());
  };
  return std::ranges::any_of(cells.boxes(), intersects_box) &&
         (!std::holds_alternative<EdgeTree>(shape_.kind()) ||
          shape_.may_intersect(cells.bounds().leaves));
}

// Up to a few thousand kilometers, two terms of the arcsine's series are a close enough bound.
Radians least_distance(const Origin& origin, const CellSummary& cells) {
  return least_over_boxes(cells, [&origin](const LonLatBox& box) {
    const double h = origin.least_haversine_to(box);
    if (h > 0.1) return from_haversine(h);
    return Radians{2 * std::sqrt(h) * (1 + h * (1.0 / 6))};
  });
}

// By the triangle inequality.
Radians least_distance(const Shape& shape, const CellSummary& cells) {
  return least_over_boxes(cells, [&shape](const LonLatBox& box) {
    const auto [middle, meters] = circle_around(box);
    const Radians radius = Radians::from_meters(meters) + leaf_margin;
    return std::max(shape.distance_to(middle) - radius, Radians{0});
  });
}

}  // namespace sqc
