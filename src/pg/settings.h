// The settings that turn our plans off. None of them changes a result.
//
// A step of the planner reads its own setting. To add one, give it a field here, a line in
// module.cpp and one in expected/postgis_interface.out, and run `make reference`.
#pragma once

namespace sqc::pg {

struct PlanSettings {
  bool enable_cell_scan = true;
  bool enable_cell_join = true;
  bool enable_postgis_shortcuts = true;
};

inline PlanSettings settings;

}  // namespace sqc::pg
