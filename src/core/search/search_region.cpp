#include "core/search/search_region.h"

#include "core/search/circle_cells.h"
#include "core/search/region_middle.h"
#include "core/search/rough_length.h"
#include "core/shape/shape_classifier.h"

namespace sqc {
namespace {

template <class Cursor>
Vector<Range> runs_of(Cursor cursor) {
  Vector<Range> runs;
  runs.reserve(16);
  for (; !cursor.done(); cursor.next()) {
    poll();
    const Range leaves = cursor.cell().leaves();
    if (!runs.empty() && runs.back().end == leaves.begin) {
      runs.back().end = leaves.end;
    } else {
      runs.push_back(leaves);
    }
  }
  return runs;
}

Vector<Range> runs_around(CellId cell, size_t /*ranges*/) { return {cell.leaves()}; }

Vector<Range> runs_around(const CircleSpec& circle, size_t ranges) {
  const Vector<CellId> cells = cells_around(circle, static_cast<int>(std::bit_width(ranges / 6)));
  return runs_of(CellSet::Cursor(cells));
}

// Calls emit(cell, overlap) for each child, or once for the parent if that is not mixed after all.
// The children share the work of finding the edges in their parent.
void classify_children(const Shape& shape, CellId parent, auto emit) {
  ShapeClassifier classifier = ShapeClassifier::of_leaves(shape);
  auto visit = [&](const Cell& cell, ShapeClassifier::State& state) {
    const Overlap overlap = classifier.narrow(cell, state);
    if (overlap == Overlap::mixed && cell.id == parent) return true;
    emit(cell.id, overlap);
    return false;
  };
  ShapeClassifier::State root = classifier.root();
  descend(Cell::of(parent), root, visit);
}

void classify_children(const Vicinity& vicinity, CellId parent, auto emit) {
  for (int digit = 0; digit < 4; ++digit) {
    emit(parent.child(digit), vicinity.classify(parent.child(digit)));
  }
}

// A set, with the questions that rough_cells() asks.
struct SetOverlaps {
  const StoredSet& set;

  static std::optional<CellId> holding_cell() { return std::nullopt; }
  Overlap classify(CellId cell) const { return sqc::classify(set, cell); }
};

void classify_children(const SetOverlaps& region, CellId parent, auto emit) {
  auto cursor = region.set.cursor();
  for (int digit = 0; digit < 4; ++digit) {
    emit(parent.child(digit), classify_next(cursor, parent.child(digit)));
  }
}

// Splits all the cells on a shape's border, level by level, until there are enough of them. Unlike
// cover_within_budget(), this makes no choice among cells: closing gaps does that for less.
Vector<CellId> rough_cells(const auto& region, size_t enough) {
  Vector<CellId> cells;
  Vector<CellId> border;
  const auto sort_out = [&](CellId cell, Overlap overlap) {
    if (overlap != Overlap::outside) (overlap == Overlap::mixed ? border : cells).push_back(cell);
  };
  if (const std::optional<CellId> start = region.holding_cell()) {
    sort_out(*start, region.classify(*start));
  } else {
    for (int face = 0; face < CellId::face_count; ++face) {
      sort_out(CellId::from_face(face), region.classify(CellId::from_face(face)));
    }
  }
  while (!border.empty() && border.size() < enough && !border.front().is_leaf()) {
    for (const CellId cell : std::exchange(border, {})) {
      poll();
      classify_children(region, cell, sort_out);
    }
  }
  cells.insert(cells.end(), border.begin(), border.end());
  std::ranges::sort(cells);
  return cells;
}

// Finding a range by a descent takes as long as reading a few hundred of a set's cells.
Vector<Range> runs_around(const StoredSet& set, size_t ranges) {
  if (set.size() / 256 <= ranges) return runs_of(set.cursor());
  const Vector<CellId> cells = rough_cells(SetOverlaps{set}, 3 * ranges);
  return runs_of(CellSet::Cursor(cells));
}

Vector<Range> runs_around(const Shape& shape, size_t ranges) {
  if (const auto* circle = std::get_if<Circle>(&shape.kind())) {
    return runs_around(circle->spec(), ranges);
  }
  const Vector<CellId> cells = rough_cells(shape, 3 * ranges);
  return runs_of(CellSet::Cursor(cells));
}

// Measuring cells against a shape is slow. If the shape is small beside the distance, a few ranges
// around a circle are as good.
std::optional<CircleSpec> circle_close_to(const Vicinity& vicinity, size_t ranges) {
  const Shape& shape = vicinity.shape;
  if (shape.empty() || vicinity.meters < 0) return std::nullopt;
  if (const std::optional<Disc> disc = Disc::of(shape)) {
    return CircleSpec{disc->center, disc->radius.meters() + vicinity.meters};
  }
  const LonLatBox box = quick_box(shape);
  const double size = (reach(box) + leaf_margin).meters();
  if (size * static_cast<double>(ranges) > 12 * vicinity.meters) return std::nullopt;
  return CircleSpec{box.middle(), size + vicinity.meters};
}

Vector<Range> runs_around(const Vicinity& vicinity, size_t ranges) {
  if (const auto circle = circle_close_to(vicinity, ranges)) return runs_around(*circle, ranges);
  const Vector<CellId> cells = rough_cells(vicinity, 3 * ranges);
  return runs_of(CellSet::Cursor(cells));
}

// A large geometry's area is too slow to find while planning, and its tree is a fair picture of it.
constexpr uint32_t most_nodes_measured = 500;

double leaves_of_nodes(const EdgeTree& tree) {
  double leaves = 0;
  for (uint32_t node = 0; node < tree.all_nodes().end; ++node) {
    const EdgeTree::Run entries = tree.entries_of(node);
    const bool counts = entries.empty() || tree.entry(entries.end - 1).contains_center();
    if (counts) leaves += static_cast<double>(tree.cell_of(node).leaf_count());
  }
  return leaves;
}

}  // namespace

Vector<Range> leaf_ranges(const SearchRegion& region, size_t wanted) {
  return std::visit([wanted](const auto& kind) { return runs_around(kind, wanted); }, region);
}

double estimate_leaves(const SearchRegion& region) {
  constexpr auto on_sphere = static_cast<double>(all_leaves.size());
  if (const auto* shape = std::get_if<Shape>(&region)) {
    const auto* tree = std::get_if<EdgeTree>(&shape->kind());
    const bool is_large = tree != nullptr && tree->all_nodes().end > most_nodes_measured;
    return is_large ? leaves_of_nodes(*tree) : on_sphere * shape->area() / (4 * pi);
  }
  if (const auto* circle = std::get_if<CircleSpec>(&region)) {
    const double sine =
        std::sin(std::clamp(Radians::from_meters(circle->meters).value, 0.0, pi) / 2);
    return on_sphere * sine * sine;
  }
  if (const auto* vicinity = std::get_if<Vicinity>(&region)) {
    const double width = std::clamp(Radians::from_meters(vicinity->meters).value, 0.0, pi);
    const double inside = estimate_leaves(vicinity->shape);
    const double beside = (inside > 0 ? 1 : 2) * width * rough_length(vicinity->shape).value;
    const double around = estimate_leaves(CircleSpec{{}, vicinity->meters});
    return std::min(inside + on_sphere * beside / (4 * pi) + around, on_sphere);
  }
  uint64_t leaves = 0;
  for (const Range range : leaf_ranges(region, all_detail)) leaves += range.size();
  return static_cast<double>(leaves);
}

}  // namespace sqc
