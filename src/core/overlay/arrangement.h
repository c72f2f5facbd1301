// The one arrangement: edges, cut wherever they meet, with each side labeled by the inputs that
// hold it. An overlay, a buffer or an area is then a choice of labels.
//
// It guarantees this, for any input at all: shared and nearly shared edges, slivers, spikes, rings
// that cross themselves, poles, and regions larger than a hemisphere.
//
//   1. Borders meet only at their ends. Two vertices are more than a grain apart, and a border
//   keeps
//      a quarter of a grain from every vertex but its own. So the rings that are chosen are valid
//      also after a rounding.
//   2. No edge moves by more than grains_of_drift. A vertex keeps its bits, unless it is within
//      two grains of an earlier one.
//   3. Each place that is farther than that from every edge has its true label.
//   4. It is stable: borders that come from an arrangement are, as a rule, not cut by the next.
//   5. Time and memory follow the edges and the crossings, but for a logarithm, whichever way the
//      edges run. An edge that is retraced is searched once, but where edges overlap in part, each
//      end that lies on another edge counts as a crossing. Every loop polls.
//   6. It fails only past the number of crossings that it is given, and then before it has stored
//      more than eight bytes for each.
//
// The steps are close_pairs.h, snapper.h, faces.h, and the labels here. For geometries, arrange()
// in arrange.h does all of the following.
//
//     Arrangement arrangement({edges, overlay_grain}, vertex_count);
//     arrangement.add_border(arrangement.add_part(Holder::first), ring);
//     if (!arrangement.build(LonLatBox::world(), most_crossings, winding_at)) fail_too_many...
//     Vector<Geometry> polygons = polygons_where(arrangement, in_first);
#pragma once

#include <functional>
#include <optional>
#include <utility>

#include "core/overlay/faces.h"

namespace sqc {

inline constexpr size_t most_crossings = 4'000'000;
[[noreturn]] void fail_too_many_crossings();

// Whose a part or a line is. Nothing outside a fence gets a label, so edges out there may be left
// out.
enum class Holder : uint8_t { first, second, fence };

// A place is in neither input, the first, the second or both. This is a set of those four labels.
using Labels = uint8_t;
inline constexpr Labels in_neither = 1;
inline constexpr Labels in_first_only = 2;
inline constexpr Labels in_second_only = 4;
inline constexpr Labels in_both = 8;
inline constexpr Labels in_first = in_first_only | in_both;
inline constexpr Labels in_second = in_second_only | in_both;

// An input is the union of its parts. A part has the places that its borders wind around an odd
// number of times, or else more often counterclockwise than clockwise.
enum class Fill : uint8_t { odd, positive };

class Arrangement {
 public:
  struct Options {
    Edges edges;
    Radians grain;
    Fill fill = Fill::odd;
    LineRule line_rule = LineRule::all_overlaps;
  };

  Arrangement(Options options, size_t expected_vertices);

  // Parts are numbered from 0. Add all borders of one before those of the next. Together they must
  // be closed, at least within the fence. A path is of places, or of points of the Surface.
  uint32_t add_part(Holder holder);
  uint32_t part_count() const { return holders_.size(); }
  template <class Vertex>
  void add_border(uint32_t part, std::span<const Vertex> path) {
    add_path(path, border_kind, part);
  }

  // One vertex is a point.
  void add_line(Holder holder, std::span<const LonLat> path);

  // The same for a line that counts as its holder's, but is never chosen itself. It has no owner.
  void add_ghost(Holder holder, std::span<const LonLat> path);

  // Chooses a place in `home`, which must lie within the fence, and asks how often each part winds
  // around it. That place is clear of all borders. False if there are too many crossings.
  using WindingAt = std::function<int(uint32_t part, LonLat place)>;
  [[nodiscard]] bool build(const LonLatBox& home, size_t crossings, const WindingAt& winding_at);

  // The rest is for after build().
  Surface surface() const { return Surface(options_.edges); }
  const Snapper& snapper() const { return snapper_; }
  const Faces& faces() const { return *faces_; }
  LonLat reference() const { return reference_; }
  LonLat origin_of(uint32_t half_edge) const {
    return snapper_.vertices().place_of(faces_->origin_of(half_edge));
  }

  Labels labels_of(uint32_t face) const { return face == no_index ? 0 : labels_[face]; }

  // Whether the half-edge has one of these labels on its left, and none on its right.
  bool bounds(uint32_t half_edge, Labels chosen) const {
    return (labels_of(faces_->left_of(half_edge)) & chosen) != 0 &&
           (labels_of(faces_->left_of(twin_of(half_edge))) & chosen) == 0;
  }

  // Those of all faces that touch a vertex of a line, or a piece of a line between its ends.
  Labels labels_at(uint32_t vertex) const { return of_vertices_[vertex]; }
  Labels labels_along(uint32_t piece) const { return of_pieces_[piece]; }

 private:
  template <class Vertex>
  void add_path(std::span<const Vertex> path, EdgeKind kind, uint32_t owner) {
    const uint32_t first = snapper_.add_vertex(path.front());
    if (kind != border_kind) line_starts_.push_back(first);
    uint32_t from = first;
    bool has_edges = false;
    for (const Vertex& vertex : path.subspan(1)) {
      const uint32_t to = vertex == path.front() ? first : snapper_.add_vertex(vertex);
      if (to == from) continue;
      snapper_.add_edge(std::exchange(from, to), to, kind, owner);
      has_edges = true;
    }
    if (!has_edges) snapper_.add_edge(first, first, kind, owner);
  }

  LonLat clear_place(const LonLatBox& home) const;
  void label_faces(const WindingAt& winding_at);
  void label_lines();

  Options options_;
  Snapper snapper_;
  Vector<Holder> holders_;        // of the parts
  Vector<uint32_t> line_starts_;  // the first vertex of each
  LonLat reference_;
  std::optional<Faces> faces_;
  Vector<Labels> labels_;  // of the faces
  Vector<Labels> of_vertices_;
  Vector<Labels> of_pieces_;
};

}  // namespace sqc
