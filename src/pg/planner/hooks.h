// Where the extension enters the planner.
#pragma once

namespace sqc::pg {

// Called when the library is loaded. The server loads it to ask a relation's support function
// about a clause, before it looks at any table, so the hooks serve even that first query.
void install_planner_hooks();

}  // namespace sqc::pg
