#include "core/search/range_cover.h"

#include "core/search/gaps.h"

namespace sqc {

Vector<Range> range_cover(const SearchRegion& region, size_t budget) {
  Vector<Range> ranges = leaf_ranges(region, budget);
  limit_ranges(ranges, budget);
  return ranges;
}

Vector<Range> range_cover(Vector<Range> ranges, size_t budget) {
  std::ranges::sort(ranges, {}, &Range::begin);
  Vector<Range> apart;
  for (const Range range : ranges) {
    if (!apart.empty() && range.begin <= apart.back().end) {
      apart.back() = apart.back().joined(range);
    } else {
      apart.push_back(range);
    }
  }
  limit_ranges(apart, budget);
  return apart;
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

uint64_t RangeCover::leaf_count() const {
  uint64_t leaves = 0;
  for (size_t i = 0; i < size(); ++i) leaves += (*this)[i].size();
  return leaves;
}

double RangeCover::stretch_to_contain(const RangeCover& other) const {
  double sum = 0;
  for (size_t i = 0; i < other.size(); ++i) {
    const size_t after = std::min(first_ending_past(other[i].begin), size() - 1);
    const size_t before = after > 0 ? after - 1 : 0;
    sum += static_cast<double>(std::min((*this)[before].stretch_to_contain(other[i]),
                                        (*this)[after].stretch_to_contain(other[i])));
  }
  return sum;
}

}  // namespace sqc
