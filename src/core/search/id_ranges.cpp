#include "core/search/id_ranges.h"

#include <numeric>

#include "core/search/circle_cells.h"

namespace sqc {
namespace {

constexpr double all_ids = 0x1p64;

constexpr uint64_t gap_between(IdRange before, IdRange after) {
  return after.first.bits() - before.last.bits();
}

// Joins each range to the one before it where closes(gap) says so.
template <class Closes>
void close_gaps(IdRanges& ranges, Closes closes) {
  if (ranges.empty()) return;
  auto kept = ranges.begin();
  for (auto next = kept + 1; next != ranges.end(); ++next) {
    if (closes(gap_between(*kept, *next))) {
      kept->last = next->last;
    } else {
      *++kept = *next;
    }
  }
  ranges.erase(kept + 1, ranges.end());
}

// Between the last leaf of one cell and the first of the next lies one id.
template <class Cursor>
IdRanges runs_of(Cursor cursor) {
  IdRanges runs;
  runs.reserve(16);
  for (; !cursor.done(); cursor.next()) {
    poll();
    const IdRange run = {cursor.cell().first_leaf(), cursor.cell().last_leaf()};
    if (!runs.empty() && gap_between(runs.back(), run) == 2) {
      runs.back().last = run.last;
    } else {
      runs.push_back(run);
    }
  }
  return runs;
}

// Runs of leaves that hold the region, in about as much detail as this many ranges can keep.
IdRanges runs_around(CellId cell, size_t /*ranges*/) {
  return {{cell.first_leaf(), cell.last_leaf()}};
}

IdRanges runs_around(const StoredSet& set, size_t /*ranges*/) { return runs_of(set.cursor()); }

IdRanges runs_around(const CircleSpec& circle, size_t ranges) {
  const Vector<CellId> cells = cells_around(circle, static_cast<int>(std::bit_width(ranges / 6)));
  return runs_of(CellSet::Cursor(cells));
}

// Splits all the cells on a shape's border, level by level, until there are enough of them. Unlike
// cover_within_budget(), this makes no choice among cells: closing gaps does that for less.
Vector<CellId> rough_cells(const Shape& shape, size_t enough) {
  Vector<CellId> cells;
  Vector<CellId> border;
  const auto sort_out = [&](CellId cell) {
    const Overlap overlap = shape.classify(cell);
    if (overlap != Overlap::outside) (overlap == Overlap::mixed ? border : cells).push_back(cell);
  };
  for (int face = 0; face < CellId::face_count; ++face) sort_out(CellId::from_face(face));
  while (!border.empty() && border.size() < enough && !border.front().is_leaf()) {
    for (const CellId cell : std::exchange(border, {})) {
      poll();
      for (int digit = 0; digit < 4; ++digit) sort_out(cell.child(digit));
    }
  }
  cells.insert(cells.end(), border.begin(), border.end());
  std::ranges::sort(cells);
  return cells;
}

IdRanges runs_around(const Shape& shape, size_t ranges) {
  if (const auto* circle = std::get_if<Circle>(&shape.kind())) {
    return runs_around(circle->spec(), ranges);
  }
  const Vector<CellId> cells = rough_cells(shape, 3 * ranges);
  return runs_of(CellSet::Cursor(cells));
}

double total_width(const IdRanges& ranges) {
  return std::accumulate(ranges.begin(), ranges.end(), 0.0,
                         [](double sum, IdRange range) { return sum + range.width(); });
}

// A cell that meets a run, and whose id is not in it, holds the run's first or last leaf. Only the
// first can be held by one whose center is in the run, since a cell's center follows its id.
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

// The cells that hold a region are the ancestors of any one of its leaves. A shape's covering
// does not tell which leaves are in it, so this is for cells and sets.
IdRanges ancestors_of(CellId cell) {
  IdRanges ancestors;
  for (int level = 0; level <= cell.level(); ++level) {
    ancestors.push_back({cell.parent(Level(level)), cell.parent(Level(level))});
  }
  std::ranges::sort(ancestors, {}, &IdRange::first);
  return ancestors;
}

// Every cell holds an empty region.
IdRanges containing(const SearchRegion& region) {
  if (const auto* cell = std::get_if<CellId>(&region)) return ancestors_of(*cell);
  if (const auto* set = std::get_if<StoredSet>(&region); set != nullptr && !set->empty()) {
    return ancestors_of(set->cursor().cell());
  }
  return {{CellId::at_leaf(all_leaves.begin), CellId::at_leaf(all_leaves.end - 1)}};
}

// A large geometry's area is too slow to find while planning, and its tree is a fair picture of it.
constexpr uint32_t most_nodes_measured = 500;

double width_of_nodes(const EdgeTree& tree) {
  double width = 0;
  for (uint32_t node = 0; node < tree.all_nodes().end; ++node) {
    const EdgeTree::Run entries = tree.entries_of(node);
    const bool counts = entries.empty() || tree.entry(entries.end - 1).contains_center();
    if (counts) width += 2 * static_cast<double>(tree.cell_of(node).leaf_count());
  }
  return width;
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
  IdRanges ranges =
      std::visit([&](const auto& shape) { return runs_around(shape, budget.ranges); }, region);
  const double least_gap = std::max(budget.least_gap * total_width(ranges), 2.0);
  const auto is_short = [least_gap](uint64_t gap) { return static_cast<double>(gap) <= least_gap; };
  close_gaps(ranges, is_short);
  limit_ranges(ranges, budget.ranges);
  if (match != Match::within) {
    add_coarser_cells(ranges, match);
    close_gaps(ranges, is_short);
  }
  return ranges;
}

void limit_ranges(IdRanges& ranges, size_t most) {
  if (ranges.size() <= most) return;
  Vector<uint64_t> gaps(ranges.size() - 1);
  std::transform(ranges.begin(), ranges.end() - 1, ranges.begin() + 1, gaps.begin(), gap_between);
  const auto last_closed = gaps.end() - static_cast<ptrdiff_t>(most);
  std::nth_element(gaps.begin(), last_closed, gaps.end(), polling(std::less()));
  const uint64_t longest = *last_closed;
  auto ties = std::count(gaps.begin(), last_closed + 1, longest);
  close_gaps(ranges, [&](uint64_t gap) { return gap < longest || (gap == longest && ties-- > 0); });
}

bool intersects(std::span<const IdRange> ranges, IdRange other) {
  const auto found = std::ranges::lower_bound(ranges, other.first, {}, &IdRange::last);
  return found != ranges.end() && found->first <= other.last;
}

double id_width(const SearchRegion& region) {
  if (const auto* shape = std::get_if<Shape>(&region)) {
    const auto* tree = std::get_if<EdgeTree>(&shape->kind());
    const bool is_large = tree != nullptr && tree->all_nodes().end > most_nodes_measured;
    return is_large ? width_of_nodes(*tree) : all_ids * shape->area() / (4 * pi);
  }
  if (const auto* circle = std::get_if<CircleSpec>(&region)) {
    const double sine =
        std::sin(std::clamp(Radians::from_meters(circle->meters).value, 0.0, pi) / 2);
    return all_ids * sine * sine;
  }
  return total_width(std::visit([](const auto& cells) { return runs_around(cells, 1); }, region));
}

}  // namespace sqc
