// The Nearest Scan, which gives a table's rows in the order of one of PostGIS's distances.
//
// Its first child is an index scan in the order of <#>, a bound below each row's distance. A row
// waits in a queue until the bound has passed its distance. The server's index scan has such a
// queue too, but for an operator alone. It also measures each row twice, and before its filter, and
// fails if PostGIS strays below the bound.
//
// No statistics tell whether the rows that pass a filter are near or far. So with a filter there is
// a second child, the sort that the query would get without us. It takes over once the filter has
// cost a good part of what the sort would. custom_private then has two counts of rows: as many as
// the index gives in the time of the sort's scan, and all that it has.
//
// Both children have the same columns, of which the last two are the row's address and distance.
#pragma once

#include "pg/server.h"

extern "C" {
#include "nodes/extensible.h"
}

namespace sqc::postgis {

inline constexpr const char* nearest_scan_name = "Nearest Scan";
extern const CustomScanMethods nearest_scan_methods;

}  // namespace sqc::postgis
