#include "core/shape/ellipse.h"

#include "core/shape/circle.h"
#include "core/sphere/bearing.h"
#include "core/sphere/quadrature.h"

namespace sqc {
namespace {

// An axis of no length gets that of rounding, so that nothing is divided by zero.
double tangent_of(double meters) {
  return std::max(std::tan(Radians::from_meters(meters).value), unit_rounding);
}

}  // namespace

Ellipse::Ellipse(const EllipseSpec& spec)
    : spec_(spec),
      along_(heading(spec.center, spec.bearing)),
      up_(to_vector(spec.center)),
      tan_major_(tangent_of(spec.major)),
      tan_minor_(tangent_of(spec.minor)),
      own_leaf_(leaf_at(spec.center)),
      window_(Window::around({wrap_longitude(spec.center.lon), spec.center.lat},
                             Radians::from_meters(spec.major) + leaf_margin)) {}

Vec3 Ellipse::in_frame(LonLat place) const {
  const Vec3 v = to_vector(place);
  return {dot(v - up_, along_), dot(v - up_, cross(up_, along_)), dot(v, up_)};
}

LonLat Ellipse::from_frame(Vec3 v) const {
  return to_lonlat(v.x * along_ + v.y * cross(up_, along_) + v.z * up_);
}

bool Ellipse::has(Vec3 v) const {
  const double x = v.x / tan_major_;
  const double y = v.y / tan_minor_;
  return v.z > 0 && x * x + y * y <= v.z * v.z;
}

// No coordinate changes by more than the distance, and each has a better and a worse direction.
Overlap Ellipse::classify_around(LonLat place, Radians distance) const {
  const Vec3 v = in_frame(place);
  const auto shifted = [v](double outward) {
    return Vec3{std::max(std::abs(v.x) + outward, 0.0), std::max(std::abs(v.y) + outward, 0.0),
                v.z - outward};
  };
  if (has(shifted(distance.value))) return Overlap::inside;
  return has(shifted(-distance.value)) ? Overlap::mixed : Overlap::outside;
}

bool Ellipse::surely_intersects(const Cell& cell) const {
  return cell.id.contains(own_leaf_) ||
         std::ranges::any_of(vertices(cell), [this](LonLat vertex) { return contains(vertex); });
}

// Around a pole the rim may follow a parallel, which the circles outside and inside it can tell.
Overlap Ellipse::classify(const Cell& cell, CellBorder cell_border) const {
  const Overlap overlap = classify_around(center(cell), reach(cell));
  if (overlap == Overlap::outside && cell.id.contains(own_leaf_)) return Overlap::mixed;
  if (overlap != Overlap::mixed || std::abs(spec_.center.lat) != 90) return overlap;
  const auto by_circle = [&](double meters) {
    return Circle({spec_.center, meters}).classify(cell, cell_border);
  };
  if (by_circle(spec_.major) == Overlap::outside) return Overlap::outside;
  return by_circle(spec_.minor) == Overlap::inside ? Overlap::inside : Overlap::mixed;
}

bool Ellipse::may_intersect(const LonLatBox& box) const {
  return window_.intersects(box) &&
         classify_around(box.middle(), reach(box) + leaf_margin) != Overlap::outside;
}

// The nearest point is in the same quadrant. Along that quarter of the rim, whose points are
// rational in u from 0 to 1, the distance falls and then rises.
Vec3 Ellipse::nearest_on_rim(Vec3 v) const {
  const Vec3 mirrored = {std::abs(v.x), std::abs(v.y), v.z};
  const auto rim = [this](double u) {
    return Vec3{tan_major_ * (1 - u * u), 2 * tan_minor_ * u, 1 + u * u};
  };
  double u = 0.5;
  for (int halvings = 2; halvings <= 52; ++halvings) {
    const Vec3 at = rim(u);
    const Vec3 onward = {-tan_major_ * u, tan_minor_, u};
    u += std::ldexp(dot(cross(at, mirrored), cross(at, onward)) > 0 ? 1 : -1, -halvings);
  }
  const Vec3 found = normalized(rim(u));
  return {std::copysign(found.x, v.x), std::copysign(found.y, v.y), found.z};
}

Radians Ellipse::distance_to(LonLat place) const {
  const Vec3 v = in_frame(place);
  return has(v) ? Radians{0} : angle_between(v, nearest_on_rim(v));
}

LonLat Ellipse::nearest_point(LonLat place) const {
  const Vec3 v = in_frame(place);
  return has(v) ? place : from_frame(nearest_on_rim(v));
}

// The integral of 1 - cos(distance to the rim) around the center, by the angle t that puts the rim
// at (tan(major) cos t, tan(minor) sin t, 1). A long ellipse makes that sharp near t = 90 degrees.
double Ellipse::area() const {
  if (spec_.minor == 0) return 0;
  const int pieces = 2 + static_cast<int>(2 * tan_major_);
  double sum = 0;
  for (int piece = 0; piece < pieces; ++piece) {
    sum += mean_of([&](double x) {
      const double t = pi / 2 * (piece + x) / pieces;
      const double secant = norm({tan_major_ * std::cos(t), tan_minor_ * std::sin(t), 1});
      return 1 / (secant * (1 + secant));
    });
  }
  return 2 * pi * tan_major_ * tan_minor_ * sum / pieces;
}

// A piece of the rim is halved if it strays from its chord, and if it matters. That is asked with
// its middle, and a distance from there that has the whole piece. The middle is nearly the farthest
// point from the chord, so it is held to half the tolerance.
Vector<LonLat> Ellipse::ring(Radians tolerance, const auto& matters) const {
  const auto rim = [this](double degrees) {
    const SinCos t = sincos_degrees(degrees);
    return normalized({tan_major_ * t.cos, tan_minor_ * t.sin, 1});
  };
  Vector<LonLat> ring;
  const auto add = [&](const auto& self, double start, double degrees) -> void {
    poll();
    const Vec3 from = rim(start);
    const Vec3 middle = rim(start + degrees / 2);
    const Vec3 to = rim(start + degrees);
    const Vec3 normal = stable_cross(from, to);
    const double height = std::abs(dot(middle - from, normal));
    if (height <= std::max(tolerance.value / 2, chord_rounding) * norm(normal) ||
        !matters(middle, Radians{1.6 * std::max(norm(middle - from), norm(middle - to))})) {
      ring.push_back(from_frame(from));
      return;
    }
    self(self, start, degrees / 2);
    self(self, start + degrees / 2, degrees / 2);
  };
  for (int start = 0; start < 360; start += 30) add(add, start, 30);
  ring.push_back(LonLat(ring.front()));
  return ring;
}

Geometry Ellipse::polygon(Radians tolerance) const {
  return polygon_of(ring(tolerance, [](Vec3, Radians) { return true; }), Edges::geodesic);
}

Geometry Ellipse::polygon_toward(const Measure& measure, Radians tolerance) const {
  Radians least = infinitely_far;
  const auto may_be_nearest = [&](Vec3 middle, Radians reach) {
    const Radians limit = least + reach + leaf_margin;
    const Radians away = measure(from_frame(middle), limit);
    least = std::min(least, away);
    return away < limit;
  };
  // Rough passes find how near it comes, or the last would refine all the way there.
  for (const double times : {1e8, 1e6, 1e4, 1e2}) ring({times * tolerance.value}, may_be_nearest);
  return polygon_of(ring(tolerance, may_be_nearest), Edges::geodesic);
}

}  // namespace sqc
