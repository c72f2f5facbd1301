#include "core/overlay/choices.h"

#include "core/disjoint_sets.h"
#include "core/error.h"
#include "core/geometry/geometry_builder.h"

namespace sqc {
namespace {

bool is_less(std::span<const LonLat> a, std::span<const LonLat> b) {
  return std::ranges::lexicographical_compare(a, b);
}

Members hemispheres() {
  Members halves;
  for (const double east : {90, -90}) {
    halves.push_back(
        polygon_of({{0, 0}, {east, 0}, {180, 0}, {-east, 0}, {0, 0}}, Edges::geodesic));
    halves.back().oriented = true;
  }
  return halves;
}

class PolygonTracer {
 public:
  PolygonTracer(const Arrangement& arrangement, Labels chosen)
      : arrangement_(arrangement), faces_(arrangement.faces()), pieces_(faces_.limit()) {
    const size_t half_edges = 2 * arrangement.snapper().edges().size();
    is_border_ = filled<uint8_t>(half_edges, 0);
    size_t count = 0;
    for (uint32_t half_edge = 0; half_edge < half_edges; half_edge += 2) {
      poll();
      const uint32_t left = faces_.left_of(half_edge);
      const uint32_t right = faces_.left_of(twin_of(half_edge));
      const bool has_left = (arrangement.labels_of(left) & chosen) != 0;
      const bool has_right = (arrangement.labels_of(right) & chosen) != 0;
      if (has_left && has_right) pieces_.join(left, right);
      if (has_left != has_right) is_border_[has_left ? half_edge : twin_of(half_edge)] = untraced;
      count += has_left != has_right;
    }
    trail_.reserve(count);
    places_.reserve(count + count / 3);
  }

  Members run() && {
    place_in_trail_ = filled(arrangement_.snapper().vertices().size(), no_index);
    for (uint32_t half_edge = 0; half_edge < is_border_.size(); ++half_edge) {
      if (is_border_[half_edge] == untraced) trace_from(half_edge);
    }
    std::ranges::sort(rings_, polling([this](const Ring& a, const Ring& b) {
                        if (a.piece != b.piece) return a.piece < b.piece;
                        if (a.size != b.size) return a.size < b.size;
                        return is_less(places_of(a), places_of(b));
                      }));
    Members polygons;
    for (const Ring& ring : rings_) {
      poll();
      if (&ring == rings_.data() || (&ring)[-1].piece != ring.piece) {
        polygons.push_back({{{GeometryType::polygon, 0}}, {}, arrangement_.surface().edges()});
      }
      Geometry& polygon = polygons.back();
      const bool is_shell = polygon.elements.front().count++ == 0;
      polygon.oriented |= ring.size != (is_shell ? Size::small : Size::large);
      polygon.elements.push_back({GeometryType::ring, ring.count});
      polygon.vertices.insert(polygon.vertices.end(), places_of(ring).begin(),
                              places_of(ring).end());
    }
    return polygons;
  }

 private:
  static constexpr uint8_t untraced = 1;
  static constexpr uint8_t traced = 2;

  // Of what lies left of a ring, beside half of the sphere. A shell is small, and a hole is large.
  // A polygon with other rings must be oriented.
  enum class Size : uint8_t { small, about_half, large };

  struct Ring {
    uint32_t piece;
    Size size;
    uint32_t first;  // in places_
    uint32_t count;
  };

  std::span<const LonLat> places_of(const Ring& ring) const {
    return std::span(places_).subspan(ring.first, ring.count);
  }

  // Keeping to the left stays with one piece. Where the way comes to a vertex again, as it does if
  // a hole touches its shell, it has closed a ring.
  void trace_from(uint32_t first) {
    const uint32_t piece = pieces_.find(faces_.left_of(first));
    for (uint32_t half_edge = first; is_border_[half_edge] == untraced;) {
      poll();
      is_border_[half_edge] = traced;
      const uint32_t vertex = faces_.origin_of(half_edge);
      if (place_in_trail_[vertex] != no_index) close_ring(place_in_trail_[vertex], piece);
      place_in_trail_[vertex] = trail_.size();
      trail_.push_back(vertex);
      half_edge = faces_.next_around_face(half_edge);
      while (is_border_[half_edge] == 0) half_edge = faces_.next_around_face(twin_of(half_edge));
    }
    close_ring(0, piece);
  }

