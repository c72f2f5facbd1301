// Planning the lookups that a Cell Join may start with: see lookups.h.
#pragma once

#include "pg/join/cell_join.h"

namespace sqc::pg {

// Whether RestrictInfos may stand in two nodes of a plan, as they do with lookups.
bool may_test_twice(const List* clauses);

// The cheapest scan of a table that takes its parameters from the driver alone. Null if there is
// none, or if the input is not one table.
Path* lookup_scan(const RelOptInfo* table, const RelOptInfo* driver, JoinType type);

// Whether such a scan tests a join's clause itself, rather than leave that to the join.
bool is_exact_lookup(const Path* scan, const RestrictInfo* clause, bool is_guest);

// The nested loop that runs the scan for one row of the driver. It has the columns of `table`.
Path* lookup_loop(RelOptInfo* join, const Path* driver, const Path* table, Path* scan,
                  bool is_exact);

// Whether the planner's count of an input's rows rests on statistics.
bool has_known_size(PlannerInfo* root, const RelOptInfo* rel);

}  // namespace sqc::pg
