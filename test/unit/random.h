// Random numbers, places, cells and sets for the tests.
#pragma once

#include <random>

#include "core/grid/projection.h"
#include "core/set/cell_set.h"
#include "core/sphere/vec3.h"

namespace sqc {

// Seeded, so that a failure repeats.
class Random {
 public:
  explicit Random(uint64_t seed = 1) : engine_(seed) {}

  int below(int bound) { return static_cast<int>(engine_() % bound); }
  bool one_in(int count) { return below(count) == 0; }
  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
  }
  LonLat place() { return {between(-180, 180), std::asin(between(-1, 1)) / radians_per_degree}; }
  CellId cell(int level) { return CellId::at_leaf(engine_() >> 1, Level(level)); }
  CellId cell() { return cell(below(leaf_level + 1)); }
  CellId leaf_in(CellId cell) {
    return CellId::at_leaf(cell.leaves().begin + engine_() % cell.leaf_count());
  }

  // The union of up to `count` cells, mostly of the finest level and the next few above it.
  CellSet set(int count, int finest) {
    Vector<CellId> cells(below(count + 1));
    for (CellId& c : cells) c = cell(std::max(0, finest - std::countr_zero(engine_() | 256)));
    return CellSet::of(cells);
  }

 private:
  std::mt19937_64 engine_;
};

// The place that is a distance away on a bearing.
inline LonLat step_from(LonLat from, double radians, double bearing) {
  const Vec3 up = to_vector(from);
  const Vec3 east = to_vector({from.lon + 90, 0});
  const Vec3 ahead = std::sin(bearing) * east + std::cos(bearing) * cross(up, east);
  return to_lonlat(std::cos(radians) * up + std::sin(radians) * ahead);
}

// Half of these are on or next to a pole, the equator or a meridian between faces.
inline LonLat awkward_place(Random& random) {
  LonLat place = random.place();
  const auto nudge = [&] { return random.below(2) * std::pow(10, random.between(-8, 0)); };
  if (random.below(3) == 0) place.lon = 90 * (random.below(8) - 4) + nudge();
  if (random.below(3) == 0) place.lat = (random.below(3) - 1) * (90 - nudge());
  return place;
}

}  // namespace sqc
