// The columns of a Cell Join's scan slot, from which all its expressions are computed.
//
// From version 16 on, the server marks a column with the outer joins that may have set it to NULL.
// Its own joins know a column by different marks in their clauses and in their results. A custom
// join is given one list of columns, and every use must have that list's marks.
#pragma once

#include "pg/planner/condition.h"

namespace sqc::pg {

// Whether one list of columns can serve a join of these inputs.
bool has_scannable_columns(const RelOptInfo* join, const RelOptInfo* left, const RelOptInfo* right);

// The list, as TargetEntries: the columns of each child plan, marked as in the join's target.
List* scan_columns(const PathTarget* target, List* children);

// A copy of the expressions with the list's marks.
List* marked_like(List* columns, List* expressions);

}  // namespace sqc::pg
