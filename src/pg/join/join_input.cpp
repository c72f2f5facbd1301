#include "pg/join/join_input.h"

#include "pg/datum/stored_value.h"

extern "C" {
#include "access/sysattr.h"
#include "catalog/pg_type.h"
#include "nodes/nodeFuncs.h"
}

namespace sqc::pg {

JoinInput::JoinInput(CustomScanState* node, PlanState* child, const JoinSide& side,
                     List* clause_args, List* gates, int first_column, const Bitmapset* wanted,
                     GuestRun* guest)
    : child_(child),
      side_(side),
      guest_(guest),
      slot_(node->ss.ss_ScanTupleSlot),
      first_column_(first_column),
      context_(CreateExprContext(node->ss.ps.state)),
      gates_(ExecInitQual(gates, &node->ss.ps)) {
  auto* value = static_cast<Expr*>(list_nth(clause_args, side.position));
  value_ = ExecInitExpr(value, &node->ss.ps);
  if (side.role == Role::surroundings) {
    meters_ = ExecInitExpr(static_cast<Expr*>(lthird(clause_args)), &node->ss.ps);
  }
  context_->ecxt_scantuple = slot_;

  for (int i = first_column; i < first_column + list_length(child->plan->targetlist); ++i) {
    if (bms_is_member(i + 1 - FirstLowInvalidHeapAttributeNumber, wanted)) kept_.push_back(i);
  }
  TupleDesc columns = CreateTemplateTupleDesc(first_kept_column + static_cast<int>(kept_.size()));
  AttrNumber count = 0;
  for (const Oid type : {Oid{INT8OID}, exprType(reinterpret_cast<Node*>(value)), Oid{FLOAT8OID}}) {
    TupleDescInitEntry(columns, ++count, nullptr, type, -1, 0);
  }
  for (const int column : kept_) {
    TupleDescCopyEntry(columns, ++count, slot_->tts_tupleDescriptor,
                       static_cast<AttrNumber>(column + 1));
  }
#if PG_VERSION_NUM >= 190000
  TupleDescFinalize(columns);
#endif
  packed_ = ExecInitExtraTupleSlot(node->ss.ps.state, columns, &TTSOpsVirtual);
  unpacked_ = ExecInitExtraTupleSlot(node->ss.ps.state, columns, &TTSOpsMinimalTuple);
}

bool JoinInput::fetch() {
  TupleTableSlot* row = ExecProcNode(child_);
  if (TupIsNull(row)) return false;
  slot_getallattrs(row);
  for (int i = 0; i < row->tts_nvalid; ++i) {
    slot_->tts_values[first_column_ + i] = row->tts_values[i];
    slot_->tts_isnull[first_column_ + i] = row->tts_isnull[i];
  }
  if (!context_->ecxt_per_tuple_memory->isReset) ResetExprContext(context_);
  MemoryContext before = MemoryContextSwitchTo(context_->ecxt_per_tuple_memory);
  set_operand(evaluate_operand());
  MemoryContextSwitchTo(before);
  return true;
}

std::optional<JoinOperand> JoinInput::evaluate_operand() {
  if (!ExecQual(gates_, context_)) return std::nullopt;
  bool is_null = false;
  JoinOperand operand = {ExecEvalExpr(value_, context_, &is_null)};
  if (!is_null && meters_ != nullptr) {
    operand.meters = DatumGetFloat8(ExecEvalExpr(meters_, context_, &is_null));
  }
  if (is_null) return std::nullopt;
  if (side_.kind != RegionKind::cell) {
    operand.value = PointerGetDatum(PG_DETOAST_DATUM_PACKED(operand.value));
  }
  return operand;
}

Territory JoinInput::territory_of(const JoinOperand& operand) const {
  if (guest_ != nullptr) return guest_->territory_of(operand, side_);
  if (side_.kind == RegionKind::cell) return {to_cell(operand.value), side_.role, operand.meters};
  if (side_.kind == RegionKind::set) return {StoredSet(stored_form(operand.value)), side_.role};
  return {Shape(stored_form(operand.value)), side_.role, operand.meters};
}

void JoinInput::set_null_row() {
  for (const int column : kept_) slot_->tts_isnull[column] = true;
}

TupleTableSlot* JoinInput::packed(int64 tag) {
  ExecClearTuple(packed_);
  const auto put = [this](size_t column, Datum value, bool is_null) {
    packed_->tts_values[column] = value;
    packed_->tts_isnull[column] = is_null;
  };
  const JoinOperand operand = operand_.value_or(JoinOperand{});
  put(tag_column, Int64GetDatum(tag), false);
  put(operand_column, operand.value, !operand_);
  put(meters_column, Float8GetDatum(operand.meters), false);
  for (size_t i = 0; i < kept_.size(); ++i) {
    put(first_kept_column + i, slot_->tts_values[kept_[i]], slot_->tts_isnull[kept_[i]]);
  }
  return ExecStoreVirtualTuple(packed_);
}

int64 JoinInput::unpack() {
  slot_getallattrs(unpacked_);
  const Datum* values = unpacked_->tts_values;
  set_operand(JoinOperand{values[operand_column], DatumGetFloat8(values[meters_column])});
  if (unpacked_->tts_isnull[operand_column]) operand_.reset();
  for (size_t i = 0; i < kept_.size(); ++i) {
    slot_->tts_values[kept_[i]] = values[first_kept_column + i];
    slot_->tts_isnull[kept_[i]] = unpacked_->tts_isnull[first_kept_column + i];
  }
  return DatumGetInt64(values[tag_column]);
}

}  // namespace sqc::pg
