#include "core/analysis/outline/ico_outline.h"

#include "core/analysis/outline/densify.h"
#include "core/grid/snyder.h"

namespace sqc {
namespace {

using FlatTriangle = std::array<CornerWeights, 3>;

CornerWeights part_way(const CornerWeights& from, const CornerWeights& to, double t) {
  return {std::lerp(from[0], to[0], t), std::lerp(from[1], to[1], t), std::lerp(from[2], to[2], t)};
}

// Adds a polygon for a triangle of a face that does not cross the antimeridian.
void add_ico_polygon(int face, const FlatTriangle& corners, Radians tolerance, Geometry& out) {
  const LonLat inside =
      ico_place(face, part_way(corners[0], part_way(corners[1], corners[2], 0.5), 0.5));
  const size_t first = out.vertices.size();
  for (size_t side = 0; side < 3; ++side) {
    const auto curve = [&](double t) {
      return on_side_of(inside,
                        ico_place(face, part_way(corners[side], corners[(side + 1) % 3], t)));
    };
    // A side that ends at a pole is a meridian, and keeps its longitude there.
    LonLat from = curve(0);
    LonLat to = curve(1);
    if (std::abs(from.lat) == 90) from.lon = to.lon;
    if (std::abs(to.lat) == 90) to.lon = from.lon;
    out.vertices.push_back(from);
    densify(curve, from, to, tolerance, out.vertices);
    if (std::abs(to.lat) == 90) out.vertices.push_back(to);
  }
  out.vertices.push_back(out.vertices[first]);
  out.elements.push_back({GeometryType::polygon, 1});
  out.elements.push_back({GeometryType::ring, static_cast<uint32_t>(out.vertices.size() - first)});
}

}  // namespace

Geometry outline(IcoId cell, std::optional<Radians> tolerance) {
  const Triangle t = to_triangle(cell);
  const Radians side = ico_edge_length(t.level);
  // A side has kinks where it passes from one of Snyder's sectors to another, and the samples that
  // measure it may fall short of them by up to half.
  const Radians allowed = {
      std::min(tolerance.value_or(default_tolerance(side)).value, side.value / 16) / 2};

  FlatTriangle corners;
  std::ranges::transform(t.corners(), corners.begin(),
                         [&](LatticePoint corner) { return corner_weights(corner, t.squares()); });
  if (Icosahedron::points_north(t.face) == t.inverted) std::swap(corners[1], corners[2]);
  const auto [apex, left, right] = corners;

  Geometry geometry;
  geometry.edges = Edges::planar;
  // The antimeridian enters only faces 2 and 7, along their middle, and halves the cells there.
  if (Icosahedron::middle_meridian(t.face) == 180 && apex[1] == apex[2]) {
    const CornerWeights foot = part_way(left, right, 0.5);
    geometry.elements.push_back({GeometryType::multipolygon, 2});
    add_ico_polygon(t.face, {apex, left, foot}, allowed, geometry);
    add_ico_polygon(t.face, {apex, foot, right}, allowed, geometry);
  } else {
    add_ico_polygon(t.face, corners, allowed, geometry);
  }
  return geometry;
}

}  // namespace sqc
