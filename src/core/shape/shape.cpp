#include "core/shape/shape.h"

#include "core/edges/edge_tree_build.h"
#include "core/error.h"
#include "core/shape/shape_region.h"

namespace sqc {
namespace {

constexpr uint8_t shape_version = 1;

Shape::Kind open_kind(ByteSpan stored) {
  if (stored.size() < 2 + sizeof(TileSpec)) {
    fail(Fault::corrupt_data, "stored sqcshape is cut short");
  }
  if (stored[0] != shape_version) {
    fail(Fault::not_supported, cat("stored sqcshape has unknown format version ", stored[0]));
  }
  const ByteSpan body = stored.subspan(2);
  switch (stored[1]) {
    case 0: return Circle(load<CircleSpec>(body.data()));
    case 1: return Box(load<BoxSpec>(body.data()));
    case 2: return Tile(load<TileSpec>(body.data()));
    case 3: return EdgeTree(body);
    default: fail(Fault::corrupt_data, cat("stored sqcshape has unknown kind ", stored[1]));
  }
}

}  // namespace

Bytes store(const ShapeSpec& spec) {
  Bytes out;
  out.reserve(2 + sizeof(BoxSpec));
  out.push_back(shape_version);
  out.push_back(spec.index());
  std::visit(
      [&out]<class Spec>(const Spec& kind) {
        if constexpr (std::is_same_v<Spec, Geometry>) {
          append_edge_tree(kind, out);
        } else {
          append(out, kind);
        }
      },
      spec);
  return out;
}

Shape::Shape(ByteSpan stored) : kind_(open_kind(stored)) {}

ShapeSpec Shape::spec() const {
  return std::visit([](const auto& kind) -> ShapeSpec { return kind.spec(); }, kind_);
}

bool Shape::empty() const {
  const auto* tree = std::get_if<EdgeTree>(&kind_);
  return tree != nullptr && tree->empty();
}

Overlap Shape::classify(CellId cell) const {
  ShapeRegion region = ShapeRegion::of_leaves(*this);
  ShapeRegion::State state = region.root();
  return region.narrow(Cell::of(cell), state);
}

// Looks for a leaf that the shape holds, or one that it does not. A border that runs along the
// cell without yielding one could take a billion steps to follow, so a stretch of it must do.
bool Shape::has_leaf(CellId cell, bool held) const {
  constexpr int patience = 2000;
  ShapeRegion region = ShapeRegion::of_leaves(*this);
  int border_leaves = 0;
  bool found = false;
  auto visit = [&](const Cell& part, ShapeRegion::State& state) {
    if (found) return false;
    const Overlap overlap = region.narrow(part, state);
    if (overlap != Overlap::mixed) {
      found = (overlap == Overlap::inside) == held;
      return false;
    }
    found =
        holds(part.id.center_leaf()) == held || (part.id.is_leaf() && ++border_leaves > patience);
    return !found && !part.id.is_leaf();
  };
  descend(Cell::of(cell), region.root(), visit);
  return found;
}

// Follows the range's two ends down until the cells are a small part of it.
bool Shape::may_meet(LeafRange leaves) const {
  const auto* tree = std::get_if<EdgeTree>(&kind_);
  if (tree != nullptr && tree->nodes_meeting(leaves, tree->all_nodes()).empty()) return false;

  const uint64_t small = (leaves.end - leaves.begin) / 16;
  ShapeRegion region = ShapeRegion::of_leaves(*this);
  bool found = false;
  auto visit = [&](const Cell& cell, ShapeRegion::State& state) {
    if (found || !leaves.meets(cell.id.leaves())) return false;
    const Overlap overlap = region.narrow(cell, state);
    if (overlap == Overlap::outside) return false;
    found = overlap == Overlap::inside || leaves.contains(cell.id.leaves()) ||
            cell.id.leaf_count() <= small;
    return !found;
  };
  if (const auto around =
          CellId::at_leaf(leaves.begin).common_ancestor(CellId::at_leaf(leaves.end - 1))) {
    descend(Cell::of(*around), region.root(), visit);
  } else {
    descend(region.root(), visit);
  }
  return found;
}

Radians Shape::distance_to(LonLat place) const {
  return std::visit([place](const auto& kind) { return kind.distance_to(place); }, kind_);
}

double Shape::area() const {
  return std::visit([](const auto& kind) { return kind.area(); }, kind_);
}

}  // namespace sqc
