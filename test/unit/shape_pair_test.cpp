// What the random geometry cannot reach: large inputs, and the parts that make them fast.
#include "core/shape/shape_pair.h"
#include "core/analysis/outline/collect.h"
#include "core/grid/lattice.h"
#include "core/set/measures.h"
#include "core/shape/cover.h"
#include "core/shape/crowded_lines.h"
#include "unit/support.h"

namespace sqc {
namespace {

TEST(Lattice, FindsThePointsThatAWalkDoes) {
  Random random;
  int found = 0;
  for (int trial = 0; trial < 20000; ++trial) {
    const int columns = 1 + random.below(300);
    const double slope = random.one_in(3) ? (random.below(13) - 6) / 6.0 : random.between(-1, 1);
    const double low = random.between(-1000, 1000);
    const double high = low + random.between(0, 2.0 / columns);
    bool has_point = false;
    for (int x = 0; x < columns; ++x) has_point |= std::floor(slope * x + high) >= slope * x + low;
    ASSERT_EQ(has_lattice_point(columns, slope, low, high), has_point) << trial;
    found += has_point;
  }
  EXPECT_GT(found, 4000);
  EXPECT_LT(found, 16000);
}

// Lines and slivers along parallels and meridians, a few leaves from each other.
TEST(ShapePair, SharesALeafJustIfTheLeavesSaySo) {
  Random random;
  constexpr double leaf = 90.0 / (1 << leaf_level);
  int shared = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const LonLat start = {random.one_in(2) ? 15.0 * random.below(7) : random.between(0, 90),
                          random.between(-60, 60)};
    const int way = random.below(3);
    const LonLat along = {way == 0 ? 0 : 200 * leaf, way == 1 ? 0 : 200 * leaf};
    const LonLat across = {way == 0 ? leaf : 0, way == 0 ? 0 : leaf};
    const auto make = [&](double side) {
      const double offset = random.one_in(3) ? 0 : random.between(-1, 1);
      const auto at = [&](double t, double out) {
        return LonLat{start.lon + t * along.lon + out * across.lon,
                      start.lat + t * along.lat + out * across.lat};
      };
      if (random.one_in(2))
        return store(
            Geometry{{{GeometryType::line, 2}}, {at(0, offset), at(1, offset)}, Edges::planar});
      return store(polygon_of({at(0, offset), at(1, offset), at(0.5, 5 * side), at(0, offset)},
                              Edges::planar));
    };
    const Bytes first = make(1);
    const Bytes second = make(-1);
    const Shape a(first);
    const Shape b(second);
    bool expected = false;
    for (const CellId cell : cover(a, leaf_level, CoverMode::touch)) {
      for (uint64_t n = cell.leaves().begin; n < cell.leaves().end; ++n) {
        expected |= a.contains_leaf(CellId::at_leaf(n)) && b.contains_leaf(CellId::at_leaf(n));
      }
    }
    ASSERT_EQ(intersects(a, b), expected) << trial;
    shared += expected;
  }
  EXPECT_GT(shared, 300);
  EXPECT_LT(shared, 1200);
}

TEST(CrowdedLines, CoverWhatThePlainDescentDoes) {
  Random random;
  for (const Edges edges : {Edges::geodesic, Edges::planar}) {
    Geometry lines = {{{GeometryType::multiline, 600}}, {}, edges};
    for (int i = 0; i < 600; ++i) {
      lines.elements.push_back({GeometryType::line, 2});
      for (int end = 0; end < 2; ++end)
        lines.vertices.push_back({random.between(-5, 20), random.between(-5, 20)});
    }
    const Bytes stored = store(lines);
    const Shape shape(stored);
    ASSERT_TRUE(CrowdedLines::suits(shape));
    for (const int level : {2, 7, 10, 12}) {
      EXPECT_EQ(cover(shape, Level(level), CoverMode::touch),
                collect(ShapeClassifier(shape, CoverMode::touch), Level(level)));
    }
  }
}

TEST(Sweep, UnitesManyPolygonsToTheAreaOfTheirCovering) {
  Random random;
  Vector<ShapeSpec> discs;
  for (int i = 0; i < 300; ++i) {
    discs.push_back(
        CircleSpec{{random.between(178, 182), random.between(-2, 2)}, random.between(5e3, 3e4)});
  }
  const Bytes stored = store(collect(discs));
  const Shape shape(stored);
  EXPECT_NEAR(shape.area() / area(cover(shape, Level(18), CoverMode::center)), 1, 2e-5);
}

}  // namespace
}  // namespace sqc
