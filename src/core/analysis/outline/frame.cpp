#include "core/analysis/outline/frame.h"

#include <numeric>
#include <optional>

#include "core/overlay/border_integrals.h"
#include "core/sphere/error_budget.h"
#include "core/sphere/predicates.h"

namespace sqc {
namespace {

// Twice the area on the flat map, positive if it runs counterclockwise.
double signed_area(std::span<const LonLat> ring) {
  double sum = 0;
  for (size_t i = 1; i < ring.size(); ++i) {
    poll();
    sum += (ring[i - 1].lon - ring[i].lon) * (ring[i - 1].lat + ring[i].lat - 2 * ring[0].lat);
  }
  return sum;
}

// A place on the frame. They sort clockwise from the southwest corner.
struct Mark {
  int side;
  double along;
  LonLat place;
  bool is_border;  // a segment ends here, so the frame goes into or out of the region

  static std::optional<Mark> at(LonLat p, const LonLatBox& frame) {
    if (p.lon == frame.west && p.lat < frame.north) return Mark{0, p.lat, p, true};
    if (p.lat == frame.north && p.lon < frame.east) return Mark{1, p.lon, p, true};
    if (p.lon == frame.east && p.lat > frame.south) return Mark{2, -p.lat, p, true};
    if (p.lat == frame.south) return Mark{3, -p.lon, p, true};
    return std::nullopt;
  }

