#include "core/analysis/outline/redraw.h"

#include <utility>

#include "core/analysis/outline/densify.h"
#include "core/analysis/outline/frame.h"
#include "core/edges/arc_list.h"
#include "core/geometry/geometry_builder.h"
#include "core/overlay/border_integrals.h"

namespace sqc {
namespace {

using Path = std::span<const LonLat>;

LonLat wrapped(LonLat place) { return {wrap_longitude(place.lon), place.lat}; }

// A vanishingly small longitude may be counted to the face on the other side of 0.
constexpr double vanishing = 1e-300;
LonLat on_grid(LonLat place) {
  return {std::abs(place.lon) < vanishing ? 0 : place.lon, place.lat};
}

bool is_pole(LonLat place) { return std::abs(place.lat) == 90; }

// Whether the vertices are all on one side of a plane that parts faces.
bool lie_in_hemisphere(Path vertices) {
  Vec3 low;
  Vec3 high;
  for (const LonLat vertex : vertices) {
    poll();
    const Vec3 p = to_vector(vertex);
    low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
  }
  return low.x * high.x == 0 || low.y * high.y == 0 || low.z * high.z == 0;
}

LonLatBox box_of(Path vertices) {
  LonLatBox box = LonLatBox::around(vertices.front());
  for (const LonLat vertex : vertices) box = box.joined(LonLatBox::around(vertex));
  return box;
}

// No less than deviation() would find for an edge of under a degree, and mostly not much more. A
// planar edge of length s curves by at most east * sin(lat) * (s^2 + north^2) / s^3.
Radians bend_of(const Arc& edge) {
  const auto [low, high] = std::minmax({std::abs(edge.from.lat), std::abs(edge.to.lat)});
  if (high > 80 || edge.from.lat * edge.to.lat < 0) return infinitely_far;
  const double east = (edge.to.lon - edge.from.lon) * radians_per_degree;
  const double north = (high - low) * radians_per_degree;
  const double across = east * cos_latitude(low);
  const double length2 = across * across + north * north;
  const double bend =
      east * sin_quadrant(high) * (length2 + north * north) / std::sqrt(length2) / 8;
  return {1.25 * bend + chord_rounding};
}

class Redrawer {
 public:
  Redrawer(const Geometry& source, Edges edges, Radians tolerance)
      : source_(source),
        tolerance_(tolerance),
        elements_(source.elements),
        vertices_(source.vertices) {
    out_.edges = edges;
  }

  // PostGIS guesses one outside point for all of a multipolygon, but not for a collection.
  Geometry run() && {
    add_element();
    if (out_.edges == Edges::geodesic && (converts() || was_cut_) &&
        !lie_in_hemisphere(out_.vertices)) {
      for (Element& element : out_.elements) {
        if (element.type == GeometryType::multipolygon) element.type = GeometryType::collection;
      }
    }
    return std::move(out_);
  }

 private:
  bool converts() const { return source_.edges != out_.edges; }

  template <class T>
  static std::span<const T> take(std::span<const T>& from, size_t count) {
    return std::exchange(from, from.subspan(count)).first(count);
  }

  // A line or polygon that falls into pieces becomes a multi form.
  void add_element() {
    const size_t at = out_.elements.size();
    if (const GeometryType type = elements_.front().type; type <= GeometryType::polygon) {
      const uint32_t pieces = add_pieces();
      if (pieces == 1) return;
      out_.elements.insert(out_.elements.begin() + static_cast<ptrdiff_t>(at),
                           {multi_type(type), pieces});
      return;
    }
    const Element group = out_.elements.emplace_back(take(elements_, 1).front());
    for (uint32_t i = 0; i < group.count; ++i) {
      if (group.type == GeometryType::collection) {
        add_element();
      } else {
        const uint32_t pieces = add_pieces();
        out_.elements[at].count += pieces - 1;
      }
    }
  }

  // Adds the next point, line or polygon, and returns how many it became.
  uint32_t add_pieces() {
    poll();
    const Element element = take(elements_, 1).front();
    if (element.count == 0) {
      out_.elements.push_back(element);
      return 1;
    }
    if (element.type == GeometryType::polygon) return add_polygon(take(elements_, element.count));
    const Path path = take(vertices_, element.count);
    if (element.type == GeometryType::line && converts() && out_.edges == Edges::planar) {
      return add_flat_line(path);
    }
    add_path(element.type, path);
    return 1;
  }

