// Rows of a Cell Join's streamed input whose operands are cells or points, read ahead so that they
// can meet the index in the order of their cells.
//
// In a large index each step of a search misses the processor's cache, unless the search before
// went the same way. The order also shows which cells are about to be searched often.
#pragma once

#include "pg/join/arena.h"
#include "pg/join/row_copy.h"

namespace sqc::pg {

// add() rows until it is full(), sort(), and take() them until it is used_up(). Then clear(). Each
// filling may be sixteen times the one before, so the first rows of a join come soon.
class PointBuffer {
 public:
  PointBuffer(JoinInput& input, JoinMemory& memory);

  bool full() const { return count_ == capacity_ || column_bytes_ >= room_for_columns_; }
  bool used_up() const { return next_ == count_; }
  void clear();

  // The next filling is the first again.
  void forget() { count_ = next_ = column_bytes_ = 0; }

  // Keeps the input's current row, and whether that has matched in an earlier batch.
  void add(bool is_matched);
  void sort();

  // Makes the next row the input's current one, and says whether it has matched.
  bool take();

  // The operand that comes so many rows after the last one taken, or else none that is valid.
  CellId cell_ahead(size_t rows) const {
    return next_ + rows <= count_ ? items_[next_ + rows - 1].cell : CellId();
  }

 private:
  struct Item {
    enum Flag : uint8_t { is_matched = 1, has_copied_operand = 2 };

    // The operand, or the leaf of a guest's; the default one if there is none.
    CellId cell;

    // The address of a copy of a guest's operand and of the columns, plus the flags.
    uintptr_t tagged;

    const char* copy() const { return reinterpret_cast<const char*>(tagged & ~uintptr_t{3}); }
  };

  JoinInput* input_;
  size_t budget_;
  JoinMemory* memory_;
  Arena arena_;
  Item* items_ = nullptr;
  size_t capacity_ = 0;
  size_t count_ = 0;
  size_t next_ = 0;
  size_t column_bytes_ = 0;
  size_t room_for_columns_ = 0;
};

}  // namespace sqc::pg
