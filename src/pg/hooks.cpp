// Each hook is installed once, and calls our steps in an order that is explained beside it. The
// hooks stand here in the order in which the server comes to them.
//
// Every query of a session passes through all of them, so a step must leave quickly if it finds
// nothing of ours. Each hook also calls the one that another extension installed before it.
#include "pg/hooks.h"

#include "pg/index/btree/cell_scan.h"
#include "pg/index/btree/cell_scan_path.h"
#include "pg/index/gist/planning.h"
#include "pg/index/gist/row_addresses.h"
#include "pg/join/cell_join_path.h"
#include "pg/join/current_row.h"
#include "pg/planner/distance_bounds.h"
#include "pg/planner/gates.h"
#include "pg/planner/pruning.h"
#include "postgis/join/guest_run.h"
#include "postgis/planner/distance_call.h"
#include "postgis/planner/distance_paths.h"
#include "postgis/planner/join_estimate.h"
#include "postgis/planner/nearest_scan.h"
#include "postgis/planner/rewrites.h"
#include "postgis/planner/shortcut_costs.h"

extern "C" {
#include "executor/executor.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "optimizer/plancat.h"
#include "optimizer/planner.h"
}

namespace sqc::pg {
namespace {

// The planner has opened a table. If the query names it, no clause has been handed out yet.
void on_table_opened(PlannerInfo* root, RelOptInfo* rel) {
  guard([&] {
    // CREATE INDEX and CLUSTER plan without a join tree.
    if (rel->reloptkind == RELOPT_BASEREL && root->parse->jointree != nullptr) {
      // These two rewrite the query. The first makes relations, which the later steps look for.
      replace_distance_bounds(root, rel);
      gate_regions_of_outer_joins(root);
    }
    add_plan_time_hints(root, rel);
    gist::amend_indexes(root, rel);
  });
}

#if PG_VERSION_NUM >= 190000

build_simple_rel_hook_type table_hook_before = nullptr;

void table_hook(PlannerInfo* root, RelOptInfo* rel, RangeTblEntry* entry) {
  if (table_hook_before != nullptr) table_hook_before(root, rel, entry);
  if (entry->rtekind == RTE_RELATION) on_table_opened(root, rel);
}

#else

get_relation_info_hook_type table_hook_before = nullptr;

void table_hook(PlannerInfo* root, Oid table, bool inherits, RelOptInfo* rel) {
  if (table_hook_before != nullptr) table_hook_before(root, table, inherits, rel);
  on_table_opened(root, rel);
}

#endif

set_rel_pathlist_hook_type scan_paths_hook_before = nullptr;

// A table has the server's own paths. One with partitions comes here after them.
void scan_paths_hook(PlannerInfo* root, RelOptInfo* rel, Index position, RangeTblEntry* entry) {
  guard([&] {
    // These have the server make paths again, and revise the costs and rows that the others go by.
    const bool has_new_prices = postgis::price_shortcuts(root, rel, entry);
    postgis::add_distance_paths(root, rel, entry);
    if (has_new_prices) postgis::price_other_paths(root, rel);

    // A path that is to lose its order must do so before it can crowd out one of ours.
    gist::amend_ordered_scans(root, rel);
    add_cell_scan_paths(root, rel, entry);
    add_run_time_hints(root, rel, entry);
  });

  // An extension that wraps a table's paths gets ours too, and sees PostGIS's own index conditions.
  if (scan_paths_hook_before != nullptr) scan_paths_hook_before(root, rel, position, entry);
  guard([&] { postgis::amend_index_conditions(root, rel); });
}

set_join_pathlist_hook_type join_paths_hook_before = nullptr;

// A join has the server's own paths, for one order of its inputs.
void join_paths_hook(PlannerInfo* root, RelOptInfo* rel, RelOptInfo* left, RelOptInfo* right,
                     JoinType type, JoinPathExtraData* extra) {
  guard([&] { add_cell_join_paths(root, rel, left, right, type, extra); });
  if (join_paths_hook_before != nullptr) {
    join_paths_hook_before(root, rel, left, right, type, extra);
  }
}

create_upper_paths_hook_type upper_paths_hook_before = nullptr;

// Shortcuts come last of all, so that every other step and extension sees PostGIS's functions.
void upper_paths_hook(PlannerInfo* root, UpperRelationKind stage, RelOptInfo* input,
                      RelOptInfo* output, void* extra) {
  if (upper_paths_hook_before != nullptr) {
    upper_paths_hook_before(root, stage, input, output, extra);
  }
  if (stage == UPPERREL_FINAL) guard([&] { postgis::put_shortcuts_into_filters(root); });
}

ExecutorStart_hook_type start_hook_before = nullptr;

// A plan is about to run.
void start_hook(QueryDesc* query, int flags) {
  (start_hook_before != nullptr ? start_hook_before : standard_ExecutorStart)(query, flags);
  gist::keep_row_addresses(query->planstate);
}

}  // namespace

void install_hooks() {
  RegisterCustomScanMethods(&cell_scan_methods);
  RegisterCustomScanMethods(&cell_join_methods);
  RegisterCustomScanMethods(&current_row_methods);
  RegisterCustomScanMethods(&postgis::nearest_scan_methods);
  join_guest = {postgis::read_join_clause, postgis::call_behind_bound, postgis::start_join};

#if PG_VERSION_NUM >= 190000
  table_hook_before = std::exchange(build_simple_rel_hook, table_hook);
#else
  table_hook_before = std::exchange(get_relation_info_hook, table_hook);
#endif
  scan_paths_hook_before = std::exchange(set_rel_pathlist_hook, scan_paths_hook);
  join_paths_hook_before = std::exchange(set_join_pathlist_hook, join_paths_hook);
  upper_paths_hook_before = std::exchange(create_upper_paths_hook, upper_paths_hook);
  if (gist::server_loses_row_addresses()) {
    start_hook_before = std::exchange(ExecutorStart_hook, start_hook);
  }
}

}  // namespace sqc::pg
