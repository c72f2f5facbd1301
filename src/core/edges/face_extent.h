// How far something reaches in a face toward each of a triangle's corners. A few comparisons then
// tell which children of a cell it can meet, which settles most arcs with no test of their chords.
#pragma once

#include "core/edges/chord.h"

namespace sqc {

class FaceExtent {
 public:
  // Of the straight line between two points, and all that is within a margin of it.
  FaceExtent(FacePoint a, FacePoint b, double margin) {
    const std::array of_a = coordinates(a);
    const std::array of_b = coordinates(b);
    for (size_t i = 0; i < 3; ++i) {
      low_[i] = std::min(of_a[i], of_b[i]) - margin;
      high_[i] = std::max(of_a[i], of_b[i]) + margin;
    }
  }

  void join(const FaceExtent& other) {
    for (size_t i = 0; i < 3; ++i) {
      low_[i] = std::min(low_[i], other.low_[i]);
      high_[i] = std::max(high_[i], other.high_[i]);
    }
  }

  bool intersects(const FaceExtent& other) const {
    double gap = -1;
    for (size_t i = 0; i < 3; ++i) {
      gap = std::max(gap, std::max(low_[i] - other.high_[i], other.low_[i] - high_[i]));
    }
    return gap <= 0;
  }

  struct Children {
    unsigned may_meet;  // a bit for each digit
    bool is_inside;     // the cell, off its border
  };

  // Toward its own corner, a child begins half a third past the cell's center.
  Children children_of(const FlatCell& flat) const {
    const std::array center = coordinates(flat.center);
    const bool inverted = flat.cell.inverted;
    const std::array digits = {digit::apex, inverted ? digit::west : digit::east,
                               inverted ? digit::east : digit::west};
    Children found = {1U << digit::center, true};
    unsigned left_behind = 0;
    for (size_t i = 0; i < 3; ++i) {
      const double least = inverted ? center[i] - high_[i] : low_[i] - center[i];
      const double most = inverted ? center[i] - low_[i] : high_[i] - center[i];
      found.may_meet |= static_cast<unsigned>(most >= flat.third / 2) << digits[i];
      left_behind |= static_cast<unsigned>(least > flat.third / 2) << digit::center;
      found.is_inside &= least > -flat.third;
    }
    found.may_meet &= ~left_behind;
    return found;
  }

 private:
  static std::array<double, 3> coordinates(FacePoint p) { return {p.v, p.u, -p.u - p.v}; }

  std::array<double, 3> low_;
  std::array<double, 3> high_;
};

}  // namespace sqc
