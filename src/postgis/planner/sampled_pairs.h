// How many pairs a relation of PostGIS holds for, going by a few rows of one side.
//
// PostGIS's statistics tell where a column's values are, but not how large. So a few are read from
// the table, and PostGIS is asked for the share of the other column that lies in each one's box.
#pragma once

#include "postgis/planner/relation_call.h"

namespace sqc::postgis {

// As a share of all pairs. There is none unless the argument in this position is a column of a
// plain table, all of whose rows the user may read.
std::optional<double> sampled_pairs(PlannerInfo* root, const RelationCall& call, int position);

}  // namespace sqc::postgis
