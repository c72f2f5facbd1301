// A shape as a Region of the one descent.
#pragma once

#include <optional>

#include "core/edges/edge_walk.h"
#include "core/shape/shape.h"

namespace sqc {

// The shape must outlive it. narrow() accepts the state of any ancestor, root() included.
class ShapeRegion {
 public:
  using State = EdgeWalk::State;

  ShapeRegion(const Shape& shape, CoverMode mode);

  // The one whose narrow() speaks of the leaves that the shape holds.
  static ShapeRegion of_leaves(const Shape& shape) {
    return {shape,
            std::holds_alternative<Box>(shape.kind()) ? CoverMode::touch : CoverMode::center};
  }

  State root() const { return walk_ ? walk_->root() : State{}; }
  Overlap narrow(const Cell& cell, State& state) {
    return walk_ ? walk_->narrow(cell, state) : classify(cell);
  }
  bool decide(const Cell& cell, const State& state);

  // The arcs in a mixed cell, where they are known.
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
