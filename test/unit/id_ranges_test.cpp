// The ranges of a region must hold every cell that matches it, and not many more.
#include "core/search/id_ranges.h"

#include "core/geometry/wkt.h"
#include "core/shape/cover.h"
#include "core/shape/relations.h"
#include "support.h"

namespace sqc {
namespace {

bool in_ranges(const IdRanges& ranges, CellId cell) { return intersects(ranges, {cell, cell}); }

void expect_in_order(const IdRanges& ranges) {
  for (size_t i = 0; i < ranges.size(); ++i) {
    EXPECT_LE(ranges[i].first, ranges[i].last);
    EXPECT_TRUE(i == 0 || ranges[i - 1].last < ranges[i].first);
  }
}

RangeBudget any_budget(Random& random) {
  return random.below(2) == 0 ? RangeBudget{size_t{1} << random.below(6)}
                              : RangeBudget::for_rows(std::pow(10, random.between(0, 4)));
}

// Checks a leaf and all its ancestors.
void expect_found(const Shape& shape, const std::array<IdRanges, 3>& ranges, CellId leaf) {
  for (int level = 0; level <= leaf_level; ++level) {
    const CellId cell = leaf.parent(Level(level));
    ASSERT_TRUE(in_ranges(ranges[0], cell) || !shape.contains(cell)) << cell;
    ASSERT_TRUE(in_ranges(ranges[1], cell) || !shape.contains_leaf(leaf)) << cell;
    ASSERT_TRUE(in_ranges(ranges[2], cell) || !center_within(cell, shape)) << cell;
  }
}

std::array<IdRanges, 3> all_ranges(const Shape& shape, RangeBudget budget) {
  std::array ranges = {id_ranges(shape, Match::within, budget),
                       id_ranges(shape, Match::intersects, budget),
                       id_ranges(shape, Match::center_within, budget)};
  for (const IdRanges& some : ranges) expect_in_order(some);
  EXPECT_LE(ranges[0].size(), budget.ranges);
  return ranges;
}

TEST(IdRanges, HoldAllThatMatchesACircle) {
  Random random;
  for (int trial = 0; trial < 3000; ++trial) {
    const double meters = trial % 50 == 0 ? 0 : std::pow(10, random.between(-2.5, 7.4));
    const CircleSpec circle = {awkward_place(random), meters};
    SCOPED_TRACE(cat(circle.center.lon, " ", circle.center.lat, " ", meters));
    const Bytes stored = store(circle);
    const Shape shape(stored);
    const auto ranges = all_ranges(shape, any_budget(random));
    for (int i = 0; i < 12; ++i) {
      const double share = i % 3 == 0 ? random.between(0, 1) : 0.99999;
      const double away = Radians::from_meters(meters).value * share;
      expect_found(shape, ranges, leaf_at(step_from(circle.center, away, random.between(0, 7))));
    }
  }
}

TEST(IdRanges, HoldAllThatMatchesABoxOrAGeometry) {
  Random random;
  for (int trial = 0; trial < 200; ++trial) {
    const LonLat a = awkward_place(random);
    const double size = std::pow(10, random.between(-7, 0));
    const LonLat b = step_from(a, size, 1);
    const LonLat c = step_from(a, size, 2);
    const std::string path = cat(a.lon, " ", a.lat, ",", b.lon, " ", b.lat, ",", c.lon, " ", c.lat);
    const std::array<ShapeSpec, 3> specs = {
        BoxSpec::checked(b.lon, std::min(b.lat, c.lat), c.lon, std::max(a.lat, b.lat)),
        read_wkt(cat("LINESTRING(", path, ")")),
        read_wkt(cat("POLYGON((", path, ",", a.lon, " ", a.lat, "))"))};
    SCOPED_TRACE(path);
    const Bytes stored = store(specs[trial % 3]);
    const Shape shape(stored);
    const auto ranges = all_ranges(shape, any_budget(random));
    for (const LonLat vertex : {a, b, c}) expect_found(shape, ranges, leaf_at(vertex));
    for (int i = 0; i < 8; ++i) {
      const LonLat inner = step_from(a, size * random.between(0, 1), random.between(1, 2));
      expect_found(shape, ranges, leaf_at(inner));
    }
  }
}

TEST(IdRanges, HoldAllThatIsNearALine) {
  Random random;
  for (int trial = 0; trial < 300; ++trial) {
    const LonLat a = awkward_place(random);
    const double size = std::pow(10, random.between(-7, 0));
    const LonLat b = step_from(a, size, random.between(0, 7));
    const Bytes stored =
        store(read_wkt(cat("LINESTRING(", a.lon, " ", a.lat, ",", b.lon, " ", b.lat, ")")));
    const Radians away = {size * std::pow(10, random.between(-1, 1))};
    const Vicinity vicinity(Shape(stored), away.meters());
    const IdRanges ranges = id_ranges(vicinity, Match::center_within, any_budget(random));
    for (int i = 0; i < 20; ++i) {
      const CellId leaf =
          leaf_at(step_from(i % 2 == 0 ? a : b, 0.999 * away.value, random.between(0, 7)));
      ASSERT_TRUE(in_ranges(ranges, leaf) || !vicinity.reaches(leaf)) << trial << " " << leaf;
    }
  }
}

TEST(IdRanges, HoldAllThatMatchesASetAndWithRoomNoMore) {
  Random random;
  std::vector<CellId> cells;
  for (int level = 0; level <= 4; ++level) {
    std::ranges::copy(all_cells(level), back_inserter(cells));
  }
  for (int trial = 0; trial < 60; ++trial) {
    const Bytes stored = store(random.set(trial % 3 == 0 ? 2 : 40, 3));
    const StoredSet set(stored);
    const RangeBudget budget = any_budget(random);
    const IdRanges within = id_ranges(set, Match::within, budget);
    const IdRanges overlapping = id_ranges(set, Match::intersects, budget);
    const IdRanges containing = id_ranges(set, Match::contains, budget);
    const IdRanges exact = id_ranges(set, Match::intersects, {1000});
    for (const CellId cell : cells) {
      ASSERT_TRUE(in_ranges(within, cell) || !contains(set, cell)) << cell;
      ASSERT_TRUE(in_ranges(overlapping, cell) || !intersects(set, cell)) << cell;
      ASSERT_TRUE(in_ranges(containing, cell) || !contains(cell, set)) << cell;
      ASSERT_EQ(in_ranges(exact, cell), intersects(set, cell)) << cell;
    }
  }
}

TEST(IdRanges, HoldAllOfAVeryLargeSetAndStayCloseToIt) {
  const Bytes circle = store(CircleSpec{{0, 51.5}, 10'000});
  const CellSet cells = cover(Shape(circle), Level(21), CoverMode::touch);
  const Bytes stored = store(cells);
  const StoredSet set(stored);
  ASSERT_GT(set.size(), 256 * 21);
  const IdRanges ranges = id_ranges(set, Match::within, {20});
  double width = 0;
  for (const IdRange range : ranges) width += range.leaves();
  EXPECT_LT(width, 1.5 * estimate_leaves(set));
  for (auto cursor = set.cursor(); !cursor.done(); cursor.next()) {
    ASSERT_TRUE(in_ranges(ranges, cursor.cell())) << cursor.cell();
  }
}

TEST(IdRanges, StayCloseToACircleOnTheGreenwichMeridian) {
  const CircleSpec circle = {{0, 51.5}, 10'000};
  const auto excess = [&](size_t most) {
    double width = 0;
    for (const IdRange range : id_ranges(circle, Match::within, {most})) width += range.leaves();
    return width / estimate_leaves(circle);
  };
  EXPECT_GT(excess(1), 1e5);
  EXPECT_LT(excess(5), 8);
  EXPECT_LT(excess(100), 1.5);
}

TEST(IdRanges, ANegativeRadiusHasNoneAndAnInfiniteOneAll) {
  EXPECT_TRUE(id_ranges(CircleSpec{{}, -1}, Match::center_within, {8}).empty());
  const IdRanges all = {{CellId::at_leaf(0), CellId::at_leaf(all_leaves.end - 1)}};
  EXPECT_EQ(id_ranges(CircleSpec{{}, HUGE_VAL}, Match::center_within, {8}), all);
}

TEST(IdRanges, EqualGapsAreClosedOnlyAsFarAsNeeded) {
  IdRanges ranges;
  for (uint64_t leaf = 0; leaf < 100; leaf += 10) {
    ranges.push_back({CellId::at_leaf(leaf), CellId::at_leaf(leaf)});
  }
  limit_ranges(ranges, 4);
  EXPECT_EQ(ranges.size(), 4);
}

}  // namespace
}  // namespace sqc
