// Offers the planner the Cell Index Scan, for each B-tree with a column of cells that a clause
// relates to regions, or by whose distance the rows are ordered.
//
// It is called from pg/hooks.cpp, once a table has the server's own paths.
#pragma once

#include "pg/planner/condition.h"

namespace sqc::pg {

// It does nothing for anything but a plain table.
void add_cell_scan_paths(PlannerInfo* root, RelOptInfo* rel, const RangeTblEntry* entry);

}  // namespace sqc::pg
