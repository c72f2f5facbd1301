// A circle: the leaves whose centers are within its radius, and the leaf of its own center.
#pragma once

#include "core/geometry/window.h"
#include "core/shape/spec.h"
#include "core/sphere/distance.h"

namespace sqc {

// The spec must have passed checked(). Making one takes a few sines, so that testing a place mostly
// takes none. Shape says what the questions mean.
class Circle {
 public:
  explicit Circle(const CircleSpec& spec);

  CircleSpec spec() const { return spec_; }

  // Exactly `distance <= meters`, though nearly every answer comes from the window or the
  // haversine.
  bool contains(LonLat place) const {
    if (!window_.contains(place)) return false;
    const double h = origin_.haversine_to(place);
    if (h < surely_in_) return true;
    return h <= surely_out_ && origin_.distance_to(place).meters() <= spec_.meters;
  }

  bool contains_leaf(CellId leaf) const { return contains(sqc::center(leaf)) || leaf == own_leaf_; }
  bool surely_intersects(const Cell& cell) const;
  Overlap classify(const Cell& cell, CellBorder cell_border) const;

  bool may_intersect(const LonLatBox& box) const {
    return padded_window_.intersects(box) && origin_.least_haversine_to(box) <= padded_haversine_;
  }

  Window window() const {
    return Window::around(origin_.place(), std::min(radius_ + leaf_margin, Radians{pi}));
  }

  LonLat center() const { return origin_.place(); }
  Radians radius() const { return radius_; }

  // Whether its rim is long enough to be drawn. If not, it is as good as a point or the sphere.
  bool has_rim() const { return std::sin(radius_.value) > least_angle; }

  // The place on its rim at an angle counterclockwise from north, in degrees. A radius other than
  // its own gives that of a circle with the same center.
  LonLat rim_at(double angle, Radians radius) const;

  Radians distance_to(LonLat place) const;
  double area() const { return 4 * pi * haversine(radius_.degrees()); }

 private:
  CircleSpec spec_;
  Origin origin_;
  Radians radius_;
  CellId own_leaf_;
  Window window_;
  double surely_in_;  // haversines just either side of the radius's
  double surely_out_;
  Window padded_window_;  // these two are wide enough for all of the circle's own leaf
  double padded_haversine_;
};

}  // namespace sqc
