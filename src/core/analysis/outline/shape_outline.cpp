#include "core/analysis/outline/shape_outline.h"

#include "core/analysis/outline/densify.h"
#include "core/analysis/outline/outline.h"
#include "core/analysis/outline/redraw.h"
#include "core/edges/arc.h"
#include "core/overlay/overlay.h"
#include "core/shape/box.h"
#include "core/shape/circle.h"
#include "core/shape/ellipse.h"
#include "core/sphere/bearing.h"

namespace sqc {
namespace {

using Tolerance = std::optional<Radians>;

constexpr Radians usual_tolerance = Radians::from_meters(1);

Geometry point_at(LonLat place) { return {{{GeometryType::point, 1}}, {place}}; }

// Geodesic edges that come nearer to each other than the tolerance may cross on the flat map.
Geometry draw(const Geometry& geometry, Edges edges, Tolerance tolerance) {
  Geometry drawn = redraw(geometry, edges, tolerance.value_or(usual_tolerance));
  if (geometry.edges == edges || edges != Edges::planar) return drawn;
  const bool is_spoiled = !is_valid(drawn) && is_valid(geometry);
  return is_spoiled ? make_valid(drawn) : std::move(drawn);
}

// A chord cuts off an area of two thirds of its length times its depth. To keep the circle's area,
// the vertices lie outside the rim by two thirds of that depth. Half of the tolerance is left for
// redraw().
Geometry draw(const CircleSpec& spec, Edges edges, Tolerance tolerance) {
  const Circle circle(spec);
  const double radius = circle.radius().value;
  if (!circle.has_rim()) {
    return draw(radius < 1 ? point_at(spec.center) : rectangle(LonLatBox::world()), edges,
                tolerance);
  }
  const double across = std::sin(radius);
  const double allowed =
      tolerance ? tolerance->value / 2 : std::min(usual_tolerance.value, across / 1000) / 2;
  const double needed = 4 * std::ceil(std::max(pi * std::sqrt(across / (3 * allowed)), 16.0) / 4);
  check_point_count(needed);
  const auto sides = static_cast<int>(needed);
  const Radians outer = {radius + across * std::cos(radius) * (1 - std::cos(pi / sides)) * 2 / 3};
  Vector<LonLat> ring;
  for (int i = 0; i <= sides; ++i) {
    poll();
    ring.push_back(circle.rim_at(360.0 * (i % sides) / sides, outer));
  }
  Geometry polygon = polygon_of(std::move(ring), Edges::geodesic);
  polygon.oriented = radius > 1;
  return redraw(polygon, edges, {allowed});
}

// One without width is a line or a point.
Geometry draw(const EllipseSpec& spec, Edges edges, Tolerance tolerance) {
  const Radians major = Radians::from_meters(spec.major);
  const Radians minor = Radians::from_meters(spec.minor);
  if (major < same_place) return draw(point_at(spec.center), edges, tolerance);
  if (minor < same_place) {
    const auto end = [&](double sign) {
      return moved(spec.center, {sign * major.value}, spec.bearing);
    };
    return draw(Geometry{{{GeometryType::line, 3}}, {end(-1), end(0), end(1)}}, edges, tolerance);
  }
  const double allowed =
      tolerance.value_or(std::min(usual_tolerance, Radians{minor.value / 1000})).value / 2;
  const Radians least = {std::max(allowed, tolerance ? 0 : distance_tolerance.value * major.value)};
  check_point_count(2 * pi * std::sqrt(major.value / least.value));
  return redraw(Ellipse(spec).polygon(least), edges, least);
}

// A box without width or height is a line or a point.
Geometry geometry_of(const LonLatBox& box) {
  const LonLat low = {box.west, box.south};
  const LonLat high = {box.east, box.north};
  if (low.lon < high.lon && low.lat < high.lat) return rectangle(box);
  if (low == high) return point_at(low);
  return {{{GeometryType::line, 2}}, {low, high}, Edges::planar};
}

Geometry draw(const BoxSpec& spec, Edges edges, Tolerance tolerance) {
  Window window = Window::between(spec.west, spec.south, spec.east, spec.north);
  if (window.wraps() && window.west == 180) window.west = -180;
  if (window.wraps() && window.east == -180) window.east = 180;
  const auto [west, south, east, north] = window;
  if (!window.wraps() || edges == Edges::geodesic) {
    return draw(geometry_of({west, south, east + (window.wraps() ? 360 : 0), north}), edges,
                tolerance);
  }
  Geometry halves = {
      {{south < north ? GeometryType::multipolygon : GeometryType::multiline, 2}}, {}, edges};
  window.for_each_box([&halves](const LonLatBox& box) {
    const Geometry half = geometry_of(box);
    halves.elements.insert(halves.elements.end(), half.elements.begin(), half.elements.end());
    halves.vertices.insert(halves.vertices.end(), half.vertices.begin(), half.vertices.end());
  });
  return halves;
}

Geometry draw(const TileSpec& spec, Edges edges, Tolerance tolerance) {
  return draw(Tile(spec).polygon(), edges, tolerance);
}

Geometry draw(CellId cell, Edges edges, Tolerance tolerance) {
  const CellSet set = CellSet::of({cell});
  tolerance =
      tolerance.value_or(std::min(usual_tolerance, default_tolerance(edge_length(cell.level()))));
  return edges == Edges::planar ? outline(set, tolerance) : geography_outline(set, tolerance);
}

}  // namespace

Geometry outline(const ShapeSpec& spec, Edges edges, std::optional<Radians> tolerance) {
  return std::visit([&](const auto& kind) { return draw(kind, edges, tolerance); }, spec);
}

}  // namespace sqc
