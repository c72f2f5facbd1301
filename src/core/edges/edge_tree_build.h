// Making the stored form of an EdgeTree.
//
// Only store() in shape/shape.h needs this. To get a tree of any geometry, use Edged in
// shape/as_geometry.h.
#pragma once

#include "core/edges/edge_tree.h"

namespace sqc {

// Appends the bytes that an EdgeTree views, and returns their form. It rejects what cut_into_arcs()
// does, and a tree of more than 1 GB.
EdgeTree::Form append_edge_tree(const Geometry& geometry, Bytes& out);

}  // namespace sqc
