#include "core/edges/arc_search.h"

#include <tuple>

#include "core/assertion.h"
#include "core/geometry/window.h"

namespace sqc {

Branch::Branch(const EdgeTree& tree, EdgeTree::Run nodes) : tree_(&tree), nodes_(nodes) {
  SQC_ASSERT(!tree.empty());
  if (const std::optional<FixedBox> stored = tree.stored_box()) {
    box_ = stored->degrees();
  } else {
    const std::optional<CellId> cell = tree.cell_around(nodes);
    box_ = cell ? bounds(to_triangle(*cell)) : LonLatBox::world();
  }
}

std::optional<Branch> Branch::part_near(const LonLatBox& box, Radians limit) const {
  const double height = box.north - box.south + 2 * limit.degrees();
  if (!(8 * height < box_.north - box_.south)) return *this;
  const std::optional<CellId> cell = cell_around(Window::around_box(box, limit + leaf_reach).box());
  if (!cell) return *this;
  const EdgeTree::Run nodes = tree_->nodes_intersecting(cell->leaves(), nodes_);
  return nodes.empty() ? std::nullopt : std::optional(Branch(*tree_, nodes));
}

Branch::Forks Branch::forks_near(const LonLatBox& box, Radians limit) const {
  const std::optional<CellId> around = tree_->cell_around(nodes_);
  const Level level(around ? around->level() + 1 : 0);
  Forks forks;
  std::array<double, CellId::face_count> gaps{};
  for (EdgeTree::Run rest = nodes_; !rest.empty();) {
    const CellId cell = tree_->cell_of(rest.begin).parent(level);
    const Branch fork(*tree_, tree_->nodes_intersecting(cell.leaves(), rest));
    rest.begin = fork.nodes_.end;
    if (!may_come_within(fork.box_, box, limit)) continue;
    const double gap = quick_haversine(fork.box_, box);
    size_t at = forks.size();
    for (; at > 0 && gap < gaps[at - 1]; --at) gaps[at] = gaps[at - 1];
    gaps[at] = gap;
    forks.insert(forks.begin() + static_cast<ptrdiff_t>(at), fork);
  }
  return forks;
}

Vector<FoundArc> arcs_near(const EdgeTree& tree, const LonLatBox& box, Radians limit) {
  Vector<FoundArc> arcs;
  arcs.reserve(12);
  find_arc(Branch(tree), box, limit, [&](const FoundArc& found) {
    make_room(arcs);
    arcs.push_back(found);
    return false;
  });
  if (tree.all_nodes().size() == 1) return arcs;
  const auto key = [](const FoundArc& found) {
    return std::tie(found.arc.from, found.arc.to, found.part);
  };
  std::ranges::sort(arcs, polling(std::less<>()), key);
  const auto same = [key](const FoundArc& a, const FoundArc& b) { return key(a) == key(b); };
  arcs.erase(std::unique(arcs.begin(), arcs.end(), same), arcs.end());
  return arcs;
}

// What lies outside the box of the arcs is all in the geometry or all not. It is one piece, or else
// a cap around each pole.
LonLatBox box_around(const EdgeTree& tree) {
  if (const std::optional<FixedBox> stored = tree.stored_box()) return stored->degrees();
  std::optional<LonLatBox> tight;
  Branch(tree).scan(LonLatBox::world(), infinitely_far, [&](const FoundArc& found) {
    tight = found.box.joined(tight.value_or(found.box));
    return false;
  });
  if (!tight) return LonLatBox::world();
  LonLatBox box = Window::around_box(*tight, leaf_margin).box();
  if (box.east - box.west < 360) {
    const LonLat beside = {(box.west + box.east + 360) / 2, 0};
    return tree.contains(beside) ? LonLatBox::world() : box;
  }
  if (tree.contains({0, -90})) box.south = -90;
  if (tree.contains({0, 90})) box.north = 90;
  return box;
}

}  // namespace sqc
