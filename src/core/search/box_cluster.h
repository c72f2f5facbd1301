// A few boxes around many: the part of an index key that says where its rows are.
//
// Every GiST class here places rows by their order along the cells, and finds them by box, as in
// the Hilbert R-tree of Kamel and Faloutsos. So a tree is as good after any inserts as after a
// sorted build. But a run of that order is a ragged patch with jumps in it. One box around it would
// overlap those of all its neighbors, and a search would read their pages too.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <span>

#include "core/assertion.h"

namespace sqc {

// A Box has joined(), area() and ==. The cluster has no padding if they have none.
template <class Box, size_t budget>
class BoxCluster {
 public:
  std::span<const Box> boxes() const { return {boxes_.data(), count_}; }

  // A box that lies within one of them changes nothing. With one box too many, the two whose
  // joining wastes the least area become one.
  void add(const Box& box) {
    if (std::ranges::any_of(boxes(), [&](const Box& old) { return old.joined(box) == old; }))
      return;
    if (count_ < budget) return restore(box);

    std::array<Box, budget + 1> all;
    *std::ranges::copy(boxes_, all.begin()).out = box;
    std::array<Area, budget + 1> areas{};
    std::ranges::transform(all, areas.begin(), &Box::area);
    Area least_waste = std::numeric_limits<Area>::max();
    size_t kept = 0;
    size_t dropped = 1;
    for (size_t b = 1; b < all.size(); ++b) {
      for (size_t a = 0; a < b; ++a) {
        const Area waste = all[a].joined(all[b]).area() - areas[a] - areas[b];
        if (waste < least_waste) {
          least_waste = waste;
          kept = a;
          dropped = b;
        }
      }
    }
    boxes_[kept] = all[kept].joined(all[dropped]);
    if (dropped < budget) boxes_[dropped] = box;
  }

  // Takes a box of a stored cluster as it is. There must be room.
  void restore(const Box& box) {
    SQC_ASSERT(count_ < boxes_.size());
    boxes_[count_++] = box;
  }

 private:
  using Area = decltype(Box().area());

  std::array<Box, budget> boxes_;
  uint64_t count_ = 0;
};

}  // namespace sqc
