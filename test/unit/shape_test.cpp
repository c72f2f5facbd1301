// Shapes against brute force that shares nothing with them: no faces, no arcs and no tree.
#include <functional>

#include "core/geometry/wkt.h"
#include "core/set/measures.h"
#include "core/shape/cover.h"
#include "core/shape/shape_classifier.h"
#include "core/shape/shape_pair.h"
#include "core/sphere/predicates.h"
#include "unit/support.h"

namespace sqc {
namespace {

using Path = std::vector<LonLat>;

class OwnedShape {
 public:
  explicit OwnedShape(const ShapeSpec& spec) : bytes_(store(spec)), shape_(bytes_) {}
  const Shape& operator*() const { return shape_; }
  const Shape* operator->() const { return &shape_; }

 private:
  Bytes bytes_;
  Shape shape_;
};

OwnedShape from_wkt(std::string_view text, Edges edges = Edges::geodesic, bool oriented = false) {
  Geometry geometry = read_wkt(text);
  geometry.edges = edges;
  geometry.oriented = oriented;
  return OwnedShape(geometry);
}

// Each path is a polygon of one ring, or a line.
Geometry geometry_of(const std::vector<Path>& paths, Edges edges, bool closed) {
  Geometry geometry = {
      {{GeometryType::collection, static_cast<uint32_t>(paths.size())}}, {}, edges};
  for (const Path& path : paths) {
    if (closed) geometry.elements.push_back({GeometryType::polygon, 1});
    geometry.elements.push_back(
        {closed ? GeometryType::ring : GeometryType::line, static_cast<uint32_t>(path.size())});
    geometry.vertices.insert(geometry.vertices.end(), path.begin(), path.end());
  }
  return geometry;
}

LonLat along(LonLat a, LonLat b, Edges edges, double t) {
  if (edges == Edges::planar) return {a.lon + t * (b.lon - a.lon), a.lat + t * (b.lat - a.lat)};
  return to_lonlat((1 - t) * to_vector(a) + t * to_vector(b));
}

// Rays in the flat map, or in the plane that touches the sphere at the ring's hub.
bool ring_covers(const Path& ring, Edges edges, LonLat hub, LonLat place) {
  const Vec3 up = to_vector(hub);
  const Vec3 first = normalized(cross(up, {0.3, 0.5, 0.7}));
  const auto flatten = [&](LonLat p) -> LonLat {
    const Vec3 v = to_vector(p);
    if (edges == Edges::planar) return p;
    return {dot(v - up, first) / dot(v, up), dot(v - up, cross(up, first)) / dot(v, up)};
  };
  if (edges == Edges::geodesic && dot(to_vector(place), up) <= 0) return false;
  bool inside = false;
  for (const int turn : {-360, 0, 360}) {
    if (edges == Edges::geodesic && turn != 0) continue;
    const LonLat p = flatten({place.lon + turn, place.lat});
    for (size_t i = 1; i < ring.size(); ++i) {
      const LonLat a = flatten(ring[i - 1]);
      const LonLat b = flatten(ring[i]);
      inside ^= (a.lat > p.lat) != (b.lat > p.lat) &&
                p.lon < a.lon + (p.lat - a.lat) / (b.lat - a.lat) * (b.lon - a.lon);
    }
  }
  return inside;
}

// One to three tangled rings of any size from a meter up, often at an awkward place.
struct Scene {
  Edges edges;
  LonLat hub;
  double size;
  std::vector<Path> rings;

  Scene(Random& random, int round) : edges(round % 2 == 0 ? Edges::geodesic : Edges::planar) {
    const LonLat awkward[] = {{0, 0},      {180, 0},   {90, 45}, {10, 90},
                              {-170, -90}, {-180, 60}, {45, 0}};
    hub = round % 3 == 0 ? random.place() : awkward[random.below(7)];
    size = round % 5 < 3 ? random.between(0.05, 0.7) : std::pow(10, random.between(-7, -1));
    rings.resize(1 + random.below(3));
    for (Path& ring : rings) {
      for (int i = 3 + random.below(round % 4 < 2 ? 3 : 25); i > 0; --i) {
        ring.push_back(vertex(random));
      }
      ring.push_back(ring.front());
    }
  }

