// The extent of each kind of geography. PostGIS stores a box with all but the smallest values.
#include "postgis/format/extent.h"

#include "core/error.h"

namespace sqc::postgis {
namespace {

constexpr float largest_float = std::numeric_limits<float>::max();
constexpr Extent anywhere = {SpaceBox::everywhere(), Fit::unknown};

float float_at_most(double value) {
  const auto nearest = static_cast<float>(value);
  return nearest > value ? std::nextafter(nearest, -largest_float) : nearest;
}

float float_at_least(double value) { return -float_at_most(-value); }

// An arc bulges past its ends where it passes the point of its circle that is nearest to an axis.
SpaceBox arc_box(Vec3 a, Vec3 b) {
  SpaceBox box = SpaceBox::around(a).joined(SpaceBox::around(b));
  const Vec3 normal = stable_cross(a, b);
  for (const Vec3 axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) {
    const Vec3 rising =
        cross(axis, normal);  // a point's product with it is its speed along the axis
    if (dot(a, rising) * dot(b, rising) >= 0) continue;
    const Vec3 top = normalized(cross(normal, rising));
    box = box.joined(SpaceBox::around(dot(top, a + b) > 0 ? top : -top));
  }
  return box;
}

Extent stored_extent(const Serialized& geography, const FloatBox& sides) {
  if (!std::ranges::all_of(sides, [](float side) { return std::abs(side) < largest_float; })) {
    return anywhere;
  }
  const SpaceBox box = SpaceBox::of(sides);
  const Vec3 size = box.size();
  const bool is_ball = geography.point() && std::min({size.x, size.y, size.z}) >= 0;
  return {box, is_ball ? Fit::ball : Fit::exact, geography.has_m_without_z()};
}

Extent computed_extent(const Geometry& geometry) {
  const Vector<LonLat>& vertices = geometry.vertices;
  if (vertices.empty()) return {};
  if (vertices.size() > 2) return anywhere;

  // Between ends that are nearly antipodal, the arc's course is a matter of rounding.
  const Vec3 a = to_vector(vertices.front());
  const Vec3 b = to_vector(vertices.back());
  const bool is_edge = std::ranges::count(geometry.elements, Element{GeometryType::line, 2}) == 1;
  if (a != b && (!is_edge || norm(a + b) < 1e-3)) return anywhere;
  return {SpaceBox::of(arc_box(a, b).rounded_outward()), Fit::close};
}

}  // namespace

FloatBox SpaceBox::rounded_outward() const {
  return {float_at_most(low.x),   float_at_least(high.x), float_at_most(low.y),
          float_at_least(high.y), float_at_most(low.z),   float_at_least(high.z)};
}

Extent Extent::of(const Serialized& geography) {
  if (const std::optional<CellId> cell = point_cell(geography)) return of(*cell);
  if (const std::optional<FloatBox> box = geography.geodetic_box()) {
    return stored_extent(geography, *box);
  }
  try {
    return computed_extent(geography.geometry());
  } catch (const Error& error) {
    if (error.fault() == Fault::corrupt_data) throw;
    return anywhere;  // PostGIS stores values that a shape would refuse, such as NaN
  }
}

Window RoundedBox::window() const {
  const Vec3 middle = core.middle();
  const double sine = (norm(core.size()) / 2 + radius + 3 * box_tolerance) / norm(middle);
  return sine < 0.99 ? Window::around(to_lonlat(middle), {std::asin(sine)}) : Window();
}

}  // namespace sqc::postgis
