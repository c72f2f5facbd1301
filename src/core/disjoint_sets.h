// Groups of things that are numbered from 0. Each starts alone, and groups can be joined.
#pragma once

#include <boost/pending/disjoint_sets.hpp>
#include <numeric>

#include "core/host.h"

namespace sqc {

class DisjointSets {
 public:
  explicit DisjointSets(size_t count)
      : ranks_(filled<uint8_t>(count, 0)), parents_(filled<uint32_t>(count, 0)) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  void join(size_t a, size_t b) {
    const uint32_t first = find(a);
    const uint32_t second = find(b);
    if (first != second) sets().link(first, second);
  }

  // The member by which its group is known, until the next join().
  uint32_t find(size_t member) {
    const uint32_t parent = parents_[member];
    return parents_[parent] == parent ? parent : sets().find_set(static_cast<uint32_t>(member));
  }

 private:
  boost::disjoint_sets<uint8_t*, uint32_t*> sets() { return {ranks_.data(), parents_.data()}; }

  Vector<uint8_t> ranks_;
  Vector<uint32_t> parents_;
};

}  // namespace sqc