  LonLat near(Random& random) const {
    if (edges == Edges::geodesic) {
      return to_lonlat(to_vector(hub) + size * to_vector(random.place()));
    }
    return {hub.lon + random.between(-60, 60) * size,
            std::clamp(hub.lat + random.between(-60, 60) * size, -90.0, 90.0)};
  }
  LonLat vertex(Random& random) const {
    const LonLat p = near(random);
    if (size < 0.3 || random.below(3) != 0) return p;
    return {std::round(p.lon / 11.25) * 11.25, std::round(p.lat / 11.25) * 11.25};
  }
  LonLat on_border(Random& random) const {
    const Path& ring = rings[random.below(static_cast<int>(rings.size()))];
    const int i = random.below(static_cast<int>(ring.size()) - 1);
    return random.below(4) == 0 ? ring[i]
                                : along(ring[i], ring[i + 1], edges, random.between(0, 1));
  }
  bool contains(LonLat place) const {
    return std::ranges::any_of(rings,
                               [&](const Path& r) { return ring_covers(r, edges, hub, place); });
  }
  Level level() const { return Level(std::min(5 - std::ilogb(size), 30)); }
};

void expect_sandwich(const Shape& shape, Level level) {
  const CellSet touch = cover(shape, level, CoverMode::touch);
  const CellSet middle = cover(shape, level, CoverMode::center);
  const CellSet inside = cover(shape, level, CoverMode::inside);
  EXPECT_TRUE(contains(touch, middle));
  EXPECT_TRUE(contains(middle, inside));
  EXPECT_LE(area(inside), shape.area() * (1 + 1e-9));
  EXPECT_GE(area(touch), shape.area() * (1 - 1e-9));
}

// The operators, the pruning tests and the coverings all tell one story about a leaf's ancestors.
void expect_consistent(const Shape& shape, CellId leaf, Random& random) {
  const bool held = shape.contains_leaf(leaf);
  const CellId cell = leaf.parent(Level(random.below(31)));
  EXPECT_NE(shape.classify(cell), held ? Overlap::outside : Overlap::inside) << cell << " " << leaf;
  EXPECT_EQ(held ? shape.intersects(cell) : shape.contains(cell), held) << cell << " " << leaf;
  if (!held) return;
  EXPECT_TRUE(shape.may_intersect(bounds(to_triangle(cell)))) << cell;
  const uint64_t other = random.leaf_in(cell).leaves().begin;
  const uint64_t own = leaf.leaves().begin;
  EXPECT_TRUE(shape.may_intersect(Range{std::min(own, other), std::max(own, other) + 1})) << leaf;
}

TEST(Polygon, HoldsTheLeavesWhoseCentersItCovers) {
  Random random;
  for (int round = 0; round < 300; ++round) {
    SCOPED_TRACE(round);
    const Scene scene(random, round);
    const OwnedShape shape(geometry_of(scene.rings, scene.edges, true));
    for (int i = 0; i < 90; ++i) {
      const LonLat place = i % 3 == 0   ? scene.on_border(random)
                           : i % 9 == 1 ? random.place()
                                        : scene.near(random);
      const CellId leaf = random.leaf_in(leaf_at(place).parent(Level(28)));
      const LonLat p = center(leaf);
      const bool expected = scene.contains(p);
      const bool on_an_edge = scene.contains({p.lon + 1e-11, p.lat + 3e-12}) !=
                              scene.contains({p.lon - 1e-11, p.lat - 3e-12});
      ASSERT_TRUE(on_an_edge || shape->contains_leaf(leaf) == expected) << p;
      if (i < 12) expect_consistent(*shape, leaf, random);
    }
  }
}

TEST(Polygon, CoveringsAndAreaAgreeWithBruteForce) {
  Random random(2);
  for (int round = 0; round < 90; ++round) {
    SCOPED_TRACE(round);
    const Scene scene(random, round);
    const OwnedShape shape(geometry_of(scene.rings, scene.edges, true));
    const CellSet touch = cover(*shape, scene.level(), CoverMode::touch);
    const CellSet middle = cover(*shape, scene.level(), CoverMode::center);
    const CellSet inside = cover(*shape, scene.level(), CoverMode::inside);
    for (int i = 0; i < 100; ++i) {
      ASSERT_EQ(classify(touch, leaf_at(scene.on_border(random))), Overlap::inside);
      const CellId leaf = leaf_at(scene.near(random));
      const CellId cell = leaf.parent(scene.level());
      ASSERT_EQ(classify(middle, cell) == Overlap::inside,
                shape->contains_leaf(cell.center_leaf()));
      ASSERT_NE(classify(shape->contains_leaf(leaf) ? touch : inside, leaf),
                shape->contains_leaf(leaf) ? Overlap::outside : Overlap::inside);
    }
    expect_sandwich(*shape, scene.level());
    EXPECT_NEAR(area(middle), shape->area(), 0.1 * (area(touch) - area(inside)));
  }
}

TEST(Line, HoldsTheLeavesOfItsPointsAndNoneFarFromThem) {
  Random random(3);
  for (int round = 0; round < 120; ++round) {
    SCOPED_TRACE(round);
    const Scene scene(random, round);
    const OwnedShape shape(geometry_of(scene.rings, scene.edges, false));
    for (int i = 0; i < 20; ++i) {
      const CellId leaf = leaf_at(scene.on_border(random));
      ASSERT_TRUE(shape->contains_leaf(leaf)) << center(leaf);
      ASSERT_LT(shape->distance_to(center(leaf)).meters(), 0.012);
      const CellId beside = random.leaf_in(leaf.parent(Level(27)));
      ASSERT_TRUE(!shape->contains_leaf(beside) ||
                  shape->distance_to(center(beside)).meters() < 0.02);
      expect_consistent(*shape, beside, random);
    }
    EXPECT_EQ(shape->area(), 0);
    EXPECT_TRUE(cover(*shape, scene.level(), CoverMode::inside).empty());
  }
}

// The least of a function on [0, 1]: samples, and then a ternary search about the best.
double least_of(const std::function<double(double)>& f) {
  int best = 0;
  for (int i = 1; i <= 32; ++i) best = f(i / 32.0) < f(best / 32.0) ? i : best;
  double low = std::max(best - 1, 0) / 32.0;
  double high = std::min(best + 1, 32) / 32.0;
  for (int i = 0; i < 50; ++i) {
    const double third = (high - low) / 3;
    if (f(low + third) < f(high - third)) {
      high -= third;
    } else {
      low += third;
    }
  }
  return f(low);
}

TEST(Line, DistanceIsToItsNearestPoint) {
  Random random(4);
  for (int round = 0; round < 200; ++round) {
    const Scene scene(random, round);
    const OwnedShape shape(geometry_of(scene.rings, scene.edges, false));
    const LonLat place = center(leaf_at(round % 7 == 0 ? random.place() : scene.near(random)));
    double least = 1e9;
    for (const Path& path : scene.rings) {
      for (size_t i = 1; i < path.size(); ++i) {
        least =
            std::min(least, least_of([&](double t) {
                       return distance(place, along(path[i - 1], path[i], scene.edges, t)).meters();
                     }));
      }
    }
    ASSERT_NEAR(shape->distance_to(place).meters(), least, 0.003) << round;
  }
}

TEST(Arc, StaysWithinItsBulge) {
  Random random(5);
  for (int round = 0; round < 20000; ++round) {
    const double size = std::pow(10, random.between(-3, 0));
    const LonLat a = {random.between(0, 90),
                      90 - 90 * std::pow(random.between(0, 1), 1 + round % 3)};
    const LonLat b = {a.lon + size * random.between(0, 90 - a.lon),
                      a.lat + size * random.between(-a.lat, 90 - a.lat)};
    const Arc arc = {a, b, 0, round % 2 == 0 ? Edges::geodesic : Edges::planar};
    const FacePoint from = to_face(0, a);
    const FacePoint to = to_face(0, b);
    const FacePoint middle = to_face(0, arc.halves()[0].to);
    const double du = middle.u - (from.u + to.u) / 2;
    const double dv = middle.v - (from.v + to.v) / 2;
    ASSERT_LE(std::max({std::abs(du), std::abs(dv), std::abs(du + dv)}), arc.bulge() + 1e-15)
        << a << b;
  }
}

TEST(Polygon, OctantsAreExactlyTheirFaces) {
  for (int face = 0; face < 8; ++face) {
    const int west = west_meridian(face);
    const OwnedShape shape = from_wkt(
        cat("POLYGON((", west, " 0,", west + 90, " 0,0 ", face < 4 ? 90 : -90, ",", west, " 0))"));
    const CellId whole = CellId::from_face(face);
    EXPECT_EQ(cover(*shape, leaf_level, CoverMode::center), CellSet::of({whole}));
    EXPECT_EQ(cover(*shape, leaf_level, CoverMode::inside), CellSet::of({whole}));
    EXPECT_NEAR(shape->area(), pi / 2, 1e-14);
    for (const CellId other : all_cells(0)) EXPECT_EQ(shape->intersects(other), other == whole);
  }
}

TEST(Polygon, OrientedTakesTheLeftOfItsFirstRing) {
  const auto area_of = [](const char* text) {
    return from_wkt(text, Edges::geodesic, true)->area();
  };
  EXPECT_NEAR(area_of("POLYGON((10 -25,130 -25,-110 -25,10 -25))"), 10.074458, 1e-6);
  EXPECT_NEAR(area_of("POLYGON((10 -25,-110 -25,130 -25,10 -25))"), 2.491912, 1e-6);
  EXPECT_NEAR(area_of("POLYGON((0 0,120 0,-120 0,0 0))"), 2 * pi, 1e-12);
  EXPECT_THROW(from_wkt("POLYGON((0 0,120 0,-120 0,0 0))"), Error);
  const OwnedShape band = from_wkt("POLYGON((0 60,-120 60,120 60,0 60),(0 10,120 10,-120 10,0 10))",
                                   Edges::geodesic, true);
  EXPECT_TRUE(band->contains_leaf(leaf_at({5, 40})));
  EXPECT_FALSE(band->contains_leaf(leaf_at({5, 85})));
  EXPECT_FALSE(band->contains_leaf(leaf_at({5, -5})));
}

TEST(Polygon, NeighborsInATilingShareNoLeaf) {
  for (const Edges edges : {Edges::geodesic, Edges::planar}) {
    const OwnedShape west = from_wkt("POLYGON((30 0,45 0,45 20,31 23,30 0))", edges);
    const OwnedShape east = from_wkt("POLYGON((45 0,60 0,45 7,45 0))", edges);
    const OwnedShape north = from_wkt("POLYGON((31 23,45 20,40 30,31 23))", edges);
    EXPECT_FALSE(intersects(*west, *east));
    EXPECT_FALSE(intersects(*west, *north));
    EXPECT_TRUE(
        intersects(*west, *from_wkt("POLYGON((31 22.9999,45 20,40 30,31 22.9999))", edges)));
    EXPECT_FALSE(intersects(cover(*west, Level(10), CoverMode::center),
                            cover(*east, Level(10), CoverMode::center)));

    const OwnedShape joined =
        from_wkt("MULTIPOLYGON(((30 0,45 0,45 20,31 23,30 0)),((31 23,45 20,40 30,31 23)))", edges);
    const OwnedShape whole = from_wkt("POLYGON((30 0,45 0,45 20,40 30,31 23,30 0))", edges);
    EXPECT_EQ(cover(*joined, Level(9), CoverMode::inside),
              cover(*whole, Level(9), CoverMode::inside));
    EXPECT_NEAR(joined->area(), whole->area(), 1e-14);
  }
  EXPECT_FALSE(intersects(*OwnedShape(TileSpec{5, 17, 9}), *OwnedShape(TileSpec{6, 36, 19})));
  EXPECT_FALSE(intersects(*OwnedShape(TileSpec{5, 17, 9}), *OwnedShape(TileSpec{5, 17, 10})));
  EXPECT_TRUE(intersects(*OwnedShape(TileSpec{5, 17, 9}), *OwnedShape(TileSpec{6, 35, 19})));
}

TEST(ShapePair, ANarrowGapIsAGapAndANarrowOverlapIsNot) {
  for (const Edges edges : {Edges::geodesic, Edges::planar}) {
    for (const double gap : {-1e-6, -1e-8, 1e-8, 1e-6}) {
      const OwnedShape south = from_wkt("POLYGON((1 1,9 3,5 -7,1 1))", edges);
      const std::string ring = cat("(1 ", 1 + gap, ",9 ", 3 + gap, ",5 8,1 ", 1 + gap, ")");
      EXPECT_EQ(intersects(*south, *from_wkt("POLYGON(" + ring + ")", edges)), gap < 0) << gap;
      EXPECT_EQ(intersects(*south, *from_wkt("LINESTRING" + ring, edges)), gap < 1e-7) << gap;
    }
  }
  const OwnedShape box(BoxSpec{0, 0, 10, 10});
  EXPECT_TRUE(intersects(*box, *OwnedShape(BoxSpec{10, 0, 20, 10})));
  EXPECT_FALSE(intersects(*box, *OwnedShape(BoxSpec{10.0000003, 0, 20, 10})));
  EXPECT_TRUE(intersects(*OwnedShape(BoxSpec{170, 0, -170, 10}), *from_wkt("POINT(-175 10)")));
}

TEST(ShapePair, AgreesWithTheSetsOfLeaves) {
  Random random(9);
  int disjoint = 0;
  for (int round = 0; round < 400; ++round) {
    const LonLat hub = random.place();
    const auto figure = [&](int kind) -> ShapeSpec {
      const auto near = [&] {
        return LonLat{hub.lon + random.between(0, 4e-6), hub.lat + random.between(0, 4e-6)};
      };
      const LonLat start = near();
      if (kind == 0) return BoxSpec{start.lon, start.lat, start.lon + 1e-6, start.lat + 1e-6};
      return geometry_of({{start, near(), near(), start}}, Edges::planar, kind > 1);
    };
    const OwnedShape a(figure(random.below(4)));
    const OwnedShape b(figure(random.below(4)));
    const bool expected = intersects(collect(ShapeClassifier::of_leaves(*a), leaf_level),
                                     collect(ShapeClassifier::of_leaves(*b), leaf_level));
    ASSERT_EQ(intersects(*a, *b), expected) << round;
    disjoint += static_cast<int>(!expected);
  }
  EXPECT_GT(disjoint, 50);
}

TEST(Box, HoldsTheLeafOfEachPointBoundsIncluded) {
  Random random(6);
  const auto pick = [&](int limit) {
    return random.below(2) == 0 ? random.between(-limit, limit)
                                : 22.5 * random.below(limit * 4 / 45 + 1) - limit;
  };
  for (int round = 0; round < 500; ++round) {
    const double west = pick(180);
    const double east = pick(180);
    const auto [south, north] = std::minmax({pick(90), pick(90)});
    SCOPED_TRACE(cat(west, " ", south, " ", east, " ", north));
    const OwnedShape shape(BoxSpec{west, south, east, north});
    const double inner = wrap_longitude(random.between(west, west <= east ? east : east + 360));
    for (const double lon : {west, inner, east}) {
      for (const double lat : {south, random.between(south, north), north}) {
        const CellId leaf = leaf_at({lon, lat});
        ASSERT_TRUE(shape->contains_leaf(leaf)) << lon << " " << lat;
        const CellId beside = random.leaf_in(leaf.parent(Level(27)));
        ASSERT_TRUE(!shape->contains_leaf(beside) ||
                    shape->distance_to(center(beside)).meters() < 0.011);
        expect_consistent(*shape, beside, random);
      }
    }
    const LonLat place = center(random.cell(30));
    const bool abreast = west <= east ? west <= place.lon && place.lon <= east
                                      : west <= place.lon || place.lon <= east;
    EXPECT_EQ(shape->contains_leaf(leaf_at(place)),
              abreast && south <= place.lat && place.lat <= north);
    if (round < 60) expect_sandwich(*shape, Level(5));
  }
}

TEST(Circle, IsExactlyItsRadius) {
  Random random(7);
  for (int round = 0; round < 400; ++round) {
    const LonLat hub = round % 2 == 0
                           ? random.place()
                           : LonLat{90.0 * random.below(4), 90.0 * (random.below(3) - 1)};
    const Vec3 offset = std::pow(10, random.between(-10, 1)) * to_vector(random.place());
    const CellId rim = leaf_at(to_lonlat(to_vector(hub) + offset));
    const double meters = distance(hub, center(rim)).meters();
    const OwnedShape shape(CircleSpec{hub, meters});
    ASSERT_TRUE(shape->contains_leaf(rim));
    ASSERT_TRUE(shape->contains_leaf(leaf_at(hub)));
    ASSERT_EQ(OwnedShape(CircleSpec{hub, std::nextafter(meters, 0)})->contains_leaf(rim),
              rim == leaf_at(hub));
    for (const CellId leaf : {rim, leaf_at(hub), random.leaf_in(rim.parent(Level(26)))}) {
      expect_consistent(*shape, leaf, random);
    }
    if (round < 80) expect_sandwich(*shape, level_for(meters / 8));
  }
}

TEST(Cover, ABudgetIsKeptAndWellSpent) {
  Random random(8);
  for (int round = 0; round < 40; ++round) {
    const Scene scene(random, round);
    const OwnedShape shape(geometry_of(scene.rings, scene.edges, true));
    const size_t budget = 8 + random.below(100);
    const CellSet full = cover(*shape, scene.level(), CoverMode::touch);
    const CellSet around = cover_within_budget(*shape, scene.level(), CoverMode::touch, budget);
    EXPECT_LE(around.size(), budget);
    EXPECT_TRUE(contains(around, full));
    for (int level = 0; level <= scene.level(); ++level) {
      const CellSet plain = cover(*shape, Level(level), CoverMode::touch);
      EXPECT_TRUE(plain.size() > budget || area(around) <= area(plain) * 1.02) << round;
    }
    EXPECT_EQ(cover_within_budget(*shape, scene.level(), CoverMode::touch, full.size()), full);
    const CellSet within = cover_within_budget(*shape, scene.level(), CoverMode::inside, budget);
    const CellSet inside = cover(*shape, scene.level(), CoverMode::inside);
    EXPECT_EQ(within.size(), std::min(budget, inside.size()));
    EXPECT_TRUE(contains(inside, within));
  }
}

TEST(Predicates, AreExactWhereRoundingWouldErr) {
  for (int i = -20; i <= 20; ++i) {
    const LonLat p = {0.5, 0.5 + i * 0x1p-53};
    EXPECT_EQ(side_of(LonLat{12, 12}, LonLat{24, 24}, p), (i > 0) - (i < 0));
  }
  EXPECT_EQ(side_of(Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0.6, 0.8, 5e-324}), 1);
}

}  // namespace
}  // namespace sqc
