// The operators &&, @> and <@ between any two of cell, set and shape, as sets of leaves. They are
// intersects(a, b), contains(a, b) and within(a, b). Those of two shapes are in shape_pair.h.
//
// A cell gives the same answers as the set of that one cell. Every region contains an empty one,
// and none intersects it. Including this file also gives those of algebra.h and shape_pair.h.
#pragma once

#include "core/set/algebra.h"
#include "core/set/stored_set.h"
#include "core/shape/shape_pair.h"

namespace sqc {

inline bool intersects(CellId a, CellId b) { return a.intersects(b); }
inline bool contains(CellId outer, CellId inner) { return outer.contains(inner); }

inline bool intersects(const StoredSet& set, CellId cell) { return intersects(set, cell.leaves()); }
inline bool intersects(CellId cell, const StoredSet& set) { return intersects(set, cell); }

inline bool contains(const StoredSet& set, CellId cell) {
  return classify(set, cell) == Overlap::inside;
}
inline bool contains(CellId cell, const StoredSet& set) {
  auto cursor = set.cursor();
  if (!cursor.done() && !cell.contains(cursor.cell())) return false;
  cursor.skip_to(cell.leaves().end);
  return cursor.done();
}

inline bool intersects(const Shape& shape, CellId cell) { return shape.intersects(cell); }
inline bool intersects(CellId cell, const Shape& shape) { return shape.intersects(cell); }
inline bool contains(const Shape& shape, CellId cell) { return shape.contains(cell); }
bool contains(CellId cell, const Shape& shape);

bool intersects(const Shape& shape, const StoredSet& set);
inline bool intersects(const StoredSet& set, const Shape& shape) { return intersects(shape, set); }
bool contains(const Shape& shape, const StoredSet& set);
bool contains(const StoredSet& set, const Shape& shape);

// The operators <@ and @@.
bool within(const auto& inner, const auto& outer) { return contains(outer, inner); }
inline bool center_within(CellId cell, const Shape& shape) {
  return shape.contains_leaf(cell.center_leaf());
}

// Whether a shape is empty, or slips between the centers of the leaves. It is then the one kind of
// shape that a region contains without intersecting it.
bool contains_no_leaf(const Shape& shape);

}  // namespace sqc
