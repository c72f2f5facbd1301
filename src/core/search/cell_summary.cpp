#include "core/search/cell_summary.h"

#include <limits>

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
  if (!cells.empty()) add_runs(cells, std::max<size_t>(cells.size() / box_budget, 1));
}

void CellSummary::add(const CellSummary& other) {
  if (box_count_ == 0) {
    *this = other;
    return;
  }
  extend(other.bounds_);
  for (const FixedBox& box : other.boxes()) add_box(box);
}

// Cuts the cells at the coarsest border among them until the runs are short, so that a run's box
// is no larger than that of a small triangle.
void CellSummary::add_runs(std::span<const CellId> cells, size_t longest) {
  const uint64_t first = cells.front().bits();
  const uint64_t border = std::bit_floor(first ^ cells.back().bits());
  if (border == 0 || (cells.size() <= longest && cells.front().face() == cells.back().face())) {
    const Bounds run = bounds_of(cells);
    extend(run);
    add_box(run.hull);
    return;
  }
  const auto cut = std::partition_point(cells.begin(), cells.end(), [&](CellId cell) {
    return ((cell.bits() ^ first) & border) == 0;
  });
  add_runs({cells.begin(), cut}, longest);
  add_runs({cut, cells.end()}, longest);
}

void CellSummary::extend(const Bounds& more) {
  bounds_ = box_count_ == 0
                ? more
                : Bounds{bounds_.hull.joined(more.hull), bounds_.middles.joined(more.middles),
                         bounds_.leaves.joined(more.leaves)};
}

// With one box too many, the two whose joining wastes the least area become one.
void CellSummary::add_box(const FixedBox& box) {
  if (std::ranges::any_of(boxes(), [&](const FixedBox& old) { return old.contains(box); })) return;
  if (box_count_ < box_budget) {
    boxes_[box_count_++] = box;
    return;
  }
  std::array<FixedBox, box_budget + 1> all;
  *std::ranges::copy(boxes_, all.begin()).out = box;
  std::array<int64_t, box_budget + 1> areas{};
  std::ranges::transform(all, areas.begin(), &FixedBox::area);

  int64_t least_waste = std::numeric_limits<int64_t>::max();
  size_t kept = 0;
  size_t dropped = 0;
  for (size_t b = 1; b < all.size(); ++b) {
    for (size_t a = 0; a < b; ++a) {
      const int64_t waste = all[a].joined(all[b]).area() - areas[a] - areas[b];
      if (waste < least_waste) {
        least_waste = waste;
        kept = a;
        dropped = b;
      }
    }
  }
  boxes_[kept] = all[kept].joined(all[dropped]);
  if (dropped < box_budget) boxes_[dropped] = box;
}

}  // namespace sqc
