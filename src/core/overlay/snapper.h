// The second step of an arrangement, and the one way to cut edges: they are cut where they cross,
// and bent through the vertices that they nearly pass, until they meet only at their ends.
//
//     Snapper snapper(surface, overlay_grain, LineRule::apart, vertex_count);
//     snapper.add_edge(snapper.add_vertex(a), snapper.add_vertex(b), EdgeKind::border, owner);
//     if (snapper.run(most_crossings)) use(snapper.pieces());
//
// A cut moves an edge a little, which can make new crossings. So it goes on in rounds, until one
// finds nothing. That always ends. Vertices keep a gap between them, so there can be only so many,
// and each cut either makes a vertex or leaves pieces that are shorter than what it cut.
#pragma once

#include "core/overlay/close_pairs.h"
#include "core/overlay/vertex_table.h"

namespace sqc {

// Each is a bit, so that an edge or a vertex can be of several.
enum EdgeKind : uint8_t { border_kind = 1, first_line_kind = 2, second_line_kind = 4 };
inline constexpr uint8_t line_kinds = first_line_kind | second_line_kind;

// Borders are cut by everything. A track may cross itself a million times, so lines cut each other
// only as far as the caller needs. A point is a line of no length.
enum class LineRule : uint8_t {
  all_overlaps,     // any two lines, where a vertex of one is on the other
  mutual_overlaps,  // the same, for a first line with a second one
  mutual_crossings  // those, and where the two cross
};

class Snapper {
 public:
  // An edge as it was given, with the number of its part or path.
  struct Source {
    uint32_t from;
    uint32_t to;
    uint32_t owner;
    int32_t passes;  // how often a border runs along it, less how often the other way
    EdgeKind kind;
  };

  // A stretch of a source, in its direction.
  struct Piece {
    uint32_t from;
    uint32_t to;
    uint32_t source;
    uint32_t edge;  // of edges(); a point has none
  };

  Snapper(Surface surface, Radians grain, LineRule line_rule, size_t expected_vertices);

  uint32_t add_vertex(auto place_or_point) { return vertices_.add(place_or_point); }

  // The edges of one owner must follow each other.
  void add_edge(uint32_t from, uint32_t to, EdgeKind kind, uint32_t owner);

  // Lets an owner's borders cancel where they retrace each other: if they run opposite ways, and
  // with `by_parity` any two.
  void cancel_retraced(bool by_parity);

  // False if it needs more crossings than this. Each end of an overlap counts as half of one.
  [[nodiscard]] bool run(size_t crossings);

  const VertexTable& vertices() const { return vertices_; }
  std::span<const Source> sources() const { return sources_; }

  // In the order of the sources, and along each.
  std::span<const Piece> pieces() const { return pieces_; }

  // The pieces, each course once. An edge runs from the lesser vertex to the greater.
  std::span<const Link> edges() const { return edges_; }

 private:
  class Round;

  void list_edges();

  Surface surface_;
  double grain_;
  LineRule line_rule_;
  VertexTable vertices_;
  Vector<Source> sources_;
  Vector<Piece> pieces_;
  Vector<Link> edges_;  // empty until they are listed
};

}  // namespace sqc
