// The curve that runs at a distance to the right of a closed chain of geodesics.
//
// It loops and crosses itself, but it has what a buffer needs. Around a place it winds as often as
// there are separate pieces of the chain's left side within the distance of that place, or more. So
// with Fill::positive it is the buffer (Guibas, Ramshaw and Stolfi, "A kinetic framework for
// computational geometry", 1983).
//
// It never comes nearer than the distance. Were its arcs to cut corners, a loop that takes a turn
// away could outweigh one that adds it, and leave a hole deep inside.
#pragma once

#include "core/host.h"
#include "core/sphere/vec3.h"

namespace sqc {

class OffsetCurve {
 public:
  static constexpr Radians farthest = {pi / 3};

  // It keeps within the tolerance beyond the distance, which is above 0 and at most `farthest`.
  OffsetCurve(Radians distance, Radians tolerance);

  // A path as these need it: with no repeated point, and no edge so long that its offset would
  // bulge.
  Vector<Vec3> points_of(std::span<const LonLat> path) const;

  // These return a closed curve. A ring ends with its first point, and a line may be one point.
  Vector<Vec3> beside_ring(std::span<const Vec3> ring) const;
  Vector<Vec3> around_line(std::span<const Vec3> line) const;

 private:
  struct Side {
    Vec3 right;  // the unit normal of an edge
    double length;
  };

  static Side side_between(Vec3 from, Vec3 to);
  void add_join(Vec3 corner, Side before, Side after, bool may_cut, Vector<Vec3>& out) const;
  void add_fan(Vec3 corner, Vec3 first, double angle, Vector<Vec3>& out) const;

  double distance_;
  SinCos of_distance_;
  double widest_step_;  // of a fan, as an angle at its corner
  double cos_widest_step_;
  double longest_edge_;
};

}  // namespace sqc
