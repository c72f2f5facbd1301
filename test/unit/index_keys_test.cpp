// What index keys promise: they cover their cells, their bounds are bounds, and they are tight.
#include "core/search/probe.h"
#include "core/search/range_cover.h"
#include "core/shape/cover.h"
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
      ASSERT_TRUE(summary.bounds().leaves.contains(cell.leaves())) << cell;
      ASSERT_TRUE(summary.bounds().middles.contains(middle_leaf(cell))) << cell;
      const LonLatBox own = bounds(to_triangle(cell));
      ASSERT_TRUE(std::ranges::any_of(summary.boxes(), [&](const FixedBox& fixed) {
        const LonLatBox box = fixed.degrees();
        return summary.bounds().hull.contains(fixed) && box.west <= own.west &&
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
        ASSERT_TRUE(circle.may_intersect(summary) || !circle.shape().intersects(cell)) << place;
      }
    }
  }
}

// Geodesic edges bulge out of the box of their vertices, and may go round a pole.
TEST(ShapeProbe, WindowHasTheCenterOfEachLeafOfAGeometry) {
  Random random;
  for (int trial = 0; trial < 600; ++trial) {
    const double size = 100 * std::pow(10, -random.below(10));
    const LonLat corner = {random.between(-200, 200),
                           trial % 3 == 0 ? 90 : random.between(-30, 90)};
    Geometry triangle = {{{GeometryType::polygon, 1}, {GeometryType::ring, 4}},
                         {},
                         trial % 2 == 0 ? Edges::planar : Edges::geodesic};
    for (int i = 0; i < 3; ++i) {
      triangle.vertices.push_back({corner.lon + random.between(0, trial % 3 == 0 ? 100 : size),
                                   corner.lat - random.between(0, size / 2)});
    }
    triangle.vertices.push_back(triangle.vertices.front());
    if (trial % 5 == 0) triangle.elements = {{GeometryType::line, 4}};
    const Bytes stored = store(triangle);
    const ShapeProbe probe(stored);
    for (const CellId cell : cover_within_budget(probe.shape(), leaf_level, CoverMode::touch, 20)) {
      const CellId leaf = random.leaf_in(cell);
      ASSERT_TRUE(probe.window().intersects(FixedBox::around(LonLatBox::around(center(leaf)))) ||
                  !probe.shape().contains_leaf(leaf))
          << trial << " " << leaf;
    }
  }
}

std::vector<uint64_t> gaps_by_width(std::span<const Range> ranges) {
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
    const Bytes stored = store(set);
    const Vector<Range> cover = range_cover(StoredSet(stored), budget);
    Vector<Range> exact;
    for (const CellId cell : set) {
      exact.push_back(cell.leaves());
      ASSERT_TRUE(std::ranges::any_of(cover, [&](Range r) { return r.contains(exact.back()); }));
    }
    std::vector<uint64_t> widest = gaps_by_width(exact);
    widest.resize(std::min(widest.size(), budget - 1));
    ASSERT_EQ(gaps_by_width(cover), widest);
  }
}

TEST(RangeCover, RelatesToASetAsItsOwnSetDoes) {
  Random random;
  for (int trial = 0; trial < 3000; ++trial) {
    const Bytes stored = store(random.set(12, 4));
    const Vector<Range> cover = range_cover(StoredSet(stored), 4);
    const RangeCover ranges(reinterpret_cast<const uint8_t*>(cover.data()), cover.size());
    SetBuilder builder;
    for (const Range range : cover) builder.add(range);
    const CellSet covered = std::move(builder).finish();
    const CellSet other = random.set(3, 3);
    const Bytes other_stored = store(other);
    ASSERT_EQ(ranges.intersects(StoredSet(other_stored)), intersects(covered, other));
    ASSERT_EQ(ranges.contains(StoredSet(other_stored)), contains(covered, other));
    const CellId cell = random.cell(random.below(5));
    ASSERT_EQ(ranges.intersects(cell.leaves()), classify(covered, cell) != Overlap::outside);
    ASSERT_EQ(ranges.contains(cell.leaves()), classify(covered, cell) == Overlap::inside);
  }
}

}  // namespace
}  // namespace sqc
