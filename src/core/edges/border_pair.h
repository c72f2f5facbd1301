// What the borders of two geometries in one cell tell about the leaves that they share there. A
// descent through both asks this to keep from following a common border leaf by leaf.
//
// Each test may say false when unsure, and gives the same answer for its arguments in either order.
#pragma once

#include "core/edges/edge_walk.h"

namespace sqc {

using Pieces = std::span<const EdgeWalk::Piece>;

// A geometry, and the pieces that an EdgeWalk lists for it in a mixed cell. A shape without edges
// has no pieces, and needs no tree.
struct Border {
  const EdgeTree* tree;
  Pieces pieces;
};

// Whether each list is of one polygon, and they are the same arcs or stretches of one line. If one
// leaf of the cell is then in just one of the polygons, none is in both.
bool share_border(Pieces a, Pieces b);

// Whether a straight strip through the cell has one geometry on each side, and no leaf that both
// could contain.
bool strip_separates(const Cell& cell, const Border& a, const Border& b);

}  // namespace sqc
