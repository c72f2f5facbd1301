// A table's rows are estimated before it has paths, and its parents' from those.
#pragma once

#include "pg/server.h"

extern "C" {
#include "nodes/pathnodes.h"
}

namespace sqc::pg {

// For a table some of whose clauses have been given a better selectivity. The paths that it has get
// the new rows, but keep their costs.
void estimate_rows_again(PlannerInfo* root, RelOptInfo* rel);

}  // namespace sqc::pg
