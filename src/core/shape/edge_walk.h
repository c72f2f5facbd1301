// The descent through an EdgeTree. Above the tree's nodes it narrows a run of nodes. At and below
// a node it narrows a list of that node's arcs, cut finer as the cells get smaller.
#pragma once

#include <span>

#include "core/shape/edge_tree.h"

namespace sqc {

class EdgeWalk {
 public:
  struct Piece {
    Chord chord;
    uint32_t part;
  };

  struct State {
    EdgeTree::Run nodes;
    EdgeTree::Run pieces;  // on the stack; empty above the nodes
  };

  EdgeWalk(const EdgeTree& tree, Outline outline) : tree_(&tree), outline_(outline) {}

  State root() const { return {tree_->all_nodes(), {}}; }

  // The state may be that of any ancestor of the cell.
  Overlap narrow(const Cell& cell, State& state);

  // These are for a mixed cell.
  bool surely_touches(const Cell& cell, const State& state) const;
  std::span<const Piece> pieces(const State& state) const {
    return std::span(stack_).subspan(state.pieces.begin, state.pieces.end - state.pieces.begin);
  }

 private:
  uint32_t top() const { return static_cast<uint32_t>(stack_.size()); }
  bool is_all_seams(const Cell& cell, const State& state) const;

  const EdgeTree* tree_;
  Outline outline_;
  Vector<Piece> stack_;
};

}  // namespace sqc
