// The shares of all 256 cells four levels below one cell, from one pass along the border. That
// takes a fraction of the time of a descent to each. ShareClassifier::areas_below() is the way to
// use it.
//
// It works as a font's rasterizer does. Each stretch of border within a small cell gives that cell
// the area to its west, and leaves a note of its height for all cells farther west in the row. One
// sweep of each row then adds those up.
#pragma once

#include "core/analysis/maps/bend.h"
#include "core/map/block.h"

namespace sqc {

class ShareSheet {
 public:
  static constexpr int depth = Block::depth;
  static constexpr size_t size = Block::capacity;

  // The density of area is taken as linear within a row of small cells. From this level on, that
  // changes no share by 1 in 10 million.
  static constexpr bool suits(Level level) { return level >= 5 && level + depth <= leaf_level; }

  // The densities are those at the cell's bottom, middle and top, in any unit.
  ShareSheet(const Triangle& cell, const std::array<double, 3>& densities);

  // A piece of border, which counts `weight` times for what is west of it if it leads upward.
  void add(const Bend& bend, int weight);

  // The same for one that passes east of the cell, from this height up.
  void add_beside(double v, int weight) { add_east((v - origin_.v) * scale_, weight); }

  // The small cells that have both a value and some area, in no useful order. The area is in
  // steradians. What is within rounding of none or all of a cell is exactly that.
  struct Parts {
    size_t count;
    std::array<double, size> values;
    std::array<double, size> areas;
  };

  // Given the value of each small cell in id order, or NaN if it has none.
  void find_parts(const double* values, Parts& parts) const;

 private:
  static constexpr int rows = 1 << depth;

  // For an upright small cell and an inverted one, side by side in a register.
  using Pair [[gnu::vector_size(16)]] = double;

  struct Row {
    // The area of a whole small cell below a height, from 0 to 1.
    Pair below(double height) const {
      const double inverted = height * height * (0.5 + height * slope * (1.0 / 3));
      return Pair{height * (1 + height * slope / 2) - inverted, inverted};
    }

    double slope = 0;           // of the density, which is 1 at the bottom
    int beside = 0;             // the change in the weight of what passes east of all of the row
    bool is_touched = false;    // whether the next two have been added to
    Pair own[rows]{};           // NOLINT(*-c-arrays)
    Pair westward[rows + 1]{};  // NOLINT(*-c-arrays): for all squares before this one
  };

  struct Curve;

  void add_east(double v, int weight);
  void add_monotone(const Curve& curve, double from, double to, int weight);
  void add_within_cell(const Curve& curve, FacePoint from, FacePoint to, double span,
                       double weight);

  // Coordinates are in sides of a small cell, from the corner of the large one's square.
  Triangle cell_;
  FacePoint origin_;
  double scale_;
  std::array<Row, rows> rows_;
};

}  // namespace sqc
