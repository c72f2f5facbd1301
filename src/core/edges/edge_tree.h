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
#pragma once

#include "core/bytes.h"
#include "core/edges/arc_list.h"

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
  };

  // A view of bytes that append_edge_tree() wrote. They must outlive it.
  explicit EdgeTree(ByteSpan stored);

  Geometry spec() const;
  bool empty() const { return header_.nodes == 0; }

  // Nodes are known by their positions, which are in id order. Their cells do not overlap.
  Run all_nodes() const { return {0, header_.nodes}; }
  Run nodes_intersecting(Range leaves, Run among) const;
  CellId cell_of(uint32_t node) const { return nodes_[node].cell(); }
  Run entries_of(uint32_t node) const {
    return {nodes_[node].first_entry, nodes_[node + 1].first_entry};
  }
  Entry entry(uint32_t index) const { return entries_[index]; }
  Arc arc_of(Entry entry, int face) const {
    return {points_[entry.from], points_[entry.to], face, header_.edges};
  }

  // Whether a part with arcs in a node contains a leaf's center in that node.
  bool part_contains(uint32_t node, uint32_t part, LonLat place) const;

  bool contains_leaf(CellId leaf) const { return contains_leaf(leaf, Parts::all); }

  // It knows nothing of boxes: nodes_intersecting() is the better guide.
  static bool may_intersect(const LonLatBox& /*box*/) { return true; }

  Radians distance_to(LonLat place) const;
  double area() const;

 private:
  enum class Parts : uint8_t { all, polygons };

  bool contains_leaf(CellId leaf, Parts parts) const;
  Radians nearer(const Origin& origin, Run nodes, Radians least) const;

  Header header_;
  Packed<Element> elements_;
  Packed<LonLat> points_;
  Packed<Node> nodes_;
  Packed<Entry> entries_;
  mutable uint32_t last_found_ = 0;  // an index scan asks for one leaf after its neighbor
};

}  // namespace sqc
