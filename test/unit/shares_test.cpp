// Shares against overlap_area() and known answers, and traces against points along the line.
#include "core/analysis/maps/shares.h"

#include <map>

#include "core/analysis/maps/ico_shares.h"
#include "core/analysis/maps/trace.h"
#include "core/analysis/outline/ico_outline.h"
#include "core/shape/overlap_area.h"
#include "core/shape/shape_formats.h"
#include "core/shape/shape_measures.h"
#include "core/sphere/bearing.h"
#include "support.h"

namespace sqc {
namespace {

// The share of each cell of a level that has one.
std::map<CellId, double> shares_by_cell(const ShapeSpec& spec, int level) {
  const Bytes stored = store(spec);
  std::map<CellId, double> shares;
  for (const auto [cell, part] : shares_of(Shape(stored), Level(level))) {
    for (CellId c = cell.first_at(Level(level));; c = c.next()) {
      shares[c] = part / area(to_triangle(cell));
      if (c == cell.last_at(Level(level))) break;
    }
  }
  return shares;
}

double sum_of_shares(const Shape& shape, int level) {
  double sum = 0;
  for (const Share& share : shares_of(shape, Level(level))) sum += share.area;
  return sum;
}

TEST(Shares, OfBoxesAreKnown) {
  const auto of_face = [](std::string_view box, int face) {
    return shares_by_cell(parse_shape(box), 0)[CellId::from_face(face)];
  };
  EXPECT_NEAR(of_face("BOX(0 0,45 30)", 0), 0.25, 1e-14);
  EXPECT_NEAR(of_face("BOX(45 0,90 30)", 0), 0.25, 1e-14);
  EXPECT_NEAR(of_face("BOX(0 30,90 90)", 0), 0.5, 1e-14);
  EXPECT_EQ(shares_by_cell(parse_shape("BOX(0 30,90 90)"), 0).size(), 1);
  EXPECT_NEAR(of_face("BOX(-10 -10,20 30)", 0), 1.0 / 9, 1e-14);
  EXPECT_NEAR(of_face("BOX(-10 -10,20 30)", 3), 1.0 / 18, 1e-14);
  EXPECT_NEAR(of_face("BOX(-10 -10,20 30)", 4), 0.038588484, 1e-9);
  EXPECT_NEAR(of_face("BOX(-10 -10,20 30)", 7), 0.019294242, 1e-9);
}

TEST(Shares, OfEdgesOnGridLinesAreWholeCellsAtOnce) {
  for (const char* text : {"POLYGON((0 0,90 0,0 90,0 0))", "BOX(-90 -90,0 0)", "BOX(0 45,90 90)",
                           "POLYGON((180 0,90 0,0 -90,180 0))", "3/0123"}) {
    const Bytes stored = store(parse_shape(text));
    const Vector<Share> shares = shares_of(Shape(stored), leaf_level);
    ASSERT_EQ(shares.size(), 1) << text;
    EXPECT_EQ(shares[0].area, area(to_triangle(shares[0].cell))) << text;
  }
}

TEST(Shares, AreTheOverlapWithEachCell) {
  for (const char* text :
       {"POLYGON((176 -22,-173 -22,-173 -11,176 -11,176 -22))",
        "POLYGON((15 -78,-75 -78,-165 -78,105 -78,15 -78))", "POLYGON((7 3,9 5,9 3,7 5,7 3))",
        "PLANAR MULTIPOLYGON(((20 52,29 53,25 58,20 52)),((22 51,27 57,21 56,22 51)))",
        "CIRCLE(89 1,400000)", "ELLIPSE(10 88,600000,200000,70)", "TILE(5,3,9)"}) {
    const Bytes stored = store(parse_shape(text));
    const std::map<CellId, double> shares = shares_by_cell(parse_shape(text), 6);
    int tried = 0;
    for (const auto& [cell, share] : shares) {
      if (share == 1 || tried++ % 12 != 0) continue;
      const Bytes of_cell = store(cell);
      EXPECT_NEAR(share, overlap_area(Shape(stored), Shape(of_cell)) / Shape(of_cell).area(), 1e-7)
          << text << " in " << cell;
    }
    EXPECT_GT(tried, 0);
  }
}

TEST(Shares, AddUpToTheArea) {
  for (const char* text :
       {"ORIENTED POLYGON((10 -25,130 -25,-110 -25,10 -25))", "BOX(-150 -65,150 72)",
        "BOX(170 -90,-170 90)", "BOX(-180 -90,180 90)", "CIRCLE(5 5,30000000)", "0/0123012301",
        "POLYGON((33.3 12.7,33.30002 12.7,33.30001 12.70002,33.3 12.7))",
        "POLYGON((64 55,64.00001 55.4,64 55.8,64 55))", "ELLIPSE(0 0,10000000,10,90)",
        "POLYGON((10 80,-170.000001 80,100 70,10 80))"}) {
    const Bytes stored = store(parse_shape(text));
    for (const int level : {0, 3, 8}) {
      EXPECT_NEAR(sum_of_shares(Shape(stored), level) / Shape(stored).area(), 1, 1e-7) << text;
    }
  }
}

// Among these are rims that pass through corners of the octahedron, or run along its edges.
TEST(Shares, OfCirclesAddUpToTheArea) {
  for (const double lon : {-180, -90, 0, 45, 90}) {
    for (const double lat : {-90, -45, 0, 30, 90}) {
      for (const double degrees : {1e-5, 30.0, 45.0, 60.0, 90.0, 120.0, 135.0, 179.999}) {
        const CircleSpec circle = {{lon, lat}, Radians{degrees * radians_per_degree}.meters()};
        const Bytes stored = store(circle);
        EXPECT_NEAR(sum_of_shares(Shape(stored), 2) / Shape(stored).area(), 1, 1e-7)
            << circle.center << " " << degrees;
      }
    }
  }
}

TEST(Shares, OfACircleAndOfTheRestAddUpToOne) {
  Random random;
  for (int trial = 0; trial < 40; ++trial) {
    const LonLat middle = awkward_place(random);
    const Radians radius = {random.between(0, pi)};
    auto own = shares_by_cell(CircleSpec{middle, radius.meters()}, 3);
    const LonLat antipode = {wrap_longitude(middle.lon) + 180, -middle.lat};
    auto rest = shares_by_cell(CircleSpec{antipode, (Radians{pi} - radius).meters()}, 3);
    for (const CellId cell : all_cells(3)) ASSERT_NEAR(own[cell] + rest[cell], 1, 2e-7) << cell;
  }
}

// The triangles of a fan, at any size down to a few leaves.
TEST(Shares, OfNeighborsAddUpToOne) {
  Random random;
  for (int trial = 0; trial < 300; ++trial) {
    const int level = 7 + random.below(24);
    const LonLat hub = {random.between(-170, 170), random.between(-60, 60)};
    const Edges edges = random.one_in(2) ? Edges::planar : Edges::geodesic;
    const CellId cell = leaf_at(hub).parent(Level(level));
    const auto spoke = [&](int i) {
      return step_from(hub, std::ldexp(12, -level), i % 5 * 0.4 * pi);
    };
    double sum = 0;
    for (int i = 0; i < 5; ++i) {
      sum += shares_by_cell(polygon_of({hub, spoke(i), spoke(i + 1), hub}, edges), level)[cell];
    }
    ASSERT_NEAR(sum, 1, level < 28 ? 1e-6 : 1e-5) << cell;
  }
}

TEST(IcoShares, AreTheOverlapWithEachCell) {
  for (const char* text :
       {"POLYGON((176 -22,-173 -22,-173 -11,176 -11,176 -22))", "POLYGON((7 3,9 5,9 3,7 5,7 3))",
        "BOX(-20 20,40 90)", "CIRCLE(36 52,900000)", "ELLIPSE(36 -27,900000,200000,70)", "5/01"}) {
    const Bytes stored = store(parse_shape(text));
    int tried = 0;
    for (const auto [cell, part] : ico_shares_of(Shape(stored), Level(5))) {
      if (part == area(cell) || tried++ % 16 != 0) continue;
      const Bytes of_cell = store(outline(cell, Radians::from_meters(0.02)));
      EXPECT_NEAR(part, overlap_area(Shape(stored), Shape(of_cell)), 3e-7 * area(cell))
          << text << " in " << cell;
    }
    EXPECT_GT(tried, 0);
  }
}

// Among these are rims that pass through corners and centers of faces, or run along their sides.
TEST(IcoShares, OfCirclesAddUpToTheArea) {
  const double corner = std::atan(0.5) / radians_per_degree;
  for (const LonLat middle : {LonLat{0, 90}, {90, 0}, {0, corner}, {36, 52.62263185935031}}) {
    for (const double degrees : {1e-5, 90 - corner, 37.37736814064969, 90.0, 90 + corner, 179.9}) {
      const Bytes stored =
          store(CircleSpec{middle, Radians{degrees * radians_per_degree}.meters()});
      double sum = 0;
      for (const IcoShare& share : ico_shares_of(Shape(stored), Level(2))) sum += share.area;
      EXPECT_NEAR(sum / Shape(stored).area(), 1, 2e-7) << middle << " " << degrees;
    }
  }
}

TEST(IcoShares, OfAFaceAreItsCells) {
  const Bytes stored =
      store(parse_shape("POLYGON((0 90,0 26.56505117707799,72 26.56505117707799,0 90))"));
  uint64_t leaves = 0;
  for (const auto [cell, part] : ico_shares_of(Shape(stored), Level(4))) {
    EXPECT_EQ(cell.face(), 0);
    EXPECT_EQ(part, area(cell));
    leaves += cell.leaf_count();
  }
  EXPECT_EQ(leaves, IcoId::from_face(0).leaf_count());
}

TEST(Trace, HasTheCellOfEachPointOfTheLine) {
  Random random;
  for (int trial = 0; trial < 400; ++trial) {
    const Level level(random.below(31));
    const LonLat from = awkward_place(random);
    const Radians way = {std::min(std::ldexp(random.between(1, 60), -level), 3.0)};
    const LonLat to = moved(from, way, random.between(0, 360));
    const Edges edges = trial % 2 == 0 && std::abs(from.lon - to.lon) < 180 && level > 4
                            ? Edges::planar
                            : Edges::geodesic;
    const Bytes stored = store(Geometry{{{GeometryType::line, 2}}, {from, to}, edges});
    const Vector<Transit> transits = trace(Shape(stored), level);
    for (int sample = 0; sample < 50; ++sample) {
      const double t = random.between(0, 1);
      const LonLat place =
          edges == Edges::planar
              ? LonLat{std::lerp(from.lon, to.lon, t), std::lerp(from.lat, to.lat, t)}
              : to_lonlat(std::sin((1 - t) * way.value) * to_vector(from) +
                          std::sin(t * way.value) * to_vector(to));
      const Radians along = length(from, place, edges);
      const auto at = std::ranges::lower_bound(transits, along, {}, &Transit::to);
      ASSERT_NE(at, transits.end());
      if (std::min(along - at->from, at->to - along).meters() < 1e-5) continue;
      ASSERT_EQ(at->cell, leaf_at(place).parent(level)) << from << to;
    }
  }
}

TEST(Trace, KeepsTheOrderOfALineThatComesBack) {
  const Bytes stored = store(parse_shape("MULTILINESTRING((100 0,80 0,100 0),(0 -5,0 -5))"));
  const Vector<Transit> transits = trace(Shape(stored), Level(0));
  ASSERT_EQ(transits.size(), 4);
  const std::array faces = {1, 0, 1, 4};
  const std::array ends = {10, 30, 40, 40};
  for (size_t i = 0; i < transits.size(); ++i) {
    EXPECT_EQ(transits[i].cell, CellId::from_face(faces[i]));
    EXPECT_NEAR(transits[i].to.degrees(), ends[i], 1e-12);
  }
}

}  // namespace
}  // namespace sqc
