// The area that each of some keys has, from pieces that come in any order.
#pragma once

#include <functional>

#include "core/host.h"

namespace sqc {

// Its memory follows the number of keys, and more than max_cells() of those is an error.
template <class Key>
class Tally {
 public:
  struct Entry {
    Key key;
    double area;
  };

  void add(Key key, double area) {
    if (!entries_.empty() && entries_.back().key == key) {
      entries_.back().area += area;
      return;
    }
    if (entries_.size() >= 2 * merged_ + 4096) merge();
    make_room(entries_);
    entries_.push_back({key, area});
  }

  void clear() {
    entries_.clear();
    merged_ = 0;
  }

  // In the order of the keys, each of them once.
  std::span<const Entry> entries() {
    merge();
    return entries_;
  }
  Vector<Entry> finish() && {
    merge();
    return std::move(entries_);
  }

 private:
  void merge() {
    std::ranges::sort(entries_, polling(std::less<>()), &Entry::key);
    merged_ = 0;
    for (const Entry& entry : entries_) {
      poll();
      if (merged_ > 0 && entries_[merged_ - 1].key == entry.key) {
        entries_[merged_ - 1].area += entry.area;
      } else {
        entries_[merged_++] = entry;
      }
    }
    entries_.resize(merged_);
    check_cell_count(static_cast<double>(merged_));
  }

  Vector<Entry> entries_;
  size_t merged_ = 0;
};

}  // namespace sqc
