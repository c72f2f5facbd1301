#include "core/search/rough_length.h"

#include "core/sphere/distance.h"

namespace sqc {

Radians rough_length(const Shape& shape) {
  const auto* tree = shape.as<EdgeTree>();
  if (tree == nullptr) return {4 * std::sqrt(shape.area())};
  if (tree->empty()) return {0};
  const uint32_t arcs = tree->entries_of(tree->all_nodes()).size();
  const uint32_t stride = 1 + arcs / 256;
  double length = 0;
  for (uint32_t i = 0; i < arcs; i += stride) {
    const Arc arc = tree->arc_of(tree->entry(i), 0);
    length += distance(arc.from, arc.to).value;
  }
  return {length * stride * std::min(1.0, 1.0 * tree->vertex_count() / std::max(arcs, 1U))};
}

}  // namespace sqc
