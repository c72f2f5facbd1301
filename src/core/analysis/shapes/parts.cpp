#include "core/analysis/shapes/parts.h"

#include "core/sphere/vec3.h"

namespace sqc {
namespace {

int dimension_of(const CircleSpec& circle) { return circle.meters > 0 ? 2 : 0; }
int dimension_of(const EllipseSpec& ellipse) { return (ellipse.major > 0) + (ellipse.minor > 0); }
int dimension_of(const TileSpec& /*tile*/) { return 2; }
int dimension_of(CellId /*cell*/) { return 2; }

int dimension_of(const BoxSpec& box) {
  const Window window = Window::between(box.west, box.south, box.east, box.north);
  const bool has_width = window.east + (window.wraps() ? 360 : 0) > window.west;
  if (box.south < box.north) return 1 + has_width;
  return has_width && std::abs(box.north) < 90;
}

int dimension_of(const Geometry& geometry) {
  int highest = 0;
  for_each_path(geometry, [&](GeometryType type, std::span<const LonLat> path) {
    if (type == GeometryType::ring) highest = 2;
    for (size_t i = 1; highest == 0 && i < path.size(); ++i) {
      poll();
      const bool goes_round = geometry.edges == Edges::planar && path[i].lon != path[0].lon &&
                              std::abs(path[i].lat) < 90;
      if (goes_round || to_vector(path[i]) != to_vector(path[0])) highest = 1;
    }
  });
  return highest;
}

}  // namespace

Vector<ShapeSpec> parts_of(const Shape& shape) {
  const auto* tree = shape.as<EdgeTree>();
  if (tree == nullptr) return {shape.spec()};
  const Geometry whole = tree->spec();
  Vector<ShapeSpec> parts;
  parts.reserve(std::ranges::count_if(whole.elements, [](Element element) {
    return element.type != GeometryType::ring && element.count > 0;
  }));
  auto vertex = whole.vertices.begin();
  for (auto first = whole.elements.begin(); first != whole.elements.end(); ++first) {
    poll();
    if (first->type == GeometryType::ring || first->type > GeometryType::polygon) continue;
    const bool is_polygon = first->type == GeometryType::polygon;
    Geometry part = {{first, first + 1 + (is_polygon ? first->count : 0)},
                     {},
                     whole.edges,
                     whole.oriented && is_polygon};
    const auto start = vertex;
    for (const Element element : part.elements)
      vertex += element.has_vertices() ? element.count : 0;
    part.vertices.assign(start, vertex);
    if (!part.vertices.empty()) parts.emplace_back(std::move(part));
  }
  return parts;
}

std::optional<int> dimension(const Shape& shape) {
  if (shape.empty()) return std::nullopt;
  return std::visit([](const auto& spec) { return dimension_of(spec); }, shape.spec());
}

}  // namespace sqc
