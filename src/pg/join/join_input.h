// One input of a Cell Join, and its current row.
#pragma once

#include "pg/join/guest.h"

extern "C" {
#include "executor/executor.h"
}

namespace sqc::pg {

// Its current row is a key, and some of the columns of the join's scan slot. Those stay valid until
// it gets another row. It lives in the query's memory context.
class JoinInput {
 public:
  // `first_column` is that of its columns in the scan slot, from 0. `wanted` has the numbers of all
  // that are used after the clause, as pull_varattnos() gives them. `guest` is null for a clause of
  // our own.
  JoinInput(CustomScanState* node, PlanState* child, const JoinSide& side, List* clause_args,
            List* guards, int first_column, const Bitmapset* wanted, GuestKeys* guest);

  PlanState* child() const { return child_; }
  const JoinSide& side() const { return side_; }
  GuestKeys* guest() const { return guest_; }

  // Takes the child's next row. False if there is none.
  bool fetch();

  // There is no key if an argument is NULL, or a guard does not hold.
  const std::optional<JoinKey>& key() const { return key_; }
  Territory territory() const { return key_ ? territory_of(*key_) : Territory::nowhere(); }
  Territory territory_of(const JoinKey& key) const;

  // The territory of a streamed row, if that is one leaf. Otherwise the default CellId.
  CellId leaf() const {
    if (!key_ || side_.role == Role::surroundings) return {};
    if (guest_ != nullptr) return known_leaf_ != CellId() ? known_leaf_ : guest_->leaf_of(*key_);
    if (side_.kind != RegionKind::cell) return {};
    const CellId cell = to_cell(key_->value);
    return side_.role == Role::center || cell.is_leaf() ? cell.center_leaf() : CellId();
  }

  // The columns that must be kept with a row, by their places in the scan slot.
  std::span<const int> kept_columns() const { return kept_; }
  TupleTableSlot* scan_slot() const { return slot_; }
  void set_key(const std::optional<JoinKey>& key, CellId known_leaf = {}) {
    key_ = key;
    known_leaf_ = known_leaf;
  }
  void set_null_row();

  // For temporary files: the current row as one tuple, whose first column is a bigint to the
  // caller's taste. unpack() makes the tuple in unpacked_slot() current, and returns that number.
  TupleTableSlot* packed(int64 tag);
  TupleTableSlot* unpacked_slot() const { return unpacked_; }
  int64 unpack();

 private:
  enum PackedColumn : uint8_t { tag_column, key_column, meters_column, first_kept_column };

  std::optional<JoinKey> evaluate_key();

  PlanState* child_;
  JoinSide side_;
  GuestKeys* guest_;
  TupleTableSlot* slot_;
  int first_column_;
  Vector<int> kept_;
  ExprContext* context_;  // holds the key
  ExprState* guards_;
  ExprState* value_;
  ExprState* meters_ = nullptr;
  std::optional<JoinKey> key_;
  CellId known_leaf_;  // of a guest's key
  TupleTableSlot* packed_;
  TupleTableSlot* unpacked_;
};

}  // namespace sqc::pg
