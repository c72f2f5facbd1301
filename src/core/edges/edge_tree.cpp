#include "core/edges/edge_tree.h"

#include <limits>
#include <utility>

#include "core/edges/arc_area.h"
#include "core/edges/chord.h"

namespace sqc {

EdgeTree::EdgeTree(ByteSpan stored)
    : header_(load<Header>(stored.data())),
      elements_(stored.data() + sizeof(Header), header_.elements),
      points_(elements_.end_of_bytes(), header_.points),
      nodes_(points_.end_of_bytes(), header_.nodes + size_t{1}),
      entries_(nodes_.end_of_bytes(), nodes_[header_.nodes].first_entry) {}

Geometry EdgeTree::spec() const {
  Geometry geometry = {Vector<Element>(header_.elements), {}, header_.edges, header_.oriented};
  for (size_t i = 0; i < geometry.elements.size(); ++i) geometry.elements[i] = elements_[i];
  geometry.vertices.reserve(header_.vertices);
  for (size_t i = 0; i < header_.vertices; ++i) {
    poll();
    geometry.vertices.push_back(points_[i]);
  }
  return geometry;
}

EdgeTree::Run EdgeTree::nodes_intersecting(Range leaves, Run among) const {
  const auto first_where_not = [&](uint32_t from, auto before) {
    return from + static_cast<uint32_t>(nodes_.slice(from, among.end).partition_point(before));
  };
  const uint32_t begin =
      first_where_not(among.begin, [&](Node n) { return n.cell().leaves().end <= leaves.begin; });
  if (begin == among.end || cell_of(begin).leaves().begin >= leaves.end) return {begin, begin};
  return {begin,
          first_where_not(begin, [&](Node n) { return n.cell().leaves().begin < leaves.end; })};
}

bool EdgeTree::part_contains(uint32_t node, uint32_t part, LonLat place) const {
  const CellId cell = cell_of(node);
  const Crossing crosses(cell.face(), center(cell), place);
  const Run run = entries_of(node);
  size_t i = run.begin + entries_.slice(run.begin, run.end).partition_point([&](Entry e) {
    return e.part() < part;
  });
  bool contains = entries_[i].contains_center();
  for (; i < run.end && entries_[i].part() == part; ++i) {
    poll();
    contains ^= crosses.from_line_side(arc_of(entries_[i], cell.face()));
  }
  return contains;
}

bool EdgeTree::contains_leaf(CellId leaf, Parts parts) const {
  // last_found_ is the first node that did not end before the last leaf asked for.
  const auto before = [leaf](Node n) { return n.cell().last_leaf() < leaf; };
  if ((last_found_ < header_.nodes && before(nodes_[last_found_])) ||
      (last_found_ > 0 && !before(nodes_[last_found_ - 1]))) {
    last_found_ = nodes_.slice(0, header_.nodes).partition_point(before);
  }
  const uint32_t node = last_found_;
  if (node == header_.nodes || leaf < cell_of(node).first_leaf()) return false;
  const Run run = entries_of(node);
  if (run.empty()) return true;

  const Cell cell = Cell::of(leaf);
  const Crossing crosses(cell.face, center(cell_of(node)), center(cell));
  bool crossed = false;
  for (uint32_t i = run.begin; i < run.end; ++i) {
    poll();
    const Entry entry = entries_[i];
    if (entry.part() == points_and_lines) {
      if (parts == Parts::all && Chord(arc_of(entry, cell.face)).intersects(FlatCell(cell))) {
        return true;
      }
      continue;
    }
    crossed ^= crosses.from_line_side(arc_of(entry, cell.face));
    const bool last_of_part = i + 1 == run.end || entries_[i + 1].tag != entry.tag;
    if (last_of_part && std::exchange(crossed, false) != entry.contains_center()) return true;
  }
  return false;
}

double EdgeTree::area() const { return sqc::area(cut_into_arcs(spec())); }

Radians EdgeTree::distance_to(LonLat place) const {
  if (contains_leaf(leaf_at(place), Parts::polygons)) return {0};
  return nearer(Origin(place), all_nodes(), {std::numeric_limits<double>::infinity()});
}

// Branch and bound. The nodes are split by the children of their common ancestor, or by face, and
// the nearest group goes first.
Radians EdgeTree::nearer(const Origin& origin, Run nodes, Radians least) const {
  if (nodes.end - nodes.begin == 1) {
    const Run run = entries_of(nodes.begin);
    for (uint32_t i = run.begin; i < run.end; ++i) {
      poll();
      least = arc_of(entries_[i], cell_of(nodes.begin).face()).nearer(origin, least);
    }
    return least;
  }
  if (nodes.empty()) return least;

  struct Group {
    Radians bound;
    Run nodes;
  };
  std::array<Group, CellId::face_count> groups{};
  size_t count = 0;
  const std::optional<CellId> ancestor =
      cell_of(nodes.begin).common_ancestor(cell_of(nodes.end - 1));
  const Level level(ancestor ? ancestor->level() + 1 : 0);
  while (!nodes.empty()) {
    const Cell cell = Cell::of(cell_of(nodes.begin).parent(level));
    const Group group = {origin.distance_to(center(cell)) - reach(cell),
                         nodes_intersecting(cell.id.leaves(), nodes)};
    nodes.begin = group.nodes.end;
    size_t at = count++;
    for (; at > 0 && group.bound < groups[at - 1].bound; --at) groups[at] = groups[at - 1];
    groups[at] = group;
  }
  for (size_t i = 0; i < count && groups[i].bound < least; ++i) {
    least = nearer(origin, groups[i].nodes, least);
  }
  return least;
}

}  // namespace sqc
