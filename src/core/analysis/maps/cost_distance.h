// The least cost of a way from any source to each cell, given the cost of a meter at each place.
#pragma once

#include "core/map/stored_map.h"
#include "core/set/stored_set.h"

namespace sqc {

// A stored map of the cost to the center of each cell of a level that can be reached for no more
// than `most`. The time follows the number of those cells, apart from the sources' inner ones.
//   - A cell costs the mean of its values. It is closed unless it has one all over.
//   - A way starts at the center of a source's cell of the level, or of a finer one. A cell with
//     a source has the value 0.
//   - Cells that share only a vertex are a wall, if they are closed or dear.
// A negative cost is an error, as are more than max_cells().
Bytes cost_distance(const StoredMap& cost_per_meter, const StoredSet& sources, Level level,
                    double most);

}  // namespace sqc
