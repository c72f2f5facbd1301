// Overlay of shapes of any kinds. overlay/overlay.h does the work, once their edges are of one
// kind.
//
// Those are planar if both shapes are planar geometries, boxes or tiles, and else geodesic. Points
// go with either. A tolerance is for the curves that must be redrawn, as in outline().
#pragma once

#include "core/overlay/overlay.h"
#include "core/shape/shape.h"

namespace sqc {

ShapeSpec overlay(const Shape& a, const Shape& b, Operation operation,
                  std::optional<Radians> tolerance = std::nullopt);

// A shape other than a geometry is valid as it is.
ShapeSpec make_valid(const Shape& shape);

// The rings of its valid form, as lines, and its own lines and points. The sides of the flat map
// are no border where the shape goes on beyond them.
Geometry boundary(const Shape& shape);

// Planar for a box or a tile, and geodesic for the kinds that are curved.
Edges own_edges(const ShapeSpec& spec);

// A shape's own geometry if that has these edges, and else its outline().
Geometry with_edges(ShapeSpec spec, Edges edges, std::optional<Radians> tolerance = std::nullopt);

// The shape of a result. That of the whole sphere is a box.
ShapeSpec spec_of(Geometry result);

// The union of shapes that come one by one. It keeps them until they have some millions of
// vertices, and up to there their order makes no difference even to the last bit.
class ShapeUnion {
 public:
  void add(ShapeSpec spec);

  // What has been added so far, united but with no edges redrawn: one geometry for each kind.
  Vector<Geometry> parts();

  // Something must have been added.
  ShapeSpec result();

 private:
  struct Pile {
    Vector<Geometry> geometries;
    size_t vertices = 0;
    size_t united = 0;  // how many it had when it was last united

    void unite_all();
  };

  std::array<Pile, 2> piles_;  // by Edges
};

}  // namespace sqc
