// The true border of a shape's area, as bends in each face of a grid. BorderWalk reads it.
//
// The bends of a face form closed loops, but for stretches that would run along the face's own
// sides. So a point is in the shape as often as the bends east of it in its row lead upward, less
// those that lead downward, if the face's east side counts among them.
#pragma once

#include <variant>

#include "core/analysis/maps/bend.h"
#include "core/grid/icosahedron.h"
#include "core/shape/shape.h"

namespace sqc {

// A curve that is exactly a parabola in a face of the octahedron.
struct FaceCurve {
  Vec3 at(double t) const;

  int face;
  Bend bend;
};

struct FlatBorder {
  enum class Grid { octahedral, icosahedral };

  struct Piece {
    Bend bend;
    int face;
    int weight;           // 1 if the shape is on its left in the face, and -1 if on its right
    uint32_t curve = 0;   // the one that it stands for, if it has an error
    uint32_t halves = 0;  // where they are among the pieces, once they are made
  };

  // The position of a piece's first half. The second follows it.
  uint32_t halve(uint32_t piece);

  void sort_by_face();

  Grid grid = Grid::octahedral;
  Vector<Piece> pieces;  // in order of face, and then the halves
  Vector<Piece>
      along_sides;  // the meridians between the octahedron's faces, which a walk leaves out
  Vector<std::variant<Conic, FaceCurve>> curves;
  std::array<int, IcoId::face_count> east_corners{};  // the count at the foot of each east side
  double width = 1;  // about the shape's area over its perimeter, in face coordinates
};

// On the octahedron. Points and lines are left out.
FlatBorder flat_border_of(const Shape& shape);

}  // namespace sqc
