// Operations between rotated sets, after Shaffer and Samet. On a sphere their shift and their
// rotation are both a rotation. Each operation is one descent of the result, in id order.
#pragma once

#include "core/set/stored_set.h"
#include "core/shape/shape.h"
#include "core/sphere/rotation.h"

namespace sqc {

// The cells of a level whose centers, rotated back, are in a set. They are not built until needed.
struct RotatedSet {
  StoredSet source;
  Rotation rotation;
  Level level;
};

CellSet rotate(const RotatedSet& set);

enum class OverlayOperation { intersection, union_of, difference };

// The same as the operation on `a` and rotate(b). It rotates nothing where `a` settles the result.
CellSet overlay(const CellSet& a, const RotatedSet& b, OverlayOperation operation);

// The part of rotate(set) in the shape's `center` covering. It rotates nothing outside that.
CellSet window(const RotatedSet& set, const Shape& shape);

// In steradians.
struct Agreement {
  double shared = 0;
  double only_a = 0;
  double only_b = 0;
};

Agreement match(const CellSet& a, const RotatedSet& b);

}  // namespace sqc
