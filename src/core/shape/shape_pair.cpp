// One descent goes through both shapes at once.
#include "core/shape/shape_pair.h"

#include "core/edges/border_pair.h"
#include "core/shape/as_geometry.h"
#include "core/shape/shape_region.h"

namespace sqc {
namespace {

// A box or tile as a geometry, whose edges can be compared. By rounding it may contain more leaves.
std::optional<Bytes> with_edges(const Shape& shape) {
  const auto* box = std::get_if<Box>(&shape.kind());
  if (box == nullptr && !std::holds_alternative<Tile>(shape.kind())) return std::nullopt;
  Geometry geometry = geometry_of(shape);
  if (box != nullptr) {
    const Vector<LonLat> ring = geometry.vertices;
    geometry.elements.insert(geometry.elements.begin(), {GeometryType::collection, 4});
    geometry.elements.push_back({GeometryType::line, static_cast<uint32_t>(ring.size())});
    geometry.vertices.insert(geometry.vertices.end(), ring.begin(), ring.end());

    // The ring's longitudes are wrapped, which may round a box that is one point into another leaf.
    const BoxSpec spec = box->spec();
    geometry.elements.insert(geometry.elements.end(), 2, {GeometryType::point, 1});
    geometry.vertices.insert(geometry.vertices.end(),
                             {{spec.west, spec.south}, {spec.east, spec.north}});
  }
  return store(geometry);
}

// A shape as a Region that knows the arcs in its mixed cells, if it has any.
class EdgedRegion {
 public:
  explicit EdgedRegion(const Shape& shape)
      : shape_(shape),
        stored_(with_edges(shape)),
        edged_(stored_ ? Shape(*stored_) : shape),
        region_(ShapeRegion::of_leaves(edged_)) {}

  ShapeRegion::State root() const { return region_.root(); }
  Overlap narrow(const Cell& cell, ShapeRegion::State& state) {
    if (stored_ && shape_.classify(cell.id) == Overlap::outside) return Overlap::outside;
    return region_.narrow(cell, state);
  }
  Border border(const ShapeRegion::State& state) const {
    return {std::get_if<EdgeTree>(&edged_.kind()), region_.pieces(state)};
  }

 private:
  const Shape& shape_;
  std::optional<Bytes> stored_;
  Shape edged_;
  ShapeRegion region_;
};

}  // namespace

// Neighbors in a tiling share no leaf, and must be told apart without following their common border
// leaf by leaf. So must shapes with a narrow gap between them. Where neither can be shown, borders
// that stay within a leaf of each other for long are taken to intersect.
bool intersects(const Shape& first, const Shape& second) {
  constexpr int most_border_leaves = 100'000;
  EdgedRegion a(first);
  EdgedRegion b(second);
  int border_leaves = 0;
  bool found = false;
  descend(std::pair(a.root(), b.root()), [&](const Cell& cell, auto& states) {
    if (found) return false;
    const Overlap of_a = a.narrow(cell, states.first);
    if (of_a == Overlap::outside) return false;
    const Overlap of_b = b.narrow(cell, states.second);
    if (of_b == Overlap::outside) return false;
    if (of_a == Overlap::inside || of_b == Overlap::inside) {
      found = (of_a == Overlap::inside ? second : first).intersects(cell.id);
      return false;
    }
    const bool in_a = first.contains_leaf(cell.id.center_leaf());
    const bool in_b = second.contains_leaf(cell.id.center_leaf());
    found = (in_a && in_b) || (cell.id.is_leaf() && ++border_leaves > most_border_leaves);
    if (found || cell.id.is_leaf()) return false;
    const Border edges_a = a.border(states.first);
    const Border edges_b = b.border(states.second);
    return !(in_a != in_b && share_border(edges_a.pieces, edges_b.pieces)) &&
           !strip_separates(cell, edges_a, edges_b);
  });
  return found;
}

}  // namespace sqc
