#include "core/search/sieve.h"

namespace sqc {
namespace {

// Half a megabyte. A tree that outgrows it starts afresh, which costs a search in id order little.
constexpr size_t most_sieve_nodes = 32'000;

Overlap overlap_with(CellId region, CellId cell) {
  return region.contains(cell)     ? Overlap::inside
         : region.intersects(cell) ? Overlap::mixed
                                   : Overlap::outside;
}
Overlap overlap_with(const StoredSet& set, CellId cell) { return classify(set, cell); }
Overlap overlap_with(const Shape& shape, CellId cell) { return shape.classify(cell); }
Overlap overlap_with(const Vicinity& vicinity, CellId cell) { return vicinity.classify(cell); }

Overlap overlap_with(const CircleSpec& circle, CellId cell) {
  const Triangle t = to_triangle(cell);
  const Radians away = Origin(circle.center).distance_to(center(t));
  const Radians spread = reach(t) + leaf_margin;
  const Radians radius = Radians::from_meters(circle.meters);
  return away - spread > radius   ? Overlap::outside
         : away + spread < radius ? Overlap::inside
                                  : Overlap::mixed;
}

}  // namespace

Sieve::Sieve(const SearchRegion& region, double grain, int patience)
    : region_(region), grain_(grain), patience_(patience), at_(CellId::from_face(0)), path_() {
  SQC_ASSERT(0 < patience && patience <= UINT16_MAX);
  nodes_.reserve(128);
  nodes_.resize(CellId::face_count);
}

void Sieve::climb_to_hold(CellId cell) {
  const bool is_full = nodes_.size() > most_sieve_nodes;
  if (is_full) nodes_.assign(CellId::face_count, {});
  const std::optional<CellId> shared = is_full ? std::nullopt : at_.common_ancestor(cell);
  at_ = shared.value_or(cell.parent(Level(0)));
  path_[0] = cell.face();
}

void Sieve::step_down_to(CellId cell) {
  const uint32_t parent = path_[at_.level()];
  if (nodes_[parent].children == 0) {
    nodes_[parent].children = static_cast<uint32_t>(nodes_.size());
    nodes_.resize(nodes_.size() + 4);
  }
  const Level below(at_.level() + 1);
  at_ = cell.parent(below);
  path_[below] = nodes_[parent].children + cell.digit_at(below);
}

// The cells that wear out a node's patience may all lie in a small part of it. The splitting then
// goes straight down to that part.
Sieve::Finding Sieve::walk_to(CellId cell) {
  nodes_[path_[at_.level()]].tests -= std::exchange(spare_tests_, 0);
  const Finding undecided = {Overlap::mixed, {cell, cell}};
  double grain = grain_;
  for (climb_to_hold(cell);; step_down_to(cell)) {
    Node& node = nodes_[path_[at_.level()]];
    if (!node.overlap) {
      node.overlap = std::visit([&](const auto& kind) { return overlap_with(kind, at_); }, region_);
    }
    if (node.overlap != Overlap::mixed) return {*node.overlap, {at_.first_leaf(), at_.last_leaf()}};
    if (at_ == cell) return undecided;
    if (node.children != 0 || static_cast<double>(at_.leaf_count()) > grain) continue;
    if (node.tests == 0) node.first_tested = cell;
    if (node.tests < patience_) {
      spare_tests_ = patience_ - std::exchange(node.tests, patience_) - 1;
      return undecided;
    }
    grain = static_cast<double>(cell.common_ancestor(node.first_tested).value_or(at_).leaf_count());
  }
}

}  // namespace sqc
