#include "core/shape/shape.h"

#include "core/edges/edge_tree_build.h"
#include "core/error.h"
#include "core/shape/shape_region.h"

namespace sqc {
namespace {

constexpr uint8_t shape_version = 1;

enum class StoredKind : uint8_t { circle = 0, box = 1, tile = 2, geometry = 3 };

void append_plain(StoredKind kind, const auto& spec, Bytes& out) {
  append(out, kind);
  append(out, spec);
}

void append_spec(const CircleSpec& spec, Bytes& out) {
  append_plain(StoredKind::circle, spec, out);
}
void append_spec(const BoxSpec& spec, Bytes& out) { append_plain(StoredKind::box, spec, out); }
void append_spec(const TileSpec& spec, Bytes& out) { append_plain(StoredKind::tile, spec, out); }
void append_spec(const Geometry& geometry, Bytes& out) {
  append(out, StoredKind::geometry);
  append_edge_tree(geometry, out);
}

Shape::Kind open_kind(ByteSpan stored) {
  if (stored.size() < 2 + sizeof(TileSpec)) {
    fail(Fault::corrupt_data, "stored sqcshape is cut short");
  }
  if (stored[0] != shape_version) {
    fail(Fault::not_supported, cat("stored sqcshape has unknown format version ", stored[0]));
  }
  const ByteSpan body = stored.subspan(2);
  switch (static_cast<StoredKind>(stored[1])) {
    case StoredKind::circle: return Circle(load<CircleSpec>(body.data()));
    case StoredKind::box: return Box(load<BoxSpec>(body.data()));
    case StoredKind::tile: return Tile(load<TileSpec>(body.data()));
    case StoredKind::geometry: return EdgeTree(body);
    default: fail(Fault::corrupt_data, cat("stored sqcshape has unknown kind ", stored[1]));
  }
}

}  // namespace

Bytes store(const ShapeSpec& spec) {
  Bytes out;
  out.reserve(2 + sizeof(BoxSpec));
  out.push_back(shape_version);
  std::visit([&out](const auto& kind) { append_spec(kind, out); }, spec);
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

// Looks for a leaf of the cell that is inside the shape, or for one that is outside. A border that
// runs along the cell without yielding one could take a billion steps to follow, so a stretch of it
// must do.
bool Shape::has_leaf(Overlap side, CellId cell) const {
  constexpr int most_border_leaves = 2000;
  ShapeRegion region = ShapeRegion::of_leaves(*this);
  int border_leaves = 0;
  bool found = false;
  auto visit = [&](const Cell& part, ShapeRegion::State& state) {
    if (found) return false;
    const Overlap overlap = region.narrow(part, state);
    if (overlap != Overlap::mixed) {
      found = overlap == side;
      return false;
    }
    found = contains_leaf(part.id.center_leaf()) == (side == Overlap::inside) ||
            (part.id.is_leaf() && ++border_leaves > most_border_leaves);
    return !found && !part.id.is_leaf();
  };
  descend(Cell::of(cell), region.root(), visit);
  return found;
}

// Follows the range's two ends down until the cells are a small part of it.
bool Shape::may_intersect(Range leaves) const {
  const auto* tree = std::get_if<EdgeTree>(&kind_);
  if (tree != nullptr && tree->nodes_intersecting(leaves, tree->all_nodes()).empty()) return false;

  const uint64_t small = leaves.size() / 16;
  ShapeRegion region = ShapeRegion::of_leaves(*this);
  bool found = false;
  auto visit = [&](const Cell& cell, ShapeRegion::State& state) {
    if (found || !leaves.intersects(cell.id.leaves())) return false;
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