  void add_path(GeometryType type, Path path) {
    const auto own = [this](LonLat place) {
      return source_.edges == Edges::geodesic ? wrapped(place) : place;
    };
    Vector<LonLat> points = {own(path.front())};
    for (size_t i = 1; i < path.size(); ++i) add_edge(own(path[i - 1]), own(path[i]), points);
    add_points(type, points);
  }

  // On the sphere a pole is one vertex.
  void add_points(GeometryType type, Path points) {
    const size_t first = out_.vertices.size();
    const bool on_sphere = out_.edges == Edges::geodesic;
    const size_t fewest = type == GeometryType::ring ? 4 : 2;
    for (size_t i = 0; i < points.size(); ++i) {
      poll();
      const bool repeats_pole = i > 0 && is_pole(points[i]) && points[i].lat == points[i - 1].lat;
      const bool is_needed = out_.vertices.size() - first + points.size() - i <= fewest;
      if (on_sphere && repeats_pole && !is_needed && (converts() || was_cut_)) continue;
      out_.vertices.push_back(on_sphere ? wrapped(points[i]) : points[i]);
    }
    if (type == GeometryType::ring) out_.vertices.back() = out_.vertices[first];
    out_.elements.push_back({type, static_cast<uint32_t>(out_.vertices.size() - first)});
    check_point_count(static_cast<double>(out_.vertices.size()));
  }

  // Adds what follows its start. An edge gets the same points whichever way it runs, so that
  // neighbors stay neighbors.
  void add_edge(LonLat from, LonLat to, Vector<LonLat>& out) const {
    poll();
    if (converts()) {
      const auto before = std::ssize(out);
      add_inner_points({std::min(from, to), std::max(from, to), 0, source_.edges}, out);
      if (to < from) std::reverse(out.begin() + before, out.end());
    }
    out.push_back(to);
  }

  void add_inner_points(const Arc& edge, Vector<LonLat>& out) const {
    const double size =
        std::max(edge.to.lon - edge.from.lon, std::abs(edge.to.lat - edge.from.lat));
    if (edge.is_point() || (size < 1 && std::min(edge.ambiguity(), bend_of(edge)) < tolerance_))
      return;
    if (size > 90) {
      const auto [first, second] = edge.halves();
      add_inner_points(first, out);
      out.push_back(first.to);
      add_inner_points(second, out);
    } else if (!edge.reads_either_way()) {
      densify([&edge](double t) { return edge.at(t); }, edge.from, edge.to, tolerance_, out);
    }
  }

  // A geodesic line breaks where it leaves the map, at the antimeridian or a pole.
  uint32_t add_flat_line(Path path) {
    uint32_t pieces = 1;
    Vector<LonLat> points;
    const auto draw = [&](LonLat from, LonLat to) {
      if (!points.empty() && points.back() != from) {
        add_points(GeometryType::line, std::exchange(points, {}));
        ++pieces;
      }
      if (points.empty()) points.push_back(from);
      add_edge(from, to, points);
    };
    for (size_t i = 1; i < path.size(); ++i) {
      LonLat a = wrapped(path[i - 1]);
      LonLat b = wrapped(path[i]);
      if (is_pole(a)) a.lon = b.lon;
      if (is_pole(b)) b.lon = a.lon;
      if (std::abs(a.lon) == 180 && b.lon != 0) a.lon = std::copysign(180, b.lon);
      if (std::abs(b.lon) == 180 && a.lon != 0) b.lon = std::copysign(180, a.lon);
      const double apart = std::abs(b.lon - a.lon);
      if (apart < 180) {
        draw(a, b);
      } else if (apart == 180) {
        const double pole = std::copysign(90.0, a.lat + b.lat);
        draw(a, {a.lon, pole});
        draw({b.lon, pole}, b);
      } else {
        const double lat = latitude_at(std::max(a, b), std::min(a, b), Edges::geodesic, 180);
        draw(a, {std::copysign(180, a.lon), lat});
        draw({std::copysign(180, b.lon), lat}, b);
      }
    }
    add_points(GeometryType::line, points);
    return pieces;
  }

