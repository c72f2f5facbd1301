// Which paths of the Cell Join a join is offered.
#include "pg/join/cell_join_path.h"

#include "pg/join/cell_join_plan.h"
#include "pg/join/join_columns.h"
#include "pg/join/join_cost.h"
#include "pg/join/join_key.h"
#include "pg/join/lookup_path.h"
#include "pg/join/rivals.h"
#include "pg/planner/gates.h"
#include "pg/planner/nodes.h"
#include "pg/settings.h"

extern "C" {
#include "optimizer/clauses.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "optimizer/restrictinfo.h"
}

namespace sqc::pg {
namespace {

// A join that the planner is considering.
struct Join {
  PlannerInfo* root;
  RelOptInfo* rel;
  RelOptInfo* left;
  RelOptInfo* right;
  JoinType type;
  List* clauses;
};

// The role of a condition's subject. If that side also gives the distance, plan_for() overrides it.
Role role_of(const Condition& view, bool is_center) {
  const bool of_shapes =
      view.subject_kind == RegionKind::shape && view.search.kind == RegionKind::shape;
  if (view.meters() != nullptr) {
    return view.subject_kind == RegionKind::cell ? Role::center : Role::geometry;
  }
  if (is_center) return view.subject_kind == RegionKind::cell ? Role::center : Role::leaves;
  switch (view.search.match) {
    case Match::within: return of_shapes ? Role::contained_geometry : Role::contained_leaves;
    case Match::contains: return of_shapes ? Role::geometry : Role::leaves;
    default: return view.is_touch ? Role::geometry : Role::leaves;
  }
}

// A JoinSide for each of a clause's first two arguments.
using Sides = std::array<JoinSide, 2>;

Sides sides_of(const Condition& condition) {
  Sides sides{};
  for (const Condition& view : {condition, condition.commuted()}) {
    sides[view.subject_position] = {view.subject_position, view.subject_kind,
                                    role_of(view, condition.search.match == Match::center_within)};
  }
  return sides;
}

constexpr Sides sides_of_guest = {
    {{0, RegionKind::shape, Role::geometry}, {1, RegionKind::shape, Role::geometry}}};

// The distance goes with the indexed rows if it can, since the index refines their circles.
std::optional<CellJoinPlan> plan_for(const Join& join, List* args, const Sides& sides,
                                     bool indexes_left) {
  const RelOptInfo* streamed = indexes_left ? join.right : join.left;
  const RelOptInfo* indexed = indexes_left ? join.left : join.right;
  const auto is_from = [&](int position, const RelOptInfo* rel) {
    return bms_is_subset(pull_varnos(join.root, as_node(list_nth(args, position))), rel->relids);
  };
  const int operand = is_from(0, streamed) ? 0 : 1;
  if (!is_from(operand, streamed) || is_from(operand, indexed) || !is_from(1 - operand, indexed) ||
      is_from(1 - operand, streamed)) {
    return std::nullopt;
  }
  CellJoinPlan plan = {join.type, indexes_left, false, sides[operand], sides[1 - operand]};
  constexpr int meters = 2;
  if (list_length(args) <= meters) return plan;
  if (!is_from(meters, indexed) && !is_from(meters, streamed)) return std::nullopt;
  (is_from(meters, indexed) ? plan.indexed : plan.streamed).role = Role::surroundings;
  return plan;
}

// The server has judged the clauses of only one pair of inputs, which need not be this one.
bool may_run_in_worker(const Join& join) {
  return join.rel->consider_parallel && is_parallel_safe(join.root, as_node(join.clauses));
}

Path* make_path(const Join& join, JoinWork& work) {
  CustomPath* custom = makeNode(CustomPath);
  custom->flags = CUSTOMPATH_SUPPORT_PROJECTION;
  custom->methods = &cell_join_path_methods;
#if PG_VERSION_NUM >= 170000
  custom->custom_restrictinfo = join.clauses;
#endif
  Path& path = custom->path;
  path.pathtype = T_CustomScan;
  path.parent = join.rel;
  path.pathtarget = join.rel->reltarget;
  path.rows = join.rel->rows;
  if (work.is_partial) {
    path.parallel_aware = true;
    path.parallel_workers = work.streamed->parallel_workers;
    path.rows = clamp_row_est(path.rows * work.streamed->rows /
                              clamp_row_est(work.streamed->parent->cheapest_total_path->rows));
  }
  cost_cell_join(join.root, work, path);

  custom->custom_private =
      list_of({work.plan.to_list(), work.clause->clause, work.other_clauses, work.equalities});
  custom->custom_paths = list_of({work.streamed, work.indexed});
  if (const LookupPlan& lookups = work.plan.lookups; work.lookup_scan != nullptr) {
    Path* loop = lookup_loop(join.rel, lookups.is_of_indexed ? work.streamed : work.indexed,
                             lookups.is_of_indexed ? work.indexed : work.streamed, work.lookup_scan,
                             lookups.is_exact);
    custom->custom_paths = lappend(custom->custom_paths, loop);
  }
  path.parallel_safe = may_run_in_worker(join);
  for (const Path* child : Each<Path>(custom->custom_paths)) {
    path.parallel_safe &= child->parallel_safe;
  }
  return &path;
}

// Whether the query is likely to stop after the first rows of its joins.
bool wants_few_rows(const PlannerInfo* root) {
  constexpr double few = 10'000;
  const Query* query = root->parse;
  return root->tuple_fraction >= 1 && root->tuple_fraction < few && query->sortClause == NIL &&
         query->groupClause == NIL && !query->hasAggs && !query->hasWindowFuncs;
}

// The driver is the input whose rows the join keeps, or else the one that the server would choose.
void plan_lookups(const Join& join, JoinWork& work) {
  if (!enable_nestloop || !may_test_twice(join.clauses)) return;
  Path* of_right = lookup_scan(join.right, join.left, join.type);
  Path* of_left = join.type == JOIN_INNER ? lookup_scan(join.left, join.right, join.type) : nullptr;
  const auto loop_cost = [](const RelOptInfo* driver, const Path* scan) {
    return scan != nullptr
               ? driver->cheapest_total_path->total_cost + driver->rows * scan->total_cost
               : HUGE_VAL;
  };
  const bool is_of_right = loop_cost(join.left, of_right) <= loop_cost(join.right, of_left);
  work.lookup_scan = is_of_right ? of_right : of_left;
  if (work.lookup_scan == nullptr) return;
  work.plan.lookups = {
      .is_of_indexed = is_of_right != work.plan.indexes_left,
      .is_exact = is_exact_lookup(work.lookup_scan, work.clause, work.plan.is_guest),
      .may_stop_early = wants_few_rows(join.root),
  };
  if (would_look_up(join.root, work)) return;
  work.lookup_scan = nullptr;
  work.is_index_useless = true;
}

// In parallel each process streams some of the rows, and indexes all of the other input. So none
// can tell which indexed rows have no match, or look them up. If a filter may leave no row to
// index, the workers would start for nothing.
void add_partial_path_for(const Join& join, JoinWork work) {
  const List* partial_paths = work.streamed->parent->partial_pathlist;
  if (work.plan.indexes_left || partial_paths == NIL || !may_run_in_worker(join)) return;
  constexpr double surely_some = 5;
  const RelOptInfo* indexed = work.indexed->parent;
  if (indexed->rows < surely_some && indexed->baserestrictinfo != NIL) return;
  work.streamed = static_cast<Path*>(linitial(partial_paths));
  work.indexed = get_cheapest_parallel_safe_total_inner(indexed->pathlist);
  work.lookup_scan = nullptr;
  work.is_partial = true;
  if (work.indexed == nullptr) return;
  Path* path = make_path(join, work);
  undercut_rivals(join.root, work, *path, join.rel->partial_pathlist);
  add_partial_path(join.rel, path);
}

// Where an index could find the pairs, a join that must make the pass is offered only on good
// grounds. One lookup leaves nothing to decide.
void offer(const Join& join, const JoinWork& work, Path* path) {
  const bool has_lookups = work.lookup_scan != nullptr;
  const bool wants_few = wants_few_rows(join.root);
  const int right = (work.plan.indexes_left ? work.plan.streamed : work.plan.indexed).position;
  const bool guest_has_index = work.guest && enable_nestloop && !work.is_index_useless &&
                               (work.guest->has_index[right] ||
                                (join.type == JOIN_INNER && work.guest->has_index[1 - right]));
  const RelOptInfo* driver = work.driver()->parent;
  const bool is_pass_safe =
      (!has_lookups || (has_known_size(join.root, driver) && favors_pass(work))) &&
      (!guest_has_index || (work.guest->is_pass_quicker && !wants_few));
  if (is_pass_safe || (has_lookups && driver->rows > 1)) {
    undercut_rivals(join.root, work, *path, join.rel->pathlist);
    add_path(join.rel, path);
  }
  if (is_pass_safe && !wants_few) add_partial_path_for(join, work);
}

// Whether a Cell Join may be built on this clause. Before version 17 none may if the join has a
// pseudoconstant clause, such as one on a parameter alone: the server would leave that one out.
bool may_lead(const Join& join, RestrictInfo* clause) {
  for (const RestrictInfo* other : Each<RestrictInfo>(join.clauses)) {
    if (other->pseudoconstant && PG_VERSION_NUM < 170000) return false;
  }
  return decides_matches(clause, join.type, join.rel) && may_go_first(clause, join.clauses);
}

List* equalities_of(const Join& join) {
  List* equalities = NIL;
  for (RestrictInfo* clause : Each<RestrictInfo>(join.clauses)) {
    if (decides_matches(clause, join.type, join.rel) && may_go_first(clause, join.clauses) &&
        to_equality(clause, join.left->relids, join.right->relids)) {
      equalities = lappend(equalities, clause);
    }
  }
  return equalities;
}

// A join by equality computes a guest's operands only for pairs that are equal, and may so keep
// them from failing.
bool may_overrule_equality(const Join& join, const JoinWork& work, const GuestClause& guest) {
  bool has_equality = false;
  for (const RestrictInfo* other : Each<RestrictInfo>(join.clauses)) {
    has_equality |= other->can_join && other->mergeopfamilies != NIL;
  }
  if (!has_equality) return true;
  for (const Expr* argument : Each<Expr>(call_of(work.clause->clause).args)) {
    if (is_computed(argument)) return false;
  }
  const bool is_forced = !enable_hashjoin && !enable_mergejoin;
  return work.equalities != NIL && (is_forced || beats_hash_join(join.root, work, guest));
}

std::optional<JoinWork> work_for(const Join& join, RestrictInfo* clause, const Sides& sides,
                                 const std::optional<GuestClause>& guest, bool indexes_left) {
  const auto plan = plan_for(join, call_of(clause->clause).args, sides, indexes_left);
  if (!plan) return std::nullopt;
  JoinWork work = {*plan,
                   (indexes_left ? join.right : join.left)->cheapest_total_path,
                   (indexes_left ? join.left : join.right)->cheapest_total_path,
                   clause,
                   list_delete_ptr(list_copy(join.clauses), clause),
                   equalities_of(join),
                   guest};
  if (work.streamed->param_info != nullptr || work.indexed->param_info != nullptr)
    return std::nullopt;
  estimate_shares(join.root, work);
  if (guest && !may_overrule_equality(join, work, *guest)) return std::nullopt;
  work.plan.is_guest = guest.has_value();
  work.plan.has_all_pairs =
      guest && guest->has_index == std::array{false, false} && list_length(join.clauses) == 1;
  work.plan.starts_early = !indexes_left && work.equalities == NIL &&
                           (wants_one_match(join.type) || wants_few_rows(join.root));
  work.plan.peeks_at_indexed = work.indexed->total_cost < work.streamed->startup_cost;
  plan_lookups(join, work);
  return work;
}

// Either input may be indexed. The server comes here again with them swapped, which is all that an
// inner join needs. The cheaper path goes first, since it may crowd out the rival that it
// undercuts.
// For a few rows only the one that is sooner built is offered: both may seem to start at once.
void add_paths_on(const Join& join, RestrictInfo* clause, const Sides& sides,
                  const std::optional<GuestClause>& guest) {
  boost::container::static_vector<std::pair<JoinWork, Path*>, 2> ways;
  for (const bool indexes_left : {false, true}) {
    if (indexes_left && join.type == JOIN_INNER) continue;
    if (std::optional<JoinWork> work = work_for(join, clause, sides, guest, indexes_left)) {
      Path* path = make_path(join, *work);
      ways.emplace_back(*work, path);
    }
  }
  const auto cost = wants_few_rows(join.root) ? &Path::startup_cost : &Path::total_cost;
  if (ways.size() == 2 && ways[1].second->*cost < ways[0].second->*cost)
    std::swap(ways[0], ways[1]);
  if (ways.size() == 2 && wants_few_rows(join.root)) ways.pop_back();
  for (const auto& [work, path] : ways) offer(join, work, path);
}

void add_paths(const Join& join) {
  for (RestrictInfo* clause : Each<RestrictInfo>(join.clauses)) {
    const std::optional<Condition> condition = to_condition(clause->clause);
    const std::optional<GuestClause> guest =
        condition ? std::nullopt : join_guest.read(join.root, clause);
    if ((!condition && !guest) || !may_lead(join, clause)) continue;
    if (!has_scannable_columns(join.rel, join.left, join.right)) return;
    add_paths_on(join, clause, condition ? sides_of(*condition) : sides_of_guest, guest);
  }
}

}  // namespace

void add_cell_join_paths(PlannerInfo* root, RelOptInfo* rel, RelOptInfo* left, RelOptInfo* right,
                         JoinType type, const JoinPathExtraData* extra) {
#if PG_VERSION_NUM >= 190000
  if (IS_GROUPED_REL(rel)) return;  // an input has partial aggregates, and not only columns
#endif
  const bool is_supported =
      type == JOIN_INNER || type == JOIN_LEFT || type == JOIN_SEMI || type == JOIN_ANTI;
  if (settings.enable_cell_join && is_supported && bms_is_empty(rel->lateral_relids)) {
    add_paths({root, rel, left, right, type, extra->restrictlist});
  }
}

}  // namespace sqc::pg
