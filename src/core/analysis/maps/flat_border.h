// The true border of a shape's area, as bends in each face of the grid. BorderWalk reads it.
//
// The bends of a face form closed loops, but for the stretches that would run along the face's own
// sides. So a point is in the shape as often as the bends east of it in its row lead upward, less
// those that lead downward, if the face's east side counts among them.
#pragma once

#include "core/analysis/maps/bend.h"
#include "core/shape/shape.h"

namespace sqc {

struct FlatBorder {
  struct Piece {
    Bend bend;
    int face;
    int weight;           // 1 if the shape is on its left in the face, and -1 if on its right
    uint32_t curve = 0;   // its conic, if it has an error
    uint32_t halves = 0;  // where they are among the pieces, once they are made
  };

  // The shape must not be a cell. Its points and lines are left out.
  explicit FlatBorder(const Shape& shape);

  // The position of a piece's first half. The second follows it.
  uint32_t halve(uint32_t piece);

  Vector<Piece> pieces;  // in order of face, and then the halves
  Vector<Conic> curves;
  std::array<int, CellId::face_count> east_corners{};  // the count at the foot of each east side
  double width = 1;  // about the shape's area over its perimeter, in face coordinates
};

}  // namespace sqc
