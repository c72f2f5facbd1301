// A few ranges of leaves around a region: the key under which an index keeps a set or a shape. One
// range would not do, since the leaves on two sides of a coarse border are far apart in order.
//
// To make a key, store what range_cover() returns: for a row from its region, and for a subtree
// from the ranges of the keys below it. To search, view the stored ranges as a RangeCover. They
// have leaves that the region lacks, so a test that passes must be repeated on the region itself.
#pragma once

#include "core/bytes.h"
#include "core/search/search_region.h"
#include "core/set/algebra.h"

namespace sqc {

// At most `budget` ranges, in order and apart, that contain every leaf of the region. The budget
// must be at least 1.
Vector<Range> range_cover(const SearchRegion& region, size_t budget);

// The same around ranges in any order, which may overlap. No other choice of as many is smaller.
Vector<Range> range_cover(Vector<Range> ranges, size_t budget);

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

  uint64_t leaf_count() const;

  // How many leaves it must gain to contain another, if each of the other's ranges goes to the
  // nearest of its own. It must have a range, unless the other has none.
  double stretch_to_contain(const RangeCover& other) const;

 private:
  size_t first_ending_past(uint64_t leaf) const {
    return partition_point([leaf](Range range) { return range.end <= leaf; });
  }
};

}  // namespace sqc
