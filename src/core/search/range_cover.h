// A few ranges of leaves around a region. One range would not do, since the leaves on two sides of
// a coarse border are far apart in order.
//
// Indexes of 0.1.0 have such ranges as the keys of sets and shapes, and a RangeCover views them.
// They have leaves that the region lacks, so a test that passes must be repeated on the region
// itself.
#pragma once

#include "core/bytes.h"
#include "core/search/search_region.h"
#include "core/set/algebra.h"

namespace sqc {

// At most `budget` ranges, in order and apart, that contain every leaf of the region. The budget
// must be at least 1.
Vector<Range> range_cover(const SearchRegion& region, size_t budget);

// A view of stored ranges, which must be in order and apart. Its tests are exact for their leaves.
class RangeCover : public Packed<Range> {
 public:
  using Packed::Packed;

  bool intersects(Range leaves) const {
    const size_t at = first_ending_past(leaves.begin);
    return at < size() && (*this)[at].intersects(leaves);
  }
  bool contains(Range leaves) const {
    const size_t at = first_ending_past(leaves.begin);
    return at < size() && (*this)[at].contains(leaves);
  }

  bool intersects(const StoredSet& set) const;
  bool contains(const StoredSet& set) const;
  bool may_intersect(const Shape& shape) const;

 private:
  size_t first_ending_past(uint64_t leaf) const {
    return partition_point([leaf](Range range) { return range.end <= leaf; });
  }
};

}  // namespace sqc
