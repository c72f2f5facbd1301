// How the planner knows an index of sqc_geography_ops, and which operators it has.
//
// The library may be newer than the catalog, so each of these may find nothing.
#pragma once

#include "pg/server.h"

extern "C" {
#include "nodes/pathnodes.h"
}

namespace sqc::postgis {

// The operators &&~, &&# and <#>, if the column is of our class.
Oid may_touch_operator(const IndexOptInfo* index, int column);
Oid search_operator(const IndexOptInfo* index, int column);
Oid nearest_operator(const IndexOptInfo* index, int column);

// A function of sqc_postgis, beside which the others are found, if the table has our index.
Oid known_function(const RelOptInfo* rel);

}  // namespace sqc::postgis
