// What an index remembers of many cells: where their ids lie, and a few boxes around them.
//
// A run of ids is a ragged patch of triangles. One box around it would overlap those of all its
// neighbors, and a search would read their pages too, so a dozen boxes follow its outline.
#pragma once

#include <array>
#include <span>

#include "core/grid/projection.h"

namespace sqc {

// A LonLatBox in whole steps of 2^-23 degrees, which is 13 mm.
struct FixedBox {
  static constexpr double steps_per_degree = 0x1p23;

  int32_t west = 0;
  int32_t south = 0;
  int32_t east = 0;
  int32_t north = 0;

  static constexpr int32_t round_down(double degrees) {
    const double steps = degrees * steps_per_degree;
    const auto whole = static_cast<int32_t>(steps);
    return whole - static_cast<int32_t>(steps < whole);
  }
  static constexpr FixedBox around(const LonLatBox& box) {
    return {round_down(box.west), round_down(box.south), -round_down(-box.east),
            -round_down(-box.north)};
  }

  constexpr LonLatBox degrees() const {
    constexpr double step = 1 / steps_per_degree;
    return {west * step, south * step, east * step, north * step};
  }
  constexpr int64_t area() const {
    return (int64_t{east} - west + 1) * (int64_t{north} - south + 1);
  }
  constexpr FixedBox joined(const FixedBox& b) const {
    return {std::min(west, b.west), std::min(south, b.south), std::max(east, b.east),
            std::max(north, b.north)};
  }
  constexpr bool intersects(const FixedBox& b) const {
    return south <= b.north && b.south <= north && west <= b.east && b.west <= east;
  }
  constexpr bool contains(const FixedBox& b) const { return joined(b) == *this; }

  friend constexpr bool operator==(FixedBox, FixedBox) = default;
};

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
  std::span<const FixedBox> boxes() const { return {boxes_.data(), box_count_}; }

 private:
  void add_runs(std::span<const CellId> cells, size_t longest);
  void extend(const Bounds& more);
  void add_box(const FixedBox& box);

  Bounds bounds_;
  std::array<FixedBox, box_budget> boxes_;
  uint64_t box_count_ = 0;
};

}  // namespace sqc
