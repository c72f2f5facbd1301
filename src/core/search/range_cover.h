// A few ranges of leaves around a region, or around many: the key under which an index keeps it.
// One range would not do, since the leaves on two sides of a coarse border are far apart in order.
#pragma once

#include "core/bytes.h"
#include "core/search/id_ranges.h"
#include "core/set/algebra.h"

namespace sqc {

// Ranges in order, with gaps between them.
using Ranges = Packed<LeafRange>;

// At most this many ranges that hold every leaf of a region.
Vector<LeafRange> range_cover(const SearchRegion& region, size_t budget);

// The same for ranges in any order, which may overlap. No other choice of that many covers less.
Vector<LeafRange> range_cover(Vector<LeafRange> ranges, size_t budget);

// The position of the first range that ends past this leaf.
inline size_t first_past(Ranges ranges, uint64_t leaf) {
  return ranges.partition_point([leaf](LeafRange range) { return range.end <= leaf; });
}

inline bool any_range_intersects(Ranges ranges, LeafRange leaves) {
  const size_t at = first_past(ranges, leaves.begin);
  return at < ranges.size() && ranges[at].intersects(leaves);
}

inline bool any_range_contains(Ranges ranges, LeafRange leaves) {
  const size_t at = first_past(ranges, leaves.begin);
  return at < ranges.size() && ranges[at].contains(leaves);
}

bool any_range_intersects(Ranges ranges, const AnySet auto& set) {
  auto cursor = set.cursor();
  for (size_t i = 0; i < ranges.size() && !cursor.done(); ++i) {
    cursor.skip_to(ranges[i].begin);
    if (!cursor.done() && cursor.cell().leaves().intersects(ranges[i])) return true;
  }
  return false;
}

bool ranges_contain(Ranges ranges, const AnySet auto& set) {
  auto cursor = set.cursor();
  for (size_t i = 0; i < ranges.size() && !cursor.done(); ++i) {
    if (cursor.cell().leaves().begin < ranges[i].begin) return false;
    cursor.skip_to(ranges[i].end);
  }
  return cursor.done();
}

// How far a range must stretch to hold another.
constexpr uint64_t stretch_to_contain(LeafRange range, LeafRange other) {
  return (range.begin - std::min(range.begin, other.begin)) +
         (std::max(range.end, other.end) - range.end);
}

// The same, summed over the others, for the range that is best placed for each. There is one.
double stretch_to_contain(Ranges ranges, Ranges others);

}  // namespace sqc
