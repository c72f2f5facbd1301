// One input of a Cell Join, and its current row.
#pragma once

#include "pg/join/guest.h"

extern "C" {
#include "executor/executor.h"
}

namespace sqc::pg {

// Its current row is an operand, and some of the columns of the join's scan slot. Those stay valid
// until it gets another row. It lives in the query's memory context.
class JoinInput {
 public:
  // `first_column` is that of its columns in the scan slot, from 0. `wanted` has the numbers of all
  // that are used after the clause, as pull_varattnos() gives them. `guest` is null for a clause of
  // our own.
  JoinInput(CustomScanState* node, PlanState* child, const JoinSide& side, List* clause_args,
            List* gates, int first_column, const Bitmapset* wanted, GuestRun* guest);

  PlanState* child() const { return child_; }
  const JoinSide& side() const { return side_; }
  GuestRun* guest() const { return guest_; }

  // Takes the child's next row. False if there is none.
  bool fetch();

  // There is no operand if an argument is NULL, or a gate does not hold.
  const std::optional<JoinOperand>& operand() const { return operand_; }
  Territory territory() const { return operand_ ? territory_of(*operand_) : Territory::nowhere(); }
  Territory territory_of(const JoinOperand& operand) const;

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
  std::optional<JoinOperand> operand_;
  CellId known_leaf_;  // of a guest's operand
  TupleTableSlot* packed_;
  TupleTableSlot* unpacked_;
};

}  // namespace sqc::pg
