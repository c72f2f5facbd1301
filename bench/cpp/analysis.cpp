// The analyses. Their cost should follow the length of borders, and so double with each level.
#include <malloc.h>

#include "core/analysis/buffer/buffer.h"
#include "core/analysis/components.h"
#include "core/analysis/nearest/morphology.h"
#include "core/analysis/nearest/voronoi.h"
#include "core/analysis/rotation/rotated_set.h"
#include "core/set/algebra.h"
#include "workload.h"

namespace sqc::bench {
namespace {

size_t bytes_held = 0;
size_t most_bytes_held = 0;

// The most that the core holds during a call. The call frees nothing that is older.
template <class Function>
size_t peak_bytes(Function function) {
  const Host plain = host;
  host.allocate = [](size_t bytes) {
    void* memory = std::malloc(bytes);
    bytes_held += malloc_usable_size(memory);
    most_bytes_held = std::max(most_bytes_held, bytes_held);
    return memory;
  };
  host.release = [](void* memory) {
    bytes_held -= malloc_usable_size(memory);
    std::free(memory);
  };
  most_bytes_held = 0;
  function();
  host = plain;
  return most_bytes_held;
}

template <class Function>
void time_and_weigh(State& state, Function function) {
  time_whole(state, function);
  state.counters["peak_bytes"] = static_cast<double>(peak_bytes(function));
}

Level level_of(const State& state) { return CellId::checked_level(state.range()); }

// The stored shapes of cities that are evenly spaced in the file.
std::vector<Bytes> city_sites(size_t count) {
  const std::vector<LonLat> all = cities();
  std::vector<Bytes> sites;
  for (size_t i = 0; i < count; ++i) {
    sites.push_back(store(Geometry{{{GeometryType::point, 1}}, {all[i * all.size() / count]}}));
  }
  return sites;
}

void time_voronoi(State& state) {
  const std::vector<Bytes> stored = city_sites(100);
  const std::vector<ByteSpan> sites(stored.begin(), stored.end());
  time_and_weigh(state, [&] { return voronoi(sites, level_of(state), Metric::geodesic); });
}
BENCHMARK(time_voronoi)->Name("voronoi")->Arg(9)->Arg(12);

void voronoi_of_10000(State& state) {
  const std::vector<Bytes> stored = city_sites(10'000);
  const std::vector<ByteSpan> sites(stored.begin(), stored.end());
  time_whole(state, [&] { return voronoi(sites, Level(12), Metric::geodesic); });
}
BENCHMARK(voronoi_of_10000);

void time_buffer(State& state) {
  const Shapes brazil(countries("Brazil"));
  time_and_weigh(
      state, [&] { return buffer(brazil.all()[0], 50'000, level_of(state), CoverMode::touch); });
}
BENCHMARK(time_buffer)->Name("buffer")->Arg(12)->Arg(15);

void time_dilation(State& state) {
  const CellSet set = land(level_of(state));
  time_and_weigh(state, [&] { return dilate(set, 1, level_of(state), Adjacency::vertex); });
}
BENCHMARK(time_dilation)->Name("dilate")->Arg(9)->Arg(12)->Arg(15);

void time_components(State& state) {
  const CellSet set = land(level_of(state));
  time_and_weigh(state, [&] { return components(set, Adjacency::vertex); });
}
BENCHMARK(time_components)->Name("components")->Arg(9)->Arg(12)->Arg(15);

constexpr Rotation slanted_turn = {{20, 35}, 50};

void time_rotation(State& state) {
  const Bytes stored = store(land(level_of(state)));
  const RotatedSet turned = {StoredSet(stored), slanted_turn, level_of(state)};
  time_and_weigh(state, [&] { return rotate(turned); });
}
BENCHMARK(time_rotation)->Name("rotate")->Arg(9)->Arg(12)->Arg(15);

// All land, with itself rotated.
void time_overlay(State& state, bool in_one_pass) {
  const CellSet set = land(set_level);
  const Bytes stored = store(set);
  const RotatedSet turned = {StoredSet(stored), slanted_turn, set_level};
  const CellSet result = time_whole(state, [&] {
    return in_one_pass ? overlay(set, turned, OverlayOperation::intersection)
                       : intersection(set, rotate(turned));
  });
  state.counters["answer"] = static_cast<double>(result.size());
}
BENCHMARK_CAPTURE(time_overlay, , true)->Name("overlay");
BENCHMARK_CAPTURE(time_overlay, , false)->Name("rotate_then_intersect");

}  // namespace
}  // namespace sqc::bench
