#include "core/shape/shape_region.h"

namespace sqc {
namespace {

// Calls the action on a circle, box or tile.
template <class Result, class Action>
Result with_plain_kind(const Shape& shape, Action action) {
  return std::visit(
      [&]<class Kind>(const Kind& kind) {
        if constexpr (std::is_same_v<Kind, EdgeTree>) {
          return Result{};
        } else {
          return action(kind);
        }
      },
      shape.kind());
}

}  // namespace

ShapeRegion::ShapeRegion(const Shape& shape, CoverMode mode) : shape_(&shape), mode_(mode) {
  if (const auto* tree = std::get_if<EdgeTree>(&shape.kind())) walk_.emplace(*tree, outline());
}

Overlap ShapeRegion::classify(const Cell& cell) const {
  return with_plain_kind<Overlap>(*shape_,
                                  [&](const auto& kind) { return kind.classify(cell, outline()); });
}

// Where the cell itself gives no proof, its descendants do. A leaf that is still mixed has a border
// within a few millimeters, and counts as touched and as not inside.
bool ShapeRegion::decide(const Cell& cell, const State& state) {
  switch (mode_) {
    case CoverMode::touch:
      return cell.id.is_leaf() || surely_touches(cell, state) || some_child_is(true, cell, state);
    case CoverMode::inside:
      return !cell.id.is_leaf() && !state.divided && has_center(cell, state) &&
             !some_child_is(false, cell, state);
    default: return has_center(cell, state);
  }
}

bool ShapeRegion::some_child_is(bool wanted, const Cell& cell, const State& state) {
  poll();
  for (int place = 0; place < 4; ++place) {
    const Cell child = cell.child(place);
    State own = state;
    const Overlap overlap = narrow(child, own);
    const bool taken = overlap == Overlap::mixed ? decide(child, own) : overlap == Overlap::inside;
    if (taken == wanted) return true;
  }
  return false;
}

bool ShapeRegion::has_center(const Cell& cell, const State& state) const {
  if (walk_) return walk_->holds_center(cell, state);
  const auto* box = std::get_if<Box>(&shape_->kind());
  return box != nullptr ? box->covers(center(cell)) : shape_->holds(cell.id.center_leaf());
}

bool ShapeRegion::surely_touches(const Cell& cell, const State& state) const {
  if (walk_) return walk_->surely_touches(cell, state);
  return with_plain_kind<bool>(*shape_,
                               [&](const auto& kind) { return kind.surely_touches(cell); });
}

}  // namespace sqc
