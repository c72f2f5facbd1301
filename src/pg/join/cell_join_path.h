// Offers the planner a Cell Join for each join that has a relation between its two sides.
#pragma once

namespace sqc::pg {

void install_cell_join();

}  // namespace sqc::pg
