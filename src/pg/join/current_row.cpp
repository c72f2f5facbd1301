#include "pg/join/current_row.h"

#include <utility>

#include "pg/planner/nodes.h"

extern "C" {
#include "executor/executor.h"
}

namespace sqc::pg {
namespace {

constexpr const char* current_row_name = "Current Row";

struct CurrentRowState {
  CustomScanState base;
  bool has_row;
};

// The input's own plan has tested the conditions.
Plan* plan_current_row(PlannerInfo* /*root*/, RelOptInfo* /*rel*/, CustomPath* /*path*/,
                       List* targets, List* /*conditions*/, List* /*children*/) {
  CustomScan* scan = makeNode(CustomScan);
  scan->methods = &current_row_methods;
  scan->scan.plan.targetlist = targets;
  scan->custom_scan_tlist = static_cast<List*>(copyObjectImpl(targets));
  return &scan->scan.plan;
}

TupleTableSlot* take_row(CustomScanState* node) {
  if (!std::exchange(reinterpret_cast<CurrentRowState*>(node)->has_row, false)) return nullptr;
  const PlanState& state = node->ss.ps;
  state.ps_ExprContext->ecxt_scantuple = node->ss.ss_ScanTupleSlot;
  return state.ps_ProjInfo != nullptr ? ExecProject(state.ps_ProjInfo) : node->ss.ss_ScanTupleSlot;
}

const CustomPathMethods current_row_path_methods = [] {
  CustomPathMethods methods = {};
  methods.CustomName = current_row_name;
  methods.PlanCustomPath = plan_current_row;
  return methods;
}();

const CustomExecMethods current_row_exec_methods = [] {
  CustomExecMethods methods = {};
  methods.CustomName = current_row_name;
  methods.BeginCustomScan = [](CustomScanState* /*node*/, EState* /*estate*/, int /*flags*/) {};
  methods.ExecCustomScan = take_row;
  methods.ReScanCustomScan = methods.EndCustomScan = [](CustomScanState* /*node*/) {};
  return methods;
}();

Node* create_current_row_state(CustomScan* /*scan*/) {
  Node* node = newNode(sizeof(CurrentRowState), T_CustomScanState);
  castNode(CustomScanState, node)->methods = &current_row_exec_methods;
  return node;
}

}  // namespace

const CustomScanMethods current_row_methods = {current_row_name, create_current_row_state};

Path* current_row_path(const Path* input) {
  CustomPath* custom = makeNode(CustomPath);
  custom->methods = &current_row_path_methods;
  Path& path = custom->path;
  path.pathtype = T_CustomScan;
  path.parent = input->parent;
  path.pathtarget = input->pathtarget;
  path.parallel_safe = input->parallel_safe;
  path.rows = 1;
  return &path;
}

// The server may have put a Result between the loop and the scan.
void restart_with_row(PlanState* loop, const Datum* values, const bool* nulls) {
  PlanState* below = loop;
  while (!IsA(below, CustomScanState)) below = outerPlanState(below);
  auto* state = reinterpret_cast<CurrentRowState*>(below);
  TupleTableSlot* row = ExecClearTuple(state->base.ss.ss_ScanTupleSlot);
  std::copy_n(values, row->tts_tupleDescriptor->natts, row->tts_values);
  std::copy_n(nulls, row->tts_tupleDescriptor->natts, row->tts_isnull);
  ExecStoreVirtualTuple(row);
  state->has_row = true;
  ExecReScan(loop);
}

}  // namespace sqc::pg
