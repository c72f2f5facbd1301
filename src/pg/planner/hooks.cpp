#include "pg/planner/hooks.h"

#include "pg/index/btree/range_scan.h"
#include "pg/planner/pruning.h"

extern "C" {
#include "optimizer/paths.h"
#include "optimizer/plancat.h"
}

namespace sqc::pg {
namespace {

get_relation_info_hook_type next_relation_info_hook = nullptr;
set_rel_pathlist_hook_type next_pathlist_hook = nullptr;

void on_relation_info(PlannerInfo* root, Oid table, bool inherits, RelOptInfo* rel) {
  if (next_relation_info_hook != nullptr) next_relation_info_hook(root, table, inherits, rel);
  guard([&] { add_plan_time_hints(root, rel); });
}

void on_pathlist(PlannerInfo* root, RelOptInfo* rel, Index position, RangeTblEntry* entry) {
  guard([&] {
    if (IS_DUMMY_REL(rel)) return;
    if (entry->inh) {
      if (rel->reloptkind == RELOPT_BASEREL) add_run_time_hints(root, rel);
    } else if (entry->rtekind == RTE_RELATION && entry->tablesample == nullptr) {
      add_range_scan_paths(root, rel);
    }
  });
  if (next_pathlist_hook != nullptr) next_pathlist_hook(root, rel, position, entry);
}

}  // namespace

void install_planner_hooks() {
  RegisterCustomScanMethods(&range_scan_methods);
  next_relation_info_hook = std::exchange(get_relation_info_hook, on_relation_info);
  next_pathlist_hook = std::exchange(set_rel_pathlist_hook, on_pathlist);
}

}  // namespace sqc::pg
