#include "core/set/range_cover.h"

#include <numeric>

namespace sqc {

// A gap that is not among the widest now never will be, so memory need not grow with the input.
void RangeCoverBuilder::add(LeafRange range) {
  poll();
  if (!ranges_.empty() && range.begin <= ranges_.back().end) {
    ranges_.back().end = std::max(ranges_.back().end, range.end);
    return;
  }
  constexpr size_t batch = 1024;
  if (ranges_.size() == budget_ + batch) close_gaps();
  ranges_.push_back(range);
}

Vector<LeafRange> RangeCoverBuilder::finish() && {
  close_gaps();
  return std::move(ranges_);
}

void RangeCoverBuilder::close_gaps() {
  if (ranges_.size() <= budget_) return;
  // A gap goes by the position of the range before it. Of equal ones the first stay open.
  Vector<size_t> gaps(ranges_.size() - 1);
  std::iota(gaps.begin(), gaps.end(), 0);
  const auto width = [this](size_t gap) { return ranges_[gap + 1].begin - ranges_[gap].end; };
  std::ranges::nth_element(
      gaps, gaps.begin() + static_cast<ptrdiff_t>(budget_ - 1),
      [&](size_t a, size_t b) { return width(a) != width(b) ? width(a) > width(b) : a < b; });
  gaps.resize(budget_ - 1);
  std::ranges::sort(gaps);
  gaps.push_back(ranges_.size() - 1);

  size_t first = 0;
  for (size_t i = 0; i < budget_; ++i) {
    ranges_[i] = {ranges_[first].begin, ranges_[gaps[i]].end};
    first = gaps[i] + 1;
  }
  ranges_.resize(budget_);
}

double stretch_to_hold(Ranges ranges, Ranges others) {
  double sum = 0;
  for (size_t i = 0; i < others.size(); ++i) {
    const size_t after = std::min(first_past(ranges, others[i].begin), ranges.size() - 1);
    const size_t before = after > 0 ? after - 1 : 0;
    sum += static_cast<double>(std::min(stretch_to_hold(ranges[before], others[i]),
                                        stretch_to_hold(ranges[after], others[i])));
  }
  return sum;
}

}  // namespace sqc
