// Building an EdgeTree by the one descent, with the arcs that intersect a cell handed down to its
// children, and with them whether their part contains the cell's center.
#include "core/edges/edge_tree_build.h"

#include <bit>
#include <utility>

#include "core/edges/face_extent.h"
#include "core/error.h"
#include "core/set/descent.h"

namespace sqc {
namespace {

// A node with more arcs than this is split.
constexpr size_t node_capacity = 8;

// No split helps edges that run side by side, so a tree may list each arc only this many times on
// average. That keeps its size linear. Coastlines need less than 2.
constexpr double entries_per_arc = 12;

class TreeBuilder {
 public:
  explicit TreeBuilder(const Geometry& geometry)
      : geometry_(geometry), list_(cut_into_arcs(geometry)) {
    ends_.reserve(list_.arcs.size());
    extents_.reserve(list_.arcs.size());
    for (const PartArc& a : list_.arcs) {
      poll();
      ends_.push_back({index_of(a.arc.from, a.vertex), index_of(a.arc.to, a.vertex)});
      extents_.emplace_back(Chord::end_at(a.arc.face, a.arc.from),
                            Chord::end_at(a.arc.face, a.arc.to), a.arc.bulge() + 4 * face_rounding);
    }
    stack_.reserve(3 * list_.arcs.size());
    nodes_.reserve(list_.arcs.size() / 2 + 2);
    entries_.reserve(list_.arcs.size() * 3 / 2);
    descend(holding_cell(), Pending{},
            [this](const Cell& cell, Pending& pending) { return visit(cell, pending); });
    nodes_.push_back({0, static_cast<uint32_t>(entries_.size())});
  }

  void write(Bytes& out) const {
    const auto count = [](const auto& items) { return static_cast<uint32_t>(items.size()); };
    out.reserve(out.size() + sizeof(EdgeTree::Header) +
                sizeof(Element) * geometry_.elements.size() +
                sizeof(LonLat) * (geometry_.vertices.size() + cuts_.size()) +
                sizeof(EdgeTree::Node) * nodes_.size() + sizeof(EdgeTree::Entry) * entries_.size());
    append(out, EdgeTree::Header{geometry_.edges, geometry_.oriented, count(geometry_.elements),
                                 count(geometry_.vertices),
                                 count(geometry_.vertices) + count(cuts_), count(nodes_) - 1});
    append_all<Element>(out, geometry_.elements);
    append_all<LonLat>(out, geometry_.vertices);
    append_all<LonLat>(out, cuts_);
    append_all<EdgeTree::Node>(out, nodes_);
    append_all<EdgeTree::Entry>(out, entries_);
  }

 private:
  struct Candidate {
    uint32_t arc;
    bool contains_center;

    // Once its cell is split, a bit for each digit: the children that it intersects, and those
    // whose centers it parts from the cell's.
    uint8_t meets = 0;
    uint8_t parts = 0;
  };

  struct Pending {
    size_t begin = 0;  // on the stack
    size_t end = 0;
    bool is_first = true;
    double allowance = entries_per_arc;  // how many more times over its arcs may be listed
  };

  uint32_t index_of(LonLat place, uint32_t vertex) {
    const Vector<LonLat>& vertices = geometry_.vertices;
    if (vertices[vertex] == place) return vertex;
    if (vertex + 1 < vertices.size() && vertices[vertex + 1] == place) return vertex + 1;
    if (cuts_.empty() || cuts_.back() != place) cuts_.push_back(place);
    return vertices.size() + cuts_.size() - 1;
  }

  uint32_t part_of(Candidate candidate) const { return list_.arcs[candidate.arc].part; }

  const Arc& arc_of(Candidate candidate) const { return list_.arcs[candidate.arc].arc; }

  // The finest cell that has all of a geometry whose arcs are too many for one node.
  std::optional<CellId> holding_cell() const {
    if (list_.arcs.size() <= node_capacity || std::ranges::max(list_.contains_north) != 0) {
      return std::nullopt;
    }
    const int face = list_.arcs.front().arc.face;
    FaceExtent all = extents_.front();
    for (size_t i = 0; i < extents_.size(); ++i) {
      poll();
      if (list_.arcs[i].arc.face != face) return std::nullopt;
      all.join(extents_[i]);
    }
    std::optional<CellId> found;
    for (Cell cell = Cell::of(CellId::from_face(face));;) {
      const FaceExtent::Children children = all.children_of(FlatCell(cell));
      if (children.is_inside) found = cell.id;
      if (!children.is_inside || !std::has_single_bit(children.may_meet) || cell.id.is_leaf())
        return found;
      cell = cell.child(std::countr_zero(children.may_meet));
    }
  }

