// Offers the planner a Cell Join for each join that has a relation between its two sides.
#pragma once

#include "pg/join/guest.h"

namespace sqc::pg {

void install_cell_join(JoinGuest guest);

}  // namespace sqc::pg
