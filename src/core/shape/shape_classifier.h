// A shape as a Classifier of the descent (set/descent.h), whatever its kind. cover() is no more
// than
//
//     collect(ShapeClassifier(shape, mode), level)
//
// Use it directly to walk a shape together with something else, and stop early:
//
//     ShapeClassifier classifier = ShapeClassifier::of_leaves(shape);
//     descend(classifier.root(), [&](const Cell& cell, ShapeClassifier::State& state) {
//       return classifier.narrow(cell, state) == Overlap::mixed && is_worth_opening(cell);
//     });
#pragma once

#include <optional>

#include "core/edges/edge_walk.h"
#include "core/shape/shape.h"

namespace sqc {

// The shape must outlive it. Its states share a stack, so it serves one depth-first walk at a time:
// narrowing a state spoils those that were narrowed from it before.
class ShapeClassifier {
 public:
  using State = EdgeWalk::State;

  // For a covering. In `touch` mode, a shape that only reaches a cell's border is not outside it.
  ShapeClassifier(const Shape& shape, CoverMode mode);

  // For a relation. `inside` then means that the shape contains every leaf of the cell, and
  // `outside` that it contains none.
  static ShapeClassifier of_leaves(const Shape& shape) {
    return {shape,
            std::holds_alternative<Box>(shape.kind()) ? CoverMode::touch : CoverMode::center};
  }

  State root() const { return walk_ ? walk_->root() : State{}; }

  std::optional<CellId> holding_cell() const { return shape_->holding_cell(); }

  // Turns the state of any ancestor, or root(), into the cell's own. It says mixed when unsure.
  Overlap narrow(const Cell& cell, State& state) {
    return walk_ ? walk_->narrow(cell, state) : classify(cell);
  }

  // Whether the covering takes a cell for which narrow() has just said mixed.
  bool decide(const Cell& cell, const State& state);

  // The arcs in such a cell. There are none for a shape without edges, or above its tree's nodes.
  std::span<const EdgeWalk::Piece> pieces(const State& state) const {
    return walk_ ? walk_->pieces(state) : std::span<const EdgeWalk::Piece>();
  }

 private:
  // Whether a cell is in the covering.
  enum class Choice : uint8_t { left_out, taken };

  CellBorder cell_border() const {
    return mode_ == CoverMode::touch ? CellBorder::included : CellBorder::excluded;
  }
  Overlap classify(const Cell& cell) const;
  bool contains_center(const Cell& cell, const State& state) const;
  bool surely_intersects(const Cell& cell, const State& state) const;
  bool some_child_is(Choice wanted, const Cell& cell, const State& state);

  const Shape* shape_;
  CoverMode mode_;
  std::optional<EdgeWalk> walk_;
};

}  // namespace sqc
