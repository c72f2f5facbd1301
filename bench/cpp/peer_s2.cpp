// S2's side of the cases in sqc.cpp. Its shape indexes are built before the clock starts.
#define NDEBUG  // S2's inline functions check their arguments otherwise
#include <s2/mutable_s2shape_index.h>
#include <s2/s2cell_union.h>
#include <s2/s2contains_point_query.h>
#include <s2/s2latlng.h>
#include <s2/s2polygon.h>
#include <s2/s2region_coverer.h>

#include <limits>
#include <memory>

#include "workload.h"

namespace sqc::bench {
namespace {

S2Point to_s2(LonLat place) { return S2LatLng::FromDegrees(place.lat, place.lon).ToPoint(); }

struct S2Grid {
  static S2CellId encode(LonLat place) { return S2CellId(to_s2(place)); }
  static LonLat decode(S2CellId cell) {
    const S2LatLng center = cell.ToLatLng();
    return {center.lng().degrees(), center.lat().degrees()};
  }
};
BENCHMARK(time_encoding<S2Grid>)->Name("s2_encode");
BENCHMARK(time_decoding<S2Grid>)->Name("s2_decode");

void s2_neighbors(State& state) {
  const auto around = [](S2CellId cell) {
    std::array<S2CellId, 4> neighbors;
    cell.GetEdgeNeighbors(neighbors.data());
    return neighbors;
  };
  std::vector<S2CellId> cells;
  for (const LonLat place : points(neighbor_inputs)) {
    cells.push_back(S2Grid::encode(place).parent(static_cast<int>(state.range())));
  }
  const auto found = time_each(state, cells, around);
  state.counters["items"] = static_cast<double>(4 * found.size());

  for (size_t i = 0; i < cells.size(); ++i) {
    state.counters["answer"] +=
        static_cast<double>(std::ranges::count(around(found[i][0]), cells[i]));
  }
}
BENCHMARK(s2_neighbors)->Arg(30);

// The same quadtree in S2's ids: the eight faces become the children of two of its six. So both
// libraries do the same work, and their results have the same number of cells.
S2CellUnion same_tree(const CellSet& set) {
  std::vector<S2CellId> ids;
  for (const CellId cell : set) ids.emplace_back(cell.bits() >> 2);
  return S2CellUnion(std::move(ids));
}

void s2_combine(State& state, S2CellUnion (S2CellUnion::*operation)(const S2CellUnion&) const) {
  const S2CellUnion a = same_tree(land(set_level));
  const S2CellUnion b = same_tree(discs());
  const S2CellUnion result = time_whole(state, [&] { return (a.*operation)(b); });
  state.counters["answer_cells"] = result.num_cells();
  state.counters["answer_inputs"] = a.num_cells() + b.num_cells();
}
BENCHMARK_CAPTURE(s2_combine, , &S2CellUnion::Union)->Name("s2_union");
BENCHMARK_CAPTURE(s2_combine, , &S2CellUnion::Difference)->Name("s2_difference");
BENCHMARK_CAPTURE(s2_combine, , &S2CellUnion::Intersection)->Name("s2_intersection");

std::unique_ptr<S2Polygon> to_s2(const Geometry& geometry) {
  std::vector<std::unique_ptr<S2Loop>> loops;
  std::span<const LonLat> rest = geometry.vertices;
  for (const Element element : geometry.elements) {
    if (!element.has_vertices()) continue;
    std::vector<S2Point> ring;
    for (const LonLat vertex : rest.first(element.count)) ring.push_back(to_s2(vertex));
    rest = rest.subspan(element.count);

    // A loop repeats no vertex, not even its first.
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    ring.pop_back();
    if (ring.size() < 3) continue;
    loops.emplace_back(std::make_unique<S2Loop>(ring, S2Debug::DISABLE))->Normalize();
  }
  auto polygon = std::make_unique<S2Polygon>(std::move(loops), S2Debug::DISABLE);
  const MutableS2ShapeIndex::Iterator builds_the_index(&polygon->index());
  return polygon;
}

std::vector<std::unique_ptr<S2Polygon>> s2_countries() {
  std::vector<std::unique_ptr<S2Polygon>> polygons;
  for (const Geometry& geometry : countries()) polygons.push_back(to_s2(geometry));
  return polygons;
}

void s2_cover(State& state) {
  const auto polygons = s2_countries();
  S2RegionCoverer coverer;
  coverer.mutable_options()->set_max_level(covering_level);
  coverer.mutable_options()->set_max_cells(std::numeric_limits<int>::max());
  const auto coverings = time_whole(state, [&] {
    std::vector<S2CellUnion> sets;
    sets.reserve(polygons.size());
    for (const auto& polygon : polygons) sets.push_back(coverer.GetCovering(*polygon));
    return sets;
  });
  for (const S2CellUnion& set : coverings) {
    state.counters["items"] += set.num_cells();
    state.counters["answer"] += set.ApproxArea();
  }
}
BENCHMARK(s2_cover);

// One index holds all the countries, and the cities come in the order of its cells.
void s2_join(State& state) {
  const auto polygons = s2_countries();
  MutableS2ShapeIndex index;
  for (const auto& polygon : polygons) index.Add(std::make_unique<S2Polygon::Shape>(polygon.get()));
  index.ForceBuild();
  std::vector<City<S2Point>> sorted;
  for (int id = 0; const LonLat place : cities()) sorted.push_back({to_s2(place), ++id});
  std::ranges::sort(sorted, {},
                    [](const City<S2Point>& city) { return S2CellId(city.place).id(); });

  auto query = MakeS2ContainsPointQuery(&index);
  time_whole(state, [&] {
    Pairs pairs;
    for (const City<S2Point>& city : sorted) {
      query.VisitContainingShapes(city.place, [&](const S2Shape* /*shape*/) {
        pairs.add(city.id);
        return true;
      });
    }
    return pairs;
  }).answer(state);
}
BENCHMARK(s2_join);

}  // namespace
}  // namespace sqc::bench
