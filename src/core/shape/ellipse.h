// A spherical ellipse: the places whose distances to two foci add up to at most twice the major
// semi-axis. It has the leaves whose centers are in it, and the leaf of its own center.
//
// Seen from the middle of the sphere it is an elliptic cone. With z toward the center and x along
// the major axis, it is where (x / tan(major))^2 + (y / tan(minor))^2 <= z^2 and z > 0.
#pragma once

#include <functional>

#include "core/geometry/window.h"
#include "core/shape/spec.h"
#include "core/sphere/vec3.h"

namespace sqc {

// The spec must have passed checked(). Shape says what the questions mean.
class Ellipse {
 public:
  explicit Ellipse(const EllipseSpec& spec);

  EllipseSpec spec() const { return spec_; }

  bool contains(LonLat place) const { return window_.contains(place) && has(in_frame(place)); }
  bool contains_leaf(CellId leaf) const { return contains(center(leaf)) || leaf == own_leaf_; }
  bool surely_intersects(const Cell& cell) const;
  Overlap classify(const Cell& cell, CellBorder cell_border) const;
  bool may_intersect(const LonLatBox& box) const;

  // That of the circle around it.
  Window window() const { return window_; }

  Radians distance_to(LonLat place) const;
  LonLat nearest_point(LonLat place) const;
  double area() const;

  // With geodesic edges, and its vertices on the rim.
  Geometry polygon(Radians tolerance) const;

  // The same where the rim is nearest to something, and with corners cut elsewhere. So it has far
  // fewer vertices. The function measures from a place to that thing, up to a limit.
  using Measure = std::function<Radians(LonLat place, Radians limit)>;
  Geometry polygon_toward(const Measure& measure, Radians tolerance) const;

 private:
  Vector<LonLat> ring(Radians tolerance, const auto& matters) const;
  Vec3 in_frame(LonLat place) const;
  LonLat from_frame(Vec3 v) const;
  bool has(Vec3 v) const;
  Overlap classify_around(LonLat place, Radians distance) const;
  Vec3 nearest_on_rim(Vec3 v) const;

  EllipseSpec spec_;
  Vec3 along_;  // the frame's x
  Vec3 up_;     // and its z
  double tan_major_;
  double tan_minor_;
  CellId own_leaf_;
  Window window_;
};

}  // namespace sqc
