#include "core/search/cell_summary.h"

#include "core/assertion.h"

namespace sqc {
namespace {

CellSummary::Bounds bounds_of(std::span<const CellId> cells) {
  LonLatBox box = bounds(to_triangle(cells.front()));
  Range leaves = cells.front().leaves();
  for (const CellId cell : cells.subspan(1)) {
    box = box.joined(bounds(to_triangle(cell)));
    leaves = leaves.joined(cell.leaves());
  }
  return {FixedBox::around(box),
          {middle_leaf(cells.front()).begin, middle_leaf(cells.back()).end},
          leaves};
}

}  // namespace

void CellSummary::add(std::span<const CellId> cells) {
  SQC_ASSERT(std::ranges::is_sorted(cells));
  if (!cells.empty()) add_runs(cells, std::max<size_t>(cells.size() / box_budget, 1));
}

void CellSummary::add(const CellSummary& other) {
  if (boxes().empty()) {
    *this = other;
    return;
  }
  extend(other.bounds_);
  for (const FixedBox& box : other.boxes()) cluster_.add(box);
}

// Cuts the cells at the coarsest border among them until the runs are short, so that a run's box
// is no larger than that of a small triangle.
void CellSummary::add_runs(std::span<const CellId> cells, size_t longest) {
  const uint64_t first = cells.front().bits();
  const uint64_t border = std::bit_floor(first ^ cells.back().bits());
  if (border == 0 || (cells.size() <= longest && cells.front().face() == cells.back().face())) {
    const Bounds run = bounds_of(cells);
    extend(run);
    cluster_.add(run.hull);
    return;
  }
  const auto cut = std::partition_point(cells.begin(), cells.end(), [&](CellId cell) {
    return ((cell.bits() ^ first) & border) == 0;
  });
  add_runs({cells.begin(), cut}, longest);
  add_runs({cut, cells.end()}, longest);
}

void CellSummary::extend(const Bounds& more) {
  bounds_ = boxes().empty()
                ? more
                : Bounds{bounds_.hull.joined(more.hull), bounds_.middles.joined(more.middles),
                         bounds_.leaves.joined(more.leaves)};
}

}  // namespace sqc
