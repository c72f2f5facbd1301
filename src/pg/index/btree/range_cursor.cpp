#include "pg/index/btree/range_cursor.h"

#include "pg/index/btree/btree_pin.h"
#include "pg/planner/nodes.h"

extern "C" {
#include "access/itup.h"
#include "access/relscan.h"
#include "executor/executor.h"
#include "executor/nodeIndexscan.h"
#include "nodes/nodeFuncs.h"
}

namespace sqc::pg {

RangeCursor::RangeCursor(ScanState* node, const CellScanPlan& plan, List* quals, Expr* clause,
                         List* region_args)
    : node_(node),
      plan_(plan),
      context_(CreateExprContext(node->ps.state)),
      region_args_(ExecInitExprList(region_args, &node->ps)),
      expected_rows_(plan.expected_rows) {
  const Index table = reinterpret_cast<Scan*>(node->ps.plan)->scanrelid;
  index_ = index_open(plan.index, exec_rt_fetch(table, node->ps.state)->rellockmode);
  ExecIndexBuildScanKeys(&node->ps, index_, quals, false, &keys_, &key_count_, &runtime_keys_,
                         &runtime_key_count_, nullptr, nullptr);

  // The test is the clause's own function, so the index and a scan of the table always agree.
  fmgr_info(
      is_opclause(clause) ? castNode(OpExpr, clause)->opfuncid : castNode(FuncExpr, clause)->funcid,
      &function_);
  const auto arg_count = static_cast<int16>(1 + list_length(region_args));
  test_ = static_cast<FunctionCallInfo>(palloc0(SizeForFunctionCallInfo(3)));
  InitFunctionCallInfoData(*test_, &function_, arg_count, InvalidOid, nullptr, nullptr);
}

void RangeCursor::open_scan() {
  Snapshot snapshot = node_->ps.state->es_snapshot;
#if PG_VERSION_NUM >= 180000
  scan_ = index_beginscan(node_->ss_currentRelation, index_, snapshot, nullptr, key_count_, 0);
#else
  scan_ = index_beginscan(node_->ss_currentRelation, index_, snapshot, key_count_, 0);
#endif
  scan_->xs_want_itup = true;
  drops_pins_ = plan_.visit != Visit::index_only && may_drop_pins(scan_);
}

// Puts the region among the test's arguments. False if it is NULL.
bool RangeCursor::evaluate_region() {
  int position = 0;
  for (ExprState* arg : Each<ExprState>(region_args_)) {
    if (position == plan_.key_position) ++position;
    bool is_null = false;
    test_->args[position++].value = ExecEvalExpr(arg, context_, &is_null);
    if (is_null) return false;
  }
  if (!is_by_value(plan_.search.kind)) {
    Datum& region = test_->args[1 - plan_.key_position].value;
    region = PointerGetDatum(PG_DETOAST_DATUM_PACKED(region));
  }
  return true;
}

// How many ranges pay off depends on how many rows there are. The planner's guess gives way to a
// running mean of what the regions so far have held.
void RangeCursor::start() {
  if (scan_ == nullptr) open_scan();
  if (finished_) {
    constexpr uint64 memory = 32;
    expected_rows_ +=
        (rows_ - expected_rows_) / static_cast<double>(std::min(counts_.regions, memory));
  }
  ++counts_.regions;
  rows_ = 0;
  ranges_ = {};
  in_range_ = false;
  finished_ = false;

  ResetExprContext(context_);
  ExecIndexEvalRuntimeKeys(context_, runtime_keys_, runtime_key_count_);
  MemoryContext before = MemoryContextSwitchTo(context_->ecxt_per_tuple_memory);
  if (evaluate_region()) {
    const SearchRegion region = to_region(
        plan_.search.kind, test_->args[1 - plan_.key_position].value, test_->args[2].value);
    ranges_ = lasting_ranges(region, plan_.search.match, RangeBudget::for_rows(expected_rows_));
  }
  MemoryContextSwitchTo(before);
}

bool RangeCursor::enter_next_range() {
  finished_ = ranges_.empty();
  if (finished_) return false;
  keys_[plan_.range_key].sk_argument = cell_datum(ranges_.front().first);
  keys_[plan_.range_key + 1].sk_argument = cell_datum(ranges_.front().last);
  ranges_ = ranges_.subspan(1);
  index_rescan(scan_, keys_, key_count_, nullptr, 0);
  if (drops_pins_) drop_pins_after_rescan(scan_);
  ++counts_.ranges;
  return true;
}

// The test frees what it allocates, so it needs no context of its own.
bool RangeCursor::entry_passes() {
  bool is_null = false;
  test_->args[plan_.key_position].value =
      index_getattr(scan_->xs_itup, plan_.column + 1, scan_->xs_itupdesc, &is_null);
  return DatumGetBool(FunctionCallInvoke(test_));
}

bool RangeCursor::advance() {
  while (in_range_ || enter_next_range()) {
    poll();
    in_range_ = index_getnext_tid(scan_, ForwardScanDirection) != nullptr;
    if (!in_range_) continue;
    if (!plan_.tests_entries || entry_passes()) {
      if (drops_pins_) drop_pin_after_entry(scan_);
      rows_ += 1;
      return true;
    }
    ++counts_.rejected;
  }
  return false;
}

void RangeCursor::close() {
  if (scan_ != nullptr) index_endscan(scan_);
  index_close(index_, NoLock);
}

}  // namespace sqc::pg
