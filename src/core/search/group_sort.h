// Sorting by a few bits at a time, in place. This is the "American flag" sort of McIlroy, Bostic
// and McIlroy, in rounds whose swaps do not wait for each other.
#pragma once

#include <array>
#include <numeric>

#include "core/grid/cell_id.h"
#include "core/host.h"

namespace sqc {

// Puts items in the order of their groups, and returns where each group ends.
template <size_t groups, class Item>
std::array<size_t, groups> sort_into_groups(std::span<Item> items, auto group_of) {
  std::array<size_t, groups> ends{};
  for (const Item& item : items) {
    poll();
    ++ends[group_of(item)];
  }
  std::array<size_t, groups> next{};
  std::exclusive_scan(ends.begin(), ends.end(), next.begin(), size_t{0});
  std::inclusive_scan(ends.begin(), ends.end(), ends.begin());
  for (bool is_sorted = false; !is_sorted; is_sorted = next == ends) {
    for (size_t group = 0; group < groups; ++group) {
      for (size_t at = next[group]; at < ends[group]; ++at) {
        poll();
        std::swap(items[at], items[next[group_of(items[at])]++]);
      }
    }
  }
  return ends;
}

// Brings together the items of each cell that has more than a few. Those have a member `cell`, and
// agree in the bits from `end_bit` up.
template <class Item>
void sort_roughly_by_cell(std::span<Item> items, int end_bit = 64) {
  const auto by_bits = [&]<int bits>() {
    const int shift = std::max(end_bit - bits, 0);
    const auto ends = sort_into_groups<1 << bits>(
        items, [shift](const Item& item) { return item.cell.bits() >> shift & ((1 << bits) - 1); });
    for (size_t group = 0, begin = 0; group < ends.size(); begin = ends[group++]) {
      if (shift > 0) sort_roughly_by_cell(items.subspan(begin, ends[group] - begin), shift);
    }
  };
  if (items.size() <= 24) return;
  if (end_bit == 64) return by_bits.template operator()<64 - CellId::face_shift + 6>();
  items.size() > 2048 ? by_bits.template operator()<8>() : by_bits.template operator()<4>();
}

}  // namespace sqc
