// Turns a region into a few ranges of ids, for searching anything that is kept in id order: a
// B-tree, a BRIN summary, the bounds of partitions.
//
//     for (const IdRange range : id_ranges(region, Match::within, {.ranges = 8})) {
//       // read the cells BETWEEN range.first AND range.last, and test each
//     }
#pragma once

#include "core/search/gaps.h"
#include "core/search/search_region.h"

namespace sqc {

// The two bounds of a BETWEEN, as the server is given them. All other work is done on a Range of
// leaves, but that cannot name the id of a coarser cell, which lies between those of two leaves.
struct IdRange {
  CellId first;
  CellId last;

  // The number of leaves that it spans. A leaf takes up two ids.
  constexpr double leaves() const {
    return static_cast<double>(last.bits() - first.bits()) / 2 + 1;
  }
  constexpr IdRange joined(IdRange later) const { return {first, later.last}; }
  friend constexpr uint64_t gap_between(IdRange before, IdRange after) {
    return after.first.bits() - before.last.bits();
  }
  friend constexpr bool operator==(IdRange, IdRange) = default;
};

inline constexpr IdRange all_ids = {CellId::at_leaf(all_leaves.begin),
                                    CellId::at_leaf(all_leaves.end - 1)};

// In order, and apart from each other.
using IdRanges = Vector<IdRange>;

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

// The ranges have every cell that matches, of whatever level, and some that do not.
IdRanges id_ranges(const SearchRegion& region, Match match, RangeBudget budget);

// Puts ranges in order, and joins those that overlap.
void unite(IdRanges& ranges);

// Whether any of the ranges shares an id with another.
bool intersects(std::span<const IdRange> ranges, IdRange other);

}  // namespace sqc
