// Puts shortcuts into the plans of tables that have an index of sqc_geography_ops.
//
// The planner sees PostGIS's functions until it has made its choice, so estimates, other indexes
// and partial indexes work as they do without us. Only then are the calls replaced:
//
//     Index Cond: geog &&~ zone            becomes   geog &&# sqc_geography_search(zone, 0)
//     Filter: st_intersects(geog, zone)    becomes   sqc_shortcut_intersects(geog, zone)
//     Filter: st_distance(geog, p) < r     becomes   COALESCE(sqc_settle_distance(geog, p, r),
//                                                             st_distance(geog, p) < r)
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

// What is to stand for a call or a bound, if anything: a call, or a COALESCE that begins with one.
Node* quicker_form(PlannerInfo* root, Node* node, Oid known);

// Those of a table's own clauses for which no index answers, by its predicate or by a column of
// booleans. An index does that only as long as the clause stays as it is.
List* clauses_to_test(const RelOptInfo* rel);

}  // namespace sqc::postgis
