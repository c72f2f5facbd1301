// Smoothing against sums over every cell, and slopes and costs against the formulas of the sphere.
#include "core/analysis/maps/cost_distance.h"
#include "core/analysis/maps/slope.h"
#include "core/analysis/maps/smooth.h"
#include "core/analysis/nearest/morphology.h"
#include "core/map/map_algebra.h"
#include "core/shape/cover.h"
#include "support.h"

namespace sqc {
namespace {

constexpr double no_limit = std::numeric_limits<double>::infinity();

Radians edges_of_level(double count, int level) {
  return {count * edge_length(Level(level)).value};
}

CellSet disc_of(LonLat middle, double edges, int level) {
  const Bytes circle = store(CircleSpec{middle, edges_of_level(edges, level).meters()});
  return cover(Shape(circle), Level(level), CoverMode::center);
}

void for_each_of_level(const CellSet& set, int level, auto visit) {
  for (const CellId whole : set) {
    for (CellId cell = whole.first_at(Level(level));; cell = cell.next()) {
      visit(cell);
      if (cell == whole.last_at(Level(level))) break;
    }
  }
}

Bytes map_by_formula(const CellSet& set, int level, auto value_of) {
  MapBuilder out;
  for_each_of_level(set, level, [&](CellId cell) { out.add(cell, value_of(cell)); });
  return std::move(out).finish();
}

Bytes costs_from(const Bytes& prices, const CellSet& sources, int level, double most = no_limit) {
  return cost_distance(StoredMap(prices), StoredSet(store(sources)), Level(level), most);
}

// The poles, the corners and sides of faces, and the middle of one.
const std::array<LonLat, 8> sheared_places = {
    {{0, 90}, {1, -89.9}, {90, 0}, {180, 60}, {-89.9, 85}, {45, 0}, {45, 35}, {-10, -70}}};

TEST(CostDistance, OfAnEvenCostIsTheDistance) {
  const Bytes prices = constant_map(StoredSet(store(CellSet::whole_sphere())), 2);
  for (size_t i = 0; const LonLat place : sheared_places) {
    const int level = std::array{5, 9, 16, 29}[i++ % 4];
    for (const CellId source : {leaf_at(place), leaf_at(place).parent(Level(level))}) {
      const double edge = edges_of_level(1, level).meters();
      const Bytes costs = costs_from(prices, CellSet::of({source}), level, 2 * 45 * edge);
      double worst = 0;
      for_each_of_level(disc_of(place, 43, level), level, [&](CellId cell) {
        const double meters = distance(center(source), center(cell)).meters();
        const double cost = StoredMap(costs).value_of(cell).value_or(no_limit);
        if (meters > 20 * edge) worst = std::max(worst, std::abs(cost / 2 / meters - 1));
      });
      EXPECT_LT(worst, 0.01) << source;
    }
  }
}

TEST(CostDistance, ReachesTheAntipode) {
  const Bytes prices = constant_map(StoredSet(store(CellSet::whole_sphere())), 1);
  for (const LonLat place : sheared_places) {
    const Bytes costs = costs_from(prices, CellSet::of({leaf_at(place)}), 4);
    for (const CellId cell : all_cells(4)) {
      const Radians way = distance(place, center(cell));
      if (way < edges_of_level(20, 4)) continue;
      ASSERT_NEAR(StoredMap(costs).value_of(cell).value_or(0) / way.meters(), 1, 0.02) << place;
    }
  }
}

TEST(CostDistance, StartsFromTheNearestOfManySources) {
  for (const LonLat place : sheared_places) {
    const CellSet sources =
        union_of(disc_of(place, 6, 10), disc_of(step_from(place, 0.03, 1), 1, 10));
    const CellSet all = disc_of(place, 45, 10);
    const Bytes costs = costs_from(constant_map(StoredSet(store(all)), 1), sources, 10);
    ASSERT_EQ(footprint(StoredMap(costs)), all);
    EXPECT_EQ(between(StoredMap(costs), 0, 1), sources);
    int count = 0;
    for_each_of_level(all, 10, [&](CellId cell) {
      if (count++ % 29 != 0) return;
      Radians nearest = infinitely_far;
      for_each_of_level(sources, 10, [&](CellId source) {
        nearest = std::min(nearest, distance(center(source), center(cell)));
      });
      ASSERT_NEAR(StoredMap(costs).value_of(cell).value_or(-1), nearest.meters(),
                  edges_of_level(0.6, 10).meters());
    });
  }
}

// The cells of a ring by edges touch each other only at their vertices.
TEST(CostDistance, DoesNotLeakThroughAWallOfOneCell) {
  for (const LonLat place : sheared_places) {
    for (const int steps : {1, 8, 9}) {
      const CellId source = leaf_at(place).parent(Level(12));
      const CellSet wall = ring(source, steps, Adjacency::edge);
      const CellSet within = disk(source, steps - 1, Adjacency::edge);
      const auto costs_with = [&](double price) {
        const Bytes prices = map_by_formula(disc_of(place, 15, 12), 12, [&](CellId cell) {
          return classify(wall, cell) == Overlap::inside ? price : 1;
        });
        return costs_from(prices, CellSet::of({source}), 12);
      };
      EXPECT_EQ(footprint(StoredMap(costs_with(no_value))), within);
      const double half_a_crossing = 1e6 * edges_of_level(0.49, 12).meters();
      EXPECT_EQ(difference(between(StoredMap(costs_with(1e6)), 0, half_a_crossing), wall), within);
    }
  }
}

TEST(CostDistance, GoesAroundTheEndOfAWall) {
  const LonLat from = {10, 50};
  const LonLat end = {12, 53};  // about that of the cells that the wall closes
  const LonLat to = {14, 50};
  const Bytes wall = store(Geometry{{{GeometryType::line, 2}}, {{12, 40}, {12, 52.9}}});
  const CellSet open = difference(disc_of({12, 51}, 50, 10), cover(Shape(wall), Level(14), {}));
  const Bytes costs =
      costs_from(constant_map(StoredSet(store(open)), 1), CellSet::of({leaf_at(from)}), 10);
  const double way = (distance(from, end) + distance(end, to)).meters();
  EXPECT_NEAR(StoredMap(costs).value_of(leaf_at(to)).value_or(0) / way, 1, 0.03);
}

// South of the equator a meter costs three times as much.
TEST(CostDistance, BendsAsLightDoes) {
  const CellSet all = disc_of({30, 0}, 70, 10);
  const Bytes prices = map_by_formula(all, 10, [](CellId c) { return c.face() < 4 ? 1 : 3; });
  const CellId source = leaf_at({28, -1.5});
  const Bytes costs = costs_from(prices, CellSet::of({source}), 10);
  for (const LonLat goal : {LonLat{33, 2}, {26, 4}, {34, 0.3}}) {
    const CellId cell = leaf_at(goal).parent(Level(10));
    double least = no_limit;
    for (double lon = 25; lon < 35; lon += 0.001) {
      least = std::min(least, 3 * distance(center(source), {lon, 0}).meters() +
                                  distance({lon, 0}, center(cell)).meters());
    }
    EXPECT_NEAR(StoredMap(costs).value_of(cell).value_or(0) / least, 1, 0.01) << goal;
  }
}

TEST(CostDistance, ALimitOnlyLeavesCellsOut) {
  Random random;
  for (int trial = 0; trial < 30; ++trial) {
    const LonLat place = awkward_place(random);
    const Bytes prices = map_by_formula(disc_of(place, 14, 8), 8, [&](CellId /*cell*/) {
      return random.one_in(9) ? no_value : random.below(4) * std::pow(10, random.between(-1, 1));
    });
    const CellSet sources = disc_of(place, 1.5, 8);
    const Bytes all = costs_from(prices, sources, 8);
    const double most = random.between(0, 1e6);
    const CellSet near = between(StoredMap(all), 0, most);
    EXPECT_EQ(costs_from(prices, sources, 8, most), mask(StoredMap(all), StoredSet(store(near))));
    EXPECT_TRUE(StoredMap(all).empty() || StoredMap(all).sums().min == 0);
  }
}

TEST(Slope, OfATiltedPlaneIsItsTilt) {
  Random random;
  for (const LonLat place : sheared_places) {
    const int level = 11 + random.below(18);
    const Vec3 uphill = to_vector(step_from(place, pi / 2, random.between(0, 7)));
    const double degrees = random.between(1, 70);
    const CellSet set = disc_of(place, 12, level);
    const Bytes heights = map_by_formula(set, level, [&](CellId cell) {
      return std::tan(degrees * radians_per_degree) * earth_radius *
             dot(uphill, to_vector(center(cell)));
    });
    const Bytes slopes = slope(StoredMap(heights));
    EXPECT_EQ(footprint(StoredMap(slopes)), set);
    EXPECT_NEAR(StoredMap(slopes).sums().min, degrees, 0.01) << place;
    EXPECT_NEAR(StoredMap(slopes).sums().max, degrees, 0.01) << place;
  }
}

TEST(Slope, OfAPlateauIsZeroButAtItsEdge) {
  const CellSet hill = disc_of({45, 30}, 3, 24);
  const Bytes plain = constant_map(StoredSet(store(CellSet::whole_sphere())), 7);
  const Bytes heights =
      combine(MapOperation::first, StoredMap(constant_map(StoredSet(store(hill)), 9)),
              StoredMap(plain), Extent::either);
  const Bytes slopes = slope(StoredMap(heights));
  const CellSet edge = difference(dilate(hill, 1, Level(24), Adjacency::vertex),
                                  erode(hill, 1, Level(24), Adjacency::vertex));
  EXPECT_EQ(between(StoredMap(slopes), 1e-9, 90), edge);
  EXPECT_EQ(footprint(StoredMap(slopes)), CellSet::whole_sphere());
}

double weight_at(Kernel kernel, double x) {
  if (kernel == Kernel::gaussian) return x < 3 ? std::exp(-x * x / 2) : 0;
  return x >= 1 ? 0 : kernel == Kernel::quartic ? std::pow(1 - x * x, 2) : 1;
}

// The worst error at some cells, over the range of the true means there.
double error_of_smoothing(const Bytes& map, const CellSet& set, int level, Radians length,
                          Kernel kernel) {
  std::vector<std::tuple<CellId, LonLat, double>> cells;
  for_each_of_level(set, level, [&](CellId cell) {
    if (const auto value = StoredMap(map).value_of(cell))
      cells.emplace_back(cell, center(cell), *value);
  });
  const Bytes smoothed = smooth(StoredMap(map), length, kernel);
  EXPECT_EQ(footprint(StoredMap(smoothed)), footprint(StoredMap(map)));
  Sums means;
  double worst = 0;
  for (size_t i = 0; i < cells.size(); i += cells.size() / 60) {
    const Origin origin(std::get<LonLat>(cells[i]));
    Sums sums;
    for (const auto& [cell, place, value] : cells) {
      const double weight = weight_at(kernel, origin.distance_to(place).value / length.value);
      sums += Sums::of(value, weight * area(cell));
    }
    const double found =
        StoredMap(smoothed).value_of(std::get<CellId>(cells[i])).value_or(no_limit);
    worst = std::max(worst, std::abs(found - sums.mean()));
    means += Sums::of(sums.mean(), 1);
  }
  return worst / (means.max - means.min);
}

TEST(Smooth, IsTheWeightedMeanOfTheCellsAround) {
  Random random;
  for (size_t i = 0; const LonLat place : sheared_places) {
    const int level = std::array{6, 12, 28}[i++ % 3];
    const CellSet set = disc_of(place, 50, level);
    const LonLat peak = step_from(place, edges_of_level(9, level).value, 1);
    const Bytes map = map_by_formula(set, level, [&](CellId cell) {
      if (cell.parent(Level(level - 3)).path() % 11 == 0) return no_value;
      return distance(peak, center(cell)) < edges_of_level(20, level) ? random.between(5, 9) : -2;
    });
    for (const Kernel kernel : {Kernel::gaussian, Kernel::quartic, Kernel::uniform}) {
      const double edges =
          std::pow(2, random.between(2.5, 5.5)) / (kernel == Kernel::gaussian ? 3 : 1);
      EXPECT_LT(error_of_smoothing(map, set, level, edges_of_level(edges, level), kernel), 0.02)
          << place << " " << edges;
    }
  }
}

TEST(Smooth, SpreadsAPointAsItsKernelAndKeepsItsTotal) {
  for (const LonLat place : sheared_places) {
    const CellId peak = leaf_at(place).parent(Level(14));
    const Bytes point = constant_map(StoredSet(store(CellSet::of({peak}))), 1 / area(peak));
    const Bytes zero = constant_map(StoredSet(store(CellSet::whole_sphere())), 0);
    const Bytes map =
        combine(MapOperation::first, StoredMap(point), StoredMap(zero), Extent::either);
    for (const double edges : {2.0, 7.0, 11.0}) {
      const double sigma = edges_of_level(edges, 14).value;
      const Bytes smoothed = smooth(StoredMap(map), {sigma}, Kernel::gaussian);
      EXPECT_NEAR(StoredMap(smoothed).sums().total, 1, 0.01) << place << edges;
      const double height = 1 / (2 * pi * sigma * sigma * (1 - std::exp(-4.5)));
      double worst = 0;
      for_each_of_level(disc_of(place, 2 * edges, 14), 14, [&](CellId cell) {
        const double x = distance(center(peak), center(cell)).value / sigma;
        const double found = StoredMap(smoothed).value_of(cell).value_or(0) / height;
        worst = std::max(worst, std::abs(found - weight_at(Kernel::gaussian, x)));
      });
      EXPECT_LT(worst, 0.02) << place << edges;
    }
  }
}

}  // namespace
}  // namespace sqc
