// No object here has a destructor, so a server error may pass through any of it.
#include "postgis/planner/nearest_scan.h"

#include <algorithm>
#include <span>
#include <utility>

#include "pg/planner/nodes.h"

extern "C" {
#include "access/relscan.h"
#include "catalog/index.h"
#include "executor/executor.h"
#include "lib/pairingheap.h"
#include "miscadmin.h"
#include "utils/float.h"
#include "utils/memutils.h"
}

namespace sqc::postgis {
namespace {

struct WaitingRow {
  pairingheap_node node;
  NullableDatum meters;
  MinimalTuple values;
};

// The addresses of the rows that the index has given, which the sort must not give again.
struct GivenRows {
  int64* addresses;
  size_t count;
  size_t capacity;
};

struct NearestScanState {
  CustomScanState base;
  MemoryContext rows;  // for those that wait, and for the addresses
  pairingheap* queue;
  NullableDatum bound;  // no row that the index has yet to give is nearer
  bool has_read_all;

  ExprState* filter;  // the index scan's own
  double tested;
  double passed;
  bool may_give_up;
  bool has_given_up;
  GivenRows given;

  static NearestScanState& of(void* node) { return *static_cast<NearestScanState*>(node); }
  const CustomScan* plan() const { return castNode(CustomScan, base.ss.ps.plan); }
  IndexScanState* index() const { return linitial_node(IndexScanState, base.custom_ps); }
  PlanState* sort() const { return static_cast<PlanState*>(lsecond(base.custom_ps)); }
};

int64 address_in(TupleTableSlot* row) {
  bool is_null = false;
  const Datum address = slot_getattr(row, row->tts_tupleDescriptor->natts - 1, &is_null);
  return itemptr_encode(reinterpret_cast<ItemPointer>(DatumGetPointer(address)));
}

// A scan that has given more rows than it can remember keeps to the index.
void remember_given(NearestScanState& state, TupleTableSlot* row) {
  GivenRows& given = state.given;
  if (given.count == given.capacity) {
    given.capacity = std::max<size_t>(2 * given.capacity, 64);
    const size_t bytes = given.capacity * sizeof(int64);
    if (bytes > std::min(static_cast<size_t>(work_mem) * 1024, MaxAllocSize)) {
      state.may_give_up = false;
      return;
    }
    given.addresses = static_cast<int64*>(given.count == 0 ? MemoryContextAlloc(state.rows, bytes)
                                                           : repalloc(given.addresses, bytes));
  }
  given.addresses[given.count++] = address_in(row);
}

// The sort would scan the table, and measure the rows that pass. The planner's count of those is in
// doubt, so this goes by their share so far.
bool has_lost_patience(const NearestScanState& state) {
  constexpr double share_to_risk = 1.0 / 3;
  constexpr double least_rows = 32;
  const List* counts = state.plan()->custom_private;
  const double sorting = linitial_int(counts) + lsecond_int(counts) * state.passed / state.tested;
  return state.tested - state.passed > std::max(share_to_risk * sorting, least_rows);
}

// An index scan returns only with a row that has passed its filter, so this stands in for that.
Datum filter_with_patience(ExprState* self, ExprContext* context, bool* is_null) {
  NearestScanState& state = NearestScanState::of(self->evalfunc_private);
  const bool passes = ExecQual(state.filter, context);
  state.tested += 1;
  state.passed += passes ? 1 : 0;
  if (!passes && state.may_give_up && has_lost_patience(state)) {
    state.has_given_up = state.index()->iss_ReachedEnd = true;
    std::sort(state.given.addresses, state.given.addresses + state.given.count);
  }
  *is_null = false;
  return BoolGetDatum(passes);
}

// As ORDER BY does: NULL comes last, and NaN just before.
int compare_meters(NullableDatum a, NullableDatum b) {
  if (a.isnull || b.isnull) return static_cast<int>(a.isnull) - static_cast<int>(b.isnull);
  return float8_cmp_internal(DatumGetFloat8(a.value), DatumGetFloat8(b.value));
}

// The heap keeps its greatest on top.
int nearer_is_greater(const pairingheap_node* a, const pairingheap_node* b, void* /*unused*/) {
  return compare_meters(reinterpret_cast<const WaitingRow*>(b)->meters,
                        reinterpret_cast<const WaitingRow*>(a)->meters);
}

// An infinite bound is that of an empty value, whose distance is NULL. A scan that only checks one
// row again, after a wait for a lock, has no index open and no rows to follow.
NullableDatum bound_of_last_row(const IndexScanState* scan) {
  const IndexScanDescData* index = scan->iss_ScanDesc;
  if (index == nullptr || index->xs_orderbynulls[0]) return {0, true};
  const Datum meters = index->xs_orderbyvals[0];
  return {meters, DatumGetFloat8(meters) == get_float8_infinity()};
}

void read_one_row(NearestScanState& state) {
  TupleTableSlot* slot = ExecProcNode(&state.index()->ss.ps);
  state.has_read_all = TupIsNull(slot);
  if (state.has_read_all) return;
  state.bound = bound_of_last_row(state.index());

  MemoryContext before = MemoryContextSwitchTo(state.rows);
  auto* row = static_cast<WaitingRow*>(palloc(sizeof(WaitingRow)));
  row->meters.value = slot_getattr(slot, slot->tts_tupleDescriptor->natts, &row->meters.isnull);
  row->values = ExecCopySlotMinimalTuple(slot);
  MemoryContextSwitchTo(before);
  pairingheap_add(state.queue, &row->node);
}

bool must_read_on(const NearestScanState& state) {
  if (state.has_read_all) return false;
  if (pairingheap_is_empty(state.queue)) return true;
  const auto* nearest = reinterpret_cast<const WaitingRow*>(pairingheap_first(state.queue));
  return compare_meters(nearest->meters, state.bound) > 0;
}

// Each of these two puts a row into the slot, if there is one.
bool take_from_queue(NearestScanState& state, TupleTableSlot* slot) {
  if (pairingheap_is_empty(state.queue)) return false;
  auto* row = reinterpret_cast<WaitingRow*>(pairingheap_remove_first(state.queue));
  ExecForceStoreMinimalTuple(row->values, slot, true);
  pfree(row);
  if (state.may_give_up) remember_given(state, slot);
  return true;
}

bool take_from_sort(const NearestScanState& state, TupleTableSlot* slot) {
  const std::span given(state.given.addresses, state.given.count);
  for (;;) {
    TupleTableSlot* row = ExecProcNode(state.sort());
    if (TupIsNull(row)) return false;
    if (std::ranges::binary_search(given, address_in(row))) continue;
    ExecCopySlot(slot, row);
    return true;
  }
}

TupleTableSlot* next_nearest(CustomScanState* node) {
  NearestScanState& state = NearestScanState::of(node);
  CHECK_FOR_INTERRUPTS();
  ResetExprContext(node->ss.ps.ps_ExprContext);
  while (must_read_on(state)) read_one_row(state);

  TupleTableSlot* slot = node->ss.ss_ScanTupleSlot;
  const bool has_row =
      state.has_given_up ? take_from_sort(state, slot) : take_from_queue(state, slot);
  if (!has_row) return nullptr;
  if (node->ss.ps.ps_ProjInfo == nullptr) return slot;
  node->ss.ps.ps_ExprContext->ecxt_scantuple = slot;
  return ExecProject(node->ss.ps.ps_ProjInfo);
}

void start_afresh(NearestScanState& state) {
  pairingheap_reset(state.queue);
  MemoryContextReset(state.rows);
  state.has_read_all = state.has_given_up = false;
  state.may_give_up = state.plan()->custom_private != NIL;
  state.tested = state.passed = 0;
  state.given = {};
}

void begin_nearest_scan(CustomScanState* node, EState* estate, int flags) {
  NearestScanState& state = NearestScanState::of(node);
  for (Plan* child : pg::Each<Plan>(state.plan()->custom_plans)) {
    node->custom_ps = lappend(node->custom_ps, ExecInitNode(child, estate, flags));
  }
  state.rows =
      AllocSetContextCreate(estate->es_query_cxt, "sqc nearest rows", ALLOCSET_DEFAULT_SIZES);
  state.queue = pairingheap_allocate(nearer_is_greater, nullptr);
  start_afresh(state);
  if (!state.may_give_up) return;

  ExprState* filter = makeNode(ExprState);
  filter->flags = EEO_FLAG_IS_QUAL;
  filter->evalfunc = filter_with_patience;
  filter->evalfunc_private = &state;
  state.filter = std::exchange(state.index()->ss.ps.qual, filter);
}

// A child whose parameters have changed restarts when it is next asked for a row.
void restart_nearest_scan(CustomScanState* node) {
  start_afresh(NearestScanState::of(node));
  for (PlanState* child : pg::Each<PlanState>(node->custom_ps)) {
    if (node->ss.ps.chgParam != nullptr) UpdateChangedParamSet(child, node->ss.ps.chgParam);
    if (child->chgParam == nullptr) ExecReScan(child);
  }
}

const CustomExecMethods nearest_exec_methods = [] {
  CustomExecMethods methods = {};
  methods.CustomName = nearest_scan_name;
  methods.BeginCustomScan = begin_nearest_scan;
  methods.ExecCustomScan = next_nearest;
  methods.ReScanCustomScan = restart_nearest_scan;
  methods.EndCustomScan = [](CustomScanState* node) {
    for (PlanState* child : pg::Each<PlanState>(node->custom_ps)) ExecEndNode(child);
  };
  return methods;
}();

Node* create_nearest_state(CustomScan* /*scan*/) {
  Node* node = newNode(sizeof(NearestScanState), T_CustomScanState);
  NearestScanState::of(node).base.methods = &nearest_exec_methods;
  return node;
}

}  // namespace

const CustomScanMethods nearest_scan_methods = {nearest_scan_name, create_nearest_state};

}  // namespace sqc::postgis
