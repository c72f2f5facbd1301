// Outlines and perimeters, judged by brute force. GEOS judges validity in postgis_outline.sql.
#include "core/analysis/outline/outline.h"

#include <set>

#include "core/analysis/outline/border.h"
#include "core/set/algebra.h"
#include "core/shape/cover.h"
#include "core/shape/shape.h"
#include "core/sphere/vec3.h"
#include "unit/support.h"

namespace sqc {
namespace {

using DrawnRing = std::span<const LonLat>;

std::vector<std::vector<DrawnRing>> drawn_polygons(const Geometry& geometry) {
  std::vector<std::vector<DrawnRing>> polygons;
  const LonLat* next = geometry.vertices.data();
  for (const Element element : geometry.elements) {
    if (element.type == GeometryType::polygon) polygons.emplace_back();
    if (element.type != GeometryType::ring) continue;
    polygons.back().emplace_back(next, element.count);
    next += element.count;
  }
  return polygons;
}

double square_degrees(DrawnRing ring) {
  double sum = 0;
  for (size_t i = 1; i < ring.size(); ++i) {
    sum += (ring[i - 1].lon - ring[i].lon) * (ring[i - 1].lat + ring[i].lat - 2 * ring[0].lat) / 2;
  }
  return sum;
}

bool ring_encloses(DrawnRing ring, LonLat p) {
  bool inside = false;
  for (size_t i = 1; i < ring.size(); ++i) {
    const LonLat a = ring[i - 1];
    const LonLat b = ring[i];
    inside ^= (a.lat > p.lat) != (b.lat > p.lat) &&
              p.lon < a.lon + (b.lon - a.lon) * (p.lat - a.lat) / (b.lat - a.lat);
  }
  return inside;
}

// A cell's sides in many short steps, found from face coordinates alone.
std::vector<Vec3> walk_round(CellId cell, int steps_per_side) {
  const Triangle t = to_triangle(cell);
  std::vector<Vec3> points;
  for (int step = 0; step <= 3 * steps_per_side; ++step) {
    const LatticePoint a = t.corners()[step / steps_per_side % 3];
    const LatticePoint b = t.corners()[(step / steps_per_side + 1) % 3];
    const int along = step % steps_per_side;
    const LatticePoint p = {a.x * steps_per_side + (b.x - a.x) * along,
                            a.y * steps_per_side + (b.y - a.y) * along};
    points.push_back(to_vector(to_lonlat(t.face, p, t.squares() * steps_per_side)));
  }
  return points;
}

double gap_to_walk(Vec3 p, const std::vector<Vec3>& walk) {
  double least = 2;
  for (size_t i = 1; i < walk.size(); ++i) {
    const Vec3 step = walk[i] - walk[i - 1];
    const double t = std::clamp(dot(p - walk[i - 1], step) / dot(step, step), 0.0, 1.0);
    least = std::min(least, norm(p - normalized(walk[i - 1] + t * step)));
  }
  return least;
}

TEST(Outline, RingsAreSimpleWoundAndHoldJustTheSet) {
  Random random;
  for (int round = 0; round < 60; ++round) {
    const CellSet drawn = random.set(round * 4, 3);
    const CellSet set = round % 2 == 0 ? drawn : complement(drawn);
    const Geometry geometry = outline(set);
    const auto polygons = drawn_polygons(geometry);
    for (const auto& rings : polygons) {
      for (const DrawnRing& ring : rings) {
        ASSERT_EQ(ring.front(), ring.back());
        ASSERT_EQ(std::set(ring.begin(), ring.end()).size(), ring.size() - 1);
        ASSERT_EQ(square_degrees(ring) > 0, &ring == rings.data());
      }
    }
    for (const CellId cell : all_cells(3)) {
      int holders = 0;
      for (const auto& rings : polygons) {
        const auto encloses = [&](DrawnRing ring) { return ring_encloses(ring, center(cell)); };
        holders += encloses(rings[0]) && std::none_of(rings.begin() + 1, rings.end(), encloses);
      }
      ASSERT_EQ(holders, classify(set, cell) == Overlap::inside) << cell << " in round " << round;
    }
  }
}

TEST(Outline, CellsTileTheMap) {
  double sum = 0;
  for (const CellId cell : all_cells(3)) {
    sum += square_degrees(outline(CellSet::of({cell})).vertices);
  }
  EXPECT_NEAR(sum, 64800, 1e-8);
  EXPECT_EQ(square_degrees(outline(CellSet::whole_sphere()).vertices), 64800);
}

TEST(Outline, BothReadingsMeetTheTolerance) {
  Random random;
  std::vector<CellId> cells = all_cells(1);
  for (int level = 2; level <= 24; level += 2) {
    cells.push_back(random.cell(level));
    cells.push_back(CellId::from_path(random.below(8), Level(level), random.below(16)));
  }
  for (const CellId cell : cells) {
    const Radians tolerance = {edge_length(cell.level()).value / random.between(10, 1000)};
    const std::vector<Vec3> truth = walk_round(cell, 128);
    const Vector<LonLat> ring = outline(CellSet::of({cell}), tolerance).vertices;
    for (size_t i = 1; i < ring.size(); ++i) {
      const LonLat a = ring[i - 1];
      const LonLat b = ring[i];
      for (const double t : {0.0, 0.3, 0.45, 0.6}) {
        const LonLat planar = {a.lon + t * (b.lon - a.lon), a.lat + t * (b.lat - a.lat)};
        const Vec3 geodesic = normalized((1 - t) * to_vector(a) + t * to_vector(b));
        ASSERT_LE(gap_to_walk(to_vector(planar), truth), tolerance.value) << cell;
        ASSERT_LE(gap_to_walk(geodesic, truth), tolerance.value) << cell;
      }
    }
  }
}

TEST(Outline, GeographyKeepsEachPolygonWithinAHemisphere) {
  const auto count = [](Vector<CellId> cells) {
    return drawn_polygons(geography_outline(CellSet::of(std::move(cells)))).size();
  };
  const auto at = [](double lon, double lat) { return leaf_at({lon, lat}).parent(Level(2)); };
  EXPECT_EQ(count({at(1, 1), at(-1, 1), at(1, -1), at(-1, -1)}), 1U);
  EXPECT_EQ(count({at(1, 89), at(91, 89), at(-1, 89), at(-91, 89)}), 4U);

  const Geometry sphere = geography_outline(CellSet::whole_sphere());
  ASSERT_EQ(drawn_polygons(sphere).size(), 8U);
  for (const auto& rings : drawn_polygons(sphere)) {
    ASSERT_EQ(rings[0].size(), 4U);
    for (int i = 0; i < 3; ++i) {
      EXPECT_EQ(dot(to_vector(rings[0][i]), to_vector(rings[0][i + 1])), 0);
    }
  }
}

TEST(Outline, GeographyReadAsGeodesicGivesTheSetBack) {
  Random random;
  for (int round = 0; round < 30; ++round) {
    const CellSet drawn = random.set(round * 8, 3);
    const CellSet set = round % 2 == 0 ? drawn : complement(drawn);
    const Bytes stored = store(geography_outline(set));
    ASSERT_TRUE(cover(Shape(stored), Level(5), CoverMode::center) == set) << round;
  }
}

TEST(Outline, CostFollowsTheCellsOfAMixedSet) {
  const CellId leaf = leaf_at({33, 44});
  const Geometry geometry = outline(complement(CellSet::of({leaf})));
  const auto polygons = drawn_polygons(geometry);
  ASSERT_EQ(polygons.size(), 1U);
  EXPECT_EQ(polygons[0].size(), 2U);
}

TEST(Perimeter, OfACellIsTheLengthOfAWalkRoundIt) {
  Random random;
  std::vector<CellId> cells = all_cells(2);
  for (int level = 0; level <= 20; ++level) cells.push_back(random.cell(level));
  for (const CellId cell : cells) {
    const std::vector<Vec3> walk = walk_round(cell, 500);
    double length = 0;
    for (size_t i = 1; i < walk.size(); ++i) length += angle_between(walk[i - 1], walk[i]).value;
    EXPECT_NEAR(perimeter(CellSet::of({cell})).value / length, 1, 1e-6) << cell;
  }
}

TEST(Perimeter, OfASetCountsTheSidesThatNoOtherCellShares) {
  Random random;
  for (int round = 0; round < 20; ++round) {
    const CellSet set = random.set(150, 3);
    std::set<std::pair<LonLat, LonLat>> unshared;
    for (const CellId cell : all_cells(3)) {
      if (classify(set, cell) != Overlap::inside) continue;
      const std::array corners = vertices(to_triangle(cell));
      for (int i = 0; i < 3; ++i) {
        auto [a, b] = std::pair(corners[i], corners[(i + 1) % 3]);
        if (std::abs(a.lat) == 90) a.lon = b.lon;
        if (std::abs(b.lat) == 90) b.lon = a.lon;
        if (a.lon == 180 && b.lon == 180) a.lon = b.lon = -180;
        if (unshared.erase({b, a}) + unshared.erase({a, b}) == 0) unshared.insert({a, b});
      }
    }
    double length = 0;
    for (const auto& [a, b] : unshared) length += GridEdge{a, b}.length().value;
    EXPECT_NEAR(perimeter(set).value, length, 1e-10);
  }
}

}  // namespace
}  // namespace sqc
