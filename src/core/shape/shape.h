// A shape stands for a set of leaves:
//   - a polygon, tile or circle holds the leaves whose centers are in it, and a circle also the
//     leaf of its own center;
//   - a point, line or box holds the leaf of each of its points.
// A Shape is a view of a stored form, prepared in constant time.
#pragma once

#include <optional>
#include <variant>

#include "core/bytes.h"
#include "core/set/descent.h"
#include "core/shape/geometry.h"

namespace sqc {

// A user's circle, box and tile. The checked() functions reject what is out of range.
struct CircleSpec {
  LonLat center;
  double meters;

  static CircleSpec checked(LonLat center, double meters);
};

struct BoxSpec {
  double west;  // greater than east for a box across the antimeridian
  double south;
  double east;
  double north;

  static BoxSpec checked(double west, double south, double east, double north);
};

struct TileSpec {
  int32_t zoom;
  int32_t x;
  int32_t y;

  static TileSpec checked(int64_t zoom, int64_t x, int64_t y);
};

// All that defines a shape.
using ShapeSpec = std::variant<CircleSpec, BoxSpec, TileSpec, Geometry>;

// The stored form. For a geometry this builds the quadtree of its edges.
Bytes store(const ShapeSpec& spec);

class Shape {
 public:
  explicit Shape(ByteSpan stored);

  ShapeSpec spec() const;
  bool empty() const;

  // The operators @> and &&. They are exact for a leaf.
  bool contains(CellId cell) const;
  bool intersects(CellId cell) const;

  // For pruning. These never contradict the two above, for the cell or any descendant, but may
  // say mixed or true when unsure.
  Overlap classify(CellId cell) const;
  bool may_meet(LeafRange leaves) const;
  bool may_meet(const LonLatBox& box) const;

  // To the nearest point of the shape: zero inside it, infinite for an empty one.
  Radians distance_to(LonLat place) const;

  // In steradians.
  double area() const;
};

// The cells of a level that stand for the shape.
CellSet cover(const Shape& shape, Level level, CoverMode mode);

// The same in at most `budget` cells no finer than the level: around the shape for `touch`, within
// it for `inside`. A shape that touches more faces than that gets one cell in each.
CellSet cover_within_budget(const Shape& shape, Level level, CoverMode mode, size_t budget);

}  // namespace sqc
