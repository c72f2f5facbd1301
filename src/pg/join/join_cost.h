// What a Cell Join costs, in the planner's units.
#pragma once

#include "pg/join/cell_join.h"

namespace sqc::pg {

struct JoinWork {
  const CellJoinPlan& plan;
  Path* streamed;
  Path* indexed;
  RestrictInfo* clause;
  List* other_clauses;  // as RestrictInfos
};

// Sets the path's costs. Its rows and its target must be set.
void cost_cell_join(PlannerInfo* root, const JoinWork& work, Path& path);

}  // namespace sqc::pg
