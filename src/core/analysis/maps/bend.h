// Curves of the sphere as parabolas in a face's coordinates, where the sides of cells are straight.
// So wherever a curve crosses a side is the root of a quadratic.
//
// A planar arc is exactly one parabola. Any other curve is halved until its parabolas are near
// enough, and each halving divides their error by eight.
#pragma once

#include <array>
#include <cmath>

#include "core/edges/arc.h"
#include "core/sphere/vec3.h"

namespace sqc {

// A great circle, or the rim of a circle or an ellipse, by an angle in radians.
struct Conic {
  Vec3 middle;
  Vec3 along;
  Vec3 across;

  // Not of unit length for an ellipse.
  Vec3 at(double angle) const {
    return middle + std::cos(angle) * along + std::sin(angle) * across;
  }

  // Calls found(angle), from -2 pi to 2 pi, wherever it crosses the plane with this normal.
  void find_crossings(Vec3 normal, auto found) const {
    const double height = -dot(middle, normal);
    const double swing = std::hypot(dot(along, normal), dot(across, normal));
    if (std::abs(height) >= swing) return;
    const double highest = std::atan2(dot(across, normal), dot(along, normal));
    found(highest - std::acos(height / swing));
    found(highest + std::acos(height / swing));
  }
};

// A geodesic arc is this conic from the angle 0 to its length.
struct GreatArc {
  GreatArc(LonLat from, LonLat to);

  Conic conic;
  Radians length;
};

// The face coordinates of a direction. One that rounding has put outside the face is moved in.
FacePoint to_face(int face, Vec3 direction);

// One coordinate of a parabola, as t goes from 0 to 1.
struct Quadratic {
  double from;
  double to;
  double sag;

  double at(double t) const { return from + t * (to - from + (1 - t) * sag); }
  double slope_at(double t) const { return to - from + (1 - 2 * t) * sag; }
  double least() const { return std::min(from, to) + std::min(sag, 0.0) / 4; }
  double most() const { return std::max(from, to) + std::max(sag, 0.0) / 4; }

  // Calls found(t) wherever it has the value, strictly between its ends.
  void solve(double value, auto found) const {
    if (value <= least() || value >= most()) return;
    const double slope = slope_at(0);
    const double square = slope * slope - 4 * sag * (value - from);
    if (square <= 0) return;
    const double q = (slope + std::copysign(std::sqrt(square), slope)) / 2;
    if (const double t = (value - from) / q; 0 < t && t < 1) found(t);
    if (std::abs(q) < std::abs(sag) && q * sag > 0) found(q / sag);
  }
};

// The parabola that stands for a curve from one value of its parameter to another.
struct Bend {
  FacePoint from;
  FacePoint to;
  FacePoint sag;     // four times the way from the chord's middle to its own
  double error = 0;  // how far any of u, v and u + v can be from the curve's
  double start = 0;
  double end = 1;

  // These two have the parameters of Arc::at() and of a GreatArc. The second is only a chord.
  static Bend of_planar(const Arc& arc);
  static Bend of_geodesic(const Arc& arc, Radians length);

  Quadratic u() const { return {from.u, to.u, sag.u}; }
  Quadratic v() const { return {from.v, to.v, sag.v}; }
  Quadratic sum() const { return {from.u + from.v, to.u + to.v, sag.u + sag.v}; }
  FacePoint at(double t) const { return {u().at(t), v().at(t)}; }

  // How far any of u, v and u + v can be from the chord's, along the curve.
  double bulge() const { return (std::abs(sag.u) + std::abs(sag.v)) / 4 + error; }

  // Whether it gives an area to 1 part in 10 million, in a cell with this side and of a shape this
  // wide. A fitted parabola's error is a cautious one, and most of it cancels. A chord's does not.
  bool is_fine_enough(double side, double width) const {
    const bool is_chord = sag.u == 0 && sag.v == 0;
    const double size = is_chord ? std::min(side, width) / 16 : std::min(side, 30 * width);
    return error <= std::max(1e-6 * size, face_rounding);
  }

  Bend reversed() const { return {to, from, sag, error, end, start}; }

  // The same parabola in two.
  std::array<Bend, 2> halves() const;

  // Two that are nearer to the curve, whose FacePoint at a parameter is curve(parameter).
  std::array<Bend, 2> halves(const auto& curve) const {
    const auto point = [&](double t) { return curve(start + t * (end - start)); };
    return halves_through({point(0.25), point(0.5), point(0.75)});
  }

 private:
  std::array<Bend, 2> halves_through(const std::array<FacePoint, 3>& quarters) const;
};

}  // namespace sqc
