// Distances, paths, disks, dilation and components, judged by breadth-first search.
#include "core/grid/steps.h"

#include "core/analysis/components.h"
#include "core/analysis/nearest/morphology.h"
#include "unit/breadth_first.h"

namespace sqc {
namespace {

class Steps : public testing::TestWithParam<Adjacency> {
 protected:
  void expect_distances_from(CellId from) {
    const auto reached = breadth_first({CellSet::of({from})}, from.level(), adjacency);
    for (const CellId to : all_cells(from.level())) {
      ASSERT_EQ(grid_distance(from, to, adjacency), reached[position_of(to)].steps)
          << from << " to " << to;
    }
  }

  const Adjacency adjacency = GetParam();
  Random random;
};

INSTANTIATE_TEST_SUITE_P(, Steps, testing::Values(Adjacency::vertex, Adjacency::edge));

TEST_P(Steps, DistanceIsThatOfASearch) {
  for (int level = 0; level <= 3; ++level) {
    for (const CellId from : all_cells(level)) expect_distances_from(from);
  }
  for (int i = 0; i < 60; ++i) expect_distances_from(random.cell(4 + i % 3));
  expect_distances_from(leaf_at({12, 34}).parent(Level(7)));
}

// Only the true distance is zero at the goal, and elsewhere one more than at the best neighbor.
TEST_P(Steps, DistanceFallsByOneTowardTheGoalAtEveryLevel) {
  for (int i = 0; i < 30000; ++i) {
    const CellId from = random.cell();
    const CellId to = random.cell(from.level());
    if (from == to) continue;
    int64_t least = INT64_MAX;
    for (const CellId cell : neighbors(from, adjacency)) {
      least = std::min(least, grid_distance(cell, to, adjacency));
    }
    ASSERT_EQ(grid_distance(to, from, adjacency), least + 1) << from << " to " << to;
  }
}

TEST_P(Steps, APathIsAShortestChainOfNeighbors) {
  for (int i = 0; i < 300; ++i) {
    const Level level(i % 9);
    const CellId from = i < 9 ? leaf_at({12, 34}).parent(level) : random.cell(level);
    const CellId to = i < 9 ? leaf_at({-168, -34}).parent(level) : random.cell(level);
    GridPath path(from, to, adjacency);
    CellId at = path.next().value();
    ASSERT_EQ(at, from);
    int64_t steps = 0;
    for (; const std::optional<CellId> cell = path.next(); ++steps) {
      ASSERT_TRUE(adjacent(std::exchange(at, *cell), *cell, adjacency));
    }
    ASSERT_EQ(at, to);
    ASSERT_EQ(steps, grid_distance(from, to, adjacency));
  }
}

TEST_P(Steps, APathWithinAFaceIsStraight) {
  const Triangle from = {0, Level(10), 20, 30, false};
  const Triangle to = {0, Level(10), 620, 330, false};
  GridPath path(to_id(from), to_id(to), adjacency);
  while (const std::optional<CellId> cell = path.next()) {
    const Triangle t = to_triangle(*cell);
    ASSERT_NEAR(t.y - 30.0, (t.x - 20.0) / 2, 1.5);
  }
}

TEST_P(Steps, DisksAndRingsAreThoseOfASearch) {
  for (int i = 0; i < 30; ++i) {
    const int level = i % 5;
    const CellId from = random.cell(level);
    const auto reached = breadth_first({CellSet::of({from})}, level, adjacency);
    const auto steps_to = [&](CellId cell) { return reached[position_of(cell)].steps; };
    for (int steps = 0; steps <= 5 << level; ++steps) {
      ASSERT_EQ(disk(from, steps, adjacency),
                cells_where(level, [&](CellId cell) { return steps_to(cell) <= steps; }));
      ASSERT_EQ(ring(from, steps, adjacency),
                cells_where(level, [&](CellId cell) { return steps_to(cell) == steps; }));
    }
  }
}

TEST_P(Steps, ARingOfLeavesIsAtItsDistance) {
  for (const LonLat place : {LonLat{0, 90}, {180, 0}, {90, -45}, {12, 34}}) {
    const CellSet cells = ring(leaf_at(place), 50, adjacency);
    EXPECT_GT(cells.size(), 90U);
    for (const CellId cell : cells) ASSERT_EQ(grid_distance(leaf_at(place), cell, adjacency), 50);
  }
}

TEST_P(Steps, DilationAndErosionAreThoseOfASearch) {
  for (int i = 0; i < 120; ++i) {
    const Level level(i % 6);
    const CellSet set = random.set(i % 4 == 0 ? 300 : 8, level);
    const auto from_set = breadth_first({set}, level, adjacency);
    const auto from_rest = breadth_first({complement(set)}, level, adjacency);
    for (const int steps : {0, 1, 2, random.below(1 << level), random.below(4 << level)}) {
      const auto near = [&](Reached r) { return r.steps >= 0 && r.steps <= steps; };
      ASSERT_EQ(dilate(set, steps, level, adjacency),
                cells_where(level, [&](CellId c) { return near(from_set[position_of(c)]); }));
      ASSERT_EQ(erode(set, steps, level, adjacency),
                cells_where(level, [&](CellId c) { return !near(from_rest[position_of(c)]); }));
    }
    if (adjacency == Adjacency::vertex) {
      ASSERT_EQ(border(set, level),
                cells_where(level, [&](CellId c) { return from_rest[position_of(c)].steps == 1; }));
    }
  }
}

TEST_P(Steps, DilationsAddUp) {
  const CellId cell = leaf_at({0.001, 0.002}).parent(Level(22));
  EXPECT_EQ(dilate(disk(cell, 3000, adjacency), 4001, Level(22), adjacency),
            disk(cell, 7001, adjacency));
}

TEST_P(Steps, RunawayDilationIsRefusedOrAnswered) {
  const CellSet face = CellSet::of({CellId::from_face(0)});
  EXPECT_THROW(dilate(face, 1'000'001, leaf_level, adjacency), Error);
  EXPECT_THROW(disk(leaf_at({12, 34}), 500'000'000, adjacency), Error);
  EXPECT_EQ(dilate(face, 1'000'000, Level(12), adjacency), CellSet::whole_sphere());
  EXPECT_EQ(disk(leaf_at({12, 34}), INT64_MAX, adjacency), CellSet::whole_sphere());
}

TEST_P(Steps, ComponentsAreThoseOfAFloodFill) {
  for (int i = 0; i < 100; ++i) {
    const int level = i % 5;
    const CellSet set = random.set(1 << 2 * level, level);
    std::vector<bool> seen(size_t{8} << 2 * level);
    std::vector<CellSet> expected;
    for (const CellId cell : set) {
      Vector<CellId> piece;
      const auto flood = [&](CellId c) {
        if (seen[position_of(c)] || classify(set, c) != Overlap::inside) return;
        seen[position_of(c)] = true;
        piece.push_back(c);
      };
      flood(cell.first_at(Level(level)));
      for (size_t next = 0; next < piece.size(); ++next) {
        for (const CellId c : neighbors(piece[next], adjacency)) flood(c);
      }
      if (!piece.empty()) expected.push_back(CellSet::of(piece));
    }
    ASSERT_TRUE(std::ranges::equal(components(set, adjacency), expected));
  }
}

}  // namespace
}  // namespace sqc
