#include "core/search/id_ranges.h"

#include "core/assertion.h"

#include <numeric>

namespace sqc {
namespace {

IdRanges ids_of(std::span<const Range> leaves) {
  IdRanges ids(leaves.size());
  std::ranges::transform(leaves, ids.begin(), [](Range range) {
    return IdRange{CellId::at_leaf(range.begin), CellId::at_leaf(range.end - 1)};
  });
  return ids;
}

double total_leaves(const IdRanges& ranges) {
  return std::accumulate(ranges.begin(), ranges.end(), 0.0,
                         [](double sum, IdRange range) { return sum + range.leaves(); });
}

// A cell that intersects a run, and whose id is not in it, contains the run's first or last leaf.
// Only the first can be contained by one whose center is in the run, since a cell's center follows
// its id.
void add_coarser_cells(IdRanges& runs, Match match) {
  Vector<CellId> coarser;
  for (const IdRange run : runs) {
    poll();
    for (int level = 0; level < leaf_level; ++level) {
      const CellId before = run.first.parent(Level(level));
      if (match == Match::center_within) {
        const CellId middle = before.center_leaf();
        if (before < run.first && run.first <= middle && middle <= run.last) {
          coarser.push_back(before);
        }
      } else {
        const CellId after = run.last.parent(Level(level));
        if (before < run.first) coarser.push_back(before);
        if (after > run.last) coarser.push_back(after);
      }
    }
  }
  if (coarser.empty()) return;
  std::erase_if(coarser, [&](CellId cell) { return intersects(runs, {cell, cell}); });
  for (const CellId cell : coarser) runs.push_back({cell, cell});
  std::ranges::sort(runs, {}, &IdRange::first);
}

// The cells that contain a region are the ancestors of any one of its leaves. A shape's covering
// does not tell which leaves are in it, so this is for cells and sets.
IdRanges ancestors_of(CellId cell) {
  IdRanges ancestors;
  for (int level = 0; level <= cell.level(); ++level) {
    ancestors.push_back({cell.parent(Level(level)), cell.parent(Level(level))});
  }
  std::ranges::sort(ancestors, {}, &IdRange::first);
  return ancestors;
}

// Every cell contains an empty region.
IdRanges containing(const SearchRegion& region) {
  if (const auto* cell = std::get_if<CellId>(&region)) return ancestors_of(*cell);
  if (const auto* set = std::get_if<StoredSet>(&region); set != nullptr && !set->empty()) {
    return ancestors_of(set->cursor().cell());
  }
  return {all_ids};
}

}  // namespace

// A descent costs about as much as reading 50 entries, and the ranges around a small region hold
// about twice its rows. The entries read in vain fall in step with the number of ranges, so the
// best number grows as the root of the rows.
RangeBudget RangeBudget::for_rows(double expected_rows) {
  const double rows = std::max(expected_rows, 1.0);
  return {static_cast<size_t>(std::clamp(0.75 * std::sqrt(rows), 5.0, 256.0)), 25 / rows};
}

IdRanges id_ranges(const SearchRegion& region, Match match, RangeBudget budget) {
  if (match == Match::contains) return containing(region);
  IdRanges ranges = ids_of(leaf_ranges(region, budget.ranges));
  const double least_gap = 2 * std::max(budget.least_gap * total_leaves(ranges), 1.0);
  const auto is_short = [least_gap](uint64_t gap) { return static_cast<double>(gap) <= least_gap; };
  close_gaps(ranges, is_short);
  limit_ranges(ranges, budget.ranges);
  if (match != Match::within) {
    add_coarser_cells(ranges, match);
    close_gaps(ranges, is_short);
  }
  SQC_ASSERT(std::ranges::adjacent_find(
                 ranges, [](IdRange a, IdRange b) { return a.last >= b.first; }) == ranges.end());
  return ranges;
}

void unite(IdRanges& ranges) {
  std::ranges::sort(ranges, polling(std::less()), &IdRange::first);
  size_t kept = 0;
  for (const IdRange range : ranges) {
    if (kept > 0 && range.first <= ranges[kept - 1].last) {
      ranges[kept - 1].last = std::max(ranges[kept - 1].last, range.last);
    } else {
      ranges[kept++] = range;
    }
  }
  ranges.resize(kept);
}

bool intersects(std::span<const IdRange> ranges, IdRange other) {
  const auto found = std::ranges::lower_bound(ranges, other.first, {}, &IdRange::last);
  return found != ranges.end() && found->first <= other.last;
}

}  // namespace sqc
