// A circle, ellipse, box, tile, geometry or cell. A shape stands for a set of leaves:
//   - a polygon, tile, circle or ellipse contains the leaves whose centers are in it, and the last
//     two also the leaf of their own center;
//   - a point, line or box contains the leaf of each of its points.
//
// A ShapeSpec defines one, store() turns that into bytes, and a Shape is a view of them:
//
//     const Bytes stored = store(BoxSpec::checked(5, 45, 11, 48));
//     const Shape box(stored);
//     if (box.contains(leaf_at({7.45, 46.95}))) ...
//
// The stored form is a version byte and a byte for the kind: see StoredKind. A geometry
// follows as an EdgeTree, and any other spec as it is. The version is 2 for a cell, an ellipse and
// a geometry in the form of a path, and else 1.
#pragma once

#include <variant>

#include "core/assertion.h"
#include "core/bytes.h"
#include "core/edges/tree_distance.h"
#include "core/set/descent.h"
#include "core/shape/box.h"
#include "core/shape/cell_shape.h"
#include "core/shape/circle.h"
#include "core/shape/ellipse.h"
#include "core/shape/spec.h"

namespace sqc {

// For a geometry this builds the quadtree of its edges. That must keep the rules that a
// GeometryBuilder checks, such as that rings are closed.
Bytes store(const ShapeSpec& spec);

// A view of bytes that store() wrote, prepared in constant time. The bytes must outlive it, and are
// trusted but for their version and kind. It is cheap to copy.
class Shape {
 public:
  // Each has spec(), contains_leaf() and may_intersect(box). All but EdgeTree also have area(),
  // window() and distance_to(), and for ShapeClassifier classify() and surely_intersects().
  using Kind = std::variant<Circle, Box, Tile, EdgeTree, CellShape, Ellipse>;

  explicit Shape(ByteSpan stored);

  const Kind& kind() const { return kind_; }

  // Null if it is of another kind.
  template <class Some>
  const Some* as() const {
    return std::get_if<Some>(&kind_);
  }

  ShapeSpec spec() const;
  bool empty() const;

  // Exact. The cell must be a leaf.
  bool contains_leaf(CellId leaf) const {
    SQC_ASSERT(leaf.is_leaf());
    return std::visit([leaf](const auto& kind) { return kind.contains_leaf(leaf); }, kind_);
  }

  // The operators @> and &&. A cell within 2 cm of a border may be taken to be on it.
  bool contains(CellId cell) const {
    return cell.is_leaf() ? contains_leaf(cell) : !has_leaf(Overlap::outside, cell);
  }
  bool intersects(CellId cell) const {
    return cell.is_leaf() ? contains_leaf(cell) : has_leaf(Overlap::inside, cell);
  }

  // For pruning. These never contradict the two above, for the cell or any descendant, but may
  // say mixed or true when unsure.
  Overlap classify(CellId cell) const;
  bool may_intersect(Range leaves) const;
  bool may_intersect(const LonLatBox& box) const {
    return std::visit([&box](const auto& kind) { return kind.may_intersect(box); }, kind_);
  }

  // These have the shape and all its leaves, and are for one that is not empty. The window of a
  // large geometry takes a look at every edge. The others are quick, but may be far too large.
  Window window() const;
  LonLatBox rough_box() const;
  std::optional<CellId> holding_cell() const;

  // To the nearest point of the shape: zero inside it, infinite for an empty one.
  Radians distance_to(LonLat place, Wanted wanted = {}) const;

  // In steradians.
  double area() const;

 private:
  bool has_leaf(Overlap side, CellId cell) const;

  Kind kind_;
};

}  // namespace sqc
