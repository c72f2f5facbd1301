// The Nearest Scan, which gives a table's rows in the order of one of PostGIS's distances.
//
// Its child is an index scan in the order of <#>, a bound below each row's distance, and has the
// distance itself as its last column. A row waits in a queue until the bound has passed it.
//
// The server's index scan has such a queue too, but for an operator alone. It also measures each
// row twice, and before its filter, and fails if PostGIS strays below the bound.
#pragma once

#include "pg/server.h"

extern "C" {
#include "nodes/extensible.h"
}

namespace sqc::postgis {

inline constexpr const char* nearest_scan_name = "Nearest Scan";
extern const CustomScanMethods nearest_scan_methods;

}  // namespace sqc::postgis
