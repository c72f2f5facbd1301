#include "core/shape/shape_classifier.h"

namespace sqc {
namespace {

// Calls the action on any kind but a geometry.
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

ShapeClassifier::ShapeClassifier(const Shape& shape, CoverMode mode) : shape_(&shape), mode_(mode) {
  if (const auto* tree = std::get_if<EdgeTree>(&shape.kind())) walk_.emplace(*tree, cell_border());
}

Overlap ShapeClassifier::classify(const Cell& cell) const {
  return with_plain_kind<Overlap>(
      *shape_, [&](const auto& kind) { return kind.classify(cell, cell_border()); });
}

// Where the cell itself gives no proof, its descendants do. A leaf that is still mixed has a border
// within a few millimeters, and counts as touched and as not inside.
bool ShapeClassifier::decide(const Cell& cell, const State& state) {
  switch (mode_) {
    case CoverMode::touch:
      return cell.id.is_leaf() || surely_intersects(cell, state) ||
             some_child_is(Choice::taken, cell, state);
    case CoverMode::inside:
      return !cell.id.is_leaf() && !state.divided && contains_center(cell, state) &&
             !some_child_is(Choice::left_out, cell, state);
    default: return contains_center(cell, state);
  }
}

bool ShapeClassifier::some_child_is(Choice wanted, const Cell& cell, const State& state) {
  poll();
  for (int digit = 0; digit < 4; ++digit) {
    const Cell child = cell.child(digit);
    State own = state;
    const Overlap overlap = narrow(child, own);
    const bool taken = overlap == Overlap::mixed ? decide(child, own) : overlap == Overlap::inside;
    if (taken == (wanted == Choice::taken)) return true;
  }
  return false;
}

bool ShapeClassifier::contains_center(const Cell& cell, const State& state) const {
  if (walk_) return walk_->contains_center(cell, state);
  const auto* box = std::get_if<Box>(&shape_->kind());
  return box != nullptr ? box->contains(center(cell))
                        : shape_->contains_leaf(cell.id.center_leaf());
}

bool ShapeClassifier::surely_intersects(const Cell& cell, const State& state) const {
  if (walk_) return walk_->surely_intersects(cell, state);
  return with_plain_kind<bool>(*shape_,
                               [&](const auto& kind) { return kind.surely_intersects(cell); });
}

}  // namespace sqc
