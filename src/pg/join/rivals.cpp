#include "pg/join/rivals.h"

#include "pg/join/lookup_path.h"
#include "pg/planner/nodes.h"

extern "C" {
#include "optimizer/optimizer.h"
}

namespace sqc::pg {
namespace {

// The server takes two paths to cost the same if they are within 1%.
constexpr double clearly_cheaper = 0.95;

// The share of the pairs with one key that another join would test. A semi or anti join stops at
// each row's first partner.
double share_tested(const JoinWork& work) {
  if (!wants_one_match(work.plan.type)) return 1;
  const double left_rows = (work.plan.indexes_left ? work.indexed : work.streamed)->rows;
  const double partners = work.pairs_with_one_key() * work.near_share / std::max(left_rows, 1.0);
  return 1 / (1 + partners / 2);
}

void lower_to(Path& path, Cost total) {
  path.total_cost = std::min(path.total_cost, total);
  path.startup_cost = std::min(path.startup_cost, path.total_cost);
}

// The cheapest of the server's own joins of one kind, if there is one.
const JoinPath* cheapest_of(const List* paths, NodeTag kind) {
  for (const Path* path : Each<Path>(paths)) {
    if (nodeTag(path) == kind && path->param_info == nullptr) {
      return reinterpret_cast<const JoinPath*>(path);
    }
  }
  return nullptr;
}

double work_of_lookups(const JoinWork& work) {
  return work.driver()->rows * work.plan.lookups.lookup_work +
         work.pairs * operators_per_row_looked_up;
}

// With lookups, this join does all that a nested loop over the same index does. It is to be chosen
// over that if it calls a guest's function less, or if the driver may well be far larger than it
// seems. Of two such joins, the one with the cheaper pass is to win.
void undercut_nested_loop(const JoinWork& work, Path& path, const List* rivals) {
  const Path* driver = work.driver();
  const Cost as_priced = driver->rows * work.lookup_scan->total_cost;
  Cost loop = driver->total_cost + std::min(work_of_lookups(work) * cpu_operator_cost, as_priced);
  const JoinPath* rival = cheapest_of(rivals, T_NestPath);
  if (rival != nullptr && rival->outerjoinpath->parent == driver->parent &&
      rival->innerjoinpath->param_info != nullptr) {
    loop = std::min(loop, rival->path.total_cost);
  }
  if (work.plan.lookups.may_stop_early) path.startup_cost = driver->startup_cost;
  if (loop > path.total_cost / clearly_cheaper || path.total_cost <= 0) return;
  lower_to(path, loop * (clearly_cheaper - 0.01 * loop / path.total_cost));
}

// The server takes a nested loop to meet each row's first partner soon, if partners are many. But
// they may lie together at the table's end, and a row that has none reads all of it. This join too
// stops as soon as it can.
void undercut_scans_for_one(const JoinWork& work, Path& path, const List* rivals) {
  constexpr double fewest_rows = 4;
  const JoinPath* rival = cheapest_of(rivals, T_NestPath);
  if (rival == nullptr || !wants_one_match(rival->jointype) ||
      rival->innerjoinpath->param_info != nullptr || rival->outerjoinpath->rows < fewest_rows) {
    return;
  }
  lower_to(path, clearly_cheaper * rival->path.total_cost);
  if (work.plan.starts_early)
    path.startup_cost = std::min(path.startup_cost, rival->path.startup_cost);
}

// The server charges a hash semi or anti join for one test of its other clauses for each row that
// matches. In truth a row that matches late, or never, is tested against all that have its key.
void undercut_hash_join(PlannerInfo* root, const JoinWork& work, Path& path, const List* rivals) {
  const JoinPath* rival = cheapest_of(rivals, T_HashPath);
  if (rival == nullptr || !wants_one_match(rival->jointype)) return;
  const double tests = work.pairs_with_one_key() * share_tested(work);
  const Cost test = work.guest ? work.guest->test_cost : cost_of(root, work.clause);
  if (path.total_cost < rival->path.total_cost + tests * test) {
    lower_to(path, clearly_cheaper * rival->path.total_cost);
  }
}

}  // namespace

// The other way is to read the table once, and test each pair that has one key. For a semi or anti
// join the server overlooks most of those tests: see undercut_hash_join().
bool would_look_up(PlannerInfo* root, const JoinWork& work) {
  const Path* driver = work.driver();
  const Path* table = work.plan.lookups.is_of_indexed ? work.indexed : work.streamed;
  const double share = share_tested(work);
  const bool is_underpriced = work.equalities != NIL && wants_one_match(work.plan.type);
  const double tests = is_underpriced ? driver->rows : work.pairs_with_one_key() * share;
  return driver->rows * work.lookup_scan->total_cost * share <
         table->total_cost + tests * (cost_of(root, work.clause) + cpu_tuple_cost);
}

bool favors_pass(const JoinWork& work) {
  return work_of_lookups(work) > work.plan.lookups.pass_work;
}

void undercut_rivals(PlannerInfo* root, const JoinWork& work, Path& path, const List* rivals) {
  if (work.lookup_scan != nullptr && (work.guest || !has_known_size(root, work.driver()->parent))) {
    undercut_nested_loop(work, path, rivals);
  }
  undercut_scans_for_one(work, path, rivals);
  if (work.equalities != NIL) undercut_hash_join(root, work, path, rivals);
}

}  // namespace sqc::pg
