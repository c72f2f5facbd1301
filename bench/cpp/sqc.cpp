// The side of sqc in the cases that S2 and HEALPix have too.
#include "core/grid/neighbors.h"
#include "core/grid/projection.h"
#include "core/grid/snyder.h"
#include "core/set/algebra.h"
#include "core/set/measures.h"
#include "core/shape/cover.h"
#include "workload.h"

namespace sqc::bench {
namespace {

struct OctahedralGrid {
  static CellId encode(LonLat place) { return leaf_at(place); }
  static LonLat decode(CellId cell) { return center(cell); }
};
BENCHMARK(time_encoding<OctahedralGrid>)->Name("sqc_encode");
BENCHMARK(time_decoding<OctahedralGrid>)->Name("sqc_decode");

struct IcosahedralGrid {
  static IcoId encode(LonLat place) { return ico_leaf_at(place); }
  static LonLat decode(IcoId cell) { return center(cell); }
};
BENCHMARK(time_encoding<IcosahedralGrid>)->Name("ico_encode");

void sqc_neighbors(State& state) {
  const Level level = CellId::checked_level(state.range());
  std::vector<CellId> cells;
  for (const LonLat place : points(neighbor_inputs)) cells.push_back(leaf_at(place).parent(level));
  const auto found = time_each(state, cells, [](CellId cell) {
    return std::array{neighbor(cell, Direction::west), neighbor(cell, Direction::east),
                      neighbor(cell, Direction::vertical)};
  });
  state.counters["items"] = static_cast<double>(3 * found.size());

  double mutual = 0;
  for (size_t i = 0; i < cells.size(); ++i) {
    if (neighbor(found[i][0], Direction::east) == cells[i]) ++mutual;
  }
  state.counters["answer"] = mutual;
}
BENCHMARK(sqc_neighbors)->Arg(5)->Arg(30);

template <class Operation>
void sqc_combine(State& state, Operation operation) {
  const CellSet a = land(set_level);
  const CellSet b = discs();
  const CellSet result = time_whole(state, [&] { return operation(a, b); });
  state.counters["answer_cells"] = static_cast<double>(result.size());
  state.counters["answer_inputs"] = static_cast<double>(a.size() + b.size());
}
BENCHMARK_CAPTURE(sqc_combine, , union_of<CellSet, CellSet>)->Name("sqc_union");
BENCHMARK_CAPTURE(sqc_combine, , difference<CellSet, CellSet>)->Name("sqc_difference");
BENCHMARK_CAPTURE(sqc_combine, , intersection<CellSet, CellSet>)->Name("sqc_intersection");

void sqc_cover(State& state) {
  const Shapes shapes(countries());
  const auto coverings = time_whole(state, [&shapes] {
    std::vector<CellSet> sets;
    for (const Shape& shape : shapes.all()) {
      sets.push_back(cover(shape, covering_level, CoverMode::touch));
    }
    return sets;
  });
  for (const CellSet& set : coverings) {
    state.counters["items"] += static_cast<double>(set.size());
    state.counters["answer"] += area(set);
  }
}
BENCHMARK(sqc_cover);

// Descends the sorted cities as an index would, and tests them one by one once few are left.
void search(const Shape& shape, std::span<const City<CellId>> sorted, Pairs& pairs) {
  constexpr size_t few = 32;
  const std::optional<CellId> around = sorted.front().place.common_ancestor(sorted.back().place);
  const Overlap overlap = around ? shape.classify(*around) : Overlap::mixed;
  if (overlap == Overlap::outside) return;
  if (overlap == Overlap::mixed && sorted.size() > few) {
    search(shape, sorted.first(sorted.size() / 2), pairs);
    search(shape, sorted.subspan(sorted.size() / 2), pairs);
    return;
  }
  for (const City<CellId>& city : sorted) {
    if (overlap == Overlap::inside || shape.contains(city.place)) pairs.add(city.id);
  }
}

void sqc_join(State& state) {
  const Shapes shapes(countries());
  std::vector<City<CellId>> sorted;
  for (int id = 0; const LonLat place : cities()) sorted.push_back({leaf_at(place), ++id});
  std::ranges::sort(sorted, {}, &City<CellId>::place);

  time_whole(state, [&] {
    Pairs pairs;
    for (const Shape& shape : shapes.all()) search(shape, sorted, pairs);
    return pairs;
  }).answer(state);
}
BENCHMARK(sqc_join);

}  // namespace
}  // namespace sqc::bench
