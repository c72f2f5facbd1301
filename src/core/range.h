// A run of things that are numbered in order.
//
// Most ranges are of leaves, the cells of the finest level, which are numbered from 0 in id order.
// A cell's leaves() are one range, and so a set is a list of them.
#pragma once

#include <algorithm>
#include <cstdint>

namespace sqc {

// `end` is the first number past it. Index keys store it as it is.
struct Range {
  uint64_t begin = 0;
  uint64_t end = 0;

  constexpr uint64_t size() const { return end - begin; }
  constexpr bool contains(Range b) const { return begin <= b.begin && b.end <= end; }
  constexpr bool intersects(Range b) const { return begin < b.end && b.begin < end; }

  // The least range around both.
  constexpr Range joined(Range b) const { return {std::min(begin, b.begin), std::max(end, b.end)}; }

  // How much it must grow to contain another.
  constexpr uint64_t stretch_to_contain(Range b) const { return joined(b).size() - size(); }

  friend constexpr bool operator==(Range, Range) = default;
};

}  // namespace sqc