  uint32_t add_polygon(std::span<const Element> rings) {
    Geometry polygon = {{{GeometryType::polygon, static_cast<uint32_t>(rings.size())}},
                        {},
                        source_.edges,
                        source_.oriented};
    for (const Element ring : rings) {
      polygon.elements.push_back(ring);
      const Path path = take(vertices_, ring.count);
      polygon.vertices.insert(polygon.vertices.end(), path.begin(), path.end());
    }
    if (out_.edges == Edges::planar ? !is_plain_on_plane(polygon) : !is_plain_on_sphere(polygon)) {
      return add_cut_polygon(cut_into_arcs(polygon));
    }
    out_.elements.push_back(polygon.elements.front());
    for_each_path(polygon, [this](GeometryType type, Path ring) { add_path(type, ring); });
    return 1;
  }

  // Whether its rings enclose on the flat map what they do as they are.
  static bool is_plain_on_plane(const Geometry& polygon) {
    bool is_plain = true;
    const auto leaves_plane = [](LonLat a, LonLat b) {
      return is_pole(a) || std::abs(wrap_longitude(a.lon) - wrap_longitude(b.lon)) >= 180;
    };
    for_each_path(polygon, [&](GeometryType /*type*/, Path ring) {
      is_plain &= polygon.edges == Edges::planar ||
                  std::ranges::adjacent_find(ring, leaves_plane) == ring.end();
    });
    const LonLatBox box = box_of(polygon.vertices);
    const double width = box.east - box.west;
    if (!is_plain || (!polygon.oriented && (polygon.edges == Edges::planar || width < 180)))
      return is_plain;
    return width <= 360 && std::ranges::max(cut_into_arcs(polygon).contains_north) == 0;
  }

  static bool is_plain_on_sphere(const Geometry& polygon) {
    if (polygon.oriented && area(border_of(polygon)) >= 2 * pi - 1e-9) return false;
    if (polygon.edges == Edges::geodesic) return lie_in_hemisphere(polygon.vertices);
    const LonLatBox box = box_of(polygon.vertices);
    if (box.highest() == 90 || box.east - box.west >= 360) return false;
    return box.south * box.north >= 0 || std::floor(box.east / 90) - std::ceil(box.west / 90) < 1;
  }

  uint32_t add_cut_polygon(const ArcList& list) {
    was_cut_ = true;
    uint32_t pieces = 0;
    for (uint32_t part = 1; part < list.contains_north.size(); ++part) {
      if (out_.edges == Edges::planar) {
        pieces += add_framed(list, part, std::nullopt);
        continue;
      }
      for (int face = 0; face < CellId::face_count; ++face) pieces += add_framed(list, part, face);
    }
    return pieces;
  }

  // Adds what a part has in one face, or else on the whole map.
  uint32_t add_framed(const ArcList& list, uint32_t part, std::optional<int> face) {
    Vector<Segment> segments;
    for (const PartArc& a : list.arcs) {
      if (a.part != part || a.arc.is_point() || face.value_or(a.arc.face) != a.arc.face) continue;
      Vector<LonLat> points = {on_grid(a.arc.from)};
      add_edge(on_grid(a.arc.from), on_grid(a.arc.to), points);
      for (size_t i = 1; i < points.size(); ++i) segments.push_back({points[i - 1], points[i]});
      check_point_count(static_cast<double>(segments.size()));
    }
    const auto contains = [&](LonLat place) {
      place.lon += vanishing;
      const auto is_north = [&](const PartArc& a) {
        return a.part == part && a.arc.passes_north_of(place);
      };
      return (list.contains_north[part] + std::ranges::count_if(list.arcs, is_north)) % 2 != 0;
    };
    const LonLatBox frame =
        face ? bounds(to_triangle(CellId::from_face(*face))) : LonLatBox::world();
    const Vector<Vector<Ring>> polygons = polygons_in_frame(std::move(segments), frame, contains);
    for (const Vector<Ring>& rings : polygons) {
      out_.elements.push_back({GeometryType::polygon, static_cast<uint32_t>(rings.size())});
      for (const Ring& ring : rings) add_points(GeometryType::ring, ring);
    }
    return polygons.size();
  }

  const Geometry& source_;
  Radians tolerance_;
  std::span<const Element> elements_;  // those of the source that are still to come
  Path vertices_;
  Geometry out_;
  bool was_cut_ = false;
};

}  // namespace

Geometry redraw(const Geometry& geometry, Edges edges, Radians tolerance) {
  return Redrawer(geometry, edges, tolerance).run();
}

}  // namespace sqc