  void close_ring(uint32_t start, uint32_t piece) {
    const std::span<const uint32_t> vertices = std::span(trail_).subspan(start);
    const auto first = static_cast<uint32_t>(places_.size());
    for (const uint32_t vertex : vertices) {
      poll();
      place_in_trail_[vertex] = no_index;
      places_.push_back(arrangement_.snapper().vertices().place_of(vertex));
    }
    const std::span<LonLat> ring = std::span(places_).subspan(first);
    std::rotate(ring.begin(), std::ranges::min_element(ring), ring.end());
    const bool is_flat = arrangement_.surface().is_flat();
    const Size size = !is_flat                                     ? size_on_sphere(vertices)
                      : side_of(ring.back(), ring[0], ring[1]) > 0 ? Size::small
                                                                   : Size::large;
    places_.push_back(LonLat(ring.front()));
    rings_.push_back({piece, size, first, static_cast<uint32_t>(ring.size() + 1)});
    trail_.resize(start);
  }

  // The area on a ring's left is a hemisphere less the sum of its turns. One that keeps near its
  // first vertex is told sooner, by its area on the gnomonic chart there.
  Size size_on_sphere(std::span<const uint32_t> ring) const {
    const VertexTable& points = arrangement_.snapper().vertices();
    const Vec3 up = points[ring.front()];
    if (std::ranges::all_of(ring, [&](uint32_t v) { return dot(points[v], up) > 0.9; })) {
      double area = 0;
      for (size_t i = 2; i < ring.size(); ++i) {
        const Vec3 a = points[ring[i - 1]];
        const Vec3 b = points[ring[i]];
        area += dot(cross(a - up, b - a), up) / (dot(a, up) * dot(b, up));
      }
      return area > 0 ? Size::small : Size::large;
    }
    double turns = 0;
    for (size_t i = 0; i < ring.size(); ++i) {
      poll();
      const Vec3 a = points[ring[i]];
      const Vec3 b = points[ring[(i + 1) % ring.size()]];
      const Vec3 c = points[ring[(i + 2) % ring.size()]];
      const Vec3 before = stable_cross(a, b);
      const Vec3 after = stable_cross(b, c);
      const double angle = std::atan2(norm(cross(before, after)), dot(before, after));
      turns +=
          (angle > 3 ? side_of(a, b, c) > 0 : dot(cross(before, after), b) > 0) ? angle : -angle;
    }
    constexpr double doubt = 0.1;
    return turns > doubt ? Size::small : turns < -doubt ? Size::large : Size::about_half;
  }

