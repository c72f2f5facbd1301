#include "core/search/range_cover.h"

#include "core/search/gaps.h"

namespace sqc {

Vector<Range> range_cover(const SearchRegion& region, size_t budget) {
  const bool is_set = std::holds_alternative<StoredSet>(region);
  Vector<Range> ranges = leaf_ranges(region, is_set ? all_detail : budget);
  limit_ranges(ranges, budget);
  return ranges;
}

bool RangeCover::intersects(const StoredSet& set) const {
  auto cursor = set.cursor();
  for (size_t i = 0; i < size() && !cursor.done(); ++i) {
    const Range range = (*this)[i];
    cursor.skip_to(range.begin);
    if (!cursor.done() && cursor.cell().leaves().intersects(range)) return true;
  }
  return false;
}

bool RangeCover::contains(const StoredSet& set) const {
  auto cursor = set.cursor();
  for (size_t i = 0; i < size() && !cursor.done(); ++i) {
    const Range range = (*this)[i];
    if (cursor.cell().leaves().begin < range.begin) return false;
    cursor.skip_to(range.end);
  }
  return cursor.done();
}

bool RangeCover::may_intersect(const Shape& shape) const {
  for (size_t i = 0; i < size(); ++i) {
    if (shape.may_intersect((*this)[i])) return true;
  }
  return false;
}

}  // namespace sqc
