#include "core/analysis/maps/bend.h"

namespace sqc {
namespace {

FacePoint sag_through(FacePoint from, FacePoint middle, FacePoint to) {
  return {2 * ((middle.u - from.u) + (middle.u - to.u)),
          2 * ((middle.v - from.v) + (middle.v - to.v))};
}

}  // namespace

GreatArc::GreatArc(LonLat from, LonLat to) {
  const Vec3 a = to_vector(from);
  const Vec3 b = to_vector(to);
  const Vec3 onward = (b - a) - dot(b - a, a) * a;
  const double sin_length = norm(onward);
  conic = {{}, a, sin_length > 0 ? (1 / sin_length) * onward : onward};
  length = {std::atan2(sin_length, dot(a, b))};
}

FacePoint to_face(int face, Vec3 direction) {
  const auto [x, y, z] = direction;
  const std::array around = {x, y, -x, -y, x};
  const auto angle = [](double rise, double run) {
    return rise > 0 ? std::atan(rise / std::abs(run)) * (2 / pi) : 0;
  };
  const double v = angle(is_southern(face) ? -z : z, std::sqrt(x * x + y * y));
  return {angle(around[face % 4 + 1], around[face % 4]) * (1 - v), v};
}

// The fraction f of the face's width is linear, as v is, and u = f (1 - v).
Bend Bend::of_planar(const Arc& arc) {
  const FacePoint from = to_face(arc.face, arc.from);
  const FacePoint to = to_face(arc.face, arc.to);
  return {from, to, {(arc.to.lon - arc.from.lon) / 90 * (to.v - from.v), 0}};
}

Bend Bend::of_geodesic(const Arc& arc, Radians length) {
  return {to_face(arc.face, arc.from), to_face(arc.face, arc.to), {}, arc.bulge(), 0, length.value};
}

std::array<Bend, 2> Bend::halves() const {
  const FacePoint middle = at(0.5);
  const FacePoint less = {sag.u / 4, sag.v / 4};
  const double between = (start + end) / 2;
  return {{{from, middle, less, error, start, between}, {middle, to, less, error, between, end}}};
}

// One parabola through the middle would miss the other two points by some amount, and the halves
// mostly miss by an eighth of that. Beside a pole they gain far less, so they are given twice it.
// Their error always falls, or rounding could keep the halving from ending.
std::array<Bend, 2> Bend::halves_through(const std::array<FacePoint, 3>& quarters) const {
  const auto [first, middle, last] = quarters;
  const Bend whole = {from, to, sag_through(from, middle, to)};
  const auto miss = [&](double t, FacePoint p) {
    return std::abs(whole.at(t).u - p.u) + std::abs(whole.at(t).v - p.v);
  };
  const double less = std::min(2 * std::max(miss(0.25, first), miss(0.75, last)), 0.75 * error);
  const double between = (start + end) / 2;
  return {{{from, middle, sag_through(from, first, middle), less, start, between},
           {middle, to, sag_through(middle, last, to), less, between, end}}};
}

}  // namespace sqc
