// The judge of all that counts steps: a breadth-first search over every cell of a level.
#pragma once

#include "core/grid/neighbors.h"
#include "core/set/algebra.h"
#include "unit/support.h"

namespace sqc {

// A cell's position in all_cells() of its level.
inline size_t position_of(CellId cell) {
  return static_cast<size_t>(cell.face()) << 2 * cell.level() | cell.path();
}

struct Reached {
  int steps = -1;
  size_t site = 0;
};

// Dilates all the sites at once, a step at a time and each in its turn, as Chen, Zhao and Li do.
// The queue stays in the order of the sites within each step, so a tie goes to the first.
inline std::vector<Reached> breadth_first(const std::vector<CellSet>& sites, int level,
                                          Adjacency adjacency) {
  std::vector<Reached> reached(size_t{8} << 2 * level);
  std::vector<CellId> queue;
  const auto reach = [&](CellId cell, Reached how) {
    if (reached[position_of(cell)].steps >= 0) return;
    reached[position_of(cell)] = how;
    queue.push_back(cell);
  };
  for (size_t site = 0; site < sites.size(); ++site) {
    for (const CellId cell : sites[site]) {
      for (CellId part = cell.first_at(Level(level));; part = part.next()) {
        reach(part, {0, site});
        if (part == cell.last_at(Level(level))) break;
      }
    }
  }
  for (size_t i = 0; i < queue.size(); ++i) {
    const Reached from = reached[position_of(queue[i])];
    for (const CellId cell : neighbors(queue[i], adjacency)) {
      reach(cell, {from.steps + 1, from.site});
    }
  }
  return reached;
}

template <class Test>
CellSet cells_where(int level, Test test) {
  Vector<CellId> cells;
  for (const CellId cell : all_cells(level)) {
    if (test(cell)) cells.push_back(cell);
  }
  return CellSet::of(cells);
}

}  // namespace sqc
