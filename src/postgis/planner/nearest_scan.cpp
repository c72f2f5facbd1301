// No object here has a destructor, so a server error may pass through any of it.
#include "postgis/planner/nearest_scan.h"

extern "C" {
#include "access/relscan.h"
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

struct NearestScanState {
  CustomScanState base;
  MemoryContext rows;  // for those that wait
  pairingheap* queue;
  NullableDatum bound;  // no row that the child has yet to give is nearer
  bool has_read_all;

  static NearestScanState& of(void* node) { return *static_cast<NearestScanState*>(node); }
  IndexScanState* child() const { return linitial_node(IndexScanState, base.custom_ps); }
};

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
  TupleTableSlot* slot = ExecProcNode(&state.child()->ss.ps);
  state.has_read_all = TupIsNull(slot);
  if (state.has_read_all) return;
  state.bound = bound_of_last_row(state.child());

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

TupleTableSlot* next_nearest(CustomScanState* node) {
  NearestScanState& state = NearestScanState::of(node);
  CHECK_FOR_INTERRUPTS();
  ResetExprContext(node->ss.ps.ps_ExprContext);
  while (must_read_on(state)) read_one_row(state);
  if (pairingheap_is_empty(state.queue)) return nullptr;

  auto* row = reinterpret_cast<WaitingRow*>(pairingheap_remove_first(state.queue));
  TupleTableSlot* slot = node->ss.ss_ScanTupleSlot;
  ExecForceStoreMinimalTuple(row->values, slot, true);
  pfree(row);
  if (node->ss.ps.ps_ProjInfo == nullptr) return slot;
  node->ss.ps.ps_ExprContext->ecxt_scantuple = slot;
  return ExecProject(node->ss.ps.ps_ProjInfo);
}

void begin_nearest_scan(CustomScanState* node, EState* estate, int flags) {
  NearestScanState& state = NearestScanState::of(node);
  auto* child = static_cast<Plan*>(linitial(castNode(CustomScan, node->ss.ps.plan)->custom_plans));
  node->custom_ps = lappend(NIL, ExecInitNode(child, estate, flags));
  state.rows =
      AllocSetContextCreate(estate->es_query_cxt, "sqc nearest rows", ALLOCSET_DEFAULT_SIZES);
  state.queue = pairingheap_allocate(nearer_is_greater, nullptr);
}

void restart_nearest_scan(CustomScanState* node) {
  NearestScanState& state = NearestScanState::of(node);
  pairingheap_reset(state.queue);
  MemoryContextReset(state.rows);
  state.has_read_all = false;

  // A child whose parameters have changed restarts when it is next asked for a row.
  PlanState* child = &state.child()->ss.ps;
  if (node->ss.ps.chgParam != nullptr) UpdateChangedParamSet(child, node->ss.ps.chgParam);
  if (child->chgParam == nullptr) ExecReScan(child);
}

const CustomExecMethods nearest_exec_methods = [] {
  CustomExecMethods methods = {};
  methods.CustomName = nearest_scan_name;
  methods.BeginCustomScan = begin_nearest_scan;
  methods.ExecCustomScan = next_nearest;
  methods.ReScanCustomScan = restart_nearest_scan;
  methods.EndCustomScan = [](CustomScanState* node) {
    ExecEndNode(&NearestScanState::of(node).child()->ss.ps);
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
