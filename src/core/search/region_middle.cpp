#include "core/search/region_middle.h"

#include "core/grid/projection.h"

namespace sqc {

LonLatBox quick_box(const Shape& shape) {
  constexpr uint32_t most_vertices_measured = 64;
  const auto* tree = shape.as<EdgeTree>();
  const bool is_large = tree != nullptr && tree->vertex_count() > most_vertices_measured;
  return is_large ? shape.rough_box() : shape.window().box();
}

std::optional<LonLat> center_of_circle(const SearchRegion& region) {
  if (const auto* circle = std::get_if<CircleSpec>(&region)) return circle->center;
  const auto* shape = std::get_if<Shape>(&region);
  const auto* circle = shape != nullptr ? shape->as<Circle>() : nullptr;
  return circle != nullptr ? std::optional(circle->center()) : std::nullopt;
}

std::optional<CellId> middle_leaf(const SearchRegion& region) {
  if (const std::optional<LonLat> place = center_of_circle(region)) return leaf_at(*place);
  const auto* vicinity = std::get_if<Vicinity>(&region);
  const Shape* shape = vicinity != nullptr ? &vicinity->shape : std::get_if<Shape>(&region);
  if (shape == nullptr || shape->empty()) return std::nullopt;
  const CellId middle = leaf_at(quick_box(*shape).middle());
  if (shape->contains_leaf(middle)) return middle;
  const auto* tree = shape->as<EdgeTree>();
  if (vicinity == nullptr || tree == nullptr) return std::nullopt;
  return leaf_at(tree->first_vertex());
}

}  // namespace sqc
