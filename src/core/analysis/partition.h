// Dealing the cells of one walk out to several sets.
//
// It is for results such as a Voronoi diagram, in which each cell belongs to one of many sets. The
// walk must give each set its cells in id order, as a descent does.
#pragma once

#include "core/set/descent.h"

namespace sqc {

inline Vector<CellSet> finish_all(Vector<SetBuilder> builders) {
  Vector<CellSet> sets;
  sets.reserve(builders.size());
  for (SetBuilder& builder : builders) {
    poll();
    sets.push_back(std::move(builder).finish());
  }
  return sets;
}

// Like collect(), for a classifier that sets `winner` to the part that each of its cells belongs
// to. max_cells() holds for all parts together.
template <Classifier C>
Vector<CellSet> collect_parts(C classifier, Level level, size_t parts, const uint32_t& winner) {
  Vector<SetBuilder> builders(parts);
  size_t total = 0;
  emit_cells(std::move(classifier), level, [&](CellId cell) {
    SetBuilder& builder = builders[winner];
    total -= builder.size();
    builder.add(cell);
    total += builder.size();
    check_cell_count(static_cast<double>(total) - 3 * leaf_level);  // some may yet merge
  });
  check_cell_count(static_cast<double>(total));
  return finish_all(std::move(builders));
}

}  // namespace sqc
