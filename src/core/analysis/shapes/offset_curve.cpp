#include "core/analysis/shapes/offset_curve.h"

#include "core/analysis/outline/densify.h"
#include "core/assertion.h"
#include "core/overlay/surface.h"
#include "core/sphere/error_budget.h"

namespace sqc {

// A fan's edges touch the circle, so its vertices lie outside by the tolerance. The geodesic
// between two points at the distance from an edge bulges by the distance times an eighth of its
// square.
OffsetCurve::OffsetCurve(Radians distance, Radians tolerance)
    : distance_(distance.value), of_distance_{std::sin(distance_), std::cos(distance_)} {
  SQC_ASSERT(distance.value > 0 && distance <= farthest);
  const double excess = std::min(tolerance.value, distance_ / 16);
  widest_step_ = 2 * std::acos(of_distance_.sin / std::sin(distance_ + excess));
  cos_widest_step_ = std::cos(widest_step_);
  const double overhang = widest_step_ * of_distance_.sin / of_distance_.cos;
  const double longest = std::sqrt(7 * excess / (of_distance_.sin * of_distance_.cos));
  longest_edge_ = std::min(std::max(longest - overhang, longest / 4), 0.5);
  check_point_count(2 * pi / widest_step_);
}

Vector<Vec3> OffsetCurve::points_of(std::span<const LonLat> path) const {
  Vector<Vec3> points;
  points.reserve(path.size());
  const auto add = [&](const auto& self, Vec3 to) -> void {
    const double chord = points.empty() ? longest_edge_ : norm(to - points.back());
    if (chord > longest_edge_) {
      self(self, normalized(points.back() + to));
      self(self, to);
    } else if (chord > overlay_grain.value / 2) {
      poll();
      check_point_count(static_cast<double>(points.size()));
      points.push_back(to);
    }
  };
  for (const LonLat place : path) add(add, Surface(Edges::geodesic).point_of(place));
  return points;
}

OffsetCurve::Side OffsetCurve::side_between(Vec3 from, Vec3 to) {
  return {normalized(stable_cross(to, from)), norm(to - from)};
}

void OffsetCurve::add_fan(Vec3 corner, Vec3 first, double angle, Vector<Vec3>& out) const {
  const int steps = static_cast<int>(angle / widest_step_) + 1;
  check_point_count(static_cast<double>(out.size()) + steps);
  const SinCos half = {std::sin(angle / (2 * steps)), std::cos(angle / (2 * steps))};
  const SinCos step = {2 * half.sin * half.cos, 1 - 2 * half.sin * half.sin};
  const double outward = of_distance_.sin / half.cos;
  const Vec3 center = std::sqrt(1 - outward * outward) * corner;
  const Vec3 ahead = cross(corner, first);
  SinCos at = half;
  for (int i = 0; i < steps; ++i) {
    poll();
    out.push_back(normalized(center + outward * (at.cos * first + at.sin * ahead)));
    at = {at.sin * step.cos + at.cos * step.sin, at.cos * step.cos - at.sin * step.sin};
  }
}

// A turn to the left opens a gap, which a fan fills. At a turn to the right the two offsets cross.
// They may be cut short there if the bit that is lost lies beside both edges.
void OffsetCurve::add_join(Vec3 corner, Side before, Side after, bool may_cut,
                           Vector<Vec3>& out) const {
  poll();
  const auto [sin, cos] = of_distance_;
  const double cos_turn = dot(before.right, after.right);
  const double sin_turn = dot(cross(before.right, after.right), corner);
  const bool is_sharp = sin_turn >= 0 ? cos_turn < cos_widest_step_ : cos_turn < -1 + 1e-6;
  if (is_sharp) {
    const double angle = std::atan2(sin_turn, cos_turn);
    return add_fan(corner, before.right, angle < 0 ? angle + 2 * pi : angle, out);
  }
  const double room = std::min(before.length, after.length);
  const bool has_room =
      cos_turn > 0.5 && -sin_turn * sin < room * cos && 2 * sin * sin < 1 + cos_turn;
  if (sin_turn >= 0 || (may_cut && has_room)) {
    const Vec3 outward = (sin / (1 + cos_turn)) * (before.right + after.right);
    out.push_back(normalized(std::sqrt(1 - dot(outward, outward)) * corner + outward));
    return;
  }
  out.push_back(normalized(cos * corner + sin * before.right));
  if (!may_cut) out.push_back(corner);
  out.push_back(normalized(cos * corner + sin * after.right));
}

// A gap that one disc can cover counts against the pieces within it. Only a curve that goes in to
// each corner is right there.
Vector<Vec3> OffsetCurve::beside_ring(std::span<const Vec3> ring) const {
  if (ring.size() < 4) return around_line(ring);
  double widest = 0;
  double area = 0;
  for (size_t i = 1; i < ring.size(); ++i) {
    widest = std::max(widest, norm(ring[i] - ring[0]));
    area += dot(cross(ring[i - 1] - ring[0], ring[i] - ring[i - 1]), ring[0]);
  }
  if (area < 0 && widest < of_distance_.sin) return {};
  const bool may_cut = widest > 3 * distance_ || (area > 0 && widest < 0.5);
  Vector<Vec3> out;
  out.reserve(3 * ring.size() + 32);
  Side before = side_between(ring[ring.size() - 2], ring.back());
  for (size_t i = 1; i < ring.size(); ++i) {
    const Side after = side_between(ring[i - 1], ring[i]);
    add_join(ring[i - 1], before, after, may_cut, out);
    before = after;
  }
  out.push_back(Vec3(out.front()));
  return out;
}

Vector<Vec3> OffsetCurve::around_line(std::span<const Vec3> line) const {
  Vector<Vec3> out;
  out.reserve(4 * line.size() + 40);
  if (line.size() == 1) {
    const Vec3 axis = std::abs(line[0].z) < 0.9 ? Vec3{0, 0, 1} : Vec3{1, 0, 0};
    add_fan(line[0], normalized(cross(axis, line[0])), 2 * pi, out);
  }
  for (int pass = 0; pass < 2 && line.size() > 1; ++pass) {
    const auto at = [&](size_t i) { return line[pass == 0 ? i : line.size() - 1 - i]; };
    Side before = side_between(at(0), at(1));
    for (size_t i = 2; i < line.size(); ++i) {
      const Side after = side_between(at(i - 1), at(i));
      add_join(at(i - 1), before, after, true, out);
      before = after;
    }
    add_fan(at(line.size() - 1), before.right, pi, out);
  }
  out.push_back(Vec3(out.front()));
  return out;
}

}  // namespace sqc
