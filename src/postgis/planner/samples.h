// What a few rows of a table tell of a column of PostGIS's.
//
// Its statistics tell where the values are, but not of what type or how large: a line may be as
// narrow as a point, and one in TOAST storage is narrower still. They may also be missing. So a few
// values are read while planning, if the user may read all of the table.
#pragma once

#include "pg/join/guest.h"
#include "postgis/planner/relation_call.h"

namespace sqc::postgis {

// Of an expression. One that tells nothing is taken to give small polygons.
pg::GuestValues values_of(PlannerInfo* root, Expr* expression);

// The share of all pairs that a relation holds for. PostGIS is asked how much of the other column
// lies in the boxes of a few values of the argument in this position. There is no answer unless
// that is a column that can be sampled.
std::optional<double> sampled_pairs(PlannerInfo* root, const RelationCall& call, int position);

}  // namespace sqc::postgis
