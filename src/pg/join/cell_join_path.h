// Offers the planner a Cell Join for each join that has a relation between its two sides.
#pragma once

#include "pg/join/guest.h"

namespace sqc::pg {

void add_cell_join_paths(PlannerInfo* root, RelOptInfo* rel, RelOptInfo* left, RelOptInfo* right,
                         JoinType type, const JoinPathExtraData* extra);

}  // namespace sqc::pg
