#include "core/map/map_accumulator.h"

namespace sqc {
namespace {

constexpr size_t most_loose_values = 1 << 18;

// The cells that hold the present one are on a stack, each with the value of all down to it. So
// nothing is ever taken out of a sum again, which would leave its rounding behind.
template <class Operate>
Bytes map_of_nested(std::span<CellValue> cells, Operate operate) {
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
  poll();
  loose_.push_back({cell, value});
  if (loose_.size() == most_loose_values) push_loose_cells();
}

void MapAccumulator::add(ByteSpan stored) {
  const StoredMap map(stored);
  if (map.size() <= Block::capacity) {
    for (auto at = map.cursor(); !at.done(); at.next()) add(at.cell(), at.value());
  } else {
    Bytes copy;
    append_polling(copy, stored);
    push(std::move(copy));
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
  Vector<CellValue> cells = std::exchange(loose_, {});
  push(with_operation(operation_, [&](auto operate) { return map_of_nested(cells, operate); }));
}

void MapAccumulator::combine_top_two() {
  Bytes& below = stack_[stack_.size() - 2];
  below = combine(operation_, StoredMap(below), StoredMap(stack_.back()), Extent::either);
  stack_.pop_back();
}

MapCombiner::MapCombiner(Combine way)
    : way_(way),
      values_(way == Combine::min   ? MapOperation::least
              : way == Combine::max ? MapOperation::greatest
                                    : MapOperation::add) {}

void MapCombiner::add(CellId cell, double value) {
  values_.add(cell, value);
  if (way_ == Combine::mean) counts_.add(cell, 1);
}

void MapCombiner::add(ByteSpan stored) {
  values_.add(stored);
  if (way_ == Combine::mean) counts_.add(combine(MapOperation::first, 1, StoredMap(stored)));
}

Bytes MapCombiner::result() {
  if (way_ == Combine::mean) {
    return combine(MapOperation::divide, StoredMap(values_.result()), StoredMap(counts_.result()));
  }
  Bytes copy;
  append_polling(copy, values_.result());
  return copy;
}

// The way, the size of the values, the values and the counts.
Bytes MapCombiner::state() {
  Bytes bytes;
  append(bytes, way_);
  append(bytes, values_.result().size());
  append_polling(bytes, values_.result());
  append_polling(bytes, counts_.result());
  return bytes;
}

void MapCombiner::add_state(ByteSpan state) {
  const auto size = load<size_t>(&state[sizeof way_]);
  const ByteSpan maps = state.subspan(sizeof way_ + sizeof size);
  values_.add(maps.first(size));
  counts_.add(maps.subspan(size));
}

}  // namespace sqc