  bool visit(const Cell& cell, Pending& pending) {
    stack_.resize(pending.end);
    const bool inside = pending.is_first ? gather_from_all(cell) : gather_for_child(cell, pending);
    pending = {pending.end, stack_.size(), false, pending.allowance};
    if (inside) stack_.resize(pending.begin);
    const std::span<Candidate> found = std::span(stack_).subspan(pending.begin);
    if (found.size() > node_capacity && !cell.id.is_leaf()) {
      pending.allowance /= split(cell, found);
      if (pending.allowance >= 1) return true;
    }
    if (inside || !found.empty()) add_node(cell, found);
    return false;
  }

  // These two push the cell's candidates, and return true if a polygon contains all of the cell.
  bool gather_from_all(const Cell& cell) {
    const LonLat middle = center(cell);
    const FlatCell flat(cell);
    for (uint32_t next = 0; next < list_.arcs.size();) {
      const uint32_t part = list_.arcs[next].part;
      const size_t first = stack_.size();
      bool contains = list_.contains_north[part] != 0;
      for (; next < list_.arcs.size() && list_.arcs[next].part == part; ++next) {
        poll();
        const Arc& arc = list_.arcs[next].arc;
        contains ^= part != points_and_lines && arc.passes_north_of(middle);
        if (arc.face == cell.face &&
            (extents_[next].children_of(flat).is_inside || Chord(arc).intersects(flat))) {
          stack_.push_back({.arc = next, .contains_center = false});
        }
      }
      if (close_part(first, contains)) return true;
    }
    return false;
  }

  bool gather_for_child(const Cell& cell, const Pending& parent) {
    const auto digit = static_cast<int>(cell.id.path() & 3);
    for (size_t next = parent.begin; next < parent.end;) {
      const uint32_t part = part_of(stack_[next]);
      const size_t first = stack_.size();
      bool contains = stack_[next].contains_center;
      for (; next < parent.end && part_of(stack_[next]) == part; ++next) {
        poll();
        const Candidate candidate = stack_[next];
        contains ^= (candidate.parts >> digit & 1) != 0;
        if ((candidate.meets >> digit & 1) != 0) stack_.push_back(candidate);
      }
      if (close_part(first, contains)) return true;
    }
    return false;
  }

  bool close_part(size_t first, bool contains) {
    for (size_t i = first; i < stack_.size(); ++i) stack_[i].contains_center = contains;
    return contains && first == stack_.size();
  }

  // Tells each candidate's part in the children. Returns how many of them the average one
  // intersects.
  double split(const Cell& cell, std::span<Candidate> found) const {
    const FlatCell flat(cell);
    const std::array children = {cell.child(0), cell.child(1), cell.child(2), cell.child(3)};
    const auto way_to = [&](int digit) {
      return FaceExtent(flat.center, FlatCell(children[digit]).center, 4 * face_rounding);
    };
    const std::array ways = {way_to(0), way_to(1), way_to(2), way_to(3)};
    FaceExtent all_ways = ways[digit::apex];
    for (const int digit : {digit::west, digit::east}) all_ways.join(ways[digit]);
    size_t listed = 0;
    for (Candidate& candidate : found) {
      poll();
      const FaceExtent& extent = extents_[candidate.arc];
      auto [meets, is_inside] = extent.children_of(flat);
      if (!is_inside || !std::has_single_bit(meets)) {
        const Chord chord(arc_of(candidate));
        for (unsigned rest = std::exchange(meets, 0); rest != 0; rest &= rest - 1) {
          const int digit = std::countr_zero(rest);
          meets |= static_cast<unsigned>(chord.intersects(FlatCell(children[digit]))) << digit;
        }
      }
      candidate.meets = meets;
      candidate.parts = 0;
      listed += (meets & 1) + (meets >> 1 & 1) + (meets >> 2 & 1) + (meets >> 3);
      if (!extent.intersects(all_ways) || part_of(candidate) == points_and_lines) continue;
      for (const int digit : {digit::apex, digit::west, digit::east}) {
        if (!extent.intersects(ways[digit])) continue;
        const Crossing crosses(cell.face, center(cell), center(children[digit]));
        candidate.parts |= static_cast<int>(crosses(arc_of(candidate))) << digit;
      }
    }
    return std::max(static_cast<double>(listed) / static_cast<double>(found.size()), 1.0);
  }

