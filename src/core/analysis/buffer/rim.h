// The rim of a set or shape, as curves to measure distances from. Each curve stays within a known
// slack of the great-circle arc between its ends, and halving it quarters the slack. So one formula
// serves for geodesic edges, planar edges and the sides of cells.
#pragma once

#include "core/shape/shape.h"
#include "core/sphere/vec3.h"

namespace sqc {

// The haversine of the angle between unit vectors.
constexpr double haversine_between(Vec3 a, Vec3 b) { return dot(a - b, a - b) / 4; }

class RimCurve {
 public:
  explicit RimCurve(const Arc& arc) : RimCurve(arc, Course::of_arc) {}

  // The curve that is straight in the coordinates of a face.
  static RimCurve on_grid(LonLat a, LonLat b, int face);

  // Stands for several curves from afar, as a point of one with enough slack for all.
  static RimCurve group_of(std::span<const RimCurve> members);

  Vec3 from() const { return from_; }
  Vec3 to() const { return to_; }
  double slack() const { return slack_; }  // in radians

  // The unit normal of the great circle, or zero if the curve is a point.
  Vec3 normal() const { return normal_; }

  // The nearest point of the great-circle arc.
  Vec3 nearest_to(Vec3 p) const;

  // A group has members, and any other curve has halves.
  std::span<const RimCurve> members() const { return members_; }
  std::array<RimCurve, 2> halves() const;

 private:
  // The curve is the arc itself, or straight between its ends in the coordinates of its face.
  enum class Course : uint8_t { of_arc, on_grid };

  RimCurve(const Arc& arc, Course course);

  Arc arc_;
  Course course_;
  Vec3 from_;
  Vec3 to_;
  Vec3 normal_;
  double slack_;
  std::span<const RimCurve> members_;
};

// Curves, followed by groups of them, groups of those, and so on up to one that stands for all.
class Rim {
 public:
  // The sides of cells that part a set from the rest of the sphere.
  static Rim of(const CellSet& set);

  // The points, lines and edges of a shape other than a circle, without the stretches that have the
  // shape on both sides: seams between parts, a cut at the antimeridian, or an edge of one part
  // within another. A gap narrower than about 3 cm counts as a seam.
  static Rim of(const Shape& shape);

  // The rim of what lies outside a shape of polygons. It also lacks the stretches that have the
  // shape on neither side.
  static Rim outside(const Shape& polygons);

  Rim(const Rim&) = delete;  // groups point into it
  Rim& operator=(const Rim&) = delete;

  std::span<const RimCurve> curves() const { return curves_; }

 private:
  explicit Rim(Vector<RimCurve> curves);

  Vector<RimCurve> curves_;
};

}  // namespace sqc
