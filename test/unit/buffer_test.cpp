// Buffers, judged by distances to many points along the rim.
#include "core/analysis/buffer/buffer.h"

#include "core/geometry/wkt.h"
#include "core/shape/cover.h"
#include "core/sphere/vec3.h"
#include "unit/support.h"

namespace sqc {
namespace {

constexpr std::array buffer_modes = {CoverMode::inside, CoverMode::center, CoverMode::touch};

// The places of a lattice on a cell, its outline included.
std::vector<LonLat> lattice_on(CellId cell, int steps) {
  const Triangle t = to_triangle(cell);
  const auto [a, b, c] = t.corners();
  std::vector<LonLat> places;
  for (int i = 0; i <= steps; ++i) {
    for (int j = 0, k = steps - i; k >= 0; ++j, --k) {
      const LatticePoint p = {i * a.x + j * b.x + k * c.x, i * a.y + j * b.y + k * c.y};
      places.push_back(to_lonlat(t.face, p, t.squares() * steps));
    }
  }
  return places;
}

// excess(place) is the meters by which a place is outside the buffer, give or take `error`.
// Between the places that are tried it changes by no more than their spacing.
template <class Source, class Excess>
void expect_buffer(const Source& source, double meters, int level, const std::vector<CellId>& cells,
                   double error, Excess excess) {
  constexpr int steps = 6;
  std::array<CellSet, 3> sets;
  for (int i = 0; i < 3; ++i) sets[i] = buffer(source, meters, Level(level), buffer_modes[i]);
  ASSERT_TRUE(contains(sets[2], sets[1]) && contains(sets[1], sets[0]));
  for (const CellId cell : cells) {
    const double radius = reach(to_triangle(cell)).meters();
    const double at_center = excess(center(cell));
    double least = at_center;
    double most = at_center;
    if (std::abs(at_center) <= radius + error) {
      for (const LonLat place : lattice_on(cell, steps)) {
        const double here = excess(place);
        least = std::min(least, here);
        most = std::max(most, here);
      }
    }
    const double spacing = std::abs(at_center) <= radius + error ? 1.5 * radius / steps : 0;
    const auto expect = [&](int mode, double low, double high) {
      const bool held = classify(sets[mode], cell) == Overlap::inside;
      EXPECT_TRUE(held ? low <= error : high >= -error)
          << cell << " in mode " << mode << " at " << meters << " m: " << low << " to " << high;
    };
    expect(0, most, most + spacing);
    expect(1, at_center, at_center);
    expect(2, least - spacing, least);
  }
}

Bytes stored_wkt(const char* wkt, Edges edges) {
  Geometry geometry = read_wkt(wkt);
  geometry.edges = edges;
  return store(geometry);
}

TEST(Buffer, OfASetAgreesWithBruteForce) {
  Random random;
  for (int round = 0; round < 12; ++round) {
    const CellSet few = random.set(12, 2);
    const bool shrink = round % 2 == 1;
    std::vector<Vec3> points;
    for (const CellId cell : few) {
      for (const LonLat place : lattice_on(cell, 64 >> cell.level())) {
        points.push_back(to_vector(place));
      }
    }
    if (points.empty()) continue;
    const double meters = random.between(3e5, round < 8 ? 2e6 : 9e6);
    const auto excess = [&](LonLat place) {
      const Vec3 p = to_vector(place);
      double nearest = -1;
      for (const Vec3 point : points) nearest = std::max(nearest, dot(p, point));
      const double outside = Radians{std::acos(std::min(nearest, 1.0))}.meters() - meters;
      return shrink ? -outside : outside;
    };
    const double error = std::hypot(meters, 1.8e5) - meters;
    expect_buffer(shrink ? complement(few) : few, shrink ? -meters : meters, 3, all_cells(3), error,
                  excess);
  }
}

TEST(Buffer, OfAShapeAgreesWithItsDistance) {
  std::vector<Bytes> shapes = {store(BoxSpec{150, -20, -160, 70}), store(TileSpec{2, 3, 0}),
                               store(CircleSpec{{0, 90}, 1e6})};
  for (const char* wkt :
       {"MULTIPOINT(0 90,180 0,33 -44)", "LINESTRING(145 61,-145 61,-100 -70)",
        "POLYGON((15 -78,-75 -78,-165 -78,105 -78,15 -78))",
        "POLYGON((-30 -30,60 -20,50 70,-40 50,-30 -30),(-10 0,30 0,10 40,-10 0))"}) {
    shapes.push_back(stored_wkt(wkt, Edges::geodesic));
    shapes.push_back(stored_wkt(wkt, Edges::planar));
  }
  for (const Bytes& stored : shapes) {
    const Shape shape(stored);
    for (const double meters : {7e5, 4e6, 1.2e7}) {
      expect_buffer(shape, meters, 3, all_cells(3), 0.05,
                    [&](LonLat place) { return shape.distance_to(place).meters() - meters; });
    }
  }
}

TEST(Buffer, IsRightToCentimetersAtFineLevels) {
  const Bytes stored = stored_wkt("LINESTRING(10 50,10.0001 50.00005,10.0002 50)", Edges::planar);
  const Shape shape(stored);
  const CellId around = leaf_at({10.0001, 50}).parent(Level(19));
  std::vector<CellId> cells;
  for (uint64_t path = 0; path < 1024; ++path) {
    cells.push_back(CellId::from_path(0, Level(24), around.path() << 10 | path));
  }
  expect_buffer(shape, 3, 24, cells, 0.005,
                [&](LonLat place) { return shape.distance_to(place).meters() - 3; });
}

TEST(Buffer, ShrinksAShapeByTheDistanceToItsRing) {
  for (const Edges edges : {Edges::geodesic, Edges::planar}) {
    const Bytes area = stored_wkt("POLYGON((-30 -30,60 -20,10 10,50 70,-40 50,-30 -30))", edges);
    const Bytes ring = stored_wkt("LINESTRING(-30 -30,60 -20,10 10,50 70,-40 50,-30 -30)", edges);
    expect_buffer(Shape(area), -9e5, 4, all_cells(4), 0.05, [&](LonLat place) {
      const double to_ring = Shape(ring).distance_to(place).meters();
      return 9e5 + (Shape(area).contains_leaf(leaf_at(place)) ? -to_ring : to_ring);
    });
  }
}

TEST(Buffer, TakesNoSeamForABorder) {
  const auto expect_same = [](const Bytes& seamed, const Bytes& whole) {
    for (const CoverMode mode : buffer_modes) {
      for (const double meters : {-2e5, -3.0, 3.0}) {
        const CellSet expected = buffer(Shape(whole), meters, Level(6), mode);
        EXPECT_FALSE(expected.empty());
        EXPECT_TRUE(buffer(Shape(seamed), meters, Level(6), mode) == expected) << meters;
      }
    }
  };
  for (const Edges edges : {Edges::geodesic, Edges::planar}) {
    // Parts that share some of an edge, and parts that overlap.
    expect_same(stored_wkt("MULTIPOLYGON(((1 1,20 1,20 30,1 30,1 1)),"
                           "((20 10,40 10,40 20,20 20,20 10)))",
                           edges),
                stored_wkt("POLYGON((1 1,20 1,20 10,40 10,40 20,20 20,20 30,1 30,1 1))", edges));
    expect_same(stored_wkt("MULTIPOLYGON(((1 -9,20 -9,20 30,1 30,1 -9)),"
                           "((10 0,40 0,20 20,10 0)))",
                           edges),
                stored_wkt("POLYGON((1 -9,20 -9,20 0,40 0,20 20,20 30,1 30,1 -9))", edges));
  }
  expect_same(stored_wkt("MULTIPOLYGON(((170 1,180 1,180 20,170 20,170 1)),"
                         "((-180 1,-160 1,-160 20,-180 20,-180 1)))",
                         Edges::planar),
              store(BoxSpec{170, 1, -160, 20}));

  // A cap that is cut from the pole to its edge shrinks as a circle does.
  const Bytes cap = stored_wkt("POLYGON((-180 70,180 70,180 90,-180 90,-180 70))", Edges::planar);
  expect_same(cap, store(CircleSpec{{0, 90}, Radians{20 * radians_per_degree}.meters()}));
}

TEST(Buffer, TellsANearTieAlongAWholeParallel) {
  const auto band = [](double lat) {
    const Bytes box = store(BoxSpec{-180, lat, 180, 90});
    return cover(Shape(box), Level(3), CoverMode::inside);
  };
  const double row = edge_length(Level(3)).meters();
  const CellSet cap = band(67.5);
  EXPECT_TRUE(buffer(cap, row + 1, Level(3), CoverMode::inside) == band(56.25));
  EXPECT_TRUE(buffer(cap, row - 1, Level(3), CoverMode::inside) == cap);
  EXPECT_TRUE(buffer(cap, row - 1, Level(3), CoverMode::touch) == band(56.25));
  EXPECT_TRUE(buffer(cap, row + 1, Level(3), CoverMode::touch) == band(45));
}

}  // namespace
}  // namespace sqc
