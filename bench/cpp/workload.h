// The inputs of the C++ cases, and how a case reports to bench/harness/measures.py: counters named
// "answer..." must agree between systems, and the time is divided by a counter "items".
#pragma once

#include <benchmark/benchmark.h>

#include <span>
#include <string_view>
#include <vector>

#include "core/shape/shape.h"

namespace sqc::bench {

using benchmark::State;

inline constexpr Level covering_level{12};
inline constexpr Level set_level{11};

// The places of data/cities.csv.gz, in the order of their ids, which count from 1.
std::vector<LonLat> cities();

// Random cities, each moved by up to 0.2 degrees on each axis.
std::vector<LonLat> points(size_t count = 2'000'000);

// Those of data/countries_50m.csv.gz, or the one with this name.
std::vector<Geometry> countries(std::string_view name = {});

// Shapes together with the stored forms that they view.
class Shapes {
 public:
  Shapes() = default;
  explicit Shapes(std::span<const Geometry> geometries);
  Shapes(const Shapes&) = delete;
  Shapes& operator=(const Shapes&) = delete;

  void add(const ShapeSpec& spec) { shapes_.emplace_back(stored_.emplace_back(store(spec))); }
  std::span<const Shape> all() const { return shapes_; }

  // The cells that touch any of them.
  CellSet cover(Level level) const;

 private:
  std::vector<Bytes> stored_;
  std::vector<Shape> shapes_;
};

// Two sets of about 200,000 cells that overlap in part: all land, and discs around cities.
CellSet land(Level level);
CellSet discs();

// Times a function on each input, and returns the results.
template <class Input, class Function>
auto time_each(State& state, const std::vector<Input>& inputs, Function function) {
  std::vector<decltype(function(inputs[0]))> results(inputs.size());
  while (state.KeepRunning()) {
    std::transform(inputs.begin(), inputs.end(), results.begin(), function);
    benchmark::DoNotOptimize(results.data());
    benchmark::ClobberMemory();
  }
  state.counters["items"] = static_cast<double>(inputs.size());
  return results;
}

// Times a function, and returns its last result.
template <class Function>
auto time_whole(State& state, Function function) {
  decltype(function()) result;
  while (state.KeepRunning()) {
    result = {};
    result = function();
    benchmark::DoNotOptimize(result);
  }
  return result;
}

// Grids differ in their ids, so encoders and decoders answer with the number of places that come
// back from a round trip to within a meter.
void answer_round_trips(State& state, std::span<const LonLat> places, std::span<const LonLat> back);

// A grid gives `encode` from a place to an id and `decode` from an id to a place.
template <class Grid>
void time_encoding(State& state) {
  const std::vector<LonLat> places = points();
  const Grid grid;
  const auto ids = time_each(state, places, [&grid](LonLat place) { return grid.encode(place); });
  std::vector<LonLat> back;
  back.reserve(ids.size());
  for (const auto id : ids) back.push_back(grid.decode(id));
  answer_round_trips(state, places, back);
}

template <class Grid>
void time_decoding(State& state) {
  const std::vector<LonLat> places = points();
  const Grid grid;
  std::vector<decltype(grid.encode({}))> ids;
  ids.reserve(places.size());
  for (const LonLat place : places) ids.push_back(grid.encode(place));
  const auto back = time_each(state, ids, [&grid](auto id) { return grid.decode(id); });
  answer_round_trips(state, places, back);
}

// Few enough that the cells and their neighbors stay in the processor's cache.
inline constexpr size_t neighbor_inputs = 10'000;

// The pairs that a join found, and the sum of their cities' ids.
struct Pairs {
  int64_t count = 0;
  int64_t id_sum = 0;

  void add(int id) {
    ++count;
    id_sum += id;
  }
  void answer(State& state) const {
    state.counters["answer_count"] = static_cast<double>(count);
    state.counters["answer_sum"] = static_cast<double>(id_sum);
  }
};

// A city's place, in the form that a system searches, and its id.
template <class Place>
struct City {
  Place place;
  int id;
};

}  // namespace sqc::bench
