// Finding the arcs of an EdgeTree that may come near a box, or near those of another tree.
//
//     Radians least = infinitely_far;
//     find_arc(Branch(tree), LonLatBox::around(place), least, [&](const FoundArc& found) {
//       least = found.arc.nearer(Origin(place), least);
//       return false;  // go on
//     });
//
// The nearest branches go first, and the limit may shrink meanwhile. An arc comes once for each
// node that lists it. One that lies deep inside another polygon of its geometry may not come at
// all.
#pragma once

#include <boost/container/static_vector.hpp>

#include "core/edges/edge_tree.h"

namespace sqc {

struct FoundArc {
  Arc arc;
  LonLatBox box;
  uint32_t part;
};

// The nodes of a tree that lie in one cell, or all of them. The tree must outlive it.
class Branch {
 public:
  // The tree must not be empty.
  explicit Branch(const EdgeTree& tree) : Branch(tree, tree.all_nodes()) {}

  // It has all the leaves that the nodes contain.
  const LonLatBox& box() const { return box_; }
  uint32_t arc_count() const { return tree_->entries_of(nodes_).size(); }

  // Whether to look at each arc rather than fork.
  static constexpr uint32_t twig_size = 48;
  bool is_twig() const { return nodes_.size() == 1 || arc_count() <= twig_size; }

  // A shortcut past many forks: a branch with all of this one that is within the limit of a box.
  std::optional<Branch> part_near(const LonLatBox& box, Radians limit) const;

  // Its smaller branches that may come within the limit of a box, the nearest first.
  using Forks = boost::container::static_vector<Branch, CellId::face_count>;
  Forks forks_near(const LonLatBox& box, Radians limit) const;

  // Calls visit(found) for its arcs that may come within the limit, until that returns true.
  bool scan(const LonLatBox& box, const Radians& limit, auto&& visit) const {
    for (uint32_t node = nodes_.begin; node < nodes_.end; ++node) {
      const int face = tree_->cell_of(node).face();
      const EdgeTree::Run entries = tree_->entries_of(node);
      for (uint32_t i = entries.begin; i < entries.end; ++i) {
        poll();
        const EdgeTree::Entry entry = tree_->entry(i);
        const Arc arc = tree_->arc_of(entry, face);
        const LonLatBox own = arc.box();
        if (may_come_within(own, box, limit) && visit(FoundArc{arc, own, entry.part()}))
          return true;
      }
    }
    return false;
  }

  // The same, by way of its forks.
  bool search(const LonLatBox& box, const Radians& limit, auto&& visit) const {
    if (!may_come_within(box_, box, limit)) return false;
    if (is_twig()) return scan(box, limit, visit);
    return std::ranges::any_of(forks_near(box, limit),
                               [&](const Branch& fork) { return fork.search(box, limit, visit); });
  }

 private:
  Branch(const EdgeTree& tree, EdgeTree::Run nodes);

  const EdgeTree* tree_;
  EdgeTree::Run nodes_;
  LonLatBox box_;
};

// Returns whether visit(found) returned true, which ends the search.
bool find_arc(const Branch& branch, const LonLatBox& box, const Radians& limit, auto&& visit) {
  if (!may_come_within(branch.box(), box, limit)) return false;
  if (branch.is_twig()) return branch.scan(box, limit, visit);
  const std::optional<Branch> part = branch.part_near(box, limit);
  return part && part->search(box, limit, visit);
}

// The same with visit(arc, arc) for an arc of each branch, in either order.
bool find_arc_pair(const Branch& a, const Branch& b, const Radians& limit, auto&& visit) {
  if (!may_come_within(a.box(), b.box(), limit)) return false;
  if (!a.is_twig() && !b.is_twig()) {
    const auto height = [](const Branch& of) { return of.box().north - of.box().south; };
    const Branch& larger = height(a) >= height(b) ? a : b;
    const Branch& other = &larger == &a ? b : a;
    return std::ranges::any_of(larger.forks_near(other.box(), limit), [&](const Branch& fork) {
      return find_arc_pair(fork, other, limit, visit);
    });
  }

  const bool a_is_listed = a.is_twig() && (!b.is_twig() || a.arc_count() <= b.arc_count());
  const Branch& searched = a_is_listed ? b : a;
  Vector<FoundArc> listed;
  LonLatBox around;
  (a_is_listed ? a : b).scan(searched.box(), limit, [&](const FoundArc& found) {
    if (listed.empty()) listed.reserve(12);
    around = listed.empty() ? found.box : around.joined(found.box);
    listed.push_back(found);
    return false;
  });
  return !listed.empty() && find_arc(searched, around, limit, [&](const FoundArc& found) {
    return std::ranges::any_of(listed, [&](const FoundArc& own) {
      return may_come_within(own.box, found.box, limit) && visit(own.arc, found.arc);
    });
  });
}

// The arcs that may come within the limit of a box, each once.
Vector<FoundArc> arcs_near(const EdgeTree& tree, const LonLatBox& box, Radians limit);

// A box around a geometry that is not empty, and around all its leaves. For a tree it takes a look
// at every arc.
LonLatBox box_around(const EdgeTree& tree);

}  // namespace sqc
