// What the planner of a Cell Join must know of one of PostGIS's relations.
//
// The planner's own figures for the other plans are of no use here. PostGIS declares its functions
// to cost dozens of times what they take, and guesses the same rows for every lookup in an index.
// So we estimate the best nested loop ourselves.
#pragma once

#include "pg/join/guest.h"

namespace sqc::postgis {

std::optional<pg::GuestClause> read_join_clause(PlannerInfo* root, RestrictInfo* clause);

}  // namespace sqc::postgis
