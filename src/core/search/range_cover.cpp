#include "core/search/range_cover.h"

namespace sqc {
namespace {

Vector<LeafRange> to_leaf_ranges(const IdRanges& runs) {
  Vector<LeafRange> ranges(runs.size());
  std::ranges::transform(runs, ranges.begin(), [](IdRange run) {
    return LeafRange{run.first.leaves().begin, run.last.leaves().end};
  });
  return ranges;
}

}  // namespace

Vector<LeafRange> range_cover(const SearchRegion& region, size_t budget) {
  return to_leaf_ranges(id_ranges(region, Match::within, {budget}));
}

Vector<LeafRange> range_cover(Vector<LeafRange> ranges, size_t budget) {
  std::ranges::sort(ranges, {}, &LeafRange::begin);
  IdRanges runs;
  for (const LeafRange range : ranges) {
    const CellId last = CellId::at_leaf(range.end - 1);
    if (!runs.empty() && range.begin <= runs.back().last.leaves().end) {
      runs.back().last = std::max(runs.back().last, last);
    } else {
      runs.push_back({CellId::at_leaf(range.begin), last});
    }
  }
  limit_ranges(runs, budget);
  return to_leaf_ranges(runs);
}

double stretch_to_contain(Ranges ranges, Ranges others) {
  double sum = 0;
  for (size_t i = 0; i < others.size(); ++i) {
    const size_t after = std::min(first_past(ranges, others[i].begin), ranges.size() - 1);
    const size_t before = after > 0 ? after - 1 : 0;
    sum += static_cast<double>(std::min(stretch_to_contain(ranges[before], others[i]),
                                        stretch_to_contain(ranges[after], others[i])));
  }
  return sum;
}

}  // namespace sqc
