// What an index remembers of many cells: where their ids lie, and a few boxes around them.
//
// It is the inner key of the GiST class on cells. Start from an empty one, add() the cells or
// summaries below it, and test it with a probe from probe.h.
#pragma once

#include <span>

#include "core/geometry/fixed_box.h"
#include "core/grid/projection.h"
#include "core/search/box_cluster.h"

namespace sqc {

// The leaf in the middle of a cell's. These are in the order of the cells' ids, at any levels.
constexpr Range middle_leaf(CellId cell) {
  const uint64_t middle = cell.leaves().begin + cell.leaf_count() / 2;
  return {middle, middle + 1};
}

// It has no padding and is stored as it is.
class CellSummary {
 public:
  static constexpr size_t box_budget = 12;

  // The part that settles most questions.
  struct Bounds {
    FixedBox hull;  // around all the boxes
    Range middles;  // contains each cell's middle_leaf()
    Range leaves;   // contains each cell
  };

  // The cells are in id order, and may repeat or nest. Adding what a summary contains already
  // leaves it as it was.
  void add(std::span<const CellId> cells);
  void add(const CellSummary& other);

  // For a summary of at least one cell. Each cell lies within one of the boxes.
  const Bounds& bounds() const { return bounds_; }
  std::span<const FixedBox> boxes() const { return cluster_.boxes(); }

 private:
  void add_runs(std::span<const CellId> cells, size_t longest);
  void extend(const Bounds& more);

  Bounds bounds_;
  BoxCluster<FixedBox, box_budget> cluster_;
};

}  // namespace sqc