  void add_node(const Cell& cell, std::span<const Candidate> found) {
    nodes_.push_back({cell.id.bits(), static_cast<uint32_t>(entries_.size())});
    const LonLat middle = center(cell);
    while (!found.empty()) found = found.subspan(add_first_part(found, middle));
    constexpr size_t most_entries = (size_t{1} << 30) / sizeof(EdgeTree::Entry);
    if (entries_.size() > most_entries) {
      fail(Fault::limit_exceeded,
           cat("shape of ", geometry_.vertices.size(), " vertices needs more than 1 GB"));
    }
  }

  // Returns how many of the candidates belong to it.
  size_t add_first_part(std::span<const Candidate> found, LonLat middle) {
    const uint32_t part = part_of(found.front());
    uint32_t tag = 2 * part + found.front().contains_center;
    size_t count = 0;
    for (; count < found.size() && part_of(found[count]) == part; ++count) {
      poll();
      tag ^= part != points_and_lines &&
             EdgeTree::skews_center(list_.arcs[found[count].arc].arc, middle);
    }
    for (const Candidate candidate : found.first(count)) {
      const auto [from, to] = ends_[candidate.arc];
      entries_.push_back({from, to, tag});
    }
    return count;
  }

  const Geometry& geometry_;
  ArcList list_;
  Vector<std::array<uint32_t, 2>> ends_;
  Vector<FaceExtent> extents_;  // of the arcs
  Vector<Candidate> stack_;
  Vector<LonLat> cuts_;
  Vector<EdgeTree::Node> nodes_;
  Vector<EdgeTree::Entry> entries_;
};

// A look at each of this many edges takes about as long as a search of their tree.
constexpr size_t most_path_vertices = 64;

// Whether the geometry is one path, whose longitudes are those of its face.
bool is_short_path(const Geometry& geometry) {
  const std::span<const Element> elements = geometry.elements;
  const std::span<const LonLat> vertices = geometry.vertices;
  if (geometry.oriented || vertices.empty() || vertices.size() > most_path_vertices) return false;
  const auto has_one_member = [](Element element) {
    return element.count == 1 && element.type != GeometryType::collection;
  };

  return std::ranges::all_of(elements.first(elements.size() - 1), has_one_member) &&
         std::ranges::all_of(vertices, [](LonLat vertex) { return std::abs(vertex.lon) < 180; });
}

// False if the path is not inside one face.
bool append_path(const Geometry& geometry, Bytes& out) {
  const std::span<const LonLat> vertices = geometry.vertices;
  const int face = leaf_at(vertices.front()).face();
  const auto arc_to = [&](size_t i) {
    const auto [from, to] = std::minmax(vertices[i - 1], vertices[i]);
    return Arc{from, to, face, geometry.edges};
  };
  LonLatBox tight = LonLatBox::around(vertices.front());
  for (size_t i = 1; i < vertices.size(); ++i) tight = tight.joined(arc_to(i).box());
  const FixedBox box = FixedBox::around(Window::around_box(tight, leaf_margin).box());
  const std::optional<CellId> cell = cell_around(box.degrees());
  if (!cell) return false;

  const bool is_ring = geometry.elements.back().type == GeometryType::ring;
  const LonLat middle = center(*cell);
  bool contains_center = false;
  for (size_t i = 1; is_ring && i < vertices.size(); ++i) {
    contains_center ^= arc_to(i).line_passes_north_of(middle);
  }
  const std::span<const LonLat> points = vertices.first(vertices.size() - (is_ring ? 1 : 0));
  out.reserve(out.size() + sizeof(EdgeTree::PathHeader) + sizeof box + points.size_bytes());
  append(out,
         EdgeTree::PathHeader{geometry.edges, static_cast<uint8_t>(geometry.elements.front().type),
                              static_cast<uint8_t>(points.size()), contains_center, cell->bits()});
  append(out, box);
  append_all(out, points);
  return true;
}

}  // namespace

EdgeTree::Form append_edge_tree(const Geometry& geometry, Bytes& out) {
  if (is_short_path(geometry) && append_path(geometry, out)) return EdgeTree::Form::path;
  TreeBuilder(geometry).write(out);
  return EdgeTree::Form::tree;
}

}  // namespace sqc
