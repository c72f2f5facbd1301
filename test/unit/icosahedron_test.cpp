#include <map>
#include <set>

#include "core/analysis/ico_cover.h"
#include "core/analysis/ico_disk.h"
#include "core/analysis/outline/ico_outline.h"
#include "core/grid/snyder.h"
#include "core/shape/shape_distance.h"
#include "core/sphere/vec3.h"
#include "unit/support.h"

namespace sqc {
namespace {

// Every cell of the coarse levels, and of each level some at random and some at the solid's
// corners, its faces' centers and the antimeridian.
std::vector<IcoId> ico_samples(int coarse, int per_level) {
  std::vector<IcoId> cells;
  Random random;
  for (int level = 0; level <= coarse; ++level) {
    std::ranges::copy(all_cells<IcoId>(level), std::back_inserter(cells));
  }
  for (int level = coarse + 1; level <= IcoId::max_level; ++level) {
    for (int i = 0; i < per_level; ++i) {
      const IcoId face = IcoId::from_face(random.below(20));
      const LonLat place = random.place();
      for (const IcoId leaf : {ico_leaf_at(place), ico_leaf_at({180, place.lat}), face.first_leaf(),
                               face.last_leaf(), face.center_leaf()}) {
        cells.push_back(leaf.parent(Level(level)));
      }
    }
  }
  return cells;
}

double radians_apart(LonLat a, LonLat b) { return angle_between(to_vector(a), to_vector(b)).value; }

// The straight distance to the point of an arc that is abreast of p, or else to the nearer end.
double chord_to_arc(Vec3 p, LonLat from, LonLat to) {
  const Vec3 a = to_vector(from);
  const Vec3 b = to_vector(to);
  if (a == b) return norm(p - a);
  const Vec3 raised = dot(a, a + b) / dot(p, a + b) * p;
  const double along = std::clamp(dot(raised - a, b - a) / dot(b - a, b - a), 0.0, 1.0);
  return norm(normalized(a + along * (b - a)) - p);
}

std::vector<std::span<const LonLat>> ico_rings(const Geometry& geometry) {
  std::vector<std::span<const LonLat>> rings;
  size_t first = 0;
  for (const Element element : geometry.elements) {
    if (!element.has_vertices()) continue;
    rings.push_back(std::span(geometry.vertices).subspan(first, element.count));
    first += element.count;
  }
  return rings;
}

// isea.csv holds what PROJ 9.1.1 (proj.org) gives for `proj +proj=isea +orient=pole +R=1` at
// (lon - 36, lat). PROJ unfolds the faces as in icosahedron.h, and its constants have ten digits.
TEST(Icosahedron, MatchesProj) {
  constexpr double side = 1.204591005975;
  const double height = side * std::sqrt(3) / 2;
  const auto rows = read_csv("test/data/isea.csv");
  ASSERT_EQ(rows.size(), 308);
  for (const auto& row : rows) {
    const Triangle t = to_triangle(ico_leaf_at({stod(row[0]), stod(row[1])}));
    const auto [apex, west, east] = corner_weights(t.centroid(), 3 * t.squares());
    const double x = side * (t.face % 5 + (t.face < 10 ? 0 : 0.5) + (east - west) / 2);
    const double y = height * ((t.face < 10 ? 0.5 : -0.5) + (t.face / 5 % 2 == 0 ? apex : -apex));
    EXPECT_LT(std::hypot(std::remainder(x - stod(row[2]), 5 * side), y - stod(row[3])), 3e-9)
        << row[0] << " " << row[1];
  }
}

TEST(Icosahedron, CentersEncodeBack) {
  for (const IcoId cell : ico_samples(5, 100)) {
    ASSERT_EQ(ico_leaf_at(center(cell)), cell.center_leaf()) << cell;
    ASSERT_EQ(parse_cell<IcoId>(to_text(cell)), cell);
  }
}

TEST(Icosahedron, PlacesOnBordersLieInTheirLeaf) {
  for (const IcoId cell : ico_samples(3, 20)) {
    for (const LonLat corner : vertices(cell)) {
      for (const double nudge : {0.0, 1e-14, -1e-14, corner.lon < 0 ? 360.0 : -360.0}) {
        const LonLat place = {corner.lon + nudge, corner.lat};
        ASSERT_LT(radians_apart(center(ico_leaf_at(place)), place), 1.6e-9) << place;
      }
    }
  }
}

TEST(Icosahedron, AdjacencyEqualsSharedVertices) {
  for (int level = 0; level <= 4; ++level) {
    std::map<LonLat, std::vector<IcoId>> around;
    const auto key = [](LonLat p) { return LonLat{p.lon == -180 ? 180 : p.lon, p.lat}; };
    for (const IcoId cell : all_cells<IcoId>(level)) {
      for (const LonLat corner : vertices(cell)) around[key(corner)].push_back(cell);
    }
    std::map<size_t, int> degrees;
    for (const auto& vertex : around) ++degrees[vertex.second.size()];
    ASSERT_EQ(degrees[5], 12);
    ASSERT_EQ(degrees[6] + 12, around.size());
    for (const IcoId cell : all_cells<IcoId>(level)) {
      std::map<IcoId, int> shared;
      for (const LonLat corner : vertices(cell)) {
        for (const IcoId other : around[key(corner)]) ++shared[other];
      }
      shared.erase(cell);
      for (const Adjacency adjacency : {Adjacency::vertex, Adjacency::edge}) {
        std::multiset<IcoId> expected;
        for (const auto& [other, count] : shared) {
          if (adjacency == Adjacency::vertex || count == 2) expected.insert(other);
          ASSERT_EQ(adjacent(other, cell, adjacency), expected.contains(other));
        }
        const auto found = neighbors(cell, adjacency);
        ASSERT_EQ(std::multiset(found.begin(), found.end()), expected) << cell;
      }
      for (const Direction direction : directions) {
        ASSERT_EQ(neighbor(neighbor(cell, direction), opposite(direction)), cell);
      }
    }
  }
}

// A fan of spherical triangles, by Van Oosterom and Strackee's formula.
TEST(Icosahedron, DenseOutlinesHaveEqualAreas) {
  for (const IcoId cell : ico_samples(2, 1)) {
    if (cell.level() > 20) break;
    const Geometry polygon = outline(cell, Radians{std::ldexp(1e-5, -cell.level())});
    const Vec3 hub = to_vector(center(cell));
    double sum = 0;
    for (const auto ring : ico_rings(polygon)) {
      for (size_t i = 1; i < ring.size(); ++i) {
        const Vec3 a = to_vector(ring[i - 1]);
        const Vec3 b = to_vector(ring[i]);
        sum += 2 * std::atan2(dot(hub, cross(a - hub, b - hub)),
                              1 + dot(hub, a) + dot(hub, b) + dot(a, b));
      }
    }
    ASSERT_NEAR(sum / area(cell), 1, 3e-5) << cell;
  }
}

TEST(Icosahedron, OutlinesKeepTheirTolerance) {
  for (const IcoId cell : ico_samples(2, 1)) {
    const Triangle t = to_triangle(cell);
    for (const double share : {1e-2, 1e-3}) {
      const Geometry polygon = outline(cell, Radians{share * t.side()});
      for (int step = 0; step < 3 * 31; ++step) {
        const LatticePoint a = t.corners()[step % 3];
        const LatticePoint b = t.corners()[(step + 1) % 3];
        const int64_t k = step / 3;
        const LatticePoint p = {31 * a.x + k * (b.x - a.x), 31 * a.y + k * (b.y - a.y)};
        const Vec3 exact = to_vector(ico_place(t.face, corner_weights(p, 31 * t.squares())));
        double nearest = pi;
        for (const auto ring : ico_rings(polygon)) {
          for (size_t i = 1; i < ring.size(); ++i) {
            nearest = std::min(nearest, chord_to_arc(exact, ring[i - 1], ring[i]));
          }
        }
        ASSERT_LE(nearest, share * t.side()) << cell;
      }
    }
  }
}

TEST(Icosahedron, OutlinesTileTheFlatMap) {
  for (int level = 0; level <= 3; ++level) {
    double total = 0;
    for (const IcoId cell : all_cells<IcoId>(level)) {
      const Geometry polygon = outline(cell);
      for (const auto ring : ico_rings(polygon)) {
        ASSERT_EQ(ring.front(), ring.back());
        double twice = 0;
        for (size_t i = 1; i < ring.size(); ++i) {
          ASSERT_LE(std::abs(ring[i].lon - ring[i - 1].lon), 72) << cell;
          twice += ring[i - 1].lon * ring[i].lat - ring[i].lon * ring[i - 1].lat;
        }
        ASSERT_GT(twice, 0) << cell;
        total += twice / 2;
      }
    }
    EXPECT_NEAR(total, 360 * 180, 1e-7);
  }
}

TEST(IcoCover, NoCornerIsPastTheReachOfItsLevel) {
  for (int level = 0; level <= 5; ++level) {
    for (const IcoId cell : all_cells<IcoId>(level)) {
      for (const LonLat corner : vertices(cell)) {
        ASSERT_LT(distance(center(cell), corner), ico_reach(Level(level))) << cell;
      }
    }
  }
}

TEST(IcoCover, ListsTheCellsThatAScanFinds) {
  Random random;
  std::vector<IcoId> all = all_cells<IcoId>(5);
  std::ranges::sort(all);
  for (int round = 0; round < 20; ++round) {
    const LonLat middle = awkward_place(random);
    const auto corner = [&] {
      return step_from(middle, random.between(0.1, 1), random.between(0, 7));
    };
    const LonLat first = corner();
    const Bytes stored =
        round % 2 == 0
            ? store(CircleSpec{middle, random.between(3e5, 2e7)})
            : store(polygon_of({first, corner(), corner(), corner(), first}, Edges::geodesic));
    const Shape shape(stored);
    IcoCover cover(shape, Level(5));
    for (const IcoId cell : all) {
      if (!shape.contains_leaf(leaf_at(center(cell)))) continue;
      ASSERT_EQ(cover.next(), cell);
    }
    EXPECT_EQ(cover.next(), std::nullopt);
  }
}

// A small shape is sought only among the neighbors of one cell.
TEST(IcoCover, TouchHasTheCellOfEachPointAndNoFarOne) {
  Random random;
  for (int round = 0; round < 600; ++round) {
    const Level level(random.below(27));
    const LonLat middle = round % 4 == 0 ? vertices(ico_leaf_at(random.place()).parent(Level(1)))[0]
                                         : awkward_place(random);
    const double radius = std::min(std::ldexp(random.between(0, 4), -level), 1.0);
    const LonLat end = step_from(middle, radius, random.between(0, 7));
    const bool round_one = round % 3 != 0;
    const Bytes stored = round_one ? store(CircleSpec{middle, Radians{radius}.meters()})
                                   : store(Geometry{{{GeometryType::line, 2}}, {middle, end}});
    const Shape shape(stored);
    std::vector<IcoId> cells;
    IcoCover cover(shape, level, CoverMode::touch);
    while (const std::optional<IcoId> cell = cover.next()) {
      cells.push_back(*cell);
      const Bytes drawn = store(outline(*cell));
      ASSERT_LT(distance(shape, Shape(drawn)).value, ico_edge_length(level).value / 100 + 4e-9);
    }
    for (int sample = 0; sample < 60; ++sample) {
      const double t = random.between(0, 1);
      const LonLat place = round_one ? step_from(middle, radius, 7 * t)
                                     : to_lonlat(t * to_vector(middle) + (1 - t) * to_vector(end));
      ASSERT_TRUE(std::ranges::binary_search(cells, ico_leaf_at(place).parent(level))) << place;
    }
  }
}

TEST(IcoDisk, IsWhatStepsFromNeighborToNeighborReach) {
  for (const Adjacency adjacency : {Adjacency::vertex, Adjacency::edge}) {
    for (const IcoId cell : all_cells<IcoId>(1)) {
      std::set<IcoId> reached = {cell};
      for (int steps = 0; steps < 13; ++steps) {
        ASSERT_TRUE(std::ranges::equal(disk(cell, steps, adjacency), reached)) << cell;
        for (const IcoId member : std::set(reached)) {
          for (const IcoId near : neighbors(member, adjacency)) reached.insert(near);
        }
      }
      EXPECT_EQ(disk(cell, INT64_MAX, adjacency).size(), 80);
    }
  }
}

}  // namespace
}  // namespace sqc
