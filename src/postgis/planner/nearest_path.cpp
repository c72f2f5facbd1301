#include "postgis/planner/nearest_path.h"

#include "pg/guard.h"
#include "pg/join/lookup_path.h"
#include "pg/planner/nodes.h"
#include "postgis/planner/distance_call.h"
#include "postgis/planner/index_class.h"
#include "postgis/planner/nearest_scan.h"

extern "C" {
#include "access/stratnum.h"
#include "access/sysattr.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "optimizer/restrictinfo.h"
#include "optimizer/tlist.h"
#include "utils/typcache.h"
}

namespace sqc::postgis {
namespace {

// To come to a row in the index's order and fetch it takes about this share of the time to measure
// it. PostGIS declares its functions to cost many times what they take. Unless the steps of a scan
// are overpriced as much, it seems better to pass a thousand rows than to measure one.
constexpr double step_per_distance = 0.5;

// A step takes about as long as an ordinary scan does for the price of this many operators.
constexpr double operators_per_step = 200;

// Conditions that are on no row make a node above a scan, which then computes the scan's columns
// and cannot get at the row's address. The server puts them above the Nearest Scan too.
Plan* without_gate(Plan* scan) {
  if (!IsA(scan, Result)) return scan;
  outerPlan(scan)->targetlist = scan->targetlist;
  return outerPlan(scan);
}

// The scan's own list is its child's, so whatever needs the distance takes it from there.
Plan* plan_nearest_scan(PlannerInfo* /*root*/, RelOptInfo* /*rel*/, CustomPath* path, List* targets,
                        List* /*clauses*/, List* children) {
  Plan* child = without_gate(static_cast<Plan*>(linitial(children)));
  if (list_length(children) > 1) {
    outerPlan(lsecond(children)) = without_gate(outerPlan(lsecond(children)));
  }

  CustomScan* scan = makeNode(CustomScan);
  scan->scan.plan.targetlist = targets;
  scan->flags = path->flags;
  scan->custom_plans = lcons(child, list_copy_tail(children, 1));
  scan->custom_private = path->custom_private;
  scan->custom_scan_tlist = static_cast<List*>(copyObjectImpl(child->targetlist));
  scan->methods = &nearest_scan_methods;
  return &scan->scan.plan;
}

const CustomPathMethods nearest_path_methods = {nearest_scan_name, plan_nearest_scan, nullptr};

bool puts_least_first(const PathKey* order) {
#if PG_VERSION_NUM >= 180000
  const bool ascends = order->pk_cmptype == COMPARE_LT;
#else
  const bool ascends = order->pk_strategy == BTLessStrategyNumber;
#endif
  return ascends && !order->pk_nulls_first && !order->pk_eclass->ec_has_volatile &&
         order->pk_opfamily == lookup_type_cache(FLOAT8OID, TYPECACHE_BTREE_OPFAMILY)->btree_opf;
}

// Those of the table's own conditions by which a plain scan can search an index. The server tells
// that only by making the path.
List* conditions_of_index(PlannerInfo* root, const IndexOptInfo* index) {
  if (index->indrestrictinfo == NIL) return NIL;
  IndexOptInfo plain = *index;
  plain.amhasgetbitmap = plain.amcanorderbyop = false;
  RelOptInfo alone = *index->rel;
  alone.indexlist = pg::list_of({&plain});
  alone.pathlist = alone.partial_pathlist = alone.joininfo = NIL;
  alone.has_eclass_joins = false;
  plain.rel = &alone;
  create_index_paths(root, &alone);
  return alone.pathlist != NIL ? linitial_node(IndexPath, alone.pathlist)->indexclauses : NIL;
}

// Whether it has a condition on its rows that has no part in searching the index.
bool has_filter(const IndexPath* scan) {
  List* clauses = list_copy(scan->indexinfo->indrestrictinfo);
  for (const IndexClause* clause : pg::Each<IndexClause>(scan->indexclauses)) {
    clauses = list_delete_ptr(clauses, clause->rinfo);
  }
  return extract_actual_clauses(clauses, false) != NIL;
}

template <class Kind>
Path* copy_of(const Path* path) {
  return reinterpret_cast<Path*>(pg::create<Kind>(*reinterpret_cast<const Kind*>(path)));
}

// The server's cheapest scan of the table, with other columns. It is a copy, since the server frees
// a path that a later one beats. Null if there is none, or if its filter must not stand twice.
Path* plain_scan_of(const RelOptInfo* rel, PathTarget* columns) {
  if (!pg::may_test_twice(rel->baserestrictinfo)) return nullptr;
  for (const Path* path : pg::Each<Path>(rel->pathlist)) {
    Path* copy = path->param_info != nullptr   ? nullptr
                 : path->pathtype == T_SeqScan ? copy_of<Path>(path)
                 : IsA(path, BitmapHeapPath)   ? copy_of<BitmapHeapPath>(path)
                 : IsA(path, IndexPath)        ? copy_of<IndexPath>(path)
                                               : nullptr;
    if (copy == nullptr) continue;
    if (copy->pathtype == T_IndexOnlyScan) copy->pathtype = T_IndexScan;
    copy->pathtarget = columns;
    return copy;
  }
  return nullptr;
}

// What the scan costs beyond its index scan, in calls of the distance. The server charges for the
// distance further up, but after a join it is computed again.
//
// A search by ST_DWithin is estimated at a few rows however many it finds. For a query that wants
// only the first, a millisecond's steps are free: a sort could save no more, and may lose much.
double distances_to_pay(const PlannerInfo* root, double steps, double rows) {
  const double free_steps = root->tuple_fraction > 0 ? 1000 : 0;
  const bool is_joined = bms_membership(root->all_baserels) == BMS_MULTIPLE;
  return step_per_distance * std::max(steps - free_steps, 0.0) + (is_joined ? rows : 0);
}

int to_count(double rows) { return static_cast<int>(std::min<double>(INT_MAX, rows)); }

void add_nearest_path(PlannerInfo* root, IndexOptInfo* index, int column, PathKey* order,
                      Expr* distance, Expr* least_distance) {
  RelOptInfo* rel = index->rel;
  IndexPath* scan =
      create_index_path(root, index, conditions_of_index(root, index),
                        pg::list_of({least_distance}), pg::integers_of({column}),
                        pg::list_of({order}), ForwardScanDirection, false, nullptr, 1, false);
  scan->path.parallel_safe &=
      is_parallel_safe(root, pg::as_node(pg::list_of({distance, least_distance})));
  scan->path.pathtarget = copy_pathtarget(rel->reltarget);
  Var* address = makeVar(static_cast<int>(rel->relid), SelfItemPointerAttributeNumber, TIDOID, -1,
                         InvalidOid, 0);
  add_column_to_pathtarget(scan->path.pathtarget, &address->xpr, 0);
  add_column_to_pathtarget(scan->path.pathtarget, distance, 0);

  const double steps = scan->indexselectivity * rel->tuples;
  CustomPath* path = makeNode(CustomPath);
  path->path = scan->path;
  path->path.type = T_CustomPath;
  path->path.pathtype = T_CustomScan;
  path->path.pathtarget = rel->reltarget;
  path->path.total_cost +=
      pg::cost_of(root, distance) * distances_to_pay(root, steps, scan->path.rows);
  path->flags = CUSTOMPATH_SUPPORT_PROJECTION;
  path->custom_paths = pg::list_of({scan});
  path->methods = &nearest_path_methods;

  Path* plain = has_filter(scan) ? plain_scan_of(rel, scan->path.pathtarget) : nullptr;
  if (plain != nullptr) {
    const double steps_per_scan = plain->total_cost / (operators_per_step * cpu_operator_cost);
    path->custom_private = pg::integers_of({to_count(steps_per_scan), to_count(steps)});
    SortPath* sort = create_sort_path(root, rel, plain, path->path.pathkeys, -1);
    path->custom_paths = lappend(path->custom_paths, sort);
  }
  add_path(rel, &path->path);
}

}  // namespace

// Further keys of the order are left to an incremental sort.
void add_nearest_paths(PlannerInfo* root, RelOptInfo* rel, Oid known) {
  if (root->query_pathkeys == NIL || !bms_is_empty(rel->lateral_relids)) return;
  PathKey* order = linitial_node(PathKey, root->query_pathkeys);
  if (!puts_least_first(order)) return;
  const EquivalenceMember* member =
      find_computable_ec_member(root, order->pk_eclass, rel->reltarget->exprs, rel->relids, false);
  if (member == nullptr) return;
  const std::optional<DistanceCall> distance = to_distance_call(root, member->em_expr, known);
  if (!distance) return;

  for (IndexOptInfo* index : pg::Each<IndexOptInfo>(rel->indexlist)) {
    if (index->indpred != NIL && !index->predOK) continue;
    for (int column = 0; column < index->nkeycolumns; ++column) {
      const Oid op = nearest_operator(index, column);
      const std::optional<IndexedValues> values =
          OidIsValid(op) ? distance->seen_by(root, index, column) : std::nullopt;
      if (!values) continue;
      Expr* least_distance = probe_of_index(root, op, values->key, "sqc_geography_nearest",
                                            lcons(values->other, list_copy(distance->body)));
      if (least_distance == nullptr) return;
      add_nearest_path(root, index, column, order, member->em_expr, least_distance);
    }
  }
}

bool is_nearest_path(const Path* path) {
  return IsA(path, CustomPath) &&
         reinterpret_cast<const CustomPath*>(path)->methods == &nearest_path_methods;
}

}  // namespace sqc::postgis
