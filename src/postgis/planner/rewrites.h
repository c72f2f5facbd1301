// Puts shortcuts into the plans of tables that have an index of sqc_geography_ops.
//
// The planner sees PostGIS's functions until it has made its choice, so estimates, other indexes
// and partial indexes work as they do without us. Only then are the calls replaced:
//
//     Index Cond: geog &&~ zone            becomes   geog &&# sqc_geography_search(zone, 0)
//     Filter: st_intersects(geog, zone)    becomes   sqc_shortcut_intersects(geog, zone)
#pragma once

#include "pg/server.h"

extern "C" {
#include "nodes/pathnodes.h"
}

namespace sqc::postgis {

// For a table that has its paths.
void amend_index_conditions(PlannerInfo* root, const RelOptInfo* rel);

// For a query that has all its paths.
void put_shortcuts_into_filters(PlannerInfo* root);

// Whether a table has such an index, and so gets shortcuts.
bool has_shortcuts(const RelOptInfo* rel);

}  // namespace sqc::postgis
