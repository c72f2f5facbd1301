#include "core/set/accumulator.h"

#include "core/set/algebra.h"

namespace sqc {
namespace {

constexpr size_t most_loose_cells = 4096;
constexpr size_t largest_loose_set = 8;

}  // namespace

void SetAccumulator::add(const StoredSet& set) {
  if (operation_ == Operation::intersect || set.empty() || set.size() > largest_loose_set) {
    add(set.decode());
    return;
  }
  for (auto at = set.cursor(); !at.done(); at.next()) add(at.cell());
}

void SetAccumulator::add(CellSet set) {
  stack_.push_back(std::move(set));
  while (stack_.size() > 1 && stack_[stack_.size() - 2].size() <= 2 * stack_.back().size()) {
    combine_top_two();
  }
}

void SetAccumulator::add(CellId cell) {
  if (!loose_.empty() && loose_.back() == cell) return;
  loose_.push_back(cell);
  if (loose_.size() == most_loose_cells) push_loose_cells();
}

const CellSet& SetAccumulator::result() {
  if (!loose_.empty()) push_loose_cells();
  while (stack_.size() > 1) combine_top_two();
  return stack_.front();
}

void SetAccumulator::push_loose_cells() { add(CellSet::of(std::exchange(loose_, {}))); }

void SetAccumulator::combine_top_two() {
  CellSet& below = stack_[stack_.size() - 2];
  below = operation_ == Operation::unite ? union_of(below, stack_.back())
                                         : intersection(below, stack_.back());
  stack_.pop_back();
}

}  // namespace sqc
