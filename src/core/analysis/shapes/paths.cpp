#include "core/analysis/shapes/paths.h"

#include <bit>

#include "core/error.h"

namespace sqc {
namespace {

// Adding zero turns -0 into 0, so that equal points have equal bits.
Vec3 point_of(LonLat place, Edges edges) {
  return (edges == Edges::planar ? Vec3{place.lon, place.lat, 1} : to_vector(place)) + Vec3{};
}

// Whether a planar path leaves the rim of the map here. Cutting that corner would open a gap along
// the antimeridian, or at a pole.
bool leaves_rim(Vec3 point, std::pair<Vec3, Vec3> around) {
  const auto [before, after] = around;
  return (std::abs(point.x) == 180 && (before.x != point.x || after.x != point.x)) ||
         (std::abs(point.y) == 90 && (before.y != point.y || after.y != point.y));
}

// For each vertex, the first one that is at the same place.
Vector<uint32_t> first_visits(std::span<const PathVertex> vertices) {
  constexpr uint32_t vacant = UINT32_MAX;
  constexpr uint64_t mixer = 0x9E3779B97F4A7C15;  // 2^64 over the golden ratio
  const int bits = static_cast<int>(std::bit_width(vertices.size())) + 1;
  Vector<uint32_t> slots(size_t{1} << bits, vacant);
  Vector<uint32_t> firsts;
  firsts.reserve(vertices.size());
  for (const PathVertex& vertex : vertices) {
    poll();
    uint64_t hash = 0;
    for (const double coordinate : {vertex.point.x, vertex.point.y, vertex.point.z}) {
      hash = std::rotl(hash, 32) ^ std::bit_cast<uint64_t>(coordinate);
      hash = (hash ^ hash >> 32) * mixer;
    }
    size_t slot = hash >> (64 - bits);
    while (slots[slot] != vacant && vertices[slots[slot]].point != vertex.point) {
      slot = (slot + 1) & (slots.size() - 1);
    }
    if (slots[slot] == vacant) slots[slot] = firsts.size();
    firsts.push_back(slots[slot]);
  }
  return firsts;
}

void mark_junctions(Paths& all) {
  struct Place {
    bool is_shared = false;
    bool is_needed = false;
  };
  const Vector<uint32_t> firsts = first_visits(all.vertices);
  Vector<Place> places(firsts.size());
  for (uint32_t v = 0; v < firsts.size(); ++v) {
    poll();
    Place& place = places[firsts[v]];
    place.is_needed |= all.vertices[v].is_kept;
    if (firsts[v] == v) continue;
    place.is_shared |= all.vertices[v].path != all.vertices[firsts[v]].path;
    const auto [before, after] = all.around(v);
    const std::pair<Vec3, Vec3> usual = all.around(firsts[v]);
    place.is_needed |= usual != std::pair(before, after) && usual != std::pair(after, before);
  }
  for (uint32_t v = 0; v < firsts.size(); ++v) {
    poll();
    const Place place = places[firsts[v]];
    if (place.is_shared && place.is_needed)
      all.vertices[v].is_kept = all.vertices[v].is_junction = true;
  }
}

// If no vertex is kept yet, the least is one that any ring with the same vertices would choose.
void start_at_kept(std::span<PathVertex> ring) {
  const std::span<PathVertex> open = ring.first(ring.size() - 1);
  auto start = std::ranges::find_if(open, &PathVertex::is_kept);
  if (ring.back().is_kept) start = open.begin();
  if (start == open.end()) {
    start =
        std::ranges::min_element(open, {}, [](const PathVertex& v) { return rank_of(v.point); });
  }
  start->is_kept = true;
  poll();
  std::rotate(open.begin(), start, open.end());
  ring.back() = ring.front();
}

// A ring starts where it did, or at the next vertex that is kept.
void append_kept(std::span<const PathVertex> path, GeometryType type, Vector<LonLat>& out) {
  const bool is_ring = type == GeometryType::ring;
  if (is_ring) path = path.first(path.size() - 1);
  const size_t start = std::ranges::find_if(path, &PathVertex::is_start) - path.begin();
  const PathVertex* first = nullptr;
  const PathVertex* last = nullptr;
  for (const std::span<const PathVertex> run : {path.subspan(start), path.first(start)}) {
    for (const PathVertex& vertex : run) {
      poll();
      if (!vertex.is_kept || (last != nullptr && last->point == vertex.point)) continue;
      out.push_back(vertex.place);
      last = &vertex;
      if (first == nullptr) first = last;
    }
  }
  if (!is_ring || first == nullptr) return;
  if (last->point == first->point) out.pop_back();
  out.push_back(first->place);
}

}  // namespace

void Paths::add(const Geometry& geometry, uint32_t row, bool is_fixed) {
  constexpr size_t most_vertices = 10 * max_vertices;
  if (vertices.size() + geometry.vertices.size() > most_vertices) {
    fail(Fault::limit_exceeded,
         cat("at most ", most_vertices, " vertices can be simplified together"));
  }
  make_room(vertices, geometry.vertices.size());
  for_each_path(geometry, [&](GeometryType type, std::span<const LonLat> places) {
    const auto first = static_cast<uint32_t>(vertices.size());
    for (const LonLat place : places) {
      poll();
      const Vec3 point = point_of(place, edges);
      if (vertices.size() > first && vertices.back().point == point) continue;
      vertices.push_back({point, place, static_cast<uint32_t>(paths.size())});
    }
    const auto last = static_cast<uint32_t>(vertices.size() - 1);
    const bool is_collapsed =
        last - first < (vertices[first].point == vertices[last].point ? 3 : 1);
    paths.push_back({first, last, row, type, is_fixed || is_collapsed});
    vertices[first].is_start = true;
    if (type != GeometryType::ring) vertices[first].is_kept = vertices[last].is_kept = true;
    for (uint32_t v = first; v <= last; ++v) {
      poll();
      const Vec3 point = vertices[v].point;
      const bool is_on_rim = std::abs(point.x) == 180 || std::abs(point.y) == 90;
      vertices[v].is_kept |= paths.back().is_fixed || (is_on_rim && leaves_rim(point, around(v)));
    }
  });
}

std::pair<Vec3, Vec3> Paths::around(uint32_t vertex) const {
  const Path& path = paths[vertices[vertex].path];
  const uint32_t wraps = path.type == GeometryType::ring && path.first < path.last ? 1 : 0;
  const uint32_t before = vertex > path.first ? vertex - 1 : (wraps != 0 ? path.last - 1 : vertex);
  const uint32_t after = vertex < path.last ? vertex + 1 : (wraps != 0 ? path.first + 1 : vertex);
  return {vertices[before].point, vertices[after].point};
}

void Paths::keep_junctions() {
  if (paths.size() > 1) mark_junctions(*this);
  for (const Path& path : paths) {
    if (path.type != GeometryType::ring || path.is_fixed) continue;
    start_at_kept(std::span(vertices).subspan(path.first, path.last - path.first + 1));
  }
}

Geometry Paths::kept_of(const Geometry& geometry, uint32_t row) const {
  Geometry out = {geometry.elements, {}, geometry.edges, geometry.oriented};
  out.vertices.reserve(geometry.vertices.size());
  auto path = std::ranges::lower_bound(paths, row, {}, &Path::row);
  auto given = geometry.vertices.begin();
  for (Element& element : out.elements) {
    if (!element.has_vertices() || element.count == 0) continue;
    const size_t before = out.vertices.size();
    if (path->is_fixed) {
      out.vertices.insert(out.vertices.end(), given, given + element.count);
    } else {
      append_kept(std::span(vertices).subspan(path->first, path->last - path->first + 1),
                  element.type, out.vertices);
    }
    ++path;
    given += element.count;
    element.count = out.vertices.size() - before;
  }
  return out;
}

}  // namespace sqc
