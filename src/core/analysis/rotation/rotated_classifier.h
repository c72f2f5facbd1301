// A rotated set as a Classifier: it contains a cell whose center, rotated back, is in the set.
//
// The descent walks the result. With each cell it carries the few blocks of the set's quadtree
// that the cell may overlap once rotated back, as Shaffer and Samet keep their active blocks. When
// those are all in the set or all outside it, the whole cell is decided.
#pragma once

#include "core/set/descent.h"
#include "core/set/stored_set.h"
#include "core/sphere/rotation.h"

namespace sqc {

class RotatedClassifier {
 public:
  // A cell's blocks on the stack.
  struct State {
    size_t begin;
    size_t end;
  };

  // For a descent to this level. The set's bytes must outlive it.
  RotatedClassifier(const StoredSet& set, const Rotation& rotation, Level level);

  State root() const { return {0, CellId::face_count}; }
  Overlap narrow(const Cell& cell, State& state);
  bool decide(const Cell& cell, const State& state) const;

 private:
  struct Block {
    Cell cell;
    Overlap overlap;
    StoredSet::Cursor cursor;  // at the first of the set's cells in the block
  };
  // Takes (lon, lat) to (shift + sign * lon, sign * lat).
  struct AxialTurn {
    double shift;
    double sign;
  };
  struct Footprint;
  struct Hexagon;

  Footprint footprint(const Cell& cell) const;
  bool faces_may_intersect(int face, int source_face) const;
  void push_parts(const Block& block, const Hexagon& hexagon, Level level);

  Rotator back_;
  Level level_;
  std::optional<AxialTurn> on_axis_;  // back_, if it keeps or swaps the poles
  Vector<Block> blocks_;
};

}  // namespace sqc
