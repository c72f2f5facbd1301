// All that is within a distance of a shape: what a search for sqc_dwithin looks for.
//
// The stored form is the meters, as a double, and the shape's stored form.
#pragma once

#include "core/shape/shape_distance.h"

namespace sqc {

// The shape's bytes must outlive it.
struct Vicinity {
  // The distance may be negative, which leaves it empty, or infinite.
  Vicinity(const Shape& around, double distance) : shape(around), meters(distance) {}

  explicit Vicinity(ByteSpan stored)
      : shape(stored.subspan(sizeof meters)), meters(load<double>(stored.data())) {}

  static Bytes store(ByteSpan shape, double meters);

  // Each is exactly sqc_dwithin.
  bool reaches(CellId cell) const { return is_within(shape, center(cell), meters); }
  bool reaches(const Shape& other) const { return is_within(shape, other, meters); }

  // Whether it reaches all of the cell's leaves or none. It says mixed when unsure.
  Overlap classify(CellId cell) const;

  // As for a Shape.
  std::optional<CellId> holding_cell() const;

  Shape shape;
  double meters;
};

}  // namespace sqc
