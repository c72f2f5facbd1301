// How far the points of paths.h are from an edge, and what room a stretch of them takes up.
#pragma once

#include "core/geometry/geometry.h"
#include "core/sphere/distance.h"
#include "core/sphere/vec3.h"

namespace sqc {

// Measures points against the edge from a to b, for a tolerance of at most `widest`. If a path from
// a to b has only vertices that it allows, then all of the path is within the tolerance of the edge
// on the sphere, and all of the edge within that of the path.
class Deviation {
 public:
  static constexpr Radians widest = {0.3};

  Deviation(Vec3 a, Vec3 b, Edges edges, Radians tolerance) : a_(a), b_(b), edges_(edges) {
    if (edges == Edges::planar) {
      // No degree of longitude near the edge is longer than this, so no distance comes out short.
      const double lowest = a.y * b.y > 0 ? std::min(std::abs(a.y), std::abs(b.y)) : 0;
      narrowing_ = cos_latitude(std::max(lowest - tolerance.degrees(), 0.0));
      along_ = {narrowing_ * (b.x - a.x), b.y - a.y, 0};
      const double length2 = dot(along_, along_);
      per_length2_ = length2 > tiny ? 1 / length2 : 0;
      limit_ = tolerance.degrees();
      return;
    }
    // An edge between two vertices bulges beyond them, by up to the secant of half its length.
    const double cos_half = norm(a + b) / 2 - tolerance.value;
    limit_ = sin_or_less(tolerance.degrees()) * std::max(cos_half, 0.0);
    const Vec3 normal = stable_cross(a, b);
    if (dot(normal, normal) <= tiny) return;
    normal_ = normalized(normal);
    along_ = cross(normal_, a);
    back_ = cross(b, normal_);
  }

  // The square of a distance in the points' own space.
  double operator()(Vec3 p) const {
    if (edges_ == Edges::planar) {
      const double x = narrowing_ * (p.x - a_.x);
      const double y = p.y - a_.y;
      const double share = std::clamp((x * along_.x + y * along_.y) * per_length2_, 0.0, 1.0);
      return square(x - share * along_.x) + square(y - share * along_.y);
    }
    const Vec3 from_a = p - a_;
    const Vec3 from_b = p - b_;
    if (dot(from_a, along_) > 0 && dot(from_b, back_) > 0) return square(dot(from_a, normal_));
    return std::min(dot(from_a, from_a), dot(from_b, from_b));
  }

  bool allows(double deviation) const { return deviation <= square(limit_); }

  // No coordinate of an allowed point is farther than this from the edge's.
  double margin() const { return limit_ / std::max(narrowing_, tiny); }

 private:
  static constexpr double tiny = 1e-200;
  static double square(double x) { return x * x; }

  Vec3 a_;
  Vec3 b_;
  Edges edges_;
  Vec3 along_;
  Vec3 back_;
  Vec3 normal_;
  double narrowing_ = 1;
  double per_length2_ = 0;
  double limit_;
};

struct PointBox {
  Vec3 low;
  Vec3 high;

  static PointBox around(Vec3 p) { return {p, p}; }
  void add(Vec3 p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
  }
  bool intersects(const PointBox& b) const {
    return low.x <= b.high.x && b.low.x <= high.x && low.y <= b.high.y && b.low.y <= high.y &&
           low.z <= b.high.z && b.low.z <= high.z;
  }
};

// What a box has in common with a slab that runs along the edge from a to b. Once closed, it holds
// the convex hull of those two and the points that were added.
class Band {
 public:
  Band(Vec3 a, Vec3 b, Edges edges) : box_(PointBox::around(a)) {
    const Vec3 across = edges == Edges::planar ? Vec3{a.y - b.y, b.x - a.x, 0} : stable_cross(a, b);
    if (norm(across) > 0) across_ = normalized(across);
    least_ = most_ = dot(across_, a);
    add(b);
  }

  void add(Vec3 p) {
    box_.add(p);
    least_ = std::min(least_, dot(across_, p));
    most_ = std::max(most_, dot(across_, p));
  }

  // A mean of unit vectors that are within d of each other has a squared length of at least
  // 1 - d^2 / 2. The hull on the sphere is those means, stretched to unit length.
  void close(Edges edges, double margin = 0) {
    margin += edges == Edges::planar ? degree_rounding : chord_rounding;
    const Vec3 diagonal = box_.high - box_.low;
    const double sag = edges == Edges::planar ? 0 : dot(diagonal, diagonal) / 2;
    const Vec3 pad = {margin + sag, margin + sag, margin + sag};
    box_ = {box_.low - pad, box_.high + pad};
    const double stretch = 1 / std::max(1 - sag, unit_rounding);
    least_ = std::min(least_, least_ * stretch) - margin;
    most_ = std::max(most_, most_ * stretch) + margin;
  }

  bool holds(Vec3 p) const {
    return box_.intersects({p, p}) && least_ <= dot(across_, p) && dot(across_, p) <= most_;
  }

  bool may_intersect(const PointBox& box) const {
    if (!box_.intersects(box)) return false;
    const Vec3 size = {std::abs(across_.x), std::abs(across_.y), std::abs(across_.z)};
    const double middle = dot(across_, box.low + box.high) / 2;
    const double half = dot(size, box.high - box.low) / 2;
    return least_ <= middle + half && middle - half <= most_;
  }

 private:
  PointBox box_;
  Vec3 across_;
  double least_;
  double most_;
};

}  // namespace sqc
