#include "core/overlay/polygon_view.h"

#include <boost/container/static_vector.hpp>

#include "core/edges/arc_list.h"
#include "core/overlay/surface.h"

namespace sqc {

Geometry PolygonView::copy() const {
  Geometry polygon = {{{GeometryType::polygon, static_cast<uint32_t>(rings.size())}},
                      {vertices.begin(), vertices.end()},
                      edges,
                      oriented};
  polygon.elements.insert(polygon.elements.end(), rings.begin(), rings.end());
  return polygon;
}

std::optional<LonLatBox> box_of_path(std::span<const LonLat> path, Edges edges) {
  const bool is_flat = edges == Edges::planar;
  const auto own = [is_flat](LonLat p) {
    return is_flat ? p : LonLat{wrap_longitude(p.lon), p.lat};
  };
  LonLat before = own(path.front());
  LonLatBox box = LonLatBox::around(before);
  double longest = 0;
  double traveled = 0;
  for (const LonLat vertex : path) {
    poll();
    const double run = std::abs(own(vertex).lon - before.lon);
    longest = std::max(longest, run);
    traveled += run;
    before = own(vertex);
    box = box.joined(LonLatBox::around(before));
  }
  if (is_flat) return box;
  box.south -= rise_over(longest);
  box.north += rise_over(longest);

  // A ring that winds many times can sum to more than a hemisphere, and then has the other side.
  const bool may_flip = traveled * (box.north - box.south) > 180 * 180;
  if (box.east - box.west > widest_run || box.highest() >= 90 || may_flip) return std::nullopt;
  return box;
}

std::optional<LonLatBox> PolygonView::box() const {
  return oriented ? std::nullopt : box_of_path(vertices, edges);
}

int PolygonView::star_direction() const {
  boost::container::static_vector<Vec3, 32> points;
  if (rings.size() != 1 || vertices.size() > points.capacity()) return 0;
  if (const std::optional<LonLatBox> around = box(); !around || around->east - around->west > 360)
    return 0;
  const Surface surface(edges);
  Vec3 sum;
  for (size_t i = 1; i < vertices.size(); ++i) {
    if (vertices[i] != vertices[i - 1])
      sum = sum + points.emplace_back(surface.point_of(vertices[i]));
  }
  if (points.size() < 3) return 0;
  const Vec3 mean = (1.0 / points.size()) * sum;
  const Vec3 up = surface.is_flat() ? Vec3{0, 0, 1} : mean;
  const Vec3 across = cross(up, points.front() - mean);

  // Each edge must pass the mean by far more than rounding.
  const double least = surface.length_of({least_angle});
  int turns = 0;
  int passes = 0;
  Vec3 before = points.back() - mean;
  for (const Vec3 point : points) {
    const Vec3 after = point - mean;
    const double turn = dot(cross(before, after), up);
    if (!(std::abs(turn) > least * (norm(before) + norm(after)))) return 0;
    turns += turn > 0 ? 1 : -1;
    passes += (dot(before, across) > 0) != (dot(after, across) > 0);
    before = after;
  }
  return passes == 2 && std::abs(turns) == std::ssize(points) ? turns / std::abs(turns) : 0;
}

bool PolygonView::contains(LonLat place) const {
  const bool is_flat = edges == Edges::planar;
  SQC_ASSERT(!(is_flat && oriented));
  bool is_inside = false;
  if (!is_flat) {
    place.lon = wrap_longitude(place.lon);
    const std::optional<LonLatBox> around = box();
    if (around && !around->intersects(LonLatBox::around(place))) return false;
    if (!around) {
      const ArcList list = cut_into_arcs(copy());
      for (const PartArc& a : list.arcs) {
        poll();
        is_inside ^= a.arc.passes_north_of(place);
      }
      return is_inside != (list.contains_north.back() != 0);
    }
  }
  const auto is_west = [&](LonLat p) {
    return (is_flat ? p.lon : wrap_longitude(p.lon)) <= place.lon;
  };
  for_each_ring([&](std::span<const LonLat> ring) {
    for (size_t i = 1; i < ring.size(); ++i) {
      if (is_west(ring[i - 1]) == is_west(ring[i])) continue;
      poll();
      const int side = is_flat
                           ? side_of(ring[i - 1], ring[i], place)
                           : side_of(to_vector(ring[i - 1]), to_vector(ring[i]), to_vector(place));
      is_inside ^= (side < 0) == is_west(ring[i - 1]);
    }
  });
  return is_inside;
}

void add_polygons(const Geometry& geometry, Vector<PolygonView>& out) {
  const std::span<const Element> elements = geometry.elements;
  std::span<const LonLat> rest = geometry.vertices;
  for (size_t i = 0; i < elements.size(); ++i) {
    poll();
    if (elements[i].has_vertices()) rest = rest.subspan(elements[i].count);
    if (elements[i].type != GeometryType::polygon || elements[i].count == 0) continue;
    const std::span<const Element> rings = elements.subspan(i + 1, elements[i].count);
    size_t count = 0;
    for (const Element ring : rings) count += ring.count;
    out.push_back({rings, rest.first(count), geometry.edges, geometry.oriented});
  }
}

}  // namespace sqc
