// One input of a Cell Join, and its current row.
#pragma once

#include "pg/join/guest.h"
#include "pg/join/join_key.h"

extern "C" {
#include "executor/executor.h"
#include "utils/tuplestore.h"
}

namespace sqc::pg {

// Its current row is an operand, and some of the columns of the join's scan slot. Those stay valid
// until it gets another row. It lives in the query's memory context.
class JoinInput {
 public:
  // `guest` is null for a clause of our own.
  JoinInput(CustomScanState* node, CellJoinChild which, const JoinSide& side, GuestRun* guest);

  PlanState* child() const { return child_; }
  const JoinSide& side() const { return side_; }
  GuestRun* guest() const { return guest_; }

  // Takes the child's next row. False if there is none.
  bool fetch() {
    if (!fetch_columns()) return false;
    compute_operand();
    return true;
  }

  // The same in steps, where the operand may not be needed. The source is another plan that has
  // the child's columns.
  bool fetch_columns() { return ahead_ != nullptr ? fetch_ahead() : fetch_columns_from(child_); }
  bool fetch_columns_from(PlanState* source) { return take(ExecProcNode(source)); }
  bool passes_gates() { return ExecQual(gates_, context_); }
  void compute_operand();

  // Reads up to so many of the child's rows, which fetch() then gives first. Returns how many the
  // child has, or infinity if it may have more.
  double read_ahead(double count, JoinMemory& memory);
  bool has_rows_ahead() const { return ahead_ != nullptr; }
  void forget_rows_ahead();

  // There is no operand if an argument is NULL, or a gate does not hold.
  const std::optional<JoinOperand>& operand() const { return operand_; }
  Territory territory() const { return operand_ ? territory_of(*operand_) : Territory::nowhere(); }
  Territory territory_of(const JoinOperand& operand) const;

  // There is no key if there is no operand.
  std::optional<uint32> key() { return operand_ ? key_.of_row(key_context_) : std::nullopt; }

  // The territory of a streamed row, if that is one leaf. Otherwise the default CellId.
  CellId leaf() const {
    if (!operand_ || side_.role == Role::surroundings) return {};
    if (guest_ != nullptr)
      return known_leaf_ != CellId() ? known_leaf_ : guest_->leaf_of(*operand_);
    if (side_.kind != RegionKind::cell) return {};
    const CellId cell = to_cell(operand_->value);
    return side_.role == Role::center || cell.is_leaf() ? cell.center_leaf() : CellId();
  }

  // The columns that must be kept with a row, by their places in the scan slot.
  std::span<const int> kept_columns() const { return kept_; }
  TupleTableSlot* scan_slot() const { return slot_; }
  int first_column() const { return first_column_; }
  void set_operand(const std::optional<JoinOperand>& operand, CellId known_leaf = {}) {
    operand_ = operand;
    known_leaf_ = known_leaf;
  }
  void set_null_row();

  // For temporary files: the current row as one tuple, whose first column is a bigint to the
  // caller's taste. unpack() makes the tuple in unpacked_slot() current, and returns that number.
  TupleTableSlot* packed(int64 tag);
  TupleTableSlot* unpacked_slot() const { return unpacked_; }
  int64 unpack();

 private:
  enum PackedColumn : uint8_t { tag_column, operand_column, meters_column, first_kept_column };

  bool fetch_ahead();
  bool take(TupleTableSlot* row);
  std::optional<JoinOperand> evaluate_operand();

  PlanState* child_;
  JoinSide side_;
  GuestRun* guest_;
  TupleTableSlot* slot_;
  int first_column_;
  Vector<int> kept_;
  ExprContext* context_;  // holds the operand
  ExprState* gates_;
  ExprState* value_;
  ExprState* meters_ = nullptr;
  JoinKey key_;
  ExprContext* key_context_;
  std::optional<JoinOperand> operand_;
  CellId known_leaf_;  // of a guest's operand
  TupleTableSlot* packed_;
  TupleTableSlot* unpacked_;
  Tuplestorestate* ahead_ = nullptr;
  TupleTableSlot* row_ahead_;
  bool has_child_ended_ = false;  // while reading ahead
};

}  // namespace sqc::pg
