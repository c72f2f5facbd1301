#include "core/shape/relations.h"

#include "core/shape/shape_classifier.h"

namespace sqc {
namespace {

// Whether some leaf is on these two sides of a set and of a shape. It opens only the cells that
// the borders of both pass through.
template <class Cursor>
bool some_leaf_is(Overlap of_set, Cursor cursor, Overlap of_shape, const Shape& shape) {
  ShapeClassifier classifier = ShapeClassifier::of_leaves(shape);
  bool found = false;
  descend(classifier.root(), [&](const Cell& cell, ShapeClassifier::State& state) {
    if (found) return false;
    if (const Overlap side = classify_next(cursor, cell.id); side != Overlap::mixed) {
      found = side == of_set &&
              (of_shape == Overlap::inside ? shape.intersects(cell.id) : !shape.contains(cell.id));
      return false;
    }
    const Overlap side = classifier.narrow(cell, state);
    found = side == of_shape;
    return side == Overlap::mixed;
  });
  return found;
}

}  // namespace

bool contains(CellId cell, const Shape& shape) {
  if (!shape.intersects(cell)) return contains_no_leaf(shape);
  return !some_leaf_is(Overlap::outside, CellSet::Cursor({&cell, 1}), Overlap::inside, shape);
}

bool intersects(const Shape& shape, const StoredSet& set) {
  return some_leaf_is(Overlap::inside, set.cursor(), Overlap::inside, shape);
}

bool contains(const Shape& shape, const StoredSet& set) {
  return !some_leaf_is(Overlap::inside, set.cursor(), Overlap::outside, shape);
}

bool contains(const StoredSet& set, const Shape& shape) {
  if (!intersects(shape, set)) return contains_no_leaf(shape);
  return !some_leaf_is(Overlap::outside, set.cursor(), Overlap::inside, shape);
}

bool contains_no_leaf(const Shape& shape) {
  if (shape.as<Circle>() != nullptr || shape.as<Ellipse>() != nullptr ||
      shape.as<Box>() != nullptr) {
    return false;
  }
  if (guess_leaf(shape)) return false;
  for (int face = 0; face < CellId::face_count; ++face) {
    if (shape.intersects(CellId::from_face(face))) return false;
  }
  return true;
}

}  // namespace sqc
