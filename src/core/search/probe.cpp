#include "core/search/probe.h"

#include "core/search/window_cells.h"

namespace sqc {
namespace {

// A large geometry may be prepared again for each page of a search, which must not take long.
FixedBox window_of(const Shape& shape) {
  constexpr uint32_t most_vertices = 2000;
  if (shape.empty()) return FixedBox::none();
  const auto* tree = shape.as<EdgeTree>();
  if (tree == nullptr) return FixedBox::around(shape.window().box());
  if (const std::optional<FixedBox> stored = tree->stored_box()) return *stored;
  if (tree->vertex_count() <= most_vertices) return FixedBox::around(shape.window().box());
  return FixedBox::around(Window::around_box(shape.rough_box(), leaf_margin).box());
}

// Up to a few thousand kilometers, two terms of the arcsine's series are a close enough bound.
Radians least_to_box(const Origin& origin, const LonLatBox& box) {
  const double h = origin.least_haversine_to(box);
  if (h > 0.1) return from_haversine(h);
  return {2 * std::sqrt(h) * (1 + h * (1.0 / 6))};
}

// By the triangle inequality.
Radians least_to_box(const Shape& shape, const LonLatBox& box, Wanted wanted) {
  const Radians radius = reach(box) + leaf_margin;
  const Radians away =
      shape.distance_to(box.middle(), {wanted.limit + radius, wanted.enough + radius});
  return std::max(away - radius, Radians{0});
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

// The cells around a box are found by arithmetic, at a level where there are only a few.
bool SetProbe::may_intersect(const FixedBox& box) {
  if (!window_) {
    window_ = FixedBox::none();
    for (auto at = set_.cursor(); !at.done();) {
      const CellId cell = at.cell();
      const Level level(set_.size() > 64 ? std::min(4, int{cell.level()}) : cell.level());
      window_ = window_->joined(FixedBox::around(bounds(to_triangle(cell.parent(level)))));
      at.skip_to(cell.parent(level).leaves().end);
    }
  }
  if (!window_->intersects(box)) return false;
  const Window around = Window::around_box(box.degrees(), leaf_margin);
  const Level level = level_for(reach(around.box()).meters() + leaf_margin.meters());
  bool found = false;
  for_each_face_box(around, [&](const FaceBox& part) {
    for_each_cell_around(part, Level(std::max(level - 1, 0)),
                         [&](CellId cell) { found = found || intersects(set_, cell); });
  });
  return found;
}

ShapeProbe::ShapeProbe(const Shape& shape)
    : shape_(shape),
      window_(window_of(shape)),
      disc_(Disc::of(shape)),
      origin_(disc_ ? disc_->center : LonLat{}) {}

// A box that is not much smaller than the geometry is unlikely to be clear of it.
bool ShapeProbe::is_near(const FixedBox& box) const {
  if (shape_.as<EdgeTree>() == nullptr) return shape_.may_intersect(box.degrees());
  if (box.area() > window_.area() / 16) return true;
  return least_to_box(shape_, box.degrees(), {leaf_margin, {0}}).value == 0;
}

// From afar, a window tells as much as the shape does.
Radians ShapeProbe::least_distance_by_edges(const FixedBox& box, Wanted wanted) const {
  if (shape_.empty()) return infinitely_far;
  const LonLatBox window = window_.degrees();
  const Radians rough = sqc::least_distance(window, box.degrees());
  const double size = std::max(window.north - window.south, window.east - window.west);
  if (rough.degrees() > size || box.area() > window_.area() / 4) return rough;
  return std::max(rough, least_to_box(shape_, box.degrees(), wanted));
}

VicinityProbe::VicinityProbe(const Vicinity& vicinity)
    : ShapeProbe(vicinity.shape), meters_(vicinity.meters), window_(ShapeProbe::window()) {
  if (reaches_all()) {
    window_ = FixedBox::around(LonLatBox::world());
  } else if (!shape().empty()) {
    window_ = FixedBox::around(
        Window::around_box(window_.degrees(), Radians::from_meters(meters_)).box());
  }
}

bool VicinityProbe::reaches(const FixedBox& box) const {
  const Radians distance = Radians::from_meters(meters_);
  return reaches_all() ||
         least_distance(box, {distance + leaf_margin, distance}) <= distance + same_place;
}

// A geometry knows nothing of boxes, but its quadtree is in the order of the leaves.
bool ShapeProbe::may_intersect(const CellSummary& cells) const {
  const auto intersects_box = [this](const FixedBox& box) {
    return window_.intersects(box) && shape_.may_intersect(box.degrees());
  };
  return std::ranges::any_of(cells.boxes(), intersects_box) &&
         (!std::holds_alternative<EdgeTree>(shape_.kind()) ||
          shape_.may_intersect(cells.bounds().leaves));
}

Radians least_distance(const Origin& origin, const CellSummary& cells) {
  return least_over_boxes(cells, [&](const LonLatBox& box) { return least_to_box(origin, box); });
}

Radians least_distance(const Shape& shape, const CellSummary& cells) {
  return least_over_boxes(cells,
                          [&](const LonLatBox& box) { return least_to_box(shape, box, {}); });
}

}  // namespace sqc
