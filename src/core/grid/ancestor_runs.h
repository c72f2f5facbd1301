// Cutting sorted cells into the runs that share an ancestor, for building a tree over them.
#pragma once

#include <algorithm>
#include <span>

#include "core/assertion.h"
#include "core/grid/cell_id.h"

namespace sqc {

// Removes the leading cells that lie in the first one's ancestor of a level, and returns them.
// There must be a cell, and the cells must be in id order and no coarser than the level.
inline std::span<const CellId> take_under_one_ancestor(std::span<const CellId>& cells,
                                                       Level level) {
  SQC_ASSERT(!cells.empty());
  const CellId ancestor = cells.front().parent(level);
  const auto end = std::upper_bound(cells.begin(), cells.end(), ancestor.last_leaf());
  const std::span<const CellId> run(cells.begin(), end);
  SQC_ASSERT(std::ranges::is_sorted(run));
  cells = cells.subspan(run.size());
  return run;
}

}  // namespace sqc
