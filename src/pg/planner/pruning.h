// Pruning partitions by region.
//
// The server prunes by comparisons of the partition key alone. So beside a condition on a region
// we show it a hint that the condition implies:
//
//     (cell >= a AND cell <= b) OR (cell >= c AND cell <= d) OR ...
//
// Only a partitioned table gets hints, and it evaluates no clauses. Its partitions get the query as
// it was written, so their estimates, their filters and the SQL sent to shards are as ever.
#pragma once

#include "pg/planner/condition.h"

namespace sqc::pg {

// For constant regions. Called as the planner opens each table, before it opens its partitions.
void add_plan_time_hints(PlannerInfo* root, RelOptInfo* rel);

// For the other regions. Called once the partitions of a table have their paths.
void add_run_time_hints(PlannerInfo* root, RelOptInfo* rel);

}  // namespace sqc::pg
