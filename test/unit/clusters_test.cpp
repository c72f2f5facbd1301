// DBSCAN against brute force.
#include "core/analysis/clusters.h"

#include <map>

#include "core/sphere/distance.h"
#include "support.h"

namespace sqc {
namespace {

std::vector<CellId> crowds(Random& random, double meters) {
  std::vector<CellId> cells;
  for (int crowd = random.below(4); crowd >= 0; --crowd) {
    const LonLat middle = awkward_place(random);
    const double spread =
        Radians::from_meters(meters + 0.05).value * std::pow(10, random.between(-1, 1.3));
    for (int i = random.below(150); i >= 0; --i) {
      const LonLat place = step_from(middle, spread * random.between(0, 1), random.between(0, 7));
      cells.insert(cells.end(), random.one_in(10) ? 3 : 1,
                   leaf_at(place).parent(Level(random.one_in(20) ? random.below(31) : 30)));
    }
  }
  return cells;
}

TEST(Clusters, AreThoseOfBruteForce) {
  Random random;
  std::array<int, 3> kinds = {};  // core, border and noise
  for (int round = 0; round < 200; ++round) {
    double meters = random.one_in(10) ? 0 : std::pow(10, random.between(-1, 7.5));
    const std::vector<CellId> cells = crowds(random, meters);
    const size_t count = cells.size();
    const auto apart = [&](size_t i, size_t j) {
      return distance(center(cells[i]), center(cells[j])).meters();
    };
    if (random.one_in(4)) meters = apart(0, count / 2);
    const int min_points = 1 + random.below(random.one_in(3) ? 40 : 6);
    const Vector<int32_t> found = clusters(cells, meters, min_points);

    std::vector<std::vector<size_t>> near(count);
    for (size_t i = 0; i < count * count; ++i) {
      if (apart(i / count, i % count) <= meters) near[i / count].push_back(i % count);
    }
    const auto is_core = [&](size_t i) { return std::ssize(near[i]) >= min_points; };
    std::vector<size_t> seed(count, count);
    const auto flood = [&](const auto& self, size_t i, size_t from) -> void {
      if (!is_core(i) || seed[i] != count) return;
      seed[i] = from;
      for (const size_t j : near[i]) self(self, j, from);
    };
    std::map<int32_t, size_t> seed_of_number;
    int32_t next_number = 0;
    for (size_t i = 0; i < count; ++i) {
      flood(flood, i, i);
      ASSERT_LE(found[i], next_number);
      next_number += found[i] == next_number;
      ++kinds[is_core(i) ? 0 : found[i] != noise ? 1 : 2];
      if (is_core(i)) {
        ASSERT_NE(found[i], noise);
        ASSERT_EQ(found[i], found[seed[i]]);
        ASSERT_EQ(seed_of_number.emplace(found[i], seed[i]).first->second, seed[i]);
        continue;
      }
      double to_core = HUGE_VAL;
      double to_own = HUGE_VAL;
      for (const size_t j : near[i]) {
        if (is_core(j)) to_core = std::min(to_core, apart(i, j));
        if (is_core(j) && found[j] == found[i]) to_own = std::min(to_own, apart(i, j));
      }
      ASSERT_EQ(found[i] == noise, to_core == HUGE_VAL);
      ASSERT_TRUE(found[i] == noise || to_own <= to_core + 1e-6);
    }
  }
  EXPECT_GT(std::ranges::min(kinds), 500);
}

}  // namespace
}  // namespace sqc
