#include "core/search/territory.h"

#include "core/edges/arc_search.h"
#include "core/search/window_cells.h"
#include "core/shape/relations.h"
#include "core/shape/shape_classifier.h"

namespace sqc {
namespace {

using Sketch = Territory::Sketch;

Sketch sketch_of(const Window& window) {
  Sketch sketch;
  sketch.window = FixedBox::around(window.box());
  auto& cells = sketch.cells;
  for_each_face_box(window, [&](const FaceBox& box) {
    for_each_cell_around(box, level_around(box), [&](CellId cell) { cells.push_back(cell); });
  });

  // Both ends of a window that goes most of the way round can be in one face.
  if (window.wraps()) {
    std::ranges::sort(cells, {},
                      [](CellId cell) { return std::pair(cell.first_leaf(), int{cell.level()}); });
    const auto holds = [](CellId kept, CellId next) { return kept.contains(next); };
    cells.erase(std::unique(cells.begin(), cells.end(), holds), cells.end());
  }
  return sketch;
}

Sketch sketch_of(CellId cell) { return {.cells = {cell}}; }

// The set's ancestors of the finest level that has no more of them than there are faces.
Sketch sketch_of(const StoredSet& set) {
  Sketch sketch;
  auto& cells = sketch.cells;
  int level = leaf_level;
  const auto coarsened = [&level](CellId cell) {
    return cell.level() > level ? cell.parent(Level(level)) : cell;
  };
  for (auto cursor = set.cursor(); !cursor.done(); cursor.skip_to(cells.back().leaves().end)) {
    cells.push_back(coarsened(cursor.cell()));
    while (cells.size() > CellId::face_count) {
      --level;
      std::ranges::transform(cells, cells.begin(), coarsened);
      cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    }
  }
  return sketch;
}

// Around the branch's forks that have no more than so many arcs.
LonLatBox box_of_forks(const Branch& branch, uint32_t arcs) {
  if (branch.is_twig() || branch.arc_count() <= arcs) return branch.box();
  std::optional<LonLatBox> all;
  for (const Branch& fork : branch.forks_near(LonLatBox::world(), infinitely_far)) {
    const LonLatBox box = box_of_forks(fork, arcs);
    all = box.joined(all.value_or(box));
  }
  return all.value_or(branch.box());
}

// A large shape may meet only a few rows, and must not cost a look at every edge.
Window window_around(const Shape& shape) {
  constexpr uint32_t most_vertices = 1000;
  const auto* tree = shape.as<EdgeTree>();
  if (tree == nullptr || tree->vertex_count() <= most_vertices) return shape.window();
  const Branch whole(*tree);
  return Window::around_box(box_of_forks(whole, whole.arc_count() / 32), leaf_margin);
}

Sketch sketch_of(const Shape& shape) { return sketch_of(window_around(shape).grown(leaf_margin)); }

Sketch sketch_of(const CircleSpec& circle) {
  const Radians radius = Radians::from_meters(circle.meters) + leaf_margin;
  return sketch_of(Window::around(circle.center, std::min(radius, Radians{pi})));
}

Sketch sketch_of(const Vicinity& vicinity) {
  const Radians distance = Radians::from_meters(vicinity.meters) + leaf_margin;
  return sketch_of(window_around(vicinity.shape).grown(distance));
}

// narrow(cell, state) is as for a Classifier of the descent.
Territory::Overlaps classify_from(CellId top, auto root, auto narrow) {
  Territory::Overlaps found;
  Overlap* next = found.data();
  auto visit = [&](const Cell& cell, auto& state) {
    const Overlap overlap = narrow(cell, state);
    const int levels_below = top.level() + 2 - cell.level;
    if (overlap == Overlap::mixed && levels_below > 0) return true;
    next = std::fill_n(next, 1 << 2 * levels_below, overlap);
    return false;
  };
  descend(Cell::of(top), root, visit);
  return found;
}

Territory::Overlaps classify_each(CellId top, auto classify) {
  return classify_from(top, std::monostate(),
                       [&](const Cell& cell, std::monostate /*state*/) { return classify(cell); });
}

Territory::Overlaps overlaps_of(CellId own, CellId top) {
  return classify_each(top, [own](const Cell& cell) {
    return own.contains(cell.id)     ? Overlap::inside
           : own.intersects(cell.id) ? Overlap::mixed
                                     : Overlap::outside;
  });
}

Territory::Overlaps overlaps_of(const StoredSet& set, CellId top) {
  auto cursor = set.cursor();
  return classify_each(top, [&](const Cell& cell) { return classify_next(cursor, cell.id); });
}

Territory::Overlaps overlaps_of(const Shape& shape, CellId top) {
  ShapeClassifier classifier = ShapeClassifier::of_leaves(shape);
  return classify_from(top, classifier.root(),
                       [&](const Cell& cell, ShapeClassifier::State& state) {
                         return classifier.narrow(cell, state);
                       });
}

Territory::Overlaps overlaps_of(const CircleSpec& circle, CellId top) {
  const Origin origin(circle.center);
  const Radians radius = Radians::from_meters(circle.meters);
  return classify_each(top, [&](const Cell& cell) {
    const Radians away = origin.distance_to(center(cell));
    const Radians spread = reach(cell) + leaf_margin;
    return away - spread > radius   ? Overlap::outside
           : away + spread < radius ? Overlap::inside
                                    : Overlap::mixed;
  });
}

// Measuring is slow. The shape itself tells of the cells that are in it, and of those on its border
// that are too large to be all within the distance.
Territory::Overlaps overlaps_of(const Vicinity& vicinity, CellId top) {
  const Territory::Overlaps own = overlaps_of(vicinity.shape, top);
  const bool is_narrow =
      Radians::from_meters(vicinity.meters) < edge_length(Level(top.level() + 3));
  const auto tells = [is_narrow](Overlap overlap) {
    return overlap == Overlap::inside || (overlap == Overlap::mixed && is_narrow);
  };
  return classify_each(top, [&](const Cell& cell) {
    const int levels_below = top.level() + 2 - cell.level;
    const size_t count = size_t{1} << 2 * levels_below;
    const auto below = std::span(own).subspan(cell.id.path() * count % own.size(), count);
    if (std::ranges::none_of(below, tells)) return vicinity.classify(cell.id);
    return levels_below > 0 ? Overlap::mixed : below.front();
  });
}

}  // namespace

// NaN reaches every row, so that sqc_dwithin itself gets to reject it.
Territory::Size Territory::size_within(double meters) {
  return meters < 0 ? Size::nowhere : std::isfinite(meters) ? Size::some : Size::everywhere;
}

Territory::Territory(CellId cell, Role role, double meters)
    : region_(role == Role::center ? cell.center_leaf() : cell) {
  if (role != Role::surroundings) return;
  region_ = CircleSpec{center(cell), meters};
  size_ = size_within(meters);
}

Territory::Territory(const StoredSet& set, Role role) : region_(set) {
  if (set.empty()) size_ = role == Role::contained_leaves ? Size::everywhere : Size::nowhere;
}

Territory::Territory(const Shape& shape, Role role, double meters) : region_(shape) {
  if (role == Role::surroundings) size_ = size_within(meters);
  if (size_ != Size::some) return;
  if (role == Role::contained_leaves ? contains_no_leaf(shape) : shape.empty()) {
    const bool is_contained = role == Role::contained_leaves || role == Role::contained_geometry;
    size_ = is_contained ? Size::everywhere : Size::nowhere;
    return;
  }
  if (role == Role::leaves || role == Role::contained_leaves) return;

  // A cell's shape is measured from its center, but contains all of the cell.
  const double distance = role == Role::surroundings ? meters : 0;
  if (const auto* cell = shape.as<CellShape>(); cell != nullptr && role != Role::surroundings) {
    region_ = cell->spec();
  } else if (const std::optional<Disc> disc = Disc::of(shape)) {
    region_ = CircleSpec{disc->center, disc->radius.meters() + distance};
  } else {
    region_ = Vicinity(shape, distance);
  }
}

Sketch Territory::sketch_around(const Window& window) { return sketch_of(window); }

Sketch Territory::sketch() const {
  if (other_ != nullptr) return sketch_of(other_->window());
  if (size_ != Size::some) return {};
  return std::visit([](const auto& region) { return sketch_of(region); }, region_);
}

Territory::Overlaps Territory::classify_below(CellId cell) const {
  if (other_ != nullptr) {
    return classify_each(cell, [this](const Cell& below) { return other_->classify(below); });
  }
  return std::visit([cell](const auto& region) { return overlaps_of(region, cell); }, region_);
}

}  // namespace sqc
