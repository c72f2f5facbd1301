#include "core/analysis/rotation/rotated_set.h"

#include "core/analysis/rotation/rotated_classifier.h"
#include "core/grid/cell_area.h"
#include "core/shape/shape_classifier.h"

namespace sqc {
namespace {

RotatedClassifier region_of(const RotatedSet& set) { return {set.source, set.rotation, set.level}; }

// What two regions share. The second is not asked about a cell outside the first, and neither is
// asked again below a cell that it contains.
template <Classifier First, Classifier Second>
struct SharedClassifier {
  struct State {
    typename First::State first;
    typename Second::State second;
    Overlap in_first = Overlap::mixed;
    Overlap in_second = Overlap::mixed;
  };

  First first;
  Second second;

  State root() { return {first.root(), second.root()}; }

  Overlap narrow(const Cell& cell, State& state) {
    if (state.in_first == Overlap::mixed) state.in_first = first.narrow(cell, state.first);
    if (state.in_first == Overlap::outside) return Overlap::outside;
    if (state.in_second == Overlap::mixed) state.in_second = second.narrow(cell, state.second);
    return std::min(state.in_first, state.in_second);
  }

  bool decide(const Cell& cell, State& state) {
    return (state.in_first == Overlap::inside || first.decide(cell, state.first)) &&
           (state.in_second == Overlap::inside || second.decide(cell, state.second));
  }
};

// The cells where an overlay depends on the rotated set: all but those that `a` settles.
struct UnsettledClassifier {
  using State = CellSet::Cursor;

  State start;
  Overlap settling;

  State root() const { return start; }
  Overlap narrow(const Cell& cell, State& cursor) const {
    const Overlap found = classify_next(cursor, cell.id);
    if (found == Overlap::mixed) return found;
    return found == settling ? Overlap::outside : Overlap::inside;
  }
  static bool decide(const Cell& /*cell*/, const State& /*cursor*/) { return true; }
};

// Cuts the sphere into runs of leaves, and calls visit(run, in_a, in_b) on each in order. The
// region's cells are used as they arrive, and never kept.
template <Classifier C, class Visit>
void for_each_run(const CellSet& a, C b, Level level, Visit visit) {
  using enum Overlap;
  CellSet::Cursor cursor = a.cursor();
  uint64_t done = 0;
  const auto run_to = [&](uint64_t end, Overlap of_a, Overlap of_b) {
    if (done < end) visit(Range{std::exchange(done, end), end}, of_a == inside, of_b == inside);
  };
  const auto advance = [&](uint64_t end, Overlap of_b) {
    for (; !cursor.done() && cursor.cell().leaves().begin < end; cursor.next()) {
      poll();
      const Range leaves = cursor.cell().leaves();
      run_to(leaves.begin, outside, of_b);
      run_to(std::min(leaves.end, end), inside, of_b);
      if (leaves.end > end) return;
    }
    run_to(end, outside, of_b);
  };
  emit_cells(std::move(b), level, [&](CellId cell) {
    advance(cell.leaves().begin, outside);
    advance(cell.leaves().end, inside);
  });
  advance(all_leaves.end, outside);
}

double area_of_run(Range run) {
  double sum = 0;
  while (run.begin < run.end) {
    const CellId cell = first_cell_of(run);
    sum += area(to_triangle(cell));
    run.begin += cell.leaf_count();
  }
  return sum;
}

}  // namespace

CellSet rotate(const RotatedSet& set) { return collect(region_of(set), set.level); }

CellSet overlay(const CellSet& a, const RotatedSet& b, OverlayOperation operation) {
  const bool unites = operation == OverlayOperation::union_of;
  const bool intersects = operation == OverlayOperation::intersection;
  const UnsettledClassifier unsettled = {a.cursor(), unites ? Overlap::inside : Overlap::outside};
  SetBuilder out;
  for_each_run(a, SharedClassifier<UnsettledClassifier, RotatedClassifier>{unsettled, region_of(b)},
               b.level, [&](Range run, bool in_a, bool in_b) {
                 if (unites ? in_a || in_b : in_a && in_b == intersects) out.add(run);
               });
  return std::move(out).finish();
}

CellSet window(const RotatedSet& set, const Shape& shape) {
  return collect(
      SharedClassifier<ShapeClassifier, RotatedClassifier>{
          ShapeClassifier(shape, CoverMode::center), region_of(set)},
      set.level);
}

Agreement match(const CellSet& a, const RotatedSet& b) {
  Agreement areas;
  for_each_run(a, region_of(b), b.level, [&](Range run, bool in_a, bool in_b) {
    if (in_a) {
      (in_b ? areas.shared : areas.only_a) += area_of_run(run);
    } else if (in_b) {
      areas.only_b += area_of_run(run);
    }
  });
  return areas;
}

}  // namespace sqc
