// Whether a Cell Join is worth offering for one of PostGIS's relations, and at what price.
//
// The planner's own figures for the other plans are of no use here. PostGIS declares its functions
// to cost dozens of times what they take, and guesses the same rows for every probe of an index. So
// we estimate the best nested loop ourselves, and the Cell Join is overpriced by as much as that
// is.
#pragma once

#include "pg/join/guest.h"

namespace sqc::postgis {

std::optional<pg::GuestClause> read_join_clause(PlannerInfo* root, RestrictInfo* clause);

}  // namespace sqc::postgis
