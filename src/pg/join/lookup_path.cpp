#include "pg/join/lookup_path.h"

#include "pg/join/current_row.h"
#include "pg/planner/nodes.h"

extern "C" {
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "utils/selfuncs.h"
}

namespace sqc::pg {
namespace {

bool is_disabled(const Path* path) {
#if PG_VERSION_NUM >= 180000
  return path->disabled_nodes > 0;
#else
  return path->total_cost >= disable_cost;
#endif
}

bool is_plain(const Path* scan) { return IsA(scan, IndexPath) || IsA(scan, BitmapHeapPath); }

template <class T>
T* shallow_copy(const void* node) {
  return create<T>(*static_cast<const T*>(node));
}

// The scan keeps its index conditions, and loses the join's clauses from its filter.
Path* without_join_clauses(const Path* scan) {
  Path* copy = IsA(scan, IndexPath) ? &shallow_copy<IndexPath>(scan)->path
                                    : &shallow_copy<BitmapHeapPath>(scan)->path;
  copy->param_info = shallow_copy<ParamPathInfo>(scan->param_info);
  copy->param_info->ppi_clauses = NIL;
  return copy;
}

}  // namespace

// Two uses of a hashed subplan share its plan, and on some versions only the first sees that a
// parameter has changed.
bool may_test_twice(const List* clauses) {
  for (const RestrictInfo* clause : Each<RestrictInfo>(clauses)) {
    Node* test = as_node(clause->clause);
    if (contain_volatile_functions(test) || contain_subplans(test)) return false;
  }
  return true;
}

Path* lookup_scan(const RelOptInfo* table, const RelOptInfo* driver, JoinType type) {
  if (!IS_SIMPLE_REL(table) || table->rtekind != RTE_RELATION || OidIsValid(table->serverid) ||
      !may_test_twice(table->baserestrictinfo)) {
    return nullptr;
  }

  // The list is in the order of cost. For one match, a scan that starts sooner is worth some more.
  Path* cheapest = nullptr;
  Path* soonest = nullptr;
  for (Path* path : Each<Path>(table->pathlist)) {
    if (path->param_info == nullptr || !bms_is_subset(PATH_REQ_OUTER(path), driver->relids) ||
        is_disabled(path)) {
      continue;
    }
    if (cheapest == nullptr) cheapest = soonest = path;
    if (path->total_cost < 2 * cheapest->total_cost && path->startup_cost < soonest->startup_cost) {
      soonest = path;
    }
  }
  return wants_one_match(type) ? soonest : cheapest;
}

// The join settles most of a guest's pairs without the function that the scan would call.
bool is_exact_lookup(const Path* scan, const RestrictInfo* clause, bool is_guest) {
  return !(is_guest && is_plain(scan)) && list_member_ptr(scan->param_info->ppi_clauses, clause);
}

Path* lookup_loop(RelOptInfo* join, const Path* driver, const Path* table, Path* scan,
                  bool is_exact) {
  JoinPath& loop = makeNode(NestPath)->jpath;
  loop.jointype = JOIN_INNER;
  loop.outerjoinpath = current_row_path(driver);
  loop.innerjoinpath = is_plain(scan) && !is_exact ? without_join_clauses(scan) : scan;
  Path& path = loop.path;
  path.pathtype = T_NestLoop;
  path.parent = join;
  path.pathtarget = table->pathtarget;
  path.parallel_safe = driver->parallel_safe && scan->parallel_safe;
  path.rows = scan->rows;
  path.startup_cost = scan->startup_cost;
  path.total_cost = scan->total_cost;
  return &path;
}

bool has_known_size(PlannerInfo* root, const RelOptInfo* rel) {
  const auto lacks_statistics = [root](Node* part) {
    if (!IsA(part, Var)) return false;
    VariableStatData column;
    examine_variable(root, part, 0, &column);
    const bool has_statistics = HeapTupleIsValid(column.statsTuple);
    ReleaseVariableStats(column);
    return !has_statistics;
  };
  for (int at = -1; (at = bms_next_member(rel->relids, at)) >= 0;) {
    const RelOptInfo* table = root->simple_rel_array[at];
    if (table == nullptr) continue;  // an outer join
    if (table->rtekind == RTE_FUNCTION) return false;
    for (const RestrictInfo* clause : Each<RestrictInfo>(table->baserestrictinfo)) {
      if (any_node(as_node(clause->clause), lacks_statistics)) return false;
    }
  }
  return true;
}

}  // namespace sqc::pg
