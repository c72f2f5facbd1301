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

namespace sqc::pg {

// Hooks into get_relation_info, to hint at constant regions before a table's partitions are opened,
// and into set_rel_pathlist, to hint at the others once its partitions have their paths.
void install_pruning_hooks();

}  // namespace sqc::pg
