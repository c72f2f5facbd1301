// Recognizes a query whose rows are wanted nearest first, by a column of cells in an index.
#pragma once

#include "pg/index/btree/cell_scan.h"

namespace sqc::pg {

struct DistanceOrder {
  Expr* distance;
  Expr* target;  // the same for all rows
  TargetKind kind;
};

// The order that a path key asks for, if it is such a one.
std::optional<DistanceOrder> distance_order(const PathKey* key, IndexOptInfo* index, int column);

}  // namespace sqc::pg
