#include <set>

#include "core/grid/cell_area.h"
#include "core/sphere/distance.h"
#include "core/sphere/vec3.h"
#include "unit/support.h"

namespace sqc {
namespace {

// Every cell of the coarse levels, and random ones of all levels.
std::vector<CellId> sample_cells() {
  std::vector<CellId> cells;
  for (int level = 0; level <= 5; ++level) {
    std::ranges::copy(all_cells(level), std::back_inserter(cells));
  }
  Random random;
  for (int i = 0; i < 20000; ++i) cells.push_back(random.cell());
  for (int level = 6; level <= leaf_level; ++level) {
    for (const double lat : {-90, 0, 90}) {
      cells.push_back(leaf_at({-1e-13, lat}).parent(Level(level)));
    }
  }
  return cells;
}

TEST(Grid, MatchesTheKnownAnswers) {
  const auto rows = read_csv("test/data/vectors.csv");
  ASSERT_EQ(rows.size(), 450);
  for (const auto& row : rows) {
    const CellId cell = leaf_at({stod(row[0]), stod(row[1])}).parent(Level(stoi(row[2])));
    EXPECT_EQ(to_text(cell), row[3]);
    EXPECT_EQ(parse_cell(row[3]), cell);
    EXPECT_EQ(cell.value(), stoll(row[4]));
    EXPECT_EQ(center(cell), (LonLat{stod(row[7]), stod(row[8])}));
    EXPECT_NEAR(square_meters(area(to_triangle(cell))) / stod(row[9]), 1, 1e-11);
  }
}

TEST(Grid, CentersEncodeBack) {
  for (const CellId cell : sample_cells()) {
    ASSERT_EQ(leaf_at(center(cell)), cell.center_leaf());
    ASSERT_EQ(cell.center_leaf().parent(cell.level()), cell);
    ASSERT_EQ(to_id(to_triangle(cell)), cell);
  }
}

TEST(Grid, ChildrenTileTheirParent) {
  for (const CellId cell : sample_cells()) {
    if (cell.is_leaf()) continue;
    const Triangle parent = to_triangle(cell);
    double sum = 0;
    std::set<LonLat> corners;
    for (int digit = 0; digit < 4; ++digit) {
      ASSERT_EQ(to_triangle(cell.child(digit)), parent.child(digit));
      sum += area(parent.child(digit));
      for (const LonLat corner : vertices(parent.child(digit))) corners.insert(corner);
    }
    ASSERT_NEAR(sum / area(parent), 1, 1e-13);
    ASSERT_EQ(corners.size(), 6);
    for (const LonLat corner : vertices(parent)) ASSERT_TRUE(corners.contains(corner));
  }
}

TEST(Grid, DescendantsAreOneInterval) {
  Random random;
  for (const CellId cell : sample_cells()) {
    const CellId near =
        random.leaf_in(cell.is_face() ? cell : cell.parent()).parent(Level(random.below(31)));
    const std::string a = to_text(cell);
    const std::string b = to_text(near);
    ASSERT_EQ(cell.first_leaf() <= near && near <= cell.last_leaf(), b.starts_with(a));
    ASSERT_EQ(cell.leaves().contains(near.leaves()), b.starts_with(a));
    ASSERT_EQ(cell.intersects(near), b.starts_with(a) || a.starts_with(b));
    const std::string shared(a.begin(), std::ranges::mismatch(a, b).in1);
    ASSERT_EQ(cell.common_ancestor(near), parse_cell(shared));
  }
  EXPECT_EQ(parse_cell("0/3").common_ancestor(parse_cell("1/0")), std::nullopt);
}

// Chen, Zhao and Li 2003, Table 1: the largest over the smallest flat area, and chord.
TEST(Grid, ReproducesChensTable) {
  const double table[][2] = {{1.49448, 1.30656}, {1.74583, 1.46622}, {1.80803, 1.59884},
                             {1.82320, 1.68914}, {1.82710, 1.75031}, {1.82808, 1.79058}};
  for (int level = 1; level <= 6; ++level) {
    std::set<double> areas;
    std::set<double> chords;
    for (const CellId cell : all_cells(level)) {
      const auto corners = vertices(to_triangle(cell));
      const Vec3 a = to_vector(corners[0]);
      const Vec3 b = to_vector(corners[1]);
      const Vec3 c = to_vector(corners[2]);
      areas.insert(norm(cross(b - a, c - a)));
      chords.insert({norm(a - b), norm(b - c), norm(c - a)});
    }
    EXPECT_NEAR(*areas.rbegin() / *areas.begin(), table[level - 1][0], 5e-4);
    EXPECT_NEAR(*chords.rbegin() / *chords.begin(), table[level - 1][1], 2e-5);
  }
}

TEST(Grid, FacesSumToTheSphereAndTheSpheroid) {
  const Triangle face = to_triangle(CellId::from_face(0));
  EXPECT_NEAR(8 * area(face), 4 * pi, 1e-13);
  EXPECT_NEAR(8 * spheroid_area(face), 510065621724088.4, 10);
}

TEST(Grid, BoundsAndReachHoldTheWholeCell) {
  Random random;
  for (const CellId cell : sample_cells()) {
    const Triangle t = to_triangle(cell);
    const auto [apex, west, east] = vertices(t);
    const LonLat inner = center(random.leaf_in(cell));
    ASSERT_TRUE(bounds(t).intersects(LonLatBox::around(inner))) << cell;
    for (const LonLat place : {apex, west, east, inner}) {
      ASSERT_LE(distance(center(t), place), reach(t)) << cell;
      ASSERT_LE(distance(center(t), place), reach(t.level)) << cell;
    }
  }
}

TEST(Grid, BothInterleavingsGiveTheSameBits) {
  Random random;
  for (int i = 0; i < 10000; ++i) {
    const uint64_t word = random.cell(leaf_level).bits() + i;
    ASSERT_EQ(deinterleave(word), deinterleave_portable(word));
    ASSERT_EQ(interleave(deinterleave(word)), word);
    ASSERT_EQ(interleave_portable(deinterleave(word)), word);
  }
}

TEST(Distance, AgreesWithVectorsNearAndFar) {
  Random random;
  for (int i = 0; i < 50000; ++i) {
    const LonLat a = random.place();
    const Vec3 offset = std::pow(10, random.between(-9, 1)) * to_vector(random.place());
    const LonLat b = to_lonlat((i % 2 == 0 ? 1 : -1) * to_vector(a) + offset);
    ASSERT_NEAR(distance(a, b).value, angle_between(to_vector(a), to_vector(b)).value, 5e-15);
    ASSERT_EQ(distance(a, b), distance(b, a));
  }
}

TEST(Distance, BoundForABoxIsNeverTooHigh) {
  Random random;
  for (const CellId cell : sample_cells()) {
    const Origin origin(random.place());
    ASSERT_LE(origin.least_haversine_to(bounds(to_triangle(cell))),
              origin.haversine_to(center(random.leaf_in(cell))));
  }
}

}  // namespace
}  // namespace sqc
