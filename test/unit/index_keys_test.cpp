// What index keys promise: they cover their cells, their bounds are bounds, and they are tight.
#include "core/set/range_cover.h"
#include "core/shape/probe.h"
#include "unit/support.h"

namespace sqc {
namespace {

// Cells of any level from 10 on, in order, within one cell or anywhere.
std::vector<CellId> crowd(Random& random, int count) {
  const CellId ground = random.below(4) == 0 ? leaf_at({0, 90}).parent(Level(random.below(25)))
                                             : random.cell(random.below(25));
  const bool anywhere = random.below(8) == 0;
  std::vector<CellId> cells(count);
  for (CellId& cell : cells) {
    cell = (anywhere ? random.cell(leaf_level) : random.leaf_in(ground))
               .parent(Level(random.below(10) == 0 ? 10 + random.below(21) : 30));
  }
  std::ranges::sort(cells);
  return cells;
}

// Part at once, part by another summary, and part one by one, as a page's key comes about.
CellSummary summary_by_parts(std::span<const CellId> cells) {
  const size_t third = cells.size() / 3;
  CellSummary summary;
  summary.add(cells.subspan(third, third));
  CellSummary rest;
  rest.add(cells.subspan(2 * third));
  summary.add(rest);
  for (const CellId& cell : cells.first(third)) summary.add({&cell, 1});
  return summary;
}

TEST(CellSummary, CoversEachCellAndStaysAsItIsForThem) {
  Random random;
  for (int trial = 0; trial < 300; ++trial) {
    const std::vector<CellId> cells = crowd(random, 1 + random.below(300));
    const CellSummary summary = summary_by_parts(cells);
    for (const CellId& cell : cells) {
      ASSERT_TRUE(summary.extent().leaves.contains(cell.leaves())) << cell;
      ASSERT_TRUE(summary.extent().middles.contains(middle_leaf(cell))) << cell;
      const LonLatBox own = bounds(to_triangle(cell));
      ASSERT_TRUE(std::ranges::any_of(summary.boxes(), [&](const FixedBox& fixed) {
        const LonLatBox box = fixed.degrees();
        return summary.extent().hull.contains(fixed) && box.west <= own.west &&
               box.south <= own.south && own.east <= box.east && own.north <= box.north;
      })) << cell;
      CellSummary again = summary;
      again.add({&cell, 1});
      ASSERT_EQ(std::memcmp(&again, &summary, sizeof summary), 0) << cell;
    }
  }
}

TEST(CellSummary, NoCenterIsNearerThanItsBound) {
  Random random;
  for (int trial = 0; trial < 1000; ++trial) {
    const std::vector<CellId> cells = crowd(random, 1 + random.below(60));
    const CellSummary summary = summary_by_parts(cells);
    const LonLat near = center(random.leaf_in(cells[0].parent(Level(random.below(11)))));
    const LonLat opposite = {wrap_longitude(near.lon + 180), -near.lat};
    for (const LonLat place : {center(cells[0]), near, opposite, random.place()}) {
      const Origin origin(place);
      const Bytes stored = store(CircleSpec{place, random.between(0, 1000)});
      const ShapeProbe circle(stored);
      for (const CellId cell : cells) {
        ASSERT_LE(least_distance(origin, summary), origin.distance_to(center(cell))) << place;
        ASSERT_LE(least_distance(circle.shape(), summary),
                  circle.shape().distance_to(center(cell)));
        ASSERT_TRUE(circle.may_meet(summary) || !circle.shape().intersects(cell)) << place;
      }
    }
  }
}

std::vector<uint64_t> gaps_by_width(std::span<const LeafRange> ranges) {
  std::vector<uint64_t> gaps;
  for (size_t i = 1; i < ranges.size(); ++i) {
    if (ranges[i].begin != ranges[i - 1].end) gaps.push_back(ranges[i].begin - ranges[i - 1].end);
  }
  std::ranges::sort(gaps, std::greater());
  return gaps;
}

TEST(RangeCover, CoversTheSetAndKeepsItsWidestGaps) {
  Random random;
  for (int trial = 0; trial < 200; ++trial) {
    const CellSet set = random.set(trial % 10 == 0 ? 4000 : 30, 12 + random.below(19));
    const size_t budget = 1 + random.below(24);
    const Vector<LeafRange> cover = range_cover(set, budget);
    std::vector<LeafRange> exact;
    for (const CellId cell : set) {
      exact.push_back(cell.leaves());
      ASSERT_TRUE(
          std::ranges::any_of(cover, [&](LeafRange r) { return r.contains(exact.back()); }));
    }
    std::vector<uint64_t> widest = gaps_by_width(exact);
    widest.resize(std::min(widest.size(), budget - 1));
    ASSERT_EQ(gaps_by_width(cover), widest);
  }
}

TEST(RangeCover, RelatesToASetAsItsOwnSetDoes) {
  Random random;
  for (int trial = 0; trial < 3000; ++trial) {
    const Vector<LeafRange> cover = range_cover(random.set(12, 4), 4);
    const Ranges ranges(reinterpret_cast<const uint8_t*>(cover.data()), cover.size());
    SetBuilder builder;
    for (const LeafRange range : cover) builder.add(range);
    const CellSet covered = std::move(builder).finish();
    const CellSet other = random.set(3, 3);
    ASSERT_EQ(any_range_meets(ranges, other), intersects(covered, other));
    ASSERT_EQ(ranges_contain(ranges, other), contains(covered, other));
    const CellId cell = random.cell(random.below(5));
    ASSERT_EQ(any_range_meets(ranges, cell.leaves()), overlap(covered, cell) != Overlap::outside);
    ASSERT_EQ(any_range_contains(ranges, cell.leaves()), overlap(covered, cell) == Overlap::inside);
  }
}

}  // namespace
}  // namespace sqc
