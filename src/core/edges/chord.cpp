#include "core/edges/chord.h"

namespace sqc {

// An arc along a grid line belongs to the upright cells on one side of it, as its points do.
bool Chord::straight_intersects(const FlatCell& flat, CellBorder cell_border) const {
  const Cell& cell = flat.cell;
  if (arc_.is_point()) {
    return cell_border == CellBorder::included && cell.id.contains(leaf_at(arc_.from));
  }
  if (cell_border == CellBorder::excluded) return crosses(flat, -face_rounding);
  if (from_.v == to_.v) {
    const double height = from_.v - cell.y * cell.side();
    if (height < 0 || height >= cell.side() || (height == 0 && cell.inverted)) return false;
  }
  if (from_.u == 0 && to_.u == 0 && cell.inverted) return false;
  return crosses(flat, face_rounding);
}

}  // namespace sqc
