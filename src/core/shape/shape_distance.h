// The operator <-> and sqc_dwithin, where a side is a shape or a set. A distance is the least there
// is, borders included. It is infinite if either side is empty, and the same in either order.
#pragma once

#include "core/set/stored_set.h"
#include "core/shape/shape.h"

namespace sqc {

// All that is within a radius of a place. For distances, a cell and a point are discs too.
struct Disc {
  Radians radius;
  bool is_point;  // of a geometry
  LonLat center;

  static std::optional<Disc> of(const Shape& shape);

  // Of two discs, the lesser is measured from.
  friend auto operator<=>(const Disc&, const Disc&) = default;
};

Radians distance(const Shape& a, const Shape& b, Wanted wanted = {});

// To the nearest point of any of the set's cells.
Radians distance(const StoredSet& set, const Shape& shape);

// Exactly whether the distance is at most that, but sooner. The meters must not be NaN.
bool is_within(const Shape& a, const Shape& b, double meters);
bool is_within(const Shape& shape, LonLat place, double meters);

// The point that distance_to() measures to. The shape must not be empty.
LonLat nearest_point(const Shape& shape, LonLat place);

}  // namespace sqc
