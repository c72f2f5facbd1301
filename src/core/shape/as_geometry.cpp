#include "core/shape/as_geometry.h"

namespace sqc {

Geometry geometry_of(const Shape& shape) {
  if (const auto* tile = std::get_if<Tile>(&shape.kind())) return tile->polygon();
  if (const auto* tree = std::get_if<EdgeTree>(&shape.kind())) return tree->spec();
  const BoxSpec box = std::get<Box>(shape.kind()).spec();
  const Window window = Window::between(box.west, box.south, box.east, box.north);
  const auto [west, south, wrapped_east, north] = window;
  const double east = wrapped_east + (window.wraps() ? 360 : 0);
  return {{{GeometryType::polygon, 1}, {GeometryType::ring, 5}},
          {{west, south}, {east, south}, {east, north}, {west, north}, {west, south}},
          Edges::planar};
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
