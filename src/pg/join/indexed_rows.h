// The rows of a Cell Join's indexed input that are in memory, with their CellIndex.
#pragma once

#include "core/search/cell_index.h"
#include "pg/join/arena.h"
#include "pg/join/row_copy.h"

namespace sqc::pg {

// It lives in the query's memory context, and keeps all else in JoinMemory::rows.
class IndexedRows final : CellIndex::Owner {
 public:
  // A row is followed by a copy of its columns, and one of its operand.
  struct Row : CellIndex::Row {
    bool has_operand = false;  // and a key
    bool is_matched = false;
    JoinOperand operand;

    Row* following() const { return static_cast<Row*>(next); }
  };

  IndexedRows(JoinInput& input, JoinMemory& memory);

  // Keeps the input's current row.
  Row& add();

  // Takes a row that has an operand out of the index, and perhaps out of the list.
  void drop(Row& row) {
    row.is_dropped = has_dropped_ = true;
    --open_count_;
  }
  bool has_dropped() const { return has_dropped_; }

  // Whether any row can still match.
  bool has_open_rows() const { return open_count_ > 0; }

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

  size_t bytes_to_prepare() const;

  JoinInput* input_;
  JoinMemory* memory_;
  Arena arena_;
  CellIndex* index_ = nullptr;
  size_t bytes_ = 0;
  size_t open_count_ = 0;
  bool has_dropped_ = false;
};

}  // namespace sqc::pg
