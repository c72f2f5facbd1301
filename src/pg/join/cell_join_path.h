// Offers the planner a Cell Join for each join that has a relation between its two sides.
//
// It is called from pg/hooks.cpp, for each order of a join's inputs. `join_guest` must be set by
// then.
#pragma once

#include "pg/join/guest.h"

namespace sqc::pg {

void add_cell_join_paths(PlannerInfo* root, RelOptInfo* rel, RelOptInfo* left, RelOptInfo* right,
                         JoinType type, const JoinPathExtraData* extra);

}  // namespace sqc::pg
