#include "core/set/accumulator.h"

#include <functional>

#include "core/set/algebra.h"

namespace sqc {
namespace {

constexpr size_t most_loose_cells = 4096;
constexpr size_t largest_loose_set = 8;
constexpr size_t most_waiting_cells = 1 << 18;

// Takes from whichever set is furthest behind, for as long as it is.
CellSet union_of_many(std::span<const Bytes> sets, size_t cells) {
  Vector<StoredSet::Cursor> cursors;
  Vector<std::pair<CellId, size_t>> heap;
  for (const Bytes& set : sets) {
    cursors.push_back(StoredSet(set).cursor());
    heap.emplace_back(cursors.back().cell(), heap.size());
  }
  std::ranges::make_heap(heap, std::greater<>());
  SetBuilder out(cells);
  while (!heap.empty()) {
    poll();
    std::ranges::pop_heap(heap, std::greater<>());
    const CellId rival = heap.size() > 1 ? heap.front().first : CellId::at_leaf(all_leaves.end - 1);
    StoredSet::Cursor& behind = cursors[heap.back().second];
    for (; !behind.done() && behind.cell() <= rival; behind.next()) out.absorb(behind.cell());
    if (behind.done()) {
      heap.pop_back();
    } else {
      heap.back().first = behind.cell();
      std::ranges::push_heap(heap, std::greater<>());
    }
  }
  return std::move(out).finish();
}

}  // namespace

void SetAccumulator::add(ByteSpan stored) {
  const StoredSet set(stored);
  if (operation_ == Operation::intersect || set.empty() || set.size() > most_waiting_cells / 4) {
    add(set.decode());
  } else if (set.size() <= largest_loose_set) {
    for (auto at = set.cursor(); !at.done(); at.next()) add(at.cell());
  } else {
    waiting_.emplace_back(stored.begin(), stored.end());
    waiting_cells_ += set.size();
    if (waiting_cells_ >= most_waiting_cells) push_waiting_sets();
  }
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
  if (!waiting_.empty()) push_waiting_sets();
  while (stack_.size() > 1) combine_top_two();
  return stack_.front();
}

void SetAccumulator::push_loose_cells() { add(CellSet::of(std::exchange(loose_, {}))); }

void SetAccumulator::push_waiting_sets() {
  add(union_of_many(std::exchange(waiting_, {}), std::exchange(waiting_cells_, 0)));
}

void SetAccumulator::combine_top_two() {
  CellSet& below = stack_[stack_.size() - 2];
  below = operation_ == Operation::unite ? union_of(below, stack_.back())
                                         : intersection(below, stack_.back());
  stack_.pop_back();
}

}  // namespace sqc
