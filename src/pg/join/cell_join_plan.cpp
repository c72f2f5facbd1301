#include "pg/join/cell_join_plan.h"

#include "pg/join/guest.h"
#include "pg/join/join_columns.h"
#include "pg/join/join_key.h"
#include "pg/planner/gates.h"
#include "pg/planner/nodes.h"

extern "C" {
#include "optimizer/optimizer.h"
#include "optimizer/plancat.h"
}

namespace sqc::pg {
namespace {

// A condition such as `a.id < b.id` can spare half the tests. One that might fail must wait for a
// pair that the clause lets by.
bool is_cheap_and_harmless(PlannerInfo* root, List* conditions, Expr* clause) {
  QualCost own;
  QualCost test = {};
  cost_qual_eval(&own, conditions, root);
  add_function_cost(root, call_of(clause).function, nullptr, &test);
  return own.per_tuple < test.per_tuple / 4 && is_harmless(conditions);
}

// The calls that hash one input's side of the equalities.
List* keys_of(const CustomPath* path, CellJoinChild input) {
  const auto tables = [path](CellJoinChild child) {
    return static_cast<Path*>(list_nth(path->custom_paths, child))->parent->relids;
  };
  auto* equalities = static_cast<List*>(list_nth(path->custom_private, equalities_part));
  List* keys = NIL;
  for (const RestrictInfo* clause : Each<RestrictInfo>(equalities)) {
    const auto equality = to_equality(clause, tables(streamed_child), tables(indexed_child));
    if (!equality) continue;
    keys = lappend(keys,
                   hash_of(*equality, equality->is_reversed == (input == indexed_child) ? 0 : 1));
  }
  return keys;
}

// The server checks pseudoconstant clauses itself, above the join.
Plan* plan_cell_join(PlannerInfo* root, RelOptInfo* rel, CustomPath* path, List* targets,
                     List* children) {
  auto plan =
      CellJoinPlan::from_list(static_cast<List*>(list_nth(path->custom_private, plan_part)));
  auto* others = static_cast<List*>(list_nth(path->custom_private, other_clauses_part));
  const auto is_gate_of = [&](RestrictInfo* other, int input) {
    Relids tables = static_cast<Path*>(list_nth(path->custom_paths, input))->parent->relids;
    return bms_is_subset(other->clause_relids, tables) && may_go_first(other, others);
  };
  List* for_rows = NIL;
  List* for_streamed = NIL;
  List* for_indexed = NIL;
  List* for_pairs = NIL;
  for (RestrictInfo* other : Each<RestrictInfo>(in_order_of_testing(root, others))) {
    if (other->pseudoconstant) continue;
    const auto add_to = [other](List*& list) { list = lappend(list, other->clause); };
    if (!decides_matches(other, plan.type, rel)) {
      add_to(for_rows);
      continue;
    }
    // A condition on no table, such as one on a parameter, may be a gate of either operand.
    // One that may fail must not overtake a condition on pairs.
    const bool may_overtake = for_pairs == NIL || is_harmless(other->clause);
    const bool gates_streamed = may_overtake && is_gate_of(other, 0);
    const bool gates_indexed = may_overtake && is_gate_of(other, 1);
    if (gates_streamed) add_to(for_streamed);
    if (gates_indexed) add_to(for_indexed);
    if (!gates_streamed && !gates_indexed) add_to(for_pairs);
  }
  auto* clause = static_cast<Expr*>(list_nth(path->custom_private, clause_part));
  plan.filters_first = is_cheap_and_harmless(root, for_pairs, clause);

  CustomScan* scan = makeNode(CustomScan);
  scan->custom_scan_tlist =
      scan_columns(path->path.pathtarget, list_truncate(list_copy(children), lookup_child));
  scan->scan.plan.targetlist = targets;
  scan->scan.plan.qual = marked_like(scan->custom_scan_tlist, for_rows);
  scan->flags = path->flags;
  scan->methods = &cell_join_methods;
  scan->custom_plans = children;
  scan->custom_private = plan.to_list();
  scan->custom_exprs =
      marked_like(scan->custom_scan_tlist,
                  list_of({clause, for_streamed, for_indexed, for_pairs,
                           keys_of(path, streamed_child), keys_of(path, indexed_child)}));
  return &scan->scan.plan;
}

}  // namespace

const CustomPathMethods cell_join_path_methods = [] {
  CustomPathMethods methods = {};
  methods.CustomName = cell_join_name;
  methods.PlanCustomPath = [](PlannerInfo* root, RelOptInfo* rel, CustomPath* path, List* targets,
                              List* /*clauses*/, List* children) {
    return guard([&] { return plan_cell_join(root, rel, path, targets, children); });
  };
  return methods;
}();

bool decides_matches(const RestrictInfo* clause, JoinType type, const RelOptInfo* rel) {
  return !IS_OUTER_JOIN(type) || !RINFO_IS_PUSHED_DOWN(clause, rel->relids);
}

bool may_go_first(RestrictInfo* clause, List* others) {
  for (const RestrictInfo* other : Each<RestrictInfo>(others)) {
    if (other->security_level < clause->security_level && !clause->leakproof) return false;
  }
  return !contain_volatile_functions(as_node(clause));
}

}  // namespace sqc::pg
