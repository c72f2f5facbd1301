// How a Cell Join stands to the server's own joins.
//
// The server prices those as if its estimates were right and the rows lay at random. A Cell Join
// adapts as it runs, so it is never much slower than some of them, and is far quicker when the
// estimates are wrong. No honest price shows that, so such a rival is undercut.
#pragma once

#include "pg/join/join_cost.h"

namespace sqc::pg {

// After cost_cell_join(): lowers the path's costs below those of a rival that is surely slower,
// though the server takes it to be cheaper. The rivals are the paths that this one is to be added
// to.
void undercut_rivals(PlannerInfo* root, const JoinWork& work, Path& path, const List* rivals);

// After cost_cell_join(): whether the lookups are expected to cost more than the pass.
bool favors_pass(const JoinWork& work);

// Whether the server would take the work's lookup scan, if it had no Cell Join. If not, lookups
// could be slower than what it would do.
bool would_look_up(PlannerInfo* root, const JoinWork& work);

}  // namespace sqc::pg
