// What the planner cannot tell of our GiST indexes from the catalog.
#pragma once

namespace sqc::pg::gist {

// Hooks into get_relation_info and set_rel_pathlist.
void install_planning_hooks();

}  // namespace sqc::pg::gist
