#include "core/shape/as_geometry.h"

#include "core/error.h"

namespace sqc {
namespace {

// A new kind of shape does not compile until it has one of these.
[[noreturn]] Geometry edges_of(const Circle& /*circle*/) {
  fail(Fault::not_supported, "a circle has no edges");
}
Geometry edges_of(const Tile& tile) { return tile.polygon(); }
Geometry edges_of(const EdgeTree& tree) { return tree.spec(); }

Geometry edges_of(const Box& kind) {
  const BoxSpec box = kind.spec();
  const Window window = Window::between(box.west, box.south, box.east, box.north);
  const auto [west, south, wrapped_east, north] = window;
  const double east = wrapped_east + (window.wraps() ? 360 : 0);
  return {{{GeometryType::polygon, 1}, {GeometryType::ring, 5}},
          {{west, south}, {east, south}, {east, north}, {west, north}, {west, south}},
          Edges::planar};
}

}  // namespace

Geometry geometry_of(const Shape& shape) {
  return std::visit([](const auto& kind) { return edges_of(kind); }, shape.kind());
}

Geometry polygons_of(const Shape& shape) {
  const Geometry whole = geometry_of(shape);
  Geometry polygons = {{{GeometryType::multipolygon, 0}}, {}, whole.edges, whole.oriented};
  auto vertex = whole.vertices.begin();
  for (const Element element : whole.elements) {
    poll();
    if (element.type == GeometryType::polygon) {
      ++polygons.elements[0].count;
      polygons.elements.push_back(element);
    } else if (element.type == GeometryType::ring) {
      polygons.elements.push_back(element);
      polygons.vertices.insert(polygons.vertices.end(), vertex, vertex + element.count);
    }
    if (element.has_vertices()) vertex += element.count;
  }
  return polygons;
}

}  // namespace sqc