  friend auto operator<=>(const Mark&, const Mark&) = default;
};

// The frame has a mark every 90 degrees, so that its edges mean the same as geodesics.
Vector<Mark> marks_of(std::span<const Segment> segments, const LonLatBox& frame) {
  Vector<Mark> marks;
  for (auto lon = static_cast<int>(frame.west); lon <= frame.east; lon += 90) {
    for (auto lat = static_cast<int>(frame.south); lat <= frame.north; lat += 90) {
      if (const auto mark = Mark::at({1.0 * lon, 1.0 * lat}, frame)) {
        marks.emplace_back(*mark).is_border = false;
      }
    }
  }
  for (const Segment& segment : segments) {
    poll();
    for (const LonLat end : segment) {
      if (const auto mark = Mark::at(end, frame)) marks.push_back(*mark);
    }
  }
  std::ranges::sort(marks, polling(std::less<>()));
  return marks;
}

void close_along_frame(Vector<Segment>& segments, const LonLatBox& frame,
                       const std::function<bool(LonLat)>& contains) {
  std::erase_if(segments, [&](const Segment& segment) {
    const auto [a, b] = segment;
    return a == b || (a.lon == b.lon && (a.lon == frame.west || a.lon == frame.east)) ||
           (a.lat == b.lat && (a.lat == frame.south || a.lat == frame.north));
  });
  const Vector<Mark> marks = marks_of(segments, frame);
  const auto rise_after = [&](size_t i) { return marks[i + 1].place.lat - marks[i].place.lat; };
  size_t start = 0;
  for (size_t i = 0; marks[i].side == 0; ++i) {
    if (rise_after(i) > rise_after(start)) start = i;
  }
  bool inside = contains({frame.west, marks[start].place.lat + rise_after(start) / 2});
  for (size_t i = start; i < start + marks.size(); ++i) {
    const LonLat from = marks[i % marks.size()].place;
    const Mark& to = marks[(i + 1) % marks.size()];
    if (inside && from != to.place) segments.push_back({from, to.place});
    inside ^= to.is_border;
  }
}

// An even number of segments end at each vertex, so a walk along unused ones can stop only where it
// began. Whenever it comes back to a vertex, the loop since then is a ring.
Vector<Ring> link_rings(std::span<const Segment> segments) {
  const auto place_of = [&](uint32_t end) { return segments[end / 2][end % 2]; };
  Vector<uint32_t> ends(2 * segments.size());
  std::iota(ends.begin(), ends.end(), 0);
  std::ranges::sort(ends, polling(std::less<>()), place_of);

  // A vertex is known by the first position of its ends.
  Vector<uint32_t> vertex_of(ends.size());
  for (uint32_t i = 0; i < ends.size(); ++i) {
    const bool is_new = i == 0 || place_of(ends[i]) != place_of(ends[i - 1]);
    vertex_of[ends[i]] = is_new ? i : vertex_of[ends[i - 1]];
  }
  Vector<bool> used(segments.size());
  const auto leave = [&](uint32_t vertex) -> std::optional<uint32_t> {
    for (uint32_t i = vertex; i < ends.size() && vertex_of[ends[i]] == vertex; ++i) {
      poll();
      if (used[ends[i] / 2]) continue;
      used[ends[i] / 2] = true;
      return vertex_of[ends[i] ^ 1];
    }
    return std::nullopt;
  };

  Vector<Ring> rings;
  Vector<bool> on_walk(ends.size());
  for (const uint32_t first : vertex_of) {
    Vector<uint32_t> walk = {first};
    on_walk[first] = true;
    while (const std::optional<uint32_t> next = leave(walk.back())) {
      if (!on_walk[*next]) {
        on_walk[walk.emplace_back(*next)] = true;
        continue;
      }
      Ring ring = {place_of(ends[*next])};
      for (; walk.back() != *next; walk.pop_back()) {
        ring.push_back(place_of(ends[walk.back()]));
        on_walk[walk.back()] = false;
      }
      ring.push_back(LonLat(ring.front()));
      if (ring.size() >= 4) rings.push_back(std::move(ring));
    }
    for (const uint32_t vertex : walk) on_walk[vertex] = false;
  }
  return rings;
}

// Rings meet only at vertices, so the middle of an edge is on no other.
bool encloses(const Ring& outer, const Ring& inner) {
  const LonLat place = {(inner[0].lon + inner[1].lon) / 2, (inner[0].lat + inner[1].lat) / 2};
  bool inside = false;
  for (size_t i = 1; i < outer.size(); ++i) {
    poll();
    const auto [west, east] = std::minmax(outer[i - 1], outer[i]);
    inside ^= west.lon <= place.lon && place.lon < east.lon && side_of(west, east, place) < 0;
  }
  return inside;
}

double area_of(std::span<const Vector<Ring>> polygons) {
  Geometry all = {
      {{GeometryType::multipolygon, static_cast<uint32_t>(polygons.size())}}, {}, Edges::planar};
  for (const Vector<Ring>& rings : polygons) {
    all.elements.push_back({GeometryType::polygon, static_cast<uint32_t>(rings.size())});
    for (const Ring& ring : rings) {
      all.elements.push_back({GeometryType::ring, static_cast<uint32_t>(ring.size())});
      all.vertices.insert(all.vertices.end(), ring.begin(), ring.end());
    }
  }
  return area(border_of(all));
}

// Where rings cross, only one polygon of them all has the right inside.
void rejoin_if_crossed(Vector<Vector<Ring>>& polygons) {
  if (polygons.size() < 2) return;
  Vector<Vector<Ring>> joined(1);
  for (const Vector<Ring>& rings : polygons)
    joined[0].insert(joined[0].end(), rings.begin(), rings.end());
  const double by_parity = area_of(joined);
  if (std::abs(area_of(polygons) - by_parity) > least_degree_step * std::sqrt(by_parity) + 1e-20)
    polygons = std::move(joined);
}

}  // namespace

// The largest rings come first, so a ring is a hole if one of the polygons so far contains it.
Vector<Vector<Ring>> polygons_in_frame(Vector<Segment> segments, const LonLatBox& frame,
                                       const std::function<bool(LonLat)>& contains) {
  close_along_frame(segments, frame, contains);
  Vector<Ring> rings = link_rings(segments);
  Vector<std::pair<double, size_t>> order;
  for (const Ring& ring : rings) order.emplace_back(-std::abs(signed_area(ring)), order.size());
  std::ranges::sort(order, polling(std::less<>()));
  Vector<Vector<Ring>> polygons;
  for (const auto& ranked : order) {
    Ring& ring = rings[ranked.second];
    const auto around = std::ranges::find_if(
        polygons, [&](const Vector<Ring>& polygon) { return encloses(polygon.front(), ring); });
    const bool is_shell = around == polygons.end();
    if ((signed_area(ring) > 0) != is_shell) std::ranges::reverse(ring);
    (is_shell ? polygons.emplace_back() : *around).push_back(std::move(ring));
  }
  rejoin_if_crossed(polygons);
  return polygons;
}

void wind_rings(Geometry& geometry) {
  auto vertex = geometry.vertices.begin();
  bool is_shell = false;
  for (const Element element : geometry.elements) {
    poll();
    if (element.type == GeometryType::ring) {
      const std::span ring(vertex, element.count);
      if (signed_area(ring) * (is_shell ? 1 : -1) < 0) std::ranges::reverse(ring);
    }
    if (element.has_vertices()) vertex += element.count;
    is_shell = element.type == GeometryType::polygon;
  }
}

}  // namespace sqc
