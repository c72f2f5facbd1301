#include "pg/index/gist/row_addresses.h"

#include "pg/planner/nodes.h"

extern "C" {
#include "access/htup_details.h"
#include "access/sysattr.h"
#include "executor/executor.h"
#include "nodes/makefuncs.h"
#include "optimizer/restrictinfo.h"
}

namespace sqc::pg::gist {
namespace {

// It does what the scan does with a row that leaves its queue.
bool try_to_lose_an_address() {
  TupleDesc columns = CreateTemplateTupleDesc(0);
#if PG_VERSION_NUM >= 190000
  TupleDescFinalize(columns);
#endif
  HeapTuple row = heap_form_tuple(columns, nullptr, nullptr);
  ItemPointerSet(&row->t_self, 0, FirstOffsetNumber);
  TupleTableSlot* slot = MakeSingleTupleTableSlot(columns, &TTSOpsBufferHeapTuple);
  ExecForceStoreHeapTuple(row, slot, true);
  const bool is_lost = !ItemPointerIsValid(&slot->tts_tid);
  ExecDropSingleTupleTableSlot(slot);
  FreeTupleDesc(columns);
  return is_lost;
}

// A scan's filter is the first to see each row, so this stands in for it.
Datum restore_address_and_filter(ExprState* self, ExprContext* context, bool* is_null) {
  TupleTableSlot* row = context->ecxt_scantuple;
  if (!ItemPointerIsValid(&row->tts_tid) && TTS_IS_BUFFERTUPLE(row)) {
    row->tts_tid = ExecFetchSlotHeapTuple(row, false, nullptr)->t_self;
  }
  *is_null = false;
  return BoolGetDatum(ExecQual(static_cast<ExprState*>(self->evalfunc_private), context));
}

bool mend_scans(PlanState* node, void* /*unused*/) {
  if (IsA(node, IndexScanState) && castNode(IndexScan, node->plan)->indexorderby != NIL) {
    auto* filter = static_cast<ExprState*>(
        MemoryContextAllocZero(node->state->es_query_cxt, sizeof(ExprState)));
    NodeSetTag(filter, T_ExprState);
    filter->flags = EEO_FLAG_IS_QUAL;
    filter->evalfunc = restore_address_and_filter;
    filter->evalfunc_private = node->qual;
    node->qual = filter;
  }
  return planstate_tree_walker(node, as_callback(mend_scans), nullptr);
}

bool needs_row_addresses(const RelOptInfo* rel) {
  List* uses =
      list_of({rel->reltarget->exprs, extract_actual_clauses(rel->baserestrictinfo, false)});
  return any_node(as_node(uses), [](Node* part) {
    return IsA(part, Var) && castNode(Var, part)->varattno == SelfItemPointerAttributeNumber;
  });
}

// Whether the subquery that this query is now planning may be run for each of its rows, and not
// once for all. Its expressions are planned before its tables are.
bool is_planning_a_subplan(const PlannerInfo* query) {
  const auto is_test_of_rows = [](Node* part) {
    return IsA(part, SubLink) && (castNode(SubLink, part)->subLinkType == ANY_SUBLINK ||
                                  castNode(SubLink, part)->subLinkType == ALL_SUBLINK);
  };
  List* expressions = list_of({query->parse->jointree, query->parse->targetList});

  // While it plans a WITH, the tests that stand alone in its WHERE have yet to become joins.
  if (list_length(query->cte_plan_ids) < list_length(query->parse->cteList)) {
    expressions = list_of({query->parse->targetList});
    for (Node* part :
         Each<Node>(make_ands_implicit(reinterpret_cast<Expr*>(query->parse->jointree->quals)))) {
      if (!IsA(part, SubLink)) expressions = lappend(expressions, part);
    }
  }
  return query->simple_rel_array == nullptr &&
         (query->plan_params != NIL || any_node(as_node(expressions), is_test_of_rows));
}

}  // namespace

bool server_loses_row_addresses() {
  static int loses = -1;
  if (loses < 0) loses = try_to_lose_an_address() ? 1 : 0;
  return loses == 1;
}

void keep_row_addresses(PlanState* plan) { mend_scans(plan, nullptr); }

// To check a row again that changed while it waited for a lock, a query runs its subplans in a
// second executor, which no hook gets to see.
bool would_lose_row_addresses(const PlannerInfo* root, const RelOptInfo* rel) {
  if (!server_loses_row_addresses() || !needs_row_addresses(rel)) return false;
  bool is_in_subplan = false;
  for (const PlannerInfo* above = root->parent_root; above != nullptr; above = above->parent_root) {
    is_in_subplan |= is_planning_a_subplan(above);
    const bool locks = above->parse->commandType != CMD_SELECT || above->parse->rowMarks != NIL;
    if (is_in_subplan && locks && above->parse->commandType != CMD_INSERT) return true;
  }
  return false;
}

}  // namespace sqc::pg::gist
