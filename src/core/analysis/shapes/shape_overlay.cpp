#include "core/analysis/shapes/shape_overlay.h"

#include "core/analysis/outline/collect.h"
#include "core/analysis/outline/shape_outline.h"

namespace sqc {
namespace {

ShapeSpec overlay_specs(ShapeSpec a, ShapeSpec b, Operation operation,
                        std::optional<Radians> tolerance) {
  const auto is_curved = [](const ShapeSpec& spec) {
    return has_geodesics(spec) || std::holds_alternative<CellId>(spec);
  };
  const bool is_flat = (own_edges(a) == Edges::planar || own_edges(b) == Edges::planar) &&
                       !is_curved(a) && !is_curved(b);
  const Edges edges = is_flat ? Edges::planar : Edges::geodesic;
  Operand first(with_edges(std::move(a), edges, tolerance));
  Operand second(with_edges(std::move(b), edges, tolerance));
  return spec_of(overlay(first, second, operation));
}

// Rings without what they have at a pole, or on a side of the map where the shape goes on beyond
// it.
Geometry without_seams(const Geometry& rings) {
  Operand first(rings);
  Operand second(rings, Operand::Use::twins);
  return overlay(first, second, Operation::first_only);
}

}  // namespace

Edges own_edges(const ShapeSpec& spec) {
  if (const auto* geometry = std::get_if<Geometry>(&spec)) return geometry->edges;
  const bool is_flat =
      std::holds_alternative<BoxSpec>(spec) || std::holds_alternative<TileSpec>(spec);
  return is_flat ? Edges::planar : Edges::geodesic;
}

Geometry with_edges(ShapeSpec spec, Edges edges, std::optional<Radians> tolerance) {
  auto* geometry = std::get_if<Geometry>(&spec);
  if (geometry != nullptr && geometry->edges == edges) return std::move(*geometry);
  return outline(spec, edges, tolerance);
}

ShapeSpec spec_of(Geometry result) {
  if (result.oriented && result == whole_sphere()) return BoxSpec{-180, -90, 180, 90};
  return result;
}

ShapeSpec overlay(const Shape& a, const Shape& b, Operation operation,
                  std::optional<Radians> tolerance) {
  const auto* tree_a = a.as<EdgeTree>();
  const auto* tree_b = b.as<EdgeTree>();
  const auto with_tree = [&](const EdgeTree& tree, const Shape& other, bool is_first) {
    Operand own(tree);
    const auto* second_tree = other.as<EdgeTree>();
    Operand others = second_tree != nullptr && second_tree->edges() == tree.edges()
                         ? Operand(*second_tree)
                         : Operand(with_edges(other.spec(), tree.edges(), tolerance));
    return spec_of(is_first ? overlay(own, others, operation) : overlay(others, own, operation));
  };
  // A tree that is sure to keep its edges need not be read whole.
  const auto sets_edges = [](const EdgeTree* tree, const Shape& other) {
    if (tree == nullptr || tree->empty() || !tree->has_polygons()) return false;
    if (tree->edges() == Edges::geodesic) return true;
    const auto* second = other.as<EdgeTree>();
    return second != nullptr ? second->edges() == Edges::planar
                             : own_edges(other.spec()) == Edges::planar;
  };
  if (sets_edges(tree_a, b)) return with_tree(*tree_a, b, true);
  if (sets_edges(tree_b, a)) return with_tree(*tree_b, a, false);
  return overlay_specs(a.spec(), b.spec(), operation, tolerance);
}

ShapeSpec make_valid(const Shape& shape) {
  const auto* tree = shape.as<EdgeTree>();
  return tree != nullptr ? spec_of(make_valid(tree->spec())) : shape.spec();
}

Geometry boundary(const Shape& shape) {
  ShapeSpec spec = shape.spec();
  const Edges edges = own_edges(spec);
  const Geometry valid = make_valid(with_edges(std::move(spec), edges));
  if (valid == whole_sphere()) return assemble({}, {}, edges, GeometryType::line);
  Members lines;
  const auto add_paths = [&lines](const Geometry& source, bool wants_rings) {
    for_each_path(source, [&](GeometryType type, std::span<const LonLat> path) {
      if ((type == GeometryType::ring) != wants_rings) return;
      lines.push_back(
          {{{wants_rings ? GeometryType::line : type, static_cast<uint32_t>(path.size())}},
           {path.begin(), path.end()}});
    });
  };
  add_paths(valid, true);
  if (edges == Edges::planar && !lines.empty()) {
    const LonLatBox box = box_of_path(valid.vertices, edges).value_or(LonLatBox{});
    if (box.east - box.west >= 360 || box.highest() == 90) {
      add_paths(without_seams(assemble({}, std::exchange(lines, {}), edges, GeometryType::line)),
                false);
    }
  }
  add_paths(valid, false);
  return assemble({}, lines, edges, GeometryType::line);
}

void ShapeUnion::Pile::unite_all() {
  if (vertices == united && geometries.size() == 1) return;
  Geometry all = unite(geometries, geometries.front().edges);
  united = vertices = all.vertices.size();
  geometries.clear();
  geometries.push_back(std::move(all));
}

void ShapeUnion::add(ShapeSpec spec) {
  constexpr size_t most_kept = 4'000'000;
  const Edges edges = own_edges(spec);
  Pile& pile = piles_[static_cast<size_t>(edges)];
  make_room(pile.geometries);
  pile.geometries.push_back(with_edges(std::move(spec), edges));
  pile.vertices += pile.geometries.back().vertices.size() + pile.geometries.back().elements.size();
  if (pile.vertices > most_kept + 2 * pile.united) pile.unite_all();
}

Vector<Geometry> ShapeUnion::parts() {
  Vector<Geometry> parts;
  for (Pile& pile : piles_) {
    if (pile.geometries.empty()) continue;
    pile.unite_all();
    parts.push_back(pile.geometries.front());
  }
  return parts;
}

ShapeSpec ShapeUnion::result() {
  Vector<Geometry> all = parts();
  SQC_ASSERT(!all.empty());
  if (all.size() == 1) return spec_of(std::move(all[0]));
  return overlay_specs(std::move(all[0]), std::move(all[1]), Operation::either, std::nullopt);
}

}  // namespace sqc
