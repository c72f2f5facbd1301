#include "postgis/planner/distance_paths.h"

#include "pg/planner/gates.h"
#include "pg/planner/rights.h"
#include "pg/planner/table_rows.h"
#include "pg/settings.h"
#include "postgis/planner/distance_call.h"
#include "postgis/planner/index_class.h"
#include "postgis/planner/index_clauses.h"
#include "postgis/planner/rewrites.h"
#include "postgis/planner/shortcut_costs.h"

extern "C" {
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "optimizer/plancat.h"
#include "optimizer/restrictinfo.h"
#include "utils/lsyscache.h"
}

namespace sqc::postgis {
namespace {

using pg::as_node;
using pg::Each;
using pg::list_of;

// A bound that an index can serve.
struct Pose {
  RestrictInfo* clause;
  Expr* other_form;  // the call of ST_DWithin, or during the pose the bound itself
  Expr* search;
  Selectivity share;  // of the table, or negative if that is not known
};

// Calls visit(clause) for each of these clauses, or for its parts if it is an OR.
template <class Visit>
void for_each_plain_clause(List* clauses, Visit visit) {
  for (Node* node : Each<Node>(clauses)) {
    if (IsA(node, BoolExpr)) {
      for_each_plain_clause(castNode(BoolExpr, node)->args, visit);
    } else if (Expr* arms = castNode(RestrictInfo, node)->orclause) {
      for_each_plain_clause(list_of({arms}), visit);
    } else {
      visit(castNode(RestrictInfo, node));
    }
  }
}

// An outer join tests its conditions on the outer row only after the inner side was searched.
bool may_have_gate(PlannerInfo* root, const RelOptInfo* rel, List* args) {
  for (Expr* arg : Each<Expr>(args)) {
    if (!pg::is_computed(arg)) continue;
    for (const RestrictInfo* other : Each<RestrictInfo>(rel->joininfo)) {
      if (!bms_overlap(other->clause_relids, rel->relids) &&
          bms_overlap(other->clause_relids, pull_varnos(root, as_node(arg)))) {
        return true;
      }
    }
  }
  return false;
}

// PostGIS's estimate computes a stable argument while planning, and so ahead of every gate.
bool may_fail_in_estimate(const PlannerInfo* root, const RelOptInfo* rel, List* args) {
  return (root->hasPseudoConstantQuals || pg::has_gates_above(root, rel)) &&
         contain_mutable_functions(as_node(args));
}

// The estimate of PostGIS's index condition calls this.
bool may_expand(PlannerInfo* root, Oid geography) {
  const Oid function = pg::function_in(pg::name_of_type(geography).second, "_st_expand",
                                       std::array<Oid, 2>{geography, FLOAT8OID});
  return OidIsValid(function) && pg::may_add_call(root, function);
}

// Null unless an index can serve the clause.
Pose* pose_of(PlannerInfo* root, const RelOptInfo* rel, RestrictInfo* clause, Oid known) {
  const std::optional<DistanceBound> bound = to_distance_bound(root, clause->clause, known);
  if (!bound) return nullptr;
  const DistanceCall& distance = bound->distance;
  for (IndexOptInfo* index : Each<IndexOptInfo>(rel->indexlist)) {
    for (int column = 0; column < index->nkeycolumns; ++column) {
      const Oid op = search_operator(index, column);
      const std::optional<IndexedValues> values =
          OidIsValid(op) ? distance.seen_by(root, index, column) : std::nullopt;
      if (!values) continue;
      List* args = list_of({values->other, bound->meters});
      if (distance.is_of_geometry) args = list_concat(args, distance.body);
      Expr* search = probe_of_index(root, op, values->key, "sqc_geography_search", args);
      if (search == nullptr || !is_pseudo_constant_for_index(root, as_node(args), index) ||
          may_have_gate(root, rel, args) || may_fail_in_estimate(root, rel, args) ||
          !may_expand(root, index->opcintype[column])) {
        return nullptr;
      }
      FuncExpr* dwithin = dwithin_of(list_of({values->key, values->other}), bound->meters);
      return pg::create<Pose>(Pose{clause, &dwithin->xpr, search, -1});
    }
  }
  return nullptr;
}

List* poses_of(PlannerInfo* root, const RelOptInfo* rel, Oid known) {
  List* poses = NIL;
  List* clauses = list_concat(clauses_to_test(rel), rel->joininfo);
  for_each_plain_clause(clauses, [&](RestrictInfo* clause) {
    Pose* pose = pose_of(root, rel, clause, known);
    if (pose == nullptr) return;
    poses = lappend(poses, pose);

    // A clause keeps the first cost that is worked out for it, which must be its own.
    pg::cost_of(root, clause);
  });
  return poses;
}

void change_forms(List* poses) {
  for (Pose* pose : Each<Pose>(poses)) std::swap(pose->clause->clause, pose->other_form);
}

// PostGIS would search its own classes for the call too, and the server might take it for a
// column of booleans, or prove a partial index's predicate from it. None need hold for the bound.
List* indexes_for_poses(const RelOptInfo* rel, Oid geography) {
  List* indexes = NIL;
  for (IndexOptInfo* index : Each<IndexOptInfo>(rel->indexlist)) {
    bool is_safe = index->indpred == NIL || index->predOK;
    for (int column = 0; column < index->nkeycolumns; ++column) {
      is_safe &=
          index->opcintype[column] != geography || OidIsValid(search_operator(index, column));
      is_safe &= index->opcintype[column] != BOOLOID || index->indexkeys[column] != 0;
    }
    if (is_safe) indexes = lappend(indexes, index);
  }
  return indexes;
}

// PostGIS's condition by box has served to price the paths, and so knows its share of the table.
void put_in_searches(PlannerInfo* root, const RelOptInfo* rel, List* poses) {
  const auto put_in = [&](const IndexOptInfo* index, IndexClause* clause) {
    if (!OidIsValid(search_operator(index, clause->indexcol))) return;
    for (Pose* pose : Each<Pose>(poses)) {
      if (pose->clause != clause->rinfo) continue;
      pose->share =
          std::max(pose->share, linitial_node(RestrictInfo, clause->indexquals)->norm_selec);
      clause->indexquals = list_of({make_simple_restrictinfo(root, pose->search)});
    }
  };
  for_each_index_clause(list_concat_copy(rel->pathlist, rel->partial_pathlist), put_in);
}

// PostGIS gives ST_DWithin the same small share of a table whatever its radius. The server gives a
// bound a third, so a wide one takes the share of its box, lest it get a worse plan than before.
void set_selectivity(PlannerInfo* root, RestrictInfo* clause, const FuncExpr* dwithin,
                     Selectivity share_of_box) {
  const bool is_join = bms_membership(clause->clause_relids) == BMS_MULTIPLE;
  clause->norm_selec = clause->outer_selec =
      std::max(share_of_box, function_selectivity(root, dwithin->funcid, dwithin->args, InvalidOid,
                                                  is_join, 0, JOIN_INNER, nullptr));
}

bool has_known_radius(PlannerInfo* root, const Expr* dwithin) {
  return IsA(estimate_expression_value(root, as_node(lthird(pg::to_call(dwithin).args))), Const);
}

// At PostGIS's price for each pair that is equal, a hash join would lose to the new lookups, though
// a shortcut settles most of those pairs.
void price_beside_equalities(const RelOptInfo* rel, List* poses) {
  bool has_equality = rel->has_eclass_joins;
  for (const RestrictInfo* clause : Each<RestrictInfo>(rel->joininfo)) {
    has_equality |= clause->can_join && clause->mergeopfamilies != NIL;
  }
  for (const Pose* pose : Each<Pose>(has_equality ? poses : NIL)) {
    if (bms_equal(pose->clause->clause_relids, rel->relids)) continue;
    Cost& price = pose->clause->eval_cost.per_tuple;
    price = std::min(price, operators_per_shortcut * cpu_operator_cost);
  }
}

// A join is estimated by the clauses of the table that the query names, and not by a partition's.
void estimate_joins_of_parent(PlannerInfo* root, const RelOptInfo* rel, Oid known) {
  if (rel->top_parent_relids == nullptr) return;
  const RelOptInfo* parent = find_base_rel(root, bms_singleton_member(rel->top_parent_relids));
  for_each_plain_clause(parent->joininfo, [&](RestrictInfo* clause) {
    if (const std::optional<DistanceBound> bound = to_distance_bound(root, clause->clause, known)) {
      set_selectivity(root, clause, dwithin_of(bound->distance.geographies, bound->meters), 0);
    }
  });
}

}  // namespace

void add_distance_paths(PlannerInfo* root, RelOptInfo* rel, const RangeTblEntry* entry) {
  const Oid known = pg::settings.enable_postgis_shortcuts ? known_function(rel) : InvalidOid;
  if (!OidIsValid(known) || entry->inh || entry->tablesample != nullptr || IS_DUMMY_REL(rel))
    return;
  List* poses = poses_of(root, rel, known);
  if (poses == NIL) return add_nearest_paths(root, rel, known);

  const Oid geography =
      getBaseType(exprType(get_leftop(static_cast<Pose*>(linitial(poses))->search)));
  List* all_indexes = std::exchange(rel->indexlist, indexes_for_poses(rel, geography));
  change_forms(poses);
  create_index_paths(root, rel);
  put_in_searches(root, rel, poses);
  for (const Pose* pose : Each<Pose>(poses)) {
    // Without its box and its radius, nothing says that a bound on this table alone is narrow.
    const bool is_unknown = pose->share < 0 || !has_known_radius(root, pose->clause->clause);
    if (is_unknown && bms_equal(pose->clause->clause_relids, rel->relids)) continue;
    set_selectivity(root, pose->clause, castNode(FuncExpr, pose->clause->clause), pose->share);
  }
  pg::estimate_rows_again(root, rel);

  // These are priced by the new estimate, and search by the bounds too.
  add_nearest_paths(root, rel, known);
  put_in_searches(root, rel, poses);
  change_forms(poses);
  rel->indexlist = all_indexes;
  price_beside_equalities(rel, poses);
  estimate_joins_of_parent(root, rel, known);
}

}  // namespace sqc::postgis
