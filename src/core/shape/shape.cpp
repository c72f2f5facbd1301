#include "core/shape/shape.h"

#include "core/edges/arc_search.h"
#include "core/edges/edge_tree_build.h"
#include "core/error.h"
#include "core/overlay/border_integrals.h"
#include "core/shape/shape_classifier.h"

namespace sqc {
namespace {

constexpr uint8_t newest_version = 2;

enum class StoredKind : uint8_t {
  circle = 0,
  box = 1,
  tile = 2,
  geometry = 3,
  cell = 4,
  ellipse = 5
};

void append_plain(uint8_t version, StoredKind kind, const auto& spec, Bytes& out) {
  out.reserve(2 + sizeof spec);
  append(out, version);
  append(out, kind);
  append(out, spec);
}

void append_spec(const CircleSpec& spec, Bytes& out) {
  append_plain(1, StoredKind::circle, spec, out);
}
void append_spec(const BoxSpec& spec, Bytes& out) { append_plain(1, StoredKind::box, spec, out); }
void append_spec(const TileSpec& spec, Bytes& out) { append_plain(1, StoredKind::tile, spec, out); }
void append_spec(CellId cell, Bytes& out) { append_plain(2, StoredKind::cell, cell.bits(), out); }
void append_spec(const EllipseSpec& spec, Bytes& out) {
  append_plain(2, StoredKind::ellipse, spec, out);
}
void append_spec(const Geometry& geometry, Bytes& out) {
  out = {0, static_cast<uint8_t>(StoredKind::geometry)};
  const EdgeTree::Form form = append_edge_tree(geometry, out);
  out[0] = static_cast<uint8_t>(form);
}

Shape::Kind open_kind(ByteSpan stored) {
  if (stored.size() < 2 + sizeof(CellId)) fail(Fault::corrupt_data, "stored sqcshape is cut short");
  if (stored[0] == 0 || stored[0] > newest_version) {
    fail(Fault::not_supported, cat("stored sqcshape has unknown format version ", stored[0]));
  }
  const ByteSpan body = stored.subspan(2);
  switch (static_cast<StoredKind>(stored[1])) {
    case StoredKind::circle: return Circle(load<CircleSpec>(body.data()));
    case StoredKind::box: return Box(load<BoxSpec>(body.data()));
    case StoredKind::tile: return Tile(load<TileSpec>(body.data()));
    case StoredKind::geometry:
      return Shape::Kind(std::in_place_type<EdgeTree>, body, EdgeTree::Form{stored[0]});
    case StoredKind::cell: return CellShape(CellId::from_bits(load<uint64_t>(body.data())));
    case StoredKind::ellipse: return Ellipse(load<EllipseSpec>(body.data()));
    default: fail(Fault::corrupt_data, cat("stored sqcshape has unknown kind ", stored[1]));
  }
}

Window window_of(const auto& kind) { return kind.window(); }
Window window_of(const EdgeTree& tree) {
  const auto [west, south, east, north] = box_around(tree);
  return {west, south, east, north};
}

double area_of(const auto& kind) { return kind.area(); }
double area_of(const EdgeTree& tree) { return area(border_of(tree.spec())); }

Radians distance_of(const auto& kind, LonLat place, Wanted wanted) {
  return std::min(kind.distance_to(place), wanted.limit);
}
Radians distance_of(const EdgeTree& tree, LonLat place, Wanted wanted) {
  return tree.empty() ? wanted.limit : distance(tree, place, wanted);
}

}  // namespace

Bytes store(const ShapeSpec& spec) {
  Bytes out;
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
  ShapeClassifier classifier = ShapeClassifier::of_leaves(*this);
  ShapeClassifier::State state = classifier.root();
  return classifier.narrow(Cell::of(cell), state);
}

// Looks for a leaf of the cell that is inside the shape, or for one that is outside. A border that
// runs along the cell without yielding one could take a billion steps to follow, so a stretch of it
// must do.
bool Shape::has_leaf(Overlap side, CellId cell) const {
  constexpr int most_border_leaves = 2000;
  ShapeClassifier classifier = ShapeClassifier::of_leaves(*this);
  int border_leaves = 0;
  bool found = false;
  auto visit = [&](const Cell& part, ShapeClassifier::State& state) {
    if (found) return false;
    const Overlap overlap = classifier.narrow(part, state);
    if (overlap != Overlap::mixed) {
      found = overlap == side;
      return false;
    }
    found = contains_leaf(part.id.center_leaf()) == (side == Overlap::inside) ||
            (part.id.is_leaf() && ++border_leaves > most_border_leaves);
    return !found && !part.id.is_leaf();
  };
  if (as<EdgeTree>() != nullptr && side == Overlap::inside) {
    const std::optional<CellId> holding = holding_cell();
    if (holding && cell.contains(*holding)) cell = *holding;
  }
  descend(Cell::of(cell), classifier.root(), visit);
  return found;
}

// Follows the range's two ends down until the cells are a small part of it.
bool Shape::may_intersect(Range leaves) const {
  const auto* tree = std::get_if<EdgeTree>(&kind_);
  if (tree != nullptr && tree->nodes_intersecting(leaves, tree->all_nodes()).empty()) return false;

  const uint64_t small = leaves.size() / 16;
  ShapeClassifier classifier = ShapeClassifier::of_leaves(*this);
  bool found = false;
  auto visit = [&](const Cell& cell, ShapeClassifier::State& state) {
    if (found || !leaves.intersects(cell.id.leaves())) return false;
    const Overlap overlap = classifier.narrow(cell, state);
    if (overlap == Overlap::outside) return false;
    found = overlap == Overlap::inside || leaves.contains(cell.id.leaves()) ||
            cell.id.leaf_count() <= small;
    return !found;
  };
  if (const auto around =
          CellId::at_leaf(leaves.begin).common_ancestor(CellId::at_leaf(leaves.end - 1))) {
    descend(Cell::of(*around), classifier.root(), visit);
  } else {
    descend(classifier.root(), visit);
  }
  return found;
}

Window Shape::window() const {
  return std::visit([](const auto& kind) { return window_of(kind); }, kind_);
}

LonLatBox Shape::rough_box() const {
  const auto* tree = as<EdgeTree>();
  return tree != nullptr ? Branch(*tree).box() : window().box();
}

std::optional<CellId> Shape::holding_cell() const {
  if (const auto* cell = as<CellShape>()) return cell->spec();
  const auto* tree = as<EdgeTree>();
  if (tree == nullptr) return cell_around(window().box());
  return tree->empty() ? std::nullopt : tree->cell_around(tree->all_nodes());
}

Radians Shape::distance_to(LonLat place, Wanted wanted) const {
  return std::visit([&](const auto& kind) { return distance_of(kind, place, wanted); }, kind_);
}

double Shape::area() const {
  return std::visit([](const auto& kind) { return area_of(kind); }, kind_);
}

}  // namespace sqc
