// Lets sqc_geography_ops serve a bound on one of PostGIS's distances, and an order by one:
//
//     WHERE ST_Distance(geog, p) < r       Index Cond: geog &&# sqc_geography_search(p, r)
//     ORDER BY ST_Distance(geog, p)        a Nearest Scan
//
// The comparison is the server's own, so no support function is asked about it. Instead each bound
// poses for a moment as a call of ST_DWithin, while the server makes the table's index paths a
// second time. So it gets the paths that ST_DWithin would: in a join, under OR, and beside an
// index's other columns. Everything else sees the clause as it was written, and that is also what
// tests each row that the index finds.
#pragma once

#include "pg/server.h"

extern "C" {
#include "nodes/pathnodes.h"
}

namespace sqc::postgis {

// For a table that has the server's own paths and no others. It may change the estimate of rows.
void add_distance_paths(PlannerInfo* root, RelOptInfo* rel, const RangeTblEntry* entry);

}  // namespace sqc::postgis