  const Arrangement& arrangement_;
  const Faces& faces_;
  DisjointSets pieces_;  // of faces
  Vector<uint8_t> is_border_;
  Vector<uint32_t> trail_;  // the vertices of the way so far that are in no ring yet
  Vector<uint32_t> place_in_trail_;
  Vector<LonLat> places_;
  Vector<Ring> rings_;
};

// Whether an operation keeps a bit of a line, given the lines that run there and the labels beside
// it.
bool keeps(Operation operation, uint8_t kinds, Labels beside) {
  const auto chosen = static_cast<Labels>(operation);
  const bool is_first = (kinds & first_line_kind) != 0 || (beside & in_first) != 0;
  const bool is_second = (kinds & second_line_kind) != 0 || (beside & in_second) != 0;
  return (beside & chosen) == 0 && (in_neither << (is_first + 2 * is_second) & chosen) != 0;
}

void append_member(const Geometry& member, Geometry& out) {
  poll();
  if (out.vertices.size() + member.vertices.size() > max_vertices) {
    fail(Fault::limit_exceeded, cat("the result has more than ", max_vertices, " vertices"),
         "Simplify the shapes, or split them over several rows.");
  }
  out.oriented |= member.oriented;
  out.elements.insert(out.elements.end(), member.elements.begin(), member.elements.end());
  out.vertices.insert(out.vertices.end(), member.vertices.begin(), member.vertices.end());
}

}  // namespace

Members polygons_where(const Arrangement& arrangement, Labels chosen) {
  Members polygons = PolygonTracer(arrangement, chosen).run();
  const bool has_all =
      polygons.empty() &&
      (arrangement.labels_of(arrangement.faces().around_reference()) & chosen) != 0;
  return has_all ? hemispheres() : std::move(polygons);
}

Members lines_and_points(const Arrangement& arrangement, Operation operation) {
  const Snapper& snapper = arrangement.snapper();
  const VertexTable& vertices = snapper.vertices();
  const Edges edges = arrangement.surface().edges();
  Members members;
  constexpr uint8_t is_point = 8;
  constexpr uint8_t is_covered = 16;
  Vector<uint8_t> marks = filled<uint8_t>(vertices.size(), 0);  // those, and kinds of line
  Vector<uint8_t> taken_by = filled<uint8_t>(snapper.edges().size(), 0);
  const Snapper::Piece* last = nullptr;  // if it was kept
  for (uint32_t i = 0; i < snapper.pieces().size(); ++i) {
    poll();
    const Snapper::Piece& piece = snapper.pieces()[i];
    const Snapper::Source& source = snapper.sources()[piece.source];
    const Snapper::Piece* before = std::exchange(last, nullptr);
    if (source.kind == border_kind) continue;
    const bool is_ghost = source.owner == no_index;
    marks[piece.from] |= source.kind | (piece.edge == no_index && !is_ghost ? is_point : 0);
    marks[piece.to] |= source.kind;
    if (piece.edge == no_index || is_ghost) continue;

    // A stretch that both inputs have comes from the first. Only a union drops one that is
    // retraced.
    const uint8_t kinds = snapper.edges()[piece.edge].kinds;
    const uint8_t earlier = std::exchange(taken_by[piece.edge], taken_by[piece.edge] | source.kind);
    const bool is_repeat = (operation == Operation::either ? earlier : earlier & ~source.kind) != 0;
    if (is_repeat || !keeps(operation, kinds, arrangement.labels_along(i))) continue;
    if (before == nullptr || snapper.sources()[before->source].owner != source.owner) {
      members.push_back({{{GeometryType::line, 0}}, {vertices.place_of(piece.from)}, edges});
    } else if (before->source == piece.source) {
      members.back().vertices.pop_back();
    }
    members.back().vertices.push_back(vertices.place_of(piece.to));
    members.back().elements.front().count = members.back().vertices.size();
    marks[piece.from] |= is_covered;
    marks[piece.to] |= is_covered;
    last = &piece;
  }
  for (uint32_t vertex = 0; vertex < marks.size(); ++vertex) {
    poll();
    const uint8_t mark = marks[vertex];
    const bool is_crossing = operation == Operation::both && (mark & line_kinds) == line_kinds;
    if ((mark & is_covered) == 0 && (is_crossing || (mark & is_point) != 0) &&
        keeps(operation, mark, arrangement.labels_at(vertex))) {
      members.push_back({{{GeometryType::point, 1}}, {vertices.place_of(vertex)}, edges});
    }
  }
  return members;
}

Geometry assemble(Members polygons, const Members& others, Edges edges, GeometryType if_empty) {
  const size_t count = polygons.size() + others.size();
  if (count == 0) return {{{if_empty, 0}}, {}, edges};
  if (count == 1 && !polygons.empty() && polygons.front().vertices.size() <= max_vertices) {
    return std::move(polygons.front());
  }
  std::ranges::sort(polygons, polling(is_less), &Geometry::vertices);
  Geometry all = {{}, {}, edges};
  if (count > 1) {
    const GeometryType first = (polygons.empty() ? others : polygons).front().elements[0].type;
    const GeometryType last = (others.empty() ? polygons : others).back().elements[0].type;
    all.elements.push_back({first == last ? multi_type(first) : GeometryType::collection,
                            static_cast<uint32_t>(count)});
  }
  for (const Geometry& polygon : polygons) append_member(polygon, all);
  for (const Geometry& other : others) append_member(other, all);
  return all;
}

Geometry whole_sphere() {
  return assemble(hemispheres(), {}, Edges::geodesic, GeometryType::polygon);
}

}  // namespace sqc
