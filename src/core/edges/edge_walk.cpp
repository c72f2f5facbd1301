#include "core/edges/edge_walk.h"

namespace sqc {

Overlap EdgeWalk::narrow_lists(const FlatCell& flat, State& state) {
  const Cell& cell = flat.cell;
  stack_.erase(stack_.begin() + state.pieces.end, stack_.end());
  if (state.pieces.empty()) {
    state.nodes = tree_->nodes_intersecting(cell.id.leaves(), state.nodes);
    if (state.nodes.empty()) return Overlap::outside;
    if (!tree_->cell_of(state.nodes.begin).contains(cell.id)) return Overlap::mixed;
    enter_node(state);
    if (state.pieces.empty()) return Overlap::inside;
  }

  for (EdgeTree::Run run = {0, state.pieces.begin}; run.end < state.pieces.end;) {
    const uint32_t part = stack_[run.end].part;
    run.begin = run.end;
    while (++run.end < state.pieces.end && stack_[run.end].part == part) poll();
    const bool contains = part != points_and_lines && part_contains(flat, state, run);
    const CellBorder cell_border = part == points_and_lines ? CellBorder::included : cell_border_;
    const size_t before = stack_.size();
    const auto keep = [&](const Chord& piece) {
      stack_.push_back({piece, part, contains});
      return false;
    };
    for (uint32_t i = run.begin; i < run.end; ++i) {
      stack_[i].chord.find_pieces(flat, cell_border, keep);
    }
    if (contains && stack_.size() == before) return Overlap::inside;
  }
  state.pieces = {state.pieces.end, top()};
  state.reference = flat.center;
  state.divided = false;
  if (state.pieces.empty()) return Overlap::outside;
  if (state.pieces.begin + 1 < state.pieces.end) {
    return is_all_seams(flat, state) ? Overlap::inside : Overlap::mixed;
  }

  const Piece& only = stack_.back();
  const std::optional<bool> on_left = only.chord.has_on_left(flat.center);
  state.divided = only.part != points_and_lines && on_left && only.chord.surely_intersects(flat);
  state.inside_on_left = on_left == only.contains_reference;
  return Overlap::mixed;
}

void EdgeWalk::enter_node(State& state) {
  const Cell node = Cell::of(tree_->cell_of(state.nodes.begin));
  const EdgeTree::Run entries = tree_->entries_of(state.nodes.begin);
  stack_.reserve(32);
  const LonLat middle = center(node);
  for (uint32_t i = entries.begin; i < entries.end;) {
    const EdgeTree::Entry first = tree_->entry(i);
    const size_t before = stack_.size();
    bool contains = first.contains_center();
    for (; i < entries.end && tree_->entry(i).tag == first.tag; ++i) {
      poll();
      const Arc arc = tree_->arc_of(tree_->entry(i), node.face);
      contains ^= first.part() != points_and_lines && EdgeTree::skews_center(arc, middle);
      stack_.push_back({.chord = Chord(arc), .part = first.part(), .contains_reference = false});
    }
    for (Piece& piece : std::span(stack_).subspan(before)) piece.contains_reference = contains;
  }
  state.pieces = {0, top()};
  state.reference = FlatCell(node).center;
}

// Steps from the reference to the cell's center across the chords, or asks the tree if too near
// one.
bool EdgeWalk::part_contains(const FlatCell& flat, const State& above, EdgeTree::Run part) const {
  bool contains = stack_[part.begin].contains_reference;
  for (uint32_t i = part.begin; i < part.end; ++i) {
    const std::optional<bool> crossed = stack_[i].chord.separates(above.reference, flat.center);
    if (!crossed) return tree_->part_contains(above.nodes.begin, stack_[i].part, center(flat.cell));
    contains ^= *crossed;
  }
  return contains;
}

// Where every arc of the polygons has a twin, as between the states of a country, the number of
// polygons over a place is odd throughout the cell or even throughout. If it is odd, there is no
// border in the cell.
bool EdgeWalk::is_all_seams(const FlatCell& flat, const State& state) const {
  std::span<const Piece> borders = pieces(state);
  while (!borders.empty() && borders.front().part == points_and_lines) borders = borders.subspan(1);
  if (borders.empty() || borders.size() % 2 != 0) return false;
  for (const Piece& piece : borders) {
    poll();
    const auto is_twin = [&](const Piece& other) { return other.chord.arc() == piece.chord.arc(); };
    if (std::ranges::count_if(borders, is_twin) % 2 != 0) return false;
  }

  // Twins may be halves of arcs that differ by rounding, so the count is taken clear of them all.
  for (const int child : {digit::center, digit::apex, digit::west, digit::east}) {
    const Cell sample = {flat.cell.Triangle::child(child), {}};  // a leaf's child has no id
    const FacePoint at = FlatCell(sample).center;
    const auto is_clear = [at](const Piece& p) { return p.chord.has_on_left(at).has_value(); };
    if (!std::ranges::all_of(borders, is_clear)) continue;
    bool odd = false;
    uint32_t part = points_and_lines;
    for (const Piece& piece : borders) {
      if (std::exchange(part, piece.part) == piece.part) continue;
      odd ^= child == digit::center ? piece.contains_reference
                                    : tree_->part_contains(state.nodes.begin, part, center(sample));
    }
    return odd;
  }
  return false;
}

bool EdgeWalk::contains_center(const Cell& cell, const State& state) const {
  if (state.divided) return part_contains(FlatCell(cell), state, state.pieces);
  const std::span<const Piece> near = pieces(state);
  if (near.empty()) return tree_->contains_leaf(cell.id.center_leaf());
  if (near.front().part == points_and_lines) {
    // The tree would try every line of its node, and few come near the leaf.
    const Cell leaf = Cell::of(cell.id.center_leaf());
    const auto may_contain_leaf = [&leaf](const Piece& piece) {
      return piece.part != points_and_lines ||
             piece.chord.may_come_within(FlatCell(leaf), leaf.side());
    };
    return std::ranges::any_of(near, may_contain_leaf) && tree_->contains_leaf(leaf.id);
  }
  return std::ranges::any_of(near, &Piece::contains_reference);
}

bool EdgeWalk::surely_intersects(const Cell& cell, const State& state) const {
  return state.divided || std::ranges::any_of(pieces(state), [&](const Piece& p) {
           return p.chord.surely_intersects(FlatCell(cell));
         });
}

}  // namespace sqc
