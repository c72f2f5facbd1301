// Making do with fewer ranges, by closing the gaps between them.
//
// The ranges must be in order and apart. Their type needs `joined()` and a `gap_between()`.
#pragma once

#include "core/assertion.h"
#include "core/host.h"
#include "core/range.h"

namespace sqc {

constexpr uint64_t gap_between(Range before, Range after) { return after.begin - before.end; }

// Joins each range to the one before it where closes(gap) says so.
template <class AnyRange>
void close_gaps(Vector<AnyRange>& ranges, auto closes) {
  if (ranges.empty()) return;
  auto kept = ranges.begin();
  for (auto next = kept + 1; next != ranges.end(); ++next) {
    if (closes(gap_between(*kept, *next))) {
      *kept = kept->joined(*next);
    } else {
      *++kept = *next;
    }
  }
  ranges.erase(kept + 1, ranges.end());
}

// Closes the shortest gaps until there are at most this many ranges, which must be at least 1.
template <class AnyRange>
void limit_ranges(Vector<AnyRange>& ranges, size_t most) {
  SQC_ASSERT(most >= 1);
  if (ranges.size() <= most) return;
  Vector<uint64_t> gaps(ranges.size() - 1);
  for (size_t i = 0; i < gaps.size(); ++i) gaps[i] = gap_between(ranges[i], ranges[i + 1]);
  const auto last_closed = gaps.end() - static_cast<ptrdiff_t>(most);
  std::nth_element(gaps.begin(), last_closed, gaps.end(), polling(std::less()));
  const uint64_t longest = *last_closed;
  auto ties = std::count(gaps.begin(), last_closed + 1, longest);
  close_gaps(ranges, [&](uint64_t gap) { return gap < longest || (gap == longest && ties-- > 0); });
}

}  // namespace sqc
