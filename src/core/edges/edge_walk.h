// The descent through an EdgeTree. Above the tree's nodes it narrows a run of nodes. At and below
// a node it narrows a list of that node's arcs, cut finer as the cells get smaller. Most cells on a
// border end up with one arc that divides them in two, and then no list is needed.
#pragma once

#include <span>

#include "core/edges/chord.h"
#include "core/edges/edge_tree.h"

namespace sqc {

// ShapeClassifier is the usual way to use it, and says what a walk requires. The tree must outlive
// it.
class EdgeWalk {
 public:
  // An arc, or a stretch of one that is nearly straight at the scale of the cell.
  struct Piece {
    Chord chord;
    uint32_t part;
    bool contains_reference;  // whether its part contains the state's reference
  };

  struct State {
    EdgeTree::Run nodes;
    EdgeTree::Run pieces;  // on the stack; empty above the nodes
    FacePoint reference;   // the center of the cell that listed the pieces
    bool divided = false;  // one piece surely passes through, with a polygon on one side
    bool inside_on_left = false;
  };

  EdgeWalk(const EdgeTree& tree, CellBorder cell_border)
      : tree_(&tree), cell_border_(cell_border) {}

  State root() const { return {tree_->all_nodes(), {}, {}}; }

  // The state may be that of any ancestor of the cell.
  Overlap narrow(const Cell& cell, State& state) {
    const FlatCell flat(cell);
    if (state.divided) {
      const Chord::Side side = stack_[state.pieces.begin].chord.side_of(flat);
      if (side == Chord::Side::astride) return Overlap::mixed;
      if (side != Chord::Side::unsure) {
        return (side == Chord::Side::left) == state.inside_on_left ? Overlap::inside
                                                                   : Overlap::outside;
      }
    }
    return narrow_lists(flat, state);
  }

  // These are for a cell for which narrow() has just said mixed. The pieces are in order of part,
  // and valid until the next narrow().
  bool surely_intersects(const Cell& cell, const State& state) const;
  bool contains_center(const Cell& cell, const State& state) const;
  std::span<const Piece> pieces(const State& state) const {
    return std::span(stack_).subspan(state.pieces.begin, state.pieces.end - state.pieces.begin);
  }

 private:
  uint32_t top() const { return static_cast<uint32_t>(stack_.size()); }
  Overlap narrow_lists(const FlatCell& flat, State& state);
  void enter_node(State& state);
  bool part_contains(const FlatCell& flat, const State& above, EdgeTree::Run part) const;
  bool is_all_seams(const FlatCell& flat, const State& state) const;

  const EdgeTree* tree_;
  CellBorder cell_border_;
  Vector<Piece> stack_;
};

}  // namespace sqc
