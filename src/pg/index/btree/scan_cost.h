// What the index's part of a Cell Index Scan costs. The server's costing of index and bitmap scans
// does the rest, so the scan competes with them on equal terms and obeys the same settings.
#pragma once

#include "pg/planner/condition.h"

namespace sqc::pg {

// A copy of the index that has our estimator. In a path on it, the region's clause is the one with
// no index quals.
IndexOptInfo priced_for_cells(const IndexOptInfo& index, bool finds_nearest);

}  // namespace sqc::pg
