// Making a plan of a Cell Join's path: which of the join's clauses is tested where.
#pragma once

#include "pg/join/cell_join.h"

namespace sqc::pg {

// A path's custom_private is these: the CellJoinPlan as a list, the clause, and two lists of
// RestrictInfos.
enum PathPart : uint8_t { plan_part, clause_part, other_clauses_part, equalities_part };

extern const CustomPathMethods cell_join_path_methods;

// Above an outer join, a clause sees the rows that it has filled with NULLs.
bool decides_matches(const RestrictInfo* clause, JoinType type, const RelOptInfo* rel);

// Whether a clause may be tested before the others, and for fewer or more rows than they let by.
bool may_go_first(RestrictInfo* clause, List* others);

}  // namespace sqc::pg
