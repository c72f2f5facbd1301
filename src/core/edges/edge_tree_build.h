// Making the stored form of an EdgeTree.
#pragma once

#include "core/bytes.h"
#include "core/geometry/geometry.h"

namespace sqc {

// Builds the geometry's quadtree, and appends the bytes that an EdgeTree views. It rejects what
// cut_into_arcs() does, and a tree of more than 1 GB.
void append_edge_tree(const Geometry& geometry, Bytes& out);

}  // namespace sqc
