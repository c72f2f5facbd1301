// The rows of a Cell Join's indexed input that are in memory, with their CellIndex.
#pragma once

#include "core/search/cell_index.h"
#include "pg/join/arena.h"
#include "pg/join/row_copy.h"

namespace sqc::pg {

// It lives in the query's memory context, and keeps all else in a child of the join's.
class IndexedRows final : CellIndex::Owner {
 public:
  // A row is followed by a copy of its columns, and one of its operand.
  struct Row : CellIndex::Row {
    bool has_operand = false;
    bool is_matched = false;
    JoinOperand operand;

    Row* following() const { return static_cast<Row*>(next); }
  };

  // The index grows only while `join_memory` and its children hold less than `budget` bytes.
  // What else they hold counts up to a quarter, since an index that cannot grow at all is a list.
  IndexedRows(JoinInput& input, MemoryContext join_memory, size_t budget);

  // Keeps the input's current row.
  void add();

  // What add() takes for the input's current row, if that has so many cells; and what the rows
  // and the index have taken.
  size_t bytes_for_row(size_t cells) const;
  size_t bytes() const { return bytes_; }

  // Makes a row the input's current one again. show_columns() leaves the operand as it is.
  void show(const Row& row);
  void show_columns(const Row& row) {
    pg::show_columns(*input_, reinterpret_cast<const char*>(&row + 1));
  }

  Row* first() const { return static_cast<Row*>(index_->first_row()); }
  CellIndex& index() { return *index_; }
  void clear();

 private:
  Territory territory_of(const CellIndex::Row& row) const override;
  void* spare_memory(size_t bytes) override;

  JoinInput* input_;
  MemoryContext join_memory_;
  MemoryContext memory_;
  Arena arena_;
  size_t budget_;
  CellIndex* index_ = nullptr;
  size_t bytes_ = 0;
};

}  // namespace sqc::pg
