// intersects() and contains() between any two of cell, set and shape, as sets of leaves. Those
// between two sets are in algebra.h. A cell gives the same answers as the set of that one cell.
#pragma once

#include "core/set/algebra.h"
#include "core/set/stored_set.h"

namespace sqc {

inline bool intersects(const StoredSet& set, CellId cell) { return meets(set, cell.leaves()); }
inline bool intersects(CellId cell, const StoredSet& set) { return intersects(set, cell); }

inline bool contains(const StoredSet& set, CellId cell) {
  return overlap(set, cell) == Overlap::inside;
}
inline bool contains(CellId cell, const StoredSet& set) {
  auto cursor = set.cursor();
  if (!cursor.done() && !cell.contains(cursor.cell())) return false;
  cursor.skip_to(cell.leaves().end);
  return cursor.done();
}

}  // namespace sqc
