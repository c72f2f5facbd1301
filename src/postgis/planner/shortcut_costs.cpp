#include "postgis/planner/shortcut_costs.h"

#include "pg/join/join_cost.h"
#include "pg/planner/catalog.h"
#include "pg/planner/nodes.h"
#include "pg/planner/table_rows.h"
#include "pg/settings.h"
#include "postgis/planner/index_class.h"
#include "postgis/planner/index_clauses.h"
#include "postgis/planner/relation_call.h"
#include "postgis/planner/rewrites.h"
#include "postgis/planner/samples.h"

extern "C" {
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "utils/lsyscache.h"
}

namespace sqc::postgis {
namespace {

using pg::as_node;
using pg::Each;

// What shortcuts take off the price of a condition.
Cost saving_on(PlannerInfo* root, Node* condition, Oid known) {
  if (IsA(condition, BoolExpr)) {
    Cost sum = 0;
    for (Node* part : Each<Node>(castNode(BoolExpr, condition)->args)) {
      if (!is_notclause(condition) || !is_opclause(part)) sum += saving_on(root, part, known);
    }
    return sum;
  }
  Node* quicker = quicker_form(root, condition, known);
  if (quicker == nullptr) return 0;
  const FuncExpr* call = IsA(quicker, CoalesceExpr)
                             ? linitial_node(FuncExpr, castNode(CoalesceExpr, quicker)->args)
                             : castNode(FuncExpr, quicker);
  const Cost price = pg::cost_of(root, call->args) + operators_per_shortcut * cpu_operator_cost;
  return std::max(pg::cost_of(root, condition) - price, 0.0);
}

bool is_spatial(Oid type) {
  const NameData name = pg::name_of_type(getBaseType(type)).first;
  return NameStr(name) == std::string_view("geography") ||
         NameStr(name) == std::string_view("geometry");
}

// For a line or polygon, a shortcut often calls PostGIS after all.
bool is_on_points(PlannerInfo* root, const RestrictInfo* clause) {
  const auto has_other_values = [root](Node* part) {
    return IsA(part, Var) && is_spatial(exprType(part)) &&
           !values_of(root, reinterpret_cast<Expr*>(part)).are_points;
  };
  return !pg::any_node(as_node(clause->clause), has_other_values);
}

// PostGIS gives ST_DWithin the same small share of a table whatever its radius, so that no LIMIT
// would seem to stop a scan early. But it has estimated the box that an index is searched by.
void estimate_by_box(const RelOptInfo* rel, RestrictInfo* clause) {
  const std::optional<RelationCall> call = to_relation_call(as_node(clause->clause));
  if (!call || call->meters() == nullptr) return;
  for_each_index_clause(rel->pathlist, [clause](const IndexOptInfo* /*index*/, IndexClause* used) {
    if (used->rinfo != clause) return;
    const Selectivity box = linitial_node(RestrictInfo, used->indexquals)->norm_selec;
    clause->norm_selec = std::max(clause->norm_selec, box * pi / 4);
  });
}

// Only if no index helps. Otherwise a LIMIT could bet on finding its rows early in the table, on
// the strength of a coarse histogram, where PostGIS's price would have kept to the index.
void price_sequential_scans_again(PlannerInfo* root, RelOptInfo* rel) {
  bool has_search = false;
  for_each_index_clause(rel->pathlist, [&](const IndexOptInfo* /*index*/, IndexClause* used) {
    has_search |= bms_equal(used->rinfo->clause_relids, rel->relids);
  });
  if (has_search) return;
  for (Path* path : Each<Path>(list_concat_copy(rel->pathlist, rel->partial_pathlist))) {
    if (path->pathtype != T_SeqScan) continue;
    const auto add = path->parallel_aware ? add_partial_path : add_path;
    add(rel, create_seqscan_path(root, rel, PATH_REQ_OUTER(path), path->parallel_workers));
  }
}

}  // namespace

bool price_shortcuts(PlannerInfo* root, RelOptInfo* rel, const RangeTblEntry* entry) {
  if (!pg::settings.enable_postgis_shortcuts || entry->inh || entry->tablesample != nullptr ||
      rel->indexlist == NIL || rel->pathlist == NIL || IS_DUMMY_REL(rel)) {
    return false;
  }
  // A subquery may run many times, and a partition is one of many.
  const bool is_whole = root->parent_root == nullptr && rel->reloptkind == RELOPT_BASEREL;
  const Cost least = static_cast<Path*>(linitial(rel->pathlist))->total_cost;
  const Oid known = is_whole && least < parallel_setup_cost ? InvalidOid : known_function(rel);
  if (!OidIsValid(known)) return false;

  bool has_changed = false;
  for (RestrictInfo* clause : Each<RestrictInfo>(clauses_to_test(rel))) {
    const Cost saving = saving_on(root, as_node(clause->clause), known);
    if (saving == 0 || clause->pseudoconstant || !is_on_points(root, clause)) continue;
    clause->eval_cost.per_tuple = pg::cost_of(root, clause) - saving;
    estimate_by_box(rel, clause);
    has_changed = true;
  }
  if (!has_changed) return false;
  cost_qual_eval(&rel->baserestrictcost, rel->baserestrictinfo, root);
  pg::estimate_rows_again(root, rel);
  create_index_paths(root, rel);
  return true;
}

void price_other_paths(PlannerInfo* root, RelOptInfo* rel) {
  price_sequential_scans_again(root, rel);
  if (rel->reloptkind != RELOPT_BASEREL) return;
  for (Path* path : Each<Path>(rel->partial_pathlist)) {
    path->startup_cost += pg::guest_setups * parallel_setup_cost;
    path->total_cost += pg::guest_setups * parallel_setup_cost;
  }
}

}  // namespace sqc::postgis
