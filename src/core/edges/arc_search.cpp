#include "core/edges/arc_search.h"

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

// An edge is out if both its ends are beyond one side. A path keeps off the poles and the
// antimeridian.
uint64_t Branch::path_entries_near(const LonLatBox& box) const {
  const Arc diagonal = {{box_.west, 0}, {box_.east, box_.north - box_.south}, 0, tree_->edges()};
  const double up =
      2 * leaf_margin.degrees() + (tree_->edges() == Edges::planar ? 0 : 90 * diagonal.bulge());
  const double across = 2 * leaf_margin.degrees() * 90 / (90 - box_.highest());
  const auto sides_beyond = [&](LonLat p) {
    return static_cast<int>(p.lon < box.west - across) | (p.lon > box.east + across) << 1 |
           (p.lat < box.south - up) << 2 | (p.lat > box.north + up) << 3;
  };
  const uint32_t count = arc_count();
  if (std::max(-box_.west, box_.east) + across >= 180) return ~uint64_t{0} >> (64 - count);
  uint64_t near = 0;
  int before = sides_beyond(tree_->point(0));
  for (uint32_t i = 0; i < count; ++i) {
    const int after = sides_beyond(tree_->point(i + 1 < tree_->point_count() ? i + 1 : 0));
    near |= static_cast<uint64_t>((before & after) == 0) << i;
    before = after;
  }
  return near;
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
