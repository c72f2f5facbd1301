// The Cell Join as a node of the executor, and in EXPLAIN.
#include "pg/join/cell_join.h"

#include "pg/join/join_run.h"
#include "pg/planner/explain.h"
#include "pg/planner/nodes.h"

extern "C" {
#include "access/parallel.h"
#include "executor/instrument.h"
#include "storage/spin.h"
}

namespace sqc::pg {
namespace {

// Parallel workers share nothing else: each has an index of its own.
struct SharedCounts {
  slock_t lock;
  JoinCounts counts;
};

struct CellJoinState {
  CustomScanState base;
  CellJoinPlan plan;
  JoinRun* run;
  SharedCounts* shared;
  JoinCounts of_workers;
};

CellJoinState& join_state(void* node) { return *static_cast<CellJoinState*>(node); }

// The scan slot is written in place and always holds a row, so it is never handed out.
void begin_join(CustomScanState* node, EState* estate, int flags) {
  flags &= ~(EXEC_FLAG_REWIND | EXEC_FLAG_BACKWARD | EXEC_FLAG_MARK);
  for (Plan* child : Each<Plan>(castNode(CustomScan, node->ss.ps.plan)->custom_plans)) {
    node->custom_ps = lappend(node->custom_ps, ExecInitNode(child, estate, flags));
  }
  TupleTableSlot* slot = ExecStoreAllNullTuple(node->ss.ss_ScanTupleSlot);
  node->ss.ps.ps_ExprContext->ecxt_scantuple = slot;
  if (node->ss.ps.ps_ProjInfo == nullptr) {
    ExecAssignProjectionInfo(&node->ss.ps, slot->tts_tupleDescriptor);
  }
  join_state(node).run = create<JoinRun>(node, join_state(node).plan);
}

void end_join(CustomScanState* node) {
  join_state(node).run->close();
  for (PlanState* child : Each<PlanState>(node->custom_ps)) ExecEndNode(child);
}

void share_counts(CustomScanState* node, ParallelContext* /*context*/, void* memory) {
  auto* shared = new (memory) SharedCounts();
  SpinLockInit(&shared->lock);
  join_state(node).shared = shared;
}

// The shared memory is about to go. A worker gets here before the leader has read its last row.
void hand_over_counts(CustomScanState* node) {
  CellJoinState& state = join_state(node);
  SharedCounts* shared = std::exchange(state.shared, nullptr);
  if (shared == nullptr) return;
  const JoinCounts own = state.run->counts();
  SpinLockAcquire(&shared->lock);
  if (IsParallelWorker()) {
    shared->counts.add(own);
  } else {
    state.of_workers.add(shared->counts);
  }
  SpinLockRelease(&shared->lock);
}

// As the server names them, with the indexed input as the right one.
const char* join_type_name(const CellJoinPlan& plan) {
  switch (plan.type) {
    case JOIN_LEFT: return plan.indexes_left ? "Right" : "Left";
    case JOIN_SEMI: return plan.indexes_left ? "Right Semi" : "Semi";
    case JOIN_ANTI: return plan.indexes_left ? "Right Anti" : "Anti";
    default: return "Inner";
  }
}

void explain_join(CustomScanState* node, List* ancestors, ExplainState* explain) {
  const CellJoinState& state = join_state(node);
  List* filter = expressions_of(node, join_filter);
  ExplainPropertyText("Join Type", join_type_name(state.plan), explain);
  explain_conditions("Cell Cond", list_of({clause_of(node)}), node, ancestors, explain, true);
  List* keys = NIL;
  for (const FuncExpr* hash : Each<FuncExpr>(expressions_of(node, indexed_keys))) {
    keys = list_concat(keys, hash->args);
  }
  explain_list("Hash Key", keys, node, ancestors, explain);
  List* gates =
      list_union(expressions_of(node, streamed_gates), expressions_of(node, indexed_gates));
  explain_conditions("Input Cond", gates, node, ancestors, explain, true);
  explain_conditions("Join Filter", filter, node, ancestors, explain, true);

  JoinCounts counts = state.run->counts();
  counts.add(state.of_workers);
  if (!explain->analyze || counts.batches + counts.lookups == 0) return;
  const double loops = std::max(node->ss.ps.instrument->nloops, 1.0);
  const auto per_loop = [&](const char* label, uint64 count) {
    ExplainPropertyFloat(label, nullptr, static_cast<double>(count) / loops, 0, explain);
  };
  if (filter != NIL) per_loop("Rows Removed by Join Filter", counts.filtered);
  if (list_length(node->custom_ps) > lookup_child) per_loop("Lookups", counts.lookups);
  per_loop("Exact Tests", counts.exact_tests);
  ExplainPropertyUInteger("Cells", nullptr, counts.cells, explain);
  ExplainPropertyUInteger("Batches", nullptr, counts.batches, explain);
  ExplainPropertyUInteger("Peak Memory Usage", "kB", (counts.bytes + 1023) / 1024, explain);
}

const CustomExecMethods join_exec_methods = [] {
  CustomExecMethods methods = {};
  methods.CustomName = cell_join_name;
  methods.BeginCustomScan = [](CustomScanState* node, EState* estate, int flags) {
    guard([&] { begin_join(node, estate, flags); });
  };
  methods.ExecCustomScan = [](CustomScanState* node) {
    return guard([node] { return join_state(node).run->next(); });
  };
  methods.ReScanCustomScan = [](CustomScanState* node) {
    guard([node] { join_state(node).run->rescan(); });
  };
  methods.EndCustomScan = end_join;
  methods.EstimateDSMCustomScan = [](CustomScanState* /*node*/, ParallelContext* /*context*/) {
    return sizeof(SharedCounts);
  };
  methods.InitializeDSMCustomScan = share_counts;
  methods.InitializeWorkerCustomScan = [](CustomScanState* node, shm_toc* /*toc*/, void* memory) {
    join_state(node).shared = static_cast<SharedCounts*>(memory);
  };
  methods.ShutdownCustomScan = hand_over_counts;
  methods.ExplainCustomScan = explain_join;
  return methods;
}();

Node* create_join_state(CustomScan* scan) {
  CellJoinState& state = join_state(newNode(sizeof(CellJoinState), T_CustomScanState));
  state.base.methods = &join_exec_methods;
  state.plan = CellJoinPlan::from_list(scan->custom_private);
  return as_node(&state);
}

}  // namespace

const CustomScanMethods cell_join_methods = {cell_join_name, create_join_state};

void JoinCounts::add(const JoinCounts& other) {
  cells = std::max(cells, other.cells);
  bytes = std::max(bytes, other.bytes);
  batches = std::max(batches, other.batches);
  exact_tests += other.exact_tests;
  filtered += other.filtered;
  lookups += other.lookups;
}

// The plan has no pointers, and is read only by the library that wrote it.
List* CellJoinPlan::to_list() const {
  List* list = NIL;
  std::array<int, sizeof(CellJoinPlan) / sizeof(int)> words{};
  std::memcpy(words.data(), this, sizeof words);
  for (const int word : words) list = lappend_int(list, word);
  return list;
}

CellJoinPlan CellJoinPlan::from_list(const List* list) {
  std::array<int, sizeof(CellJoinPlan) / sizeof(int)> words{};
  for (size_t i = 0; i < words.size(); ++i) words[i] = list_nth_int(list, static_cast<int>(i));
  return std::bit_cast<CellJoinPlan>(words);
}

}  // namespace sqc::pg
