// Turns `a <-> b < meters` into the call of sqc_dwithin that means exactly the same, which
// estimates, indexes, pruning and joins all know.
//
// The comparison is the server's own, so no support function is asked about it. It is replaced in
// the query when the planner opens a table that it measures from, before any clause is handed out.
#pragma once

namespace sqc::pg {

// Hooks into get_relation_info. Install it before the hooks that are to see the calls.
void install_distance_bounds();

}  // namespace sqc::pg
