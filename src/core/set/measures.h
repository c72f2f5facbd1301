// A set's area, and the set at a level: whether it fits one, its cells there, and its coarsening.
//
//     const CellSet rough = coarsen(set, Level(10), CoverMode::touch);
//
// Each takes a CellSet or a StoredSet, and reads it once.
#pragma once

#include "core/grid/cell_area.h"
#include "core/set/descent.h"
#include "core/set/stored_set.h"

namespace sqc {

// The sum of measure(cell) over the cells.
template <class Measure>
auto sum_over(const AnySet auto& set, Measure measure) {
  decltype(measure(CellId())) sum = 0;
  for (auto at = set.cursor(); !at.done(); at.next()) {
    poll();
    sum += measure(at.cell());
  }
  return sum;
}

// Cells of one level, row and orientation have the same area, and a set's cells keep coming back to
// the same few rows. So a small table of recent rows saves most of the quadratures.
double sum_areas(const AnySet auto& set, double (*area_of)(const Triangle&)) {
  std::array<std::pair<uint64_t, double>, 256> recent{};
  return sum_over(set, [&](CellId cell) {
    const Triangle t = to_triangle(cell);
    const uint64_t row = 2 * (t.squares() + t.y) + t.inverted;
    auto& [known_row, known_area] = recent[(row + size_t{37} * t.level) % recent.size()];
    if (std::exchange(known_row, row) != row) known_area = area_of(t);
    return known_area;
  });
}

// In steradians.
double area(const AnySet auto& set) { return sum_areas(set, area); }

// In square meters on the WGS 84 ellipsoid.
double spheroid_area(const AnySet auto& set) { return sum_areas(set, spheroid_area); }

[[noreturn]] void fail_finer_than(Level finest, Level level);

// A set that has cells finer than the level is an error, which suggests sqc_coarsen.
void check_no_finer_than(const AnySet auto& set, Level level) {
  if (const Level finest = set.finest_level(); finest > level) fail_finer_than(finest, level);
}

// How many cells of a level make up the set, which must be no finer.
uint64_t cell_count(const AnySet auto& set, Level level) {
  check_no_finer_than(set, level);
  return sum_over(set, [](CellId cell) { return cell.leaf_count(); }) >> 2 * (leaf_level - level);
}

// The cells of a level that touch the set, have their center in it, or lie inside it.
CellSet coarsen(const AnySet auto& set, Level level, CoverMode mode) {
  SetBuilder out;
  for (auto at = set.cursor(); !at.done();) {
    poll();
    if (at.cell().level() <= level) {
      out.add(at.cell());
      at.next();
      continue;
    }
    // Siblings are merged, so a cell that has a descendant in the set is not inside it.
    const CellId mixed = at.cell().parent(level);
    if (mode == CoverMode::touch ||
        (mode == CoverMode::center && classify_next(at, mixed.center_leaf()) == Overlap::inside)) {
      out.add(mixed);
    }
    at.skip_to(mixed.leaves().end);
  }
  return std::move(out).finish();
}

}  // namespace sqc
