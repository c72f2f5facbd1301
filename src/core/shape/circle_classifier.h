// A circle as a Classifier of the descent, for its coverings. It gives the same cells as a
// ShapeClassifier, but settles nearly all of them by the haversines to their corners, which
// neighbors share.
//
// Over a cell the haversine is linear but for a small error, so its values at the corners bound it.
// Whatever is within that error of the rim is left to the ShapeClassifier.
#pragma once

#include "core/shape/shape_classifier.h"

namespace sqc {

// The shape must be a circle, and outlive it.
class CircleClassifier {
 public:
  // Haversines to the apex, west and east corners of a cell and of its center child.
  struct State {
    std::array<double, 3> corners{};
    std::array<double, 3> middles{};
    bool is_known = false;
  };

  CircleClassifier(const Shape& shape, Level level, CoverMode mode);

  static State root() { return {}; }
  std::optional<CellId> holding_cell() const { return exact_.holding_cell(); }
  Overlap narrow(const Cell& cell, State& state);
  bool decide(const Cell& cell, const State& state);

 private:
  std::array<double, 3> at_corners(const Triangle& t) const;
  Overlap classify(const Cell& cell, const std::array<double, 3>& corners);

  ShapeClassifier exact_;
  Origin origin_;
  Level level_;
  CoverMode mode_;
  double well_inside_;  // haversines a little either side of the radius's
  double well_outside_;
  double sine_;  // the most that the sine of a distance within the rim can be
};

}  // namespace sqc
