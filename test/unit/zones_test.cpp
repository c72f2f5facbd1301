// Zones and densities, judged cell by cell.
#include "core/analysis/maps/zones.h"

#include <map>

#include "core/analysis/maps/density.h"
#include "core/analysis/maps/shares.h"
#include "core/map/map_accumulator.h"
#include "core/shape/cover.h"
#include "core/shape/shape_measures.h"
#include "unit/random_map.h"

namespace sqc {
namespace {

// A polygon, which may cross itself, a circle or a box, of a size from `least` to `most` radians.
Bytes draw_zone(Random& random, double least, double most = 1) {
  const LonLat middle = awkward_place(random);
  const double size = most * std::pow(least / most, random.between(0, 1));
  if (random.one_in(4)) return store(CircleSpec::checked(middle, Radians{2 * size}.meters()));
  if (random.one_in(4)) {
    const double south = std::min(middle.lat, 89.0);
    return store(BoxSpec::checked(middle.lon, south, middle.lon + 99 * size,
                                  std::min(south + 50 * size, 90.0)));
  }
  Vector<LonLat> ring(3 + random.below(5));
  for (LonLat& vertex : ring) {
    vertex = step_from(middle, size * random.between(0.3, 1), random.between(0, 2 * pi));
  }
  ring.push_back(ring[0]);
  const bool can_be_planar =
      std::abs(middle.lat) < 20 && std::abs(wrap_longitude(middle.lon)) < 100;
  return store(polygon_of(ring, can_be_planar ? Edges::planar : Edges::geodesic));
}

void expect_zone(const StoredMap& map, const auto& zone, const std::map<double, double>& areas,
                 double slack) {
  double whole = 0;
  double total = 0;
  for (const auto& [value, part] : areas) {
    whole += part;
    total += value * part;
  }
  const Sums sums = sums_within(map, zone);
  EXPECT_NEAR(sums.area, whole, slack + 1e-7 * whole);
  EXPECT_NEAR(sums.total, total, slack * 1e5);
  std::map<double, double> differences = areas;
  const Histogram histogram = histogram_within(map, zone);
  for (const auto& [value, part] : histogram) differences[value] -= part;
  for (const auto& [value, difference] : differences) EXPECT_NEAR(difference, 0, slack) << value;
  EXPECT_EQ(differences.size(), areas.size()) << "a value from outside the zone";
  ASSERT_EQ(histogram.empty(), sums.empty());
  if (sums.empty()) return;
  EXPECT_EQ(sums.min, histogram.front().key);
  EXPECT_EQ(sums.max, histogram.back().key);
}

TEST(Zones, OfShapesWeighEachCellByItsShare) {
  Random random;
  int with_values = 0;
  for (int round = 0; round < 100; ++round) {
    SCOPED_TRACE(round);
    PlainMap plain = PlainMap::draw(random, Level(1 + round % 6));
    const Bytes stored = plain.stored();
    const Bytes zone = draw_zone(random, 0.05);
    const Shape shape(zone);
    std::map<double, double> areas;
    for (const Share& share : shares_of(shape, plain.level)) {
      for (const double& value : plain.in(share.cell)) {
        if (std::isnan(value)) continue;
        const CellId cell = plain.cell(&value - plain.values.data());
        areas[value] += cell == share.cell ? share.area : area(to_triangle(cell));
      }
    }
    with_values += areas.empty() ? 0 : 1;
    expect_zone(StoredMap(stored), shape, areas, 2e-6 * shape.area());
  }
  EXPECT_GT(with_values, 30);
}

// These are fine enough for sheets, with gaps, and cells that are coarser or finer than the rest.
TEST(Zones, OnFineMapsWeighEachCellByItsShare) {
  Random random;
  for (int round = 0; round < 300; ++round) {
    SCOPED_TRACE(round);
    const Bytes zone = draw_zone(random, 1e-7, 0.02);
    const Shape shape(zone);
    if (shape.area() == 0) continue;
    const double extent = std::max(perimeter(shape).value / 6, std::sqrt(shape.area()));
    const Level level(std::clamp(static_cast<int>(std::log2(20 / extent)), 9, 30));
    const bool is_plain = random.one_in(2);
    MapBuilder out;
    std::map<double, double> areas;
    const Vector<Share> shares = shares_of(shape, level);
    auto share = shares.begin();
    for (const CellId whole : cover(shape, Level(level - 4), CoverMode::touch)) {
      double value = 0;
      for (uint64_t leaf = whole.leaves().begin; leaf < whole.leaves().end;) {
        const CellId cell = CellId::at_leaf(leaf, level);
        leaf = cell.leaves().end;
        if (is_plain || random.one_in(5))
          value = !is_plain && random.one_in(5) ? no_value : random.below(1000);
        out.add(cell, value);
        while (share != shares.end() && share->cell.last_leaf() < cell) ++share;
        if (share == shares.end() || !share->cell.contains(cell) || std::isnan(value)) continue;
        areas[value] += share->cell == cell ? share->area : area(cell);
      }
    }
    const double side = edge_length(level).value;
    expect_zone(StoredMap(std::move(out).finish()), shape, areas, side * (3e-7 * side + 1e-12));
  }
}

// Such a border has only rounding to share with the cells beyond it.
TEST(Zones, TakeNothingFromBeyondABorderAlongCells) {
  Random random;
  for (int round = 0; round < 100; ++round) {
    const Level level(9 + random.below(16));
    const CellId first = leaf_at(awkward_place(random)).parent(level);
    const Triangle t = to_triangle(first);
    const CellId whole = first.parent(Level(level - 5));
    const LonLatBox row = bounds(t);
    MapBuilder out;
    for (CellId cell = whole.first_at(level);; cell = cell.next()) {
      out.add(cell, (to_triangle(cell).y == t.y ? 0 : 100) + random.between(0, 1));
      if (cell == whole.last_at(level)) break;
    }
    const Bytes stored = std::move(out).finish();
    const Bytes band = store(BoxSpec::checked(-180, row.south, 180, row.north));
    EXPECT_LT(sums_within(StoredMap(stored), Shape(band)).max, 1) << first;
    EXPECT_GT(sums_within(StoredMap(stored), Shape(band)).area, 0.999 * area(first)) << first;
  }
}

TEST(Zones, OfSetsAndCellsAddUpTheirCells) {
  Random random;
  for (int round = 0; round < 30; ++round) {
    PlainMap plain = PlainMap::draw(random, Level(5));
    const Bytes stored = plain.stored();
    const CellSet set = round % 3 == 0 ? CellSet::of({random.cell(round % 4)}) : random.set(300, 5);
    std::map<double, double> areas;
    for (size_t i = 0; i < plain.values.size(); ++i) {
      if (std::isnan(plain.values[i]) || classify(set, plain.cell(i)) != Overlap::inside) continue;
      areas[plain.values[i]] += area(to_triangle(plain.cell(i)));
    }
    expect_zone(StoredMap(stored), StoredSet(store(set)), areas, 1e-12);
    if (set.size() == 1) expect_zone(StoredMap(stored), *set.begin(), areas, 1e-12);
  }
}

TEST(Density, GivesTheAmountBackAndStaysOnTheShape) {
  Random random;
  for (int round = 0; round < 200; ++round) {
    Bytes stored = draw_zone(random, 1e-9);
    const ShapeSpec spec = Shape(stored).spec();
    if (const auto* polygon = std::get_if<Geometry>(&spec); polygon != nullptr && round % 2 == 0) {
      stored =
          store(Geometry{{{GeometryType::line, polygon->elements[1].count}}, polygon->vertices});
    }
    const Shape shape(stored);
    const Level level(random.below(7));
    MapAccumulator all(MapOperation::add);
    for (const auto& [cell, density] : spread(1000, shape, level)) {
      EXPECT_LE(cell.level(), level);
      EXPECT_LE(shape.distance_to(center(cell)), reach(cell.level())) << round;
      all.add(cell, density);
    }
    EXPECT_NEAR(square_meters(StoredMap(all.result()).sums().total), 1000, 1e-8) << round;
  }
}

}  // namespace
}  // namespace sqc
