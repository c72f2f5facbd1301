// How far a search has come through the ids. The ranges that it reads may change on the way, and it
// may leave one early, and yet it comes to no id twice.
//
//     UnreadIds unread(all_ids);
//     while (const std::optional<IdRange> range = unread.next_among(ranges)) {
//       // read it
//       unread.pass(range->last);
//     }
#pragma once

#include <boost/container/static_vector.hpp>

#include "core/search/id_ranges.h"

namespace sqc {

// The neighbors in the order of ids, of whatever level. There must be one.
constexpr CellId id_after(CellId cell) {
  return CellId::from_bits(cell.bits() + (CellId::is_valid(cell.bits() + 1) ? 1 : 2));
}
constexpr CellId id_before(CellId cell) {
  return CellId::from_bits(cell.bits() - (CellId::is_valid(cell.bits() - 1) ? 1 : 2));
}

// The beginning of a range, about so many leaves long.
constexpr IdRange beginning_of(IdRange range, double leaves) {
  const uint64_t most = (range.last.bits() - range.first.bits()) / 2;
  if (leaves >= static_cast<double>(most)) return range;
  const uint64_t steps = std::min(static_cast<uint64_t>(leaves), most - 1);
  return {range.first, CellId::from_bits((range.first.bits() + 2 * steps) | 1)};
}

class UnreadIds {
 public:
  UnreadIds() = default;

  // These, in order.
  explicit UnreadIds(IdRange ids) : left_{ids} {}

  // All ids: so many leaves from one on, then the rest after it, and then those before it.
  UnreadIds(CellId start, double leaves) {
    const IdRange first = beginning_of({start, all_ids.last}, leaves);
    if (start != all_ids.first) left_.push_back({all_ids.first, id_before(start)});
    if (first.last != all_ids.last) left_.push_back({id_after(first.last), all_ids.last});
    left_.push_back(first);
  }

  // The next ids that are in one of the ranges. Those that come before them are passed.
  std::optional<IdRange> next_among(std::span<const IdRange> ranges) {
    for (; !left_.empty(); left_.pop_back()) {
      const IdRange ids = left_.back();
      const auto found = std::ranges::lower_bound(ranges, ids.first, {}, &IdRange::last);
      if (found != ranges.end() && found->first <= ids.last) {
        return IdRange{std::max(found->first, ids.first), std::min(found->last, ids.last)};
      }
    }
    return std::nullopt;
  }

  // Goes on to after an id, which must not come before those that next_among() has just given.
  void pass(CellId id) {
    SQC_ASSERT(id >= left_.back().first);
    if (id >= left_.back().last) {
      left_.pop_back();
    } else {
      left_.back().first = id_after(id);
    }
  }

 private:
  boost::container::static_vector<IdRange, 3> left_;  // the next is at the back
};

}  // namespace sqc
