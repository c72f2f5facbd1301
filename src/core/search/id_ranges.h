// Turns a region into a few ranges of ids, for searching anything that is kept in id order: a
// B-tree, a BRIN summary, the bounds of partitions. The ranges hold every cell that matches, of
// whatever level, and some that do not; the caller tests each cell that it finds.
#pragma once

#include <variant>

#include "core/set/stored_set.h"
#include "core/shape/shape.h"

namespace sqc {

// The ids from `first` to `last`, both included.
struct IdRange {
  CellId first;
  CellId last;

  // A leaf takes up two ids.
  constexpr double width() const { return static_cast<double>(last.bits() - first.bits()) + 2; }
  friend constexpr bool operator==(IdRange, IdRange) = default;
};

// In order, and apart from each other.
using IdRanges = Vector<IdRange>;

// A circle's radius may be negative, which leaves it empty, or infinite.
using SearchRegion = std::variant<CellId, StoredSet, Shape, CircleSpec>;

// How the cells that a search is for relate to its region. The numbers are part of BRIN's strategy
// numbers, and so of the catalog.
enum class Match : uint8_t {
  within = 0,         // <@: all of their leaves are in the region
  intersects = 1,     // &&: some are
  contains = 2,       // @>: they contain all of the region's
  center_within = 3,  // @@: their center is in the region
};

// How closely the ranges follow the region.
struct RangeBudget {
  size_t ranges;         // at most this many, not counting single ids of coarser cells
  double least_gap = 0;  // a shorter gap is closed; 1 is the width of all the ranges together

  // Weighs descents of a B-tree against entries that are read in vain.
  static RangeBudget for_rows(double expected_rows);
};

IdRanges id_ranges(const SearchRegion& region, Match match, RangeBudget budget);

// Closes the shortest gaps until there are at most this many ranges, which is at least 1.
void limit_ranges(IdRanges& ranges, size_t most);

// Whether any of the ranges shares an id with another.
bool intersects(std::span<const IdRange> ranges, IdRange other);

// About how many ids the region's own leaves take up.
double id_width(const SearchRegion& region);

}  // namespace sqc
