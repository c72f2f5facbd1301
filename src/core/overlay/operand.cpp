#include "core/overlay/operand.h"

namespace sqc {

Operand::Operand(const Geometry& geometry, Use use) : edges_(geometry.edges), use_(use) {
  read(geometry);
}

Operand::Operand(Geometry&& geometry, Use use)
    : edges_(geometry.edges), use_(use), own_(std::move(geometry)) {
  read(own_);
}

Operand::Operand(const EdgeTree& tree, Use use)
    : edges_(tree.edges()), use_(use), tree_(&tree), vertex_count_(tree.vertex_count()) {}

Operand::Operand(Edges edges, std::span<const PolygonView> polygons)
    : edges_(edges), polygons_(polygons.begin(), polygons.end()) {
  for (const PolygonView& polygon : polygons) vertex_count_ += polygon.vertices.size();
}

Operand::Operand(ArcList list, Edges edges, Use use)
    : edges_(edges), use_(use), list_(std::move(list)), vertex_count_(list_->arcs.size()) {}

void Operand::read(const Geometry& geometry) {
  geometry_ = &geometry;
  vertex_count_ = geometry.vertices.size();
  polygons_.clear();
  lines_.clear();
  add_polygons(geometry, polygons_);
  if (use_ == Use::polygons) return;
  for_each_path(geometry, [this](GeometryType type, std::span<const LonLat> path) {
    if (type != GeometryType::ring || use_ == Use::rings_too) lines_.push_back(path);
  });
}

void Operand::read_tree() {
  if (tree_ == nullptr) return;
  own_ = std::exchange(tree_, nullptr)->spec();
  read(own_);
}

GeometryType Operand::type() const {
  if (tree_ != nullptr || list_ || !polygons_.empty()) return GeometryType::polygon;
  const auto is_point = [](std::span<const LonLat> path) { return path.size() == 1; };
  if (lines_.empty())
    return geometry_ != nullptr ? geometry_->elements[0].type : GeometryType::polygon;
  return std::ranges::all_of(lines_, is_point) ? GeometryType::point : GeometryType::line;
}

void Operand::replace_polygons(Members polygons) {
  replaced_ = std::move(polygons);
  polygons_.clear();
  for (const Geometry& polygon : replaced_) add_polygons(polygon, polygons_);
  geometry_ = nullptr;
}

}  // namespace sqc
