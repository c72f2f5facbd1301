#include "core/shape/edge_walk.h"

namespace sqc {

Overlap EdgeWalk::narrow(const Cell& cell, State& state) {
  stack_.erase(stack_.begin() + state.pieces.end, stack_.end());
  if (state.pieces.empty()) {
    state.nodes = tree_->nodes_meeting(cell.id.leaves(), state.nodes);
    if (state.nodes.empty()) return Overlap::outside;
    if (!tree_->cell_of(state.nodes.begin).contains(cell.id)) return Overlap::mixed;
    const EdgeTree::Run entries = tree_->entries_of(state.nodes.begin);
    if (entries.empty()) return Overlap::inside;
    stack_.reserve(32);
    for (uint32_t i = entries.begin; i < entries.end; ++i) {
      const EdgeTree::Entry entry = tree_->entry(i);
      stack_.push_back({Chord(tree_->arc_of(entry, cell.face)), entry.part()});
    }
    state.pieces.end = top();
  }

  const EdgeTree::Run above = state.pieces;
  for (uint32_t next = above.begin; next < above.end;) {
    const uint32_t part = stack_[next].part;
    const uint32_t first = top();
    const Outline outline = part == thin_part ? Outline::counts : outline_;
    for (; next < above.end && stack_[next].part == part; ++next) {
      poll();
      if (!stack_[next].chord.may_meet(cell, outline)) continue;
      // The stack may move as it grows, so this works on a copy.
      Chord(stack_[next].chord).find_pieces(cell, outline, [&](const Chord& piece) {
        const bool no_border = outline == Outline::ignored && piece.arc().is_point();
        if (!no_border) stack_.push_back({piece, part});
        return false;
      });
    }
    if (top() == first && part != thin_part &&
        tree_->part_covers(state.nodes.begin, part, center(cell))) {
      return Overlap::inside;
    }
  }
  state.pieces = {above.end, top()};
  if (state.pieces.empty()) return Overlap::outside;
  return is_all_seams(cell, state) ? Overlap::inside : Overlap::mixed;
}

// Where every arc of the polygons has a twin, as between the states of a country, the number of
// polygons over a place is odd throughout the cell or even throughout. If it is odd, there is no
// border in the cell.
bool EdgeWalk::is_all_seams(const Cell& cell, const State& state) const {
  std::span<const Piece> borders = pieces(state);
  while (!borders.empty() && borders.front().part == thin_part) borders = borders.subspan(1);
  if (borders.empty() || borders.size() % 2 != 0) return false;
  for (const Piece& piece : borders) {
    poll();
    const auto is_twin = [&](const Piece& other) { return other.chord.arc() == piece.chord.arc(); };
    if (std::ranges::count_if(borders, is_twin) % 2 != 0) return false;
  }
  bool odd = false;
  uint32_t part = thin_part;
  for (const Piece& piece : borders) {
    if (std::exchange(part, piece.part) != piece.part) {
      odd ^= tree_->part_covers(state.nodes.begin, part, center(cell));
    }
  }
  return odd;
}

bool EdgeWalk::surely_touches(const Cell& cell, const State& state) const {
  return std::ranges::any_of(pieces(state),
                             [&](const Piece& p) { return p.chord.surely_meets(cell); });
}

}  // namespace sqc
