// Plans a Nearest Scan, for a query that is ordered by one of PostGIS's distances.
#pragma once

#include "pg/server.h"

extern "C" {
#include "nodes/pathnodes.h"
}

namespace sqc::postgis {

// Offers one for each index of the table that has a value of the distance. `known` is any function
// of sqc_postgis.
void add_nearest_paths(PlannerInfo* root, RelOptInfo* rel, Oid known);

// Whether a path is one of those. Its children are then an IndexPath, and perhaps a SortPath.
bool is_nearest_path(const Path* path);

}  // namespace sqc::postgis
