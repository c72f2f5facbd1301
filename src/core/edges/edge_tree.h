// A geometry with a quadtree of its edges, after Samet's PM quadtrees. A cell is split until few
// arcs intersect it. Testing a leaf then costs a search for its node, and a look at those arcs.
//
// The tree is linear: only its leaf nodes are stored, in id order, and none that lies outside.
// The stored form is a Header and four arrays:
//
//     Element  the geometry's elements
//     LonLat   its vertices, and then the points at which edges were cut
//     Node     the nodes, and one more that ends the last one's entries
//     Entry    the arcs of each node, in order of part; a node with none lies inside
//
// One short path inside one face, such as a building, needs no tree. Its stored form is a
// PathHeader, a FixedBox around its leaves, and its vertices, less the last one of a ring. It is
// shown as a tree of one node, the cell that holds it, so that no other code need tell the two
// forms apart.
#pragma once

#include <optional>

#include "core/bytes.h"
#include "core/edges/arc_list.h"
#include "core/geometry/fixed_box.h"

namespace sqc {

class EdgeTree {
 public:
  struct [[gnu::packed]] Header {
    Edges edges;
    bool oriented;
    uint32_t elements;
    uint32_t vertices;
    uint32_t points;
    uint32_t nodes;
  };

  struct [[gnu::packed]] PathHeader {
    Edges edges;
    uint8_t type;  // a GeometryType; a multi form has one member
    uint8_t points;
    bool contains_center;  // as for an Entry
    uint64_t cell;
  };

  // The numbers are the format versions of a stored shape.
  enum class Form : uint8_t { tree = 1, path = 2 };

  struct [[gnu::packed]] Node {
    uint64_t bits;
    uint32_t first_entry;

    CellId cell() const { return CellId::from_bits(bits); }
  };

  struct Entry {
    uint32_t from;  // indexes of points
    uint32_t to;
    uint32_t tag;  // twice the part, plus contains_center()

    uint32_t part() const { return tag >> 1; }

    // Whether the part contains the node's center, if the node's own arcs are judged by
    // Arc::line_passes_north_of(). Each of them that skews_center() makes it the opposite of the
    // truth.
    bool contains_center() const { return (tag & 1) != 0; }
  };

  static bool skews_center(const Arc& arc, LonLat center) {
    return arc.passes_north_of(center) != arc.line_passes_north_of(center);
  }

  // A run of nodes or of entries.
  struct Run {
    uint32_t begin = 0;
    uint32_t end = 0;

    bool empty() const { return begin == end; }
    uint32_t size() const { return end - begin; }
  };

  // A view of bytes that append_edge_tree() wrote. They must outlive it.
  EdgeTree(ByteSpan stored, Form form);

  Geometry spec() const;
  bool empty() const { return header_.nodes == 0; }
  Edges edges() const { return header_.edges; }
  uint32_t vertex_count() const { return header_.vertices; }

  // Its vertices, and the places at which edges were cut.
  uint32_t point_count() const { return header_.points; }
  LonLat point(uint32_t index) const { return points_[index]; }

  // Points count as lines. Either may be true for members that are empty.
  bool has_lines() const { return has_type(false); }
  bool has_polygons() const { return has_type(true); }

  // These two are for a geometry that is not empty.
  LonLat first_vertex() const { return points_[0]; }
  bool is_one_path() const;

  // An order of geometries, by which work on two can be made the same whichever comes first.
  bool precedes(const EdgeTree& other) const;

  // The box of a path, which has all its leaves. A tree stores none.
  std::optional<FixedBox> stored_box() const {
    return is_path_ ? std::optional(box_) : std::nullopt;
  }

  // The finest cell around these nodes, which must be some. Those of two faces have none.
  std::optional<CellId> cell_around(Run nodes) const {
    return cell_of(nodes.begin).common_ancestor(cell_of(nodes.end - 1));
  }

  // Nodes are known by their positions, which are in id order. Their cells do not overlap.
  Run all_nodes() const { return {0, header_.nodes}; }
  Run nodes_intersecting(Range leaves, Run among) const;
  CellId cell_of(uint32_t node) const {
    return is_path_ ? CellId::from_bits(path_.cell) : nodes_[node].cell();
  }
  Run entries_of(uint32_t node) const { return entries_of(Run{node, node + 1}); }
  Run entries_of(Run nodes) const {
    if (is_path_) return {0, std::max(header_.vertices - 1, 1U)};
    return {nodes_[nodes.begin].first_entry, nodes_[nodes.end].first_entry};
  }
  Entry entry(uint32_t index) const { return is_path_ ? path_entry(index) : entries_[index]; }
  Arc arc_of(Entry entry, int face) const {
    return {points_[entry.from], points_[entry.to], face, header_.edges};
  }

  // Whether a part with arcs in a node contains a leaf's center in that node.
  bool part_contains(uint32_t node, uint32_t part, LonLat place) const;

  bool contains_leaf(CellId leaf) const;

  // Whether a polygon contains the place. Within same_place of an edge it may say either.
  bool contains(LonLat place) const;

  // A tree knows nothing of boxes: nodes_intersecting() is the better guide.
  bool may_intersect(const LonLatBox& box) const {
    return !is_path_ || box_.degrees().intersects(box);
  }

 private:
  Entry path_entry(uint32_t index) const {
    const uint32_t next = index + 1 == header_.points ? 0 : index + 1;
    const bool is_reversed = points_[next] < points_[index];
    return {is_reversed ? next : index, is_reversed ? index : next,
            is_ring() ? 2U + path_.contains_center : 0};
  }

  bool is_ring() const { return header_.points < header_.vertices; }
  bool has_type(bool of_polygons) const;
  bool ring_contains(LonLat place) const;
  std::optional<uint32_t> node_of(CellId leaf) const;
  bool lines_contain(uint32_t node, const Cell& leaf) const;
  bool polygons_contain(uint32_t node, LonLat place) const;

  ByteSpan stored_;
  bool is_path_;
  PathHeader path_{};
  FixedBox box_;
  Header header_{};
  Packed<Element> elements_;
  Packed<LonLat> points_;
  Packed<Node> nodes_;
  Packed<Entry> entries_;
  mutable uint32_t last_found_ = 0;  // an index scan asks for one leaf after its neighbor
};

}  // namespace sqc
