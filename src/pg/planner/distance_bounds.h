// Turns `a <-> b < meters` into the call of sqc_dwithin that means exactly the same, which
// estimates, indexes, pruning and joins all know.
//
// The comparison is the server's own, so no support function is asked about it. It is replaced in
// the query when the planner opens a table that it measures from, before any clause is handed out.
#pragma once

#include "pg/planner/condition.h"

namespace sqc::pg {

// `value < limit` or `value <= limit` for a float8, in whichever order it is written.
struct UpperBound {
  Expr* value;
  Expr* limit;  // a float8 or a real
  bool may_be_equal;

  Expr* limit_as_float8(PlannerInfo* root) const;
};
std::optional<UpperBound> to_upper_bound(const Expr* clause);

// Replaces the bounds on distances from this table, which the query must name.
void replace_distance_bounds(PlannerInfo* root, const RelOptInfo* rel);

}  // namespace sqc::pg
