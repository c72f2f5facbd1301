// Prices a table's conditions at what their shortcuts will take.
//
// PostGIS declares a test to cost as much as reading 2,500 rows, and for a point a shortcut takes
// as long as reading a few. At PostGIS's price a search of a millisecond gets parallel workers,
// is compiled, or reads a second index to save some tests, each of which takes many times longer.
//
// No hook comes between the making of a clause and the pricing of the first path. So the paths are
// priced again, which is spared a query that is too cheap for any of those choices.
#pragma once

#include "pg/server.h"

extern "C" {
#include "nodes/pathnodes.h"
}

namespace sqc::postgis {

// Measured, over the time of a comparison in a scan's filter.
inline constexpr double operators_per_shortcut = 24;

// For a table that has the server's own paths and no others. If it changes a price, it makes the
// index paths again, may change the estimate of rows, and returns true.
bool price_shortcuts(PlannerInfo* root, RelOptInfo* rel, const RangeTblEntry* entry);

// After that, once the table has all its index paths: prices its sequential and parallel scans.
void price_other_paths(PlannerInfo* root, RelOptInfo* rel);

}  // namespace sqc::postgis
