#include "core/map/map_accumulator.h"

namespace sqc {
namespace {

constexpr size_t most_loose_values = 1 << 18;

// The cells that hold the present one are on a stack, each with the value of all down to it. So
// nothing is ever taken out of a sum again, which would leave its rounding behind.
template <class Operate>
Bytes map_of_nested(Vector<CellValue> cells, Operate operate) {
  std::ranges::sort(cells, polling([](CellValue a, CellValue b) {
                      const CellId of_a = a.cell.first_leaf();
                      const CellId of_b = b.cell.first_leaf();
                      return of_a != of_b ? of_a < of_b : a.cell > b.cell;
                    }));
  MapBuilder out;
  Vector<CellValue> open;
  uint64_t done = 0;
  const auto write_until = [&](uint64_t leaf) {
    for (; !open.empty(); open.pop_back()) {
      const uint64_t end = open.back().cell.leaves().end;
      const uint64_t to = std::min(end, leaf);
      if (done < to) out.add(Range{std::exchange(done, to), to}, open.back().value);
      if (end > leaf) break;
    }
    done = leaf;
  };
  for (auto [cell, value] : cells) {
    poll();
    write_until(cell.leaves().begin);
    if (!open.empty()) value = operate(open.back().value, value);
    if (!open.empty() && open.back().cell == cell) open.pop_back();
    open.push_back({cell, value});
  }
  write_until(all_leaves.end);
  return std::move(out).finish();
}

}  // namespace

void MapAccumulator::add(CellId cell, double value) {
  loose_.push_back({cell, value});
  if (loose_.size() == most_loose_values) push_loose_cells();
}

void MapAccumulator::add(ByteSpan stored) {
  const StoredMap map(stored);
  if (map.size() <= Block::capacity) {
    for (auto at = map.cursor(); !at.done(); at.next()) add(at.cell(), at.value());
  } else {
    push(Bytes(stored.begin(), stored.end()));
  }
}

const Bytes& MapAccumulator::result() {
  if (!loose_.empty() || stack_.empty()) push_loose_cells();
  while (stack_.size() > 1) combine_top_two();
  return stack_.front();
}

void MapAccumulator::push(Bytes map) {
  stack_.push_back(std::move(map));
  while (stack_.size() > 1 && stack_[stack_.size() - 2].size() <= 2 * stack_.back().size()) {
    combine_top_two();
  }
}

void MapAccumulator::push_loose_cells() {
  push(with_operation(operation_, [this](auto operate) {
    return map_of_nested(std::exchange(loose_, {}), operate);
  }));
}

void MapAccumulator::combine_top_two() {
  Bytes& below = stack_[stack_.size() - 2];
  below = combine(operation_, StoredMap(below), StoredMap(stack_.back()), Extent::either);
  stack_.pop_back();
}

}  // namespace sqc
