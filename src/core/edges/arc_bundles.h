// Pairs of near arcs where a quadtree cannot part them: those of a track that jitters in place or
// doubles back. Only find_arc_pair() needs this.
//
// Arcs with like ends are bundled, and a bundle keeps within some radius of one segment. So two
// bundles that run side by side are told apart at once, whichever way they run.
#pragma once

#include <functional>

#include "core/edges/edge_tree.h"

namespace sqc {

struct FoundArc;

// Some nodes of a tree.
struct TreeNodes {
  const EdgeTree* tree;
  EdgeTree::Run nodes;
};

// As find_arc_pair(). An arc that is retraced comes once.
bool find_bundled_pair(TreeNodes a, TreeNodes b, const Radians& limit,
                       const std::function<bool(const FoundArc&, const FoundArc&)>& visit);

}  // namespace sqc
