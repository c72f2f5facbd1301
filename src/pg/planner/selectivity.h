// Estimates of the share of rows, or of pairs of rows, for which a relation holds.
#pragma once

#include "pg/planner/condition.h"

namespace sqc::pg {

// `join` describes the join whose clause this is, or is null for a restriction.
Selectivity estimate_selectivity(PlannerInfo* root, Oid function, List* args,
                                 const SpecialJoinInfo* join);

}  // namespace sqc::pg
