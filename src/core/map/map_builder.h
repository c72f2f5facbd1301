// Makes every map, from values in id order.
//
//     MapBuilder out;
//     for (const auto [cell, value] : in_id_order) out.add(cell, value);
//     const Bytes stored = std::move(out).finish();
//
// Leaves that follow one another with one value are a range, and it is cut into cells as a set's
// range is. So four siblings with one value become their parent, and the result is in the one
// normal form. The builder polls for cancels and enforces max_cells(). It writes each block as soon
// as that is known, so its memory follows the stored size.
#pragma once

#include "core/map/stored_map.h"

namespace sqc {

// The way in for a user's value: NaN and the infinities are errors.
double checked_value(double value);

// Like append_all(), for bytes that may be many: it copies in stretches, and polls between them.
void append_polling(Bytes& out, ByteSpan more);

class MapBuilder {
 public:
  // A guess that is too high costs only address space.
  explicit MapBuilder(size_t expected_cells = 0);

  // The leaves lie past all those added before, and there is at least one. NaN stands for no value.
  // An infinite value is an error, which speaks of an overflow.
  void add(Range leaves, double value) { add(leaves, first_cell_of(leaves), value); }
  void add(CellId cell, double value) { add(cell.leaves(), cell, value); }

  Bytes finish() &&;

 private:
  static constexpr size_t most_waiting = 4 * Block::capacity;

  void add(Range leaves, CellId first, double value) {
    SQC_ASSERT(run_.end <= leaves.begin);
    if (value == run_value_ && leaves.begin == run_.end) {
      run_.end = leaves.end;
      return;
    }
    end_run();
    run_ = leaves;
    run_first_ = first;
    run_value_ = value + 0.0;  // there is only one zero
  }

  // In a raster of measurements most runs are the one cell that they began with.
  void end_run() {
    if (std::isnan(run_value_)) return;
    if (run_.size() == run_first_.leaf_count()) return push(run_first_);
    while (run_.begin < run_.end) {
      const CellId cell = first_cell_of(run_);
      run_.begin += cell.leaf_count();
      push(cell);
    }
  }

  void push(CellId cell) {
    const size_t count = waiting_++;
    cells_[count] = cell;
    values_[count] = run_value_;
    if (count + 1 == most_waiting) write_blocks(Block::capacity);
  }

  // Writes blocks until no more than this many cells wait.
  void write_blocks(size_t may_wait);
  void write_block(CellId whole, std::span<const CellId> cells, std::span<const double> values);

  Range run_;
  CellId run_first_;
  double run_value_ = std::numeric_limits<double>::quiet_NaN();

  std::array<CellId, most_waiting> cells_;
  std::array<double, most_waiting> values_;
  size_t waiting_ = 0;

  Bytes bytes_;
  Vector<StoredMap::Node> nodes_;
  size_t written_ = 0;
  uint64_t id_bits_ = CellId::from_face(0).bits();  // of all cells, so the lowest is the finest's
};

}  // namespace sqc
