// What the planner cannot tell of our GiST indexes from the catalog.
//
// Both steps are called from pg/hooks.cpp, for every table, and change the planner's own records.
#pragma once

#include "pg/planner/condition.h"

namespace sqc::pg::gist {

// For a table that has just been opened. Prices our indexes by whole pages, and keeps them from
// ordered scans that they cannot serve.
void amend_indexes(const PlannerInfo* root, const RelOptInfo* rel);

// For a table that has its paths. Mends the scans in nearest order that the server could not run,
// and prices them by the rows that they pass by.
void amend_ordered_scans(PlannerInfo* root, const RelOptInfo* rel);

}  // namespace sqc::pg::gist
