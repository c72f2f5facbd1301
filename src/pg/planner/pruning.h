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

// Call it for each table that the planner opens, partitions too. It hints at constant regions
// before a table's partitions are opened, and takes the hints back when the first is.
void add_plan_time_hints(PlannerInfo* root, RelOptInfo* rel);

// Call it for each table once it has its paths. It hints at the other regions.
void add_run_time_hints(PlannerInfo* root, RelOptInfo* rel, const RangeTblEntry* entry);

}  // namespace sqc::pg
