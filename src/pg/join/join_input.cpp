#include "pg/join/join_input.h"

#include "pg/datum/stored_value.h"
#include "pg/planner/nodes.h"

extern "C" {
#include "access/sysattr.h"
#include "catalog/pg_type.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
}

namespace sqc::pg {
namespace {

PlanState* child_of(const CustomScanState* node, CellJoinChild which) {
  return static_cast<PlanState*>(list_nth(node->custom_ps, which));
}

int width_of(const PlanState* child) { return list_length(child->plan->targetlist); }

// The numbers of the columns that are used after the clause, as pull_varattnos() gives them.
Bitmapset* wanted_columns(const CustomScanState* node) {
  const Plan* plan = node->ss.ps.plan;
  Bitmapset* wanted = nullptr;
  pull_varattnos(
      as_node(list_of({plan->targetlist, plan->qual, expressions_of(node, join_filter)})),
      static_cast<Index>(INDEX_VAR), &wanted);
  return wanted;
}

}  // namespace

JoinInput::JoinInput(CustomScanState* node, CellJoinChild which, const JoinSide& side,
                     GuestRun* guest)
    : child_(child_of(node, which)),
      side_(side),
      guest_(guest),
      slot_(node->ss.ss_ScanTupleSlot),
      first_column_(which == streamed_child ? 0 : width_of(child_of(node, streamed_child))),
      context_(CreateExprContext(node->ss.ps.state)),
      gates_(ExecInitQual(
          expressions_of(node, which == streamed_child ? streamed_gates : indexed_gates),
          &node->ss.ps)),
      key_(expressions_of(node, which == streamed_child ? streamed_keys : indexed_keys),
           &node->ss.ps),
      key_context_(node->ss.ps.ps_ExprContext),
      row_ahead_(ExecInitExtraTupleSlot(node->ss.ps.state, ExecGetResultType(child_),
                                        &TTSOpsMinimalTuple)) {
  List* clause_args = call_of(clause_of(node)).args;
  auto* value = static_cast<Expr*>(list_nth(clause_args, side.position));
  value_ = ExecInitExpr(value, &node->ss.ps);
  if (side.role == Role::surroundings) {
    meters_ = ExecInitExpr(static_cast<Expr*>(lthird(clause_args)), &node->ss.ps);
  }
  context_->ecxt_scantuple = slot_;

  const Bitmapset* wanted = wanted_columns(node);
  for (int i = first_column_; i < first_column_ + width_of(child_); ++i) {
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

double JoinInput::read_ahead(double count, JoinMemory& memory) {
  MemoryContext before = MemoryContextSwitchTo(
      AllocSetContextCreate(memory.ahead, "Cell Join input", ALLOCSET_SMALL_SIZES));
  const auto kilobytes = static_cast<int>(share_of_read_ahead(memory.budget) / 1024);
  ahead_ = tuplestore_begin_heap(false, false, std::max(kilobytes, 32));
  MemoryContextSwitchTo(before);
  has_child_ended_ = false;
  for (uint64 done = 0; static_cast<double>(done) < count; ++done) {
    TupleTableSlot* row = ExecProcNode(child_);
    has_child_ended_ = TupIsNull(row);
    if (has_child_ended_) return static_cast<double>(done);
    tuplestore_puttupleslot(ahead_, row);
    memory.note_peak();
  }
  return HUGE_VAL;
}

// A child that has ended must not be asked again, since some would start anew.
bool JoinInput::fetch_ahead() {
  if (tuplestore_gettupleslot(ahead_, true, false, row_ahead_)) return take(row_ahead_);
  const bool has_ended = has_child_ended_;
  forget_rows_ahead();
  return !has_ended && fetch_columns_from(child_);
}

void JoinInput::forget_rows_ahead() {
  if (ahead_ == nullptr) return;
  ExecClearTuple(row_ahead_);
  MemoryContext memory = GetMemoryChunkContext(ahead_);
  tuplestore_end(std::exchange(ahead_, nullptr));
  MemoryContextDelete(memory);
}

bool JoinInput::take(TupleTableSlot* row) {
  if (TupIsNull(row)) return false;
  slot_getallattrs(row);
  for (int i = 0; i < row->tts_nvalid; ++i) {
    slot_->tts_values[first_column_ + i] = row->tts_values[i];
    slot_->tts_isnull[first_column_ + i] = row->tts_isnull[i];
  }
  if (!context_->ecxt_per_tuple_memory->isReset) ResetExprContext(context_);
  return true;
}

void JoinInput::compute_operand() {
  MemoryContext before = MemoryContextSwitchTo(context_->ecxt_per_tuple_memory);
  set_operand(evaluate_operand());
  MemoryContextSwitchTo(before);
}

std::optional<JoinOperand> JoinInput::evaluate_operand() {
  if (!passes_gates()) return std::nullopt;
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
