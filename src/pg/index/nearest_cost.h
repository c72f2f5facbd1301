// What it costs any index of cells to give one more row in the order of distance.
#pragma once

#include "pg/server.h"

extern "C" {
#include "optimizer/optimizer.h"
}

namespace sqc::pg {

// The row is measured and queued, and lies on another page than the last. That takes as long as ten
// rows of a sequential scan do, which counts when a filter discards most of the nearest.
inline Cost cost_of_nearest_row() { return 10 * (cpu_tuple_cost + cpu_operator_cost); }

}  // namespace sqc::pg
