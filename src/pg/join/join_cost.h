// What a Cell Join costs, in the planner's units.
//
// The planner of the join fills in a JoinWork for each path that it offers. A guest needs only
// inner_join(), to ask the server's estimators about its own clause.
#pragma once

#include "pg/join/guest.h"

namespace sqc::pg {

struct JoinWork {
  const CellJoinPlan& plan;
  Path* streamed;
  Path* indexed;
  RestrictInfo* clause;
  List* other_clauses;  // as RestrictInfos
  std::optional<GuestClause> guest;
};

// Sets the path's costs. Its rows and its target must be set.
void cost_cell_join(PlannerInfo* root, const JoinWork& work, Path& path);

// What the server's estimators are told of an inner join.
SpecialJoinInfo inner_join(Relids left, Relids right);

}  // namespace sqc::pg
