// Running the Cell Index Scan.
#include "pg/index/btree/cell_scan.h"

#include "pg/index/btree/nearest_cursor.h"
#include "pg/index/btree/row_batch.h"
#include "pg/index/btree/search_cursor.h"
#include "pg/planner/explain.h"
#include "pg/planner/nodes.h"

extern "C" {
#include "access/itup.h"
#include "access/relscan.h"
#include "access/tableam.h"
#include "access/visibilitymap.h"
#include "executor/executor.h"
#include "pgstat.h"
#include "storage/bufmgr.h"
#include "storage/predicate.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
}

namespace sqc::pg {
namespace {

struct CellScanState {
  CustomScanState base;
  CellScanPlan plan;
  ExprState* recheck;
  BtreeReader* reader;
  RegionFilter* filter;
  SearchCursor* cursor;  // it has one of these two
  NearestCursor* nearest;
  RowBatch* batch;  // made when first needed
  bool started;
  Buffer visibility_page;
  uint64 scans;
  uint64 heap_fetches;
};

CellScanState& state_of(void* node) { return *static_cast<CellScanState*>(node); }

List* expressions(const CustomScanState* node, CellScanExpressions which) {
  return static_cast<List*>(list_nth(castNode(CustomScan, node->ss.ps.plan)->custom_exprs, which));
}

// The server has set the node up for virtual tuples, which have no system columns and would have
// to be copied from the table's. So the slot, and all that was compiled for it, is made anew.
void use_table_slots(CustomScanState* node, EState* estate) {
  Relation table = node->ss.ss_currentRelation;
  PlanState* plan_state = &node->ss.ps;
#if PG_VERSION_NUM >= 190000
  // The slot must not rely on NOT NULL: a row from the index has NULL in all other columns.
  ExecInitScanTupleSlot(estate, &node->ss, RelationGetDescr(table), table_slot_callbacks(table), 0);
#else
  ExecInitScanTupleSlot(estate, &node->ss, RelationGetDescr(table), table_slot_callbacks(table));
#endif
  plan_state->subPlan = NIL;
  plan_state->resultopsset = true;
  plan_state->resultopsfixed = true;
  plan_state->resultops = &TTSOpsVirtual;
  ExecAssignScanProjectionInfo(&node->ss);
  plan_state->qual = ExecInitQual(plan_state->plan->qual, plan_state);
}

void begin_scan(CustomScanState* node, EState* estate, int flags) {
  CellScanState& state = state_of(node);
  use_table_slots(node, estate);
  List* clauses = expressions(node, index_clauses);
  // Few scans ever recheck a row, but this is also where the server checks the right to execute.
  const bool is_lossy = !state.plan.arms.empty() && !state.plan.tests_entries;
  state.recheck =
      ExecInitQual(is_lossy ? list_delete_last(list_copy(clauses)) : clauses, &node->ss.ps);
  if ((flags & EXEC_FLAG_EXPLAIN_ONLY) != 0) return;
  state.reader = create<BtreeReader>(&node->ss, state.plan, expressions(node, index_quals));
  state.filter = create<RegionFilter>(&node->ss.ps, state.plan, expressions(node, arm_arguments));
  if (state.plan.visit == Visit::nearest) {
    auto* target = static_cast<Expr*>(lsecond(expressions(node, ordering)));
    state.nearest = create<NearestCursor>(*state.reader, *state.filter, state.plan,
                                          ExecInitExpr(target, &node->ss.ps));
  } else {
    state.cursor = create<SearchCursor>(*state.reader, *state.filter, state.plan);
  }
}

bool fetch_in_index_order(CellScanState& state, TupleTableSlot* slot) {
  while (state.cursor->advance()) {
    if (index_fetch_heap(state.reader->scan(), slot)) return true;
  }
  return false;
}

bool fetch_row(IndexScanDesc scan, ItemPointerData row, TupleTableSlot* slot) {
  bool more = false;
  if (!table_index_fetch_tuple(scan->xs_heapfetch, &row, scan->xs_snapshot, slot, &more, nullptr)) {
    return false;
  }
  pgstat_count_heap_fetch(scan->indexRelation);
  return true;
}

bool fetch_nearest(CellScanState& state, TupleTableSlot* slot) {
  while (const std::optional<ItemPointerData> row = state.nearest->next()) {
    if (fetch_row(state.reader->scan(), *row, slot)) return true;
  }
  return false;
}

// As in a bitmap scan, a row that was vacuumed away meanwhile and its successor are both invisible.
bool fetch_in_table_order(CellScanState& state, TupleTableSlot* slot) {
  if (state.batch == nullptr) {
    MemoryContext before = MemoryContextSwitchTo(state.base.ss.ps.state->es_query_cxt);
    state.batch = create<RowBatch>(state.base.ss.ss_currentRelation);
    MemoryContextSwitchTo(before);
  }
  RowBatch& batch = *state.batch;
  IndexScanDesc scan = state.reader->scan();
  for (;;) {
    if (batch.used_up()) {
      batch.clear();
      const double most = state.cursor->rows_worth_reading_ahead();
      while (!batch.full() && static_cast<double>(batch.size()) < most && state.cursor->advance()) {
        batch.add(scan->xs_heaptid);
      }
      if (batch.used_up()) return false;
      batch.sort();
    }
    poll();
    if (fetch_row(scan, batch.take(), slot)) return true;
  }
}

// Makes a row of the table from an entry of the index, with NULL in the other columns.
void store_index_entry(IndexScanDesc scan, TupleTableSlot* slot) {
  ExecClearTuple(slot);
  std::fill_n(slot->tts_isnull, slot->tts_tupleDescriptor->natts, true);
  const int2vector& columns = scan->indexRelation->rd_index->indkey;
  for (int column = 0; column < columns.dim1; ++column) {
    const int at = columns.values[column] - 1;
    if (at < 0 || TupleDescAttr(scan->xs_itupdesc, column)->atttypid == CSTRINGOID) continue;
    slot->tts_values[at] =
        index_getattr(scan->xs_itup, column + 1, scan->xs_itupdesc, &slot->tts_isnull[at]);
  }
  ExecStoreVirtualTuple(slot);
  slot->tts_tid = scan->xs_heaptid;
  slot->tts_tableOid = RelationGetRelid(scan->heapRelation);
}

// The server's nodeIndexonlyscan.c explains why the visibility map can be read without a lock.
bool fetch_from_index(CellScanState& state, TupleTableSlot* slot) {
  IndexScanDesc scan = state.reader->scan();
  while (state.cursor->advance()) {
    const BlockNumber block = ItemPointerGetBlockNumber(&scan->xs_heaptid);
    if (VM_ALL_VISIBLE(scan->heapRelation, block, &state.visibility_page)) {
      PredicateLockPage(scan->heapRelation, block, scan->xs_snapshot);
      store_index_entry(scan, slot);
      return true;
    }
    ++state.heap_fetches;
    if (index_fetch_heap(scan, slot)) return true;
  }
  return false;
}

// Nothing is lost by reading the index ahead in a scan that will be read to its end.
bool is_batching(const CellScanState& state) {
  return state.plan.visit == Visit::table_order ||
         (state.plan.visit == Visit::any && state.cursor->surely_finishes());
}

TupleTableSlot* next_row(ScanState* node) {
  return guard([node] {
    CellScanState& state = state_of(node);
    TupleTableSlot* slot = node->ss_ScanTupleSlot;
    if (!state.started) {
      state.nearest != nullptr ? state.nearest->start() : state.cursor->start();
      state.started = true;
      ++state.scans;
    }
    const bool found = state.nearest != nullptr                ? fetch_nearest(state, slot)
                       : is_batching(state)                    ? fetch_in_table_order(state, slot)
                       : state.plan.visit == Visit::index_only ? fetch_from_index(state, slot)
                                                               : fetch_in_index_order(state, slot);
    return found ? slot : ExecClearTuple(slot);
  });
}

// Checks a row that another transaction has changed under a row lock.
bool recheck_row(ScanState* node, TupleTableSlot* slot) {
  ExprContext* context = node->ps.ps_ExprContext;
  context->ecxt_scantuple = slot;
  return ExecQualAndReset(state_of(node).recheck, context);
}

// What a run teaches may change the order of the next one's rows. So it teaches nothing if no
// parameter has changed: a subquery with LIMIT that is run again must give the same rows.
void rescan(CustomScanState* node) {
  CellScanState& state = state_of(node);
  if (state.started && node->ss.ps.chgParam != nullptr) {
    if (state.nearest != nullptr) {
      state.nearest->end();
    } else {
      state.cursor->end(state.batch != nullptr && !state.batch->used_up());
    }
  }
  if (state.batch != nullptr) state.batch->clear();
  state.started = false;
  ExecScanReScan(&node->ss);
}

void end_scan(CustomScanState* node) {
  const CellScanState& state = state_of(node);
  if (state.visibility_page != InvalidBuffer) ReleaseBuffer(state.visibility_page);
  if (state.reader != nullptr) state.reader->close();
}

void explain_scan(CustomScanState* node, List* ancestors, ExplainState* explain) {
  const CellScanState& state = state_of(node);
  ExplainPropertyText("Index Name", get_rel_name(state.plan.index), explain);
  explain_conditions("Index Cond", expressions(node, index_clauses), node, ancestors, explain,
                     explain->verbose);
  explain_conditions("Order By", list_truncate(list_copy(expressions(node, ordering)), 1), node,
                     ancestors, explain, explain->verbose);
  const bool index_only = state.plan.visit == Visit::index_only;
  if (index_only || explain->format != EXPLAIN_FORMAT_TEXT) {
    ExplainPropertyBool("Index Only", index_only, explain);
  }

  if (state.plan.unbound_columns > 0 || explain->format != EXPLAIN_FORMAT_TEXT) {
    ExplainPropertyBool("Sweep", state.plan.unbound_columns > 0, explain);
  }

  // Parallel workers keep their counts to themselves.
  if (!explain->analyze || state.scans == 0 || node->ss.ps.worker_instrument != nullptr) {
    return;
  }
  const auto per_loop = [&](const char* label, uint64 count, int digits) {
    ExplainPropertyFloat(label, nullptr,
                         static_cast<double>(count) / static_cast<double>(state.scans), digits,
                         explain);
  };
  const int digits = state.scans > 1 ? 1 : 0;
  const auto if_any = [&](const char* label, uint64 count) {
    if (count > 0 || explain->format != EXPLAIN_FORMAT_TEXT) per_loop(label, count, digits);
  };
  per_loop("Id Ranges", state.reader->ranges_entered(), digits);
  if (state.cursor != nullptr) {
    if_any("Leaps", state.cursor->leaps());
    if_any("Groups Searched", state.cursor->groups_searched());
  }
  if (state.plan.tests_entries) {
    per_loop("Cells Tested", state.filter->tested(), 0);
    per_loop("Rows Removed in Index", state.filter->rejected(), 0);
  }
  if (index_only) ExplainPropertyUInteger("Heap Fetches", nullptr, state.heap_fetches, explain);
}

const CustomExecMethods range_exec_methods = [] {
  CustomExecMethods methods = {};
  methods.CustomName = cell_scan_name;
  methods.BeginCustomScan = [](CustomScanState* node, EState* estate, int flags) {
    guard([&] { begin_scan(node, estate, flags); });
  };
  methods.ExecCustomScan = [](CustomScanState* node) {
    return ExecScan(&node->ss, next_row, recheck_row);
  };
  methods.EndCustomScan = end_scan;
  methods.ReScanCustomScan = rescan;
  methods.ExplainCustomScan = explain_scan;
  return methods;
}();

Node* create_scan_state(CustomScan* scan) {
  CellScanState& state = state_of(newNode(sizeof(CellScanState), T_CustomScanState));
  state.base.methods = &range_exec_methods;
  state.plan = guard([scan] { return CellScanPlan::from_list(scan->custom_private); });
  return as_node(&state);
}

}  // namespace

const CustomScanMethods cell_scan_methods = {cell_scan_name, create_scan_state};

List* CellScanPlan::to_list() const {
  List* list = integers_of(
      {static_cast<int>(index), column, range_key, static_cast<int>(tests_entries),
       static_cast<int>(visit), static_cast<int>(is_ordered), static_cast<int>(may_stop),
       unbound_columns, unbound_column, static_cast<int>(bounds_next_column),
       static_cast<int>(has_arrays), expected_rows, expected_entries, static_cast<int>(target)});
  for (const ScanArm& arm : arms) {
    list = list_concat(list, integers_of({static_cast<int>(arm.function), arm.subject_position,
                                          arm.search.code()}));
  }
  return list;
}

CellScanPlan CellScanPlan::from_list(const List* list) {
  const auto field = [list](int n) { return list_nth_int(list, n); };
  auto& arms = *create<Vector<ScanArm>>();
  for (int n = 14; n < list_length(list); n += 3) {
    arms.push_back({static_cast<Oid>(field(n)), field(n + 1), Search::from_code(field(n + 2))});
  }
  return {.index = static_cast<Oid>(field(0)),
          .column = field(1),
          .range_key = field(2),
          .tests_entries = field(3) != 0,
          .visit = static_cast<Visit>(field(4)),
          .is_ordered = field(5) != 0,
          .may_stop = field(6) != 0,
          .unbound_columns = field(7),
          .unbound_column = field(8),
          .bounds_next_column = field(9) != 0,
          .has_arrays = field(10) != 0,
          .expected_rows = field(11),
          .expected_entries = field(12),
          .target = static_cast<TargetKind>(field(13)),
          .arms = arms};
}

}  // namespace sqc::pg
