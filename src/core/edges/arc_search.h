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

#include <bit>
#include <boost/container/static_vector.hpp>

#include "core/edges/arc_bundles.h"
#include "core/edges/edge_tree.h"

namespace sqc {

struct FoundArc {
  Arc arc;
  LonLatBox box;
  uint32_t part;
  uint32_t node = 0;  // that listed it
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

  // Whether its nodes have far more arcs than a tree aims at.
  bool is_crowded() const { return arc_count() > std::max(twig_size, 16 * nodes_.size()); }
  TreeNodes nodes() const { return {tree_, nodes_}; }

  // A shortcut past many forks: a branch with all of this one that is within the limit of a box.
  std::optional<Branch> part_near(const LonLatBox& box, Radians limit) const;

  // Its smaller branches that may come within the limit of a box, the nearest first.
  using Forks = boost::container::static_vector<Branch, CellId::face_count>;
  Forks forks_near(const LonLatBox& box, Radians limit) const;

  // Calls visit(found) for its arcs that may come within the limit, until that returns true.
  bool scan(const LonLatBox& box, const Radians& limit, auto&& visit) const {
    for (uint32_t node = nodes_.begin; node < nodes_.end; ++node) {
      const int face = tree_->cell_of(node).face();
      const auto try_entry = [&](uint32_t index) {
        const EdgeTree::Entry entry = tree_->entry(index);
        const Arc arc = tree_->arc_of(entry, face);
        const LonLatBox own = arc.box();
        return may_come_within(own, box, limit) && visit(FoundArc{arc, own, entry.part(), node});
      };
      const EdgeTree::Run entries = tree_->entries_of(node);
      if (limit <= leaf_margin && tree_->stored_box() && entries.size() > 8) {
        for (uint64_t near = path_entries_near(box); near != 0; near &= near - 1) {
          if (try_entry(std::countr_zero(near))) return true;
        }
        return false;
      }
      for (uint32_t i = entries.begin; i < entries.end; ++i) {
        poll();
        if (try_entry(i)) return true;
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

  // A bit for each entry of a path that may come within leaf_margin of a box.
  uint64_t path_entries_near(const LonLatBox& box) const;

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

// The same with visit(found in a, found in b).
bool find_arc_pair(const Branch& a, const Branch& b, const Radians& limit, auto&& visit) {
  if (!may_come_within(a.box(), b.box(), limit)) return false;
  if (a.is_crowded() && b.is_crowded())
    return find_bundled_pair(a.nodes(), b.nodes(), limit, visit);
  if (!a.is_twig() && !b.is_twig()) {
    const auto height = [](const Branch& of) { return of.box().north - of.box().south; };
    const bool forks_a = height(a) >= height(b);
    const Branch::Forks forks =
        forks_a ? a.forks_near(b.box(), limit) : b.forks_near(a.box(), limit);
    return std::ranges::any_of(forks, [&](const Branch& fork) {
      return find_arc_pair(forks_a ? fork : a, forks_a ? b : fork, limit, visit);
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
      return may_come_within(own.box, found.box, limit) &&
             (a_is_listed ? visit(own, found) : visit(found, own));
    });
  });
}

inline bool may_have_arc_near(const Branch& branch, const LonLatBox& box, Radians limit = {0}) {
  return find_arc(branch, box, limit, [](const FoundArc& /*found*/) { return true; });
}

// A box around a geometry that is not empty, and around all its leaves. For a tree it takes a look
// at every arc.
LonLatBox box_around(const EdgeTree& tree);

// Calls visit(place), until that returns true, for at least one place of each path that may lie
// within the other geometry. Where no edges meet, a path is all inside that or all outside.
bool find_path_start(const EdgeTree& tree, const EdgeTree& other, auto&& visit) {
  if (visit(tree.first_vertex())) return true;
  if (tree.is_one_path() || !other.has_polygons()) return false;
  const Branch whole(tree);
  const Branch others(other);
  const LonLatBox box = others.arc_count() < whole.arc_count() ? box_around(other) : others.box();
  return find_arc(whole, box, {0}, [&](const FoundArc& found) { return visit(found.arc.from); });
}

inline bool has_path_in(const EdgeTree& inner, const EdgeTree& outer) {
  return find_path_start(inner, outer, [&outer](LonLat start) { return outer.contains(start); });
}

}  // namespace sqc
