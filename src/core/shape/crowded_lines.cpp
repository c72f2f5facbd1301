#include "core/shape/crowded_lines.h"

namespace sqc {
namespace {

constexpr size_t crowd = 24;
constexpr int most_marked_levels = 7;

// The number of slots for this many levels.
constexpr size_t slots_of(int levels) { return ((size_t{1} << 2 * levels) - 1) / 3; }

// As ShapeClassifier::decide() would say for this piece alone.
bool touches(const Chord& piece, const Cell& cell) {
  if (cell.id.is_leaf() || piece.surely_intersects(FlatCell(cell))) return true;
  for (int digit = 0; digit < 4; ++digit) {
    const Cell child = cell.child(digit);
    const auto touches_child = [&child](const Chord& finer) { return touches(finer, child); };
    if (piece.find_pieces(FlatCell(child), CellBorder::included, touches_child)) return true;
  }
  return false;
}

}  // namespace

bool CrowdedLines::suits(const Shape& shape) {
  const auto* tree = shape.as<EdgeTree>();
  if (tree == nullptr || tree->empty() || tree->stored_box()) return false;
  return tree->entries_of(tree->all_nodes()).size() > crowd / 2 * tree->all_nodes().size();
}

Overlap CrowdedLines::narrow(const Cell& cell, State& state) {
  if (state.marked_from >= 0) {
    const int depth = cell.level - state.marked_from;
    return marks_[slots_of(depth) + (cell.id.path() & ((uint64_t{1} << 2 * depth) - 1))];
  }
  const Overlap overlap = plain_.narrow(cell, state.plain);
  const int depth = level_ - cell.level;
  if (overlap != Overlap::mixed || depth > most_marked_levels) return overlap;
  const std::span<const EdgeWalk::Piece> pieces = plain_.pieces(state.plain);
  if (pieces.size() < crowd || pieces.back().part != points_and_lines) return overlap;

  marks_.assign(slots_of(depth + 1), Overlap::outside);
  for (const EdgeWalk::Piece& piece : pieces) {
    if (marks_[0] != Overlap::inside) mark(piece.chord, cell, 0);
  }
  state.marked_from = cell.level;
  return marks_[0];
}

void CrowdedLines::mark(const Chord& chord, const Cell& cell, size_t slot) {
  poll();
  if (cell.level == level_) {
    if (touches(chord, cell)) marks_[slot] = Overlap::inside;
    return;
  }
  int full = 0;
  for (int digit = 0; digit < 4; ++digit) {
    const size_t own = 4 * slot + 1 + digit;
    const Cell child = cell.child(digit);
    if (marks_[own] != Overlap::inside) {
      chord.find_pieces(FlatCell(child), CellBorder::included, [&](const Chord& piece) {
        mark(piece, child, own);
        return marks_[own] == Overlap::inside;
      });
    }
    full += marks_[own] == Overlap::inside ? 1 : 0;
  }
  marks_[slot] = full == 4 ? Overlap::inside : Overlap::mixed;
}

}  // namespace sqc
