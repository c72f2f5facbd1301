// Figures, against shapes and against plain counts of crossings.
#include <map>

#include "core/shape/shape.h"
#include "core/shape/shape_distance.h"
#include "core/shape/shape_pair.h"
#include "postgis/figure/settle.h"
#include "postgis/index/narrowing.h"
#include "support.h"

namespace sqc::postgis {
namespace {

using Ring = std::vector<LonLat>;
using Polygon = std::vector<Ring>;

// The box is that of the ring's points and of each end of an axis that a shape of it contains.
FloatBox box_on_sphere(const std::vector<Polygon>& polygons) {
  SpaceBox box;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) {
      for (size_t i = 1; i < ring.size(); ++i) {
        const Vec3 a = to_vector(ring[i - 1]);
        const Vec3 b = to_vector(ring[i]);
        for (int k = 0; k < 64; ++k) {
          box = box.joined(
              SpaceBox::around(normalized((64 - k) * a + k * b)).grown(norm(a - b) * 1e-3));
        }
      }
      const Bytes shape = store(polygon_of({ring.begin(), ring.end()}, Edges::geodesic));
      for (const LonLat end : {LonLat{0, 0}, {90, 0}, {180, 0}, {-90, 0}, {0, 90}, {0, -90}}) {
        if (Shape(shape).distance_to(end).value == 0)
          box = box.joined(SpaceBox::around(to_vector(end)));
      }
    }
  }
  return box.rounded_outward();
}

Bytes multipolygon(Surface surface, const std::vector<Polygon>& polygons) {
  Bytes bytes = {0x00, 0x10, 0xE6, static_cast<uint8_t>(surface == Surface::sphere ? 0x4C : 0x40)};
  if (surface == Surface::sphere) append(bytes, box_on_sphere(polygons));
  append(bytes, Element{GeometryType::multipolygon, static_cast<uint32_t>(polygons.size())});
  for (const Polygon& polygon : polygons) {
    append(bytes, Element{GeometryType::polygon, static_cast<uint32_t>(polygon.size())});
    for (const Ring& ring : polygon) append(bytes, static_cast<uint32_t>(ring.size()));
    if (polygon.size() % 2 == 1) append(bytes, uint32_t{0});
    for (const Ring& ring : polygon) append_all<LonLat>(bytes, ring);
  }
  return bytes;
}

Ring star(LonLat center, double radius, Random& random) {
  const int count = 5 + random.below(60);
  Ring ring;
  for (int i = 0; i < count; ++i) {
    ring.push_back(step_from(center, radius * random.between(0.5, 1), 2 * pi * i / count));
  }
  if (random.one_in(2)) std::ranges::reverse(ring);
  ring.push_back(ring.front());
  return ring;
}

struct Scene {
  explicit Scene(Random& random) : Scene(random, awkward_place(random)) {}
  Scene(Random& random, LonLat middle)
      : Scene(random, middle, std::pow(10, random.between(-6, -0.3))) {}
  Scene(Random& random, LonLat middle, double size) : center(middle), radius(size) {
    const std::vector<Polygon> polygons = {
        {star(center, radius, random), star(center, radius / 4, random)},
        {star(center, radius / 16, random)}};
    const Bytes value = multipolygon(Surface::sphere, polygons);
    figure = Figure::store(Serialized(value));
    shape = store(Serialized(value).geometry());
  }

  LonLat place(Random& random) const {
    return step_from(center, radius * std::pow(2, random.between(-6, 1)), random.between(0, 7));
  }

  LonLat center;
  double radius;
  Bytes figure;
  Bytes shape;
};

TEST(Figure, IsSureOfAPointJustWhereItIsClearOfTheBound) {
  constexpr double margin = Radians::from_meters(0.6).value;
  Random random;
  std::array<int, 3> counts = {};
  for (int round = 0; round < 400; ++round) {
    const Scene scene(random);
    const Figure figure(scene.figure);
    const Shape shape(scene.shape);
    ASSERT_TRUE(figure.has_paths());
    const double bound = random.one_in(2) ? 0 : scene.radius * std::pow(2, random.between(-5, 2));
    for (int i = 0; i < 100; ++i) {
      const LonLat place = scene.place(random);
      const double away = shape.distance_to(place).value;
      const Overlap overlap = figure.classify({to_vector(place)}, {bound, bound});
      ++counts[static_cast<size_t>(overlap)];
      if (overlap == Overlap::mixed) {
        EXPECT_LT(std::abs(away - bound), 2 * margin);
      } else {
        EXPECT_EQ(overlap == Overlap::inside, away <= bound);
      }
    }
  }
  EXPECT_GT(std::ranges::min(counts), 200);
}

TEST(Figure, IsSureOfAnotherOnlyWhereShapesAgree) {
  Random random;
  std::map<Contact, int> counts;
  for (int round = 0; round < 1500; ++round) {
    const Scene large(random);
    const LonLat middle = large.place(random);
    const Scene small(random, middle, large.radius * std::pow(2, random.between(-7, 0)));
    const bool is_swapped = random.one_in(2);
    const Scene& a = is_swapped ? small : large;
    const Scene& b = is_swapped ? large : small;
    const double bound = random.one_in(2) ? 0 : large.radius * std::pow(2, random.between(-8, 0));
    const Contact contact = Figure(a.figure).contact_with(Figure(b.figure), {bound, bound});
    ++counts[contact];
    if (contact == Contact::unsure) continue;
    const Shape first(a.shape);
    const Shape second(b.shape);
    EXPECT_EQ(contact != Contact::apart, is_within(first, second, Radians{bound}.meters()));
    EXPECT_TRUE(contact != Contact::holds_other || contains(first, second));
    EXPECT_TRUE(contact != Contact::inside_other || contains(second, first));
  }
  using enum Contact;
  for (const Contact sure : {apart, near, holds_other, inside_other}) EXPECT_GT(counts[sure], 30);
  EXPECT_LT(counts[unsure], 400);
}

TEST(Figure, NarrowingKeepsEveryPointInReachAndDropsMostOthers) {
  Random random;
  int far = 0;
  int dropped = 0;
  for (int round = 0; round < 100; ++round) {
    const Scene scene(random);
    const double bound = random.one_in(2) ? 0 : scene.radius / 20;
    Narrowing narrowing(0);
    for (int i = 0; i < 8; ++i) narrowing.narrow(Figure(scene.figure), {bound, bound});
    for (int i = 0; i < 200; ++i) {
      const LonLat place = scene.place(random);
      Bytes point = {0x00, 0x10, 0xE6, 0x48};
      append(point, Element{GeometryType::point, 1});
      append(point, place);
      const KeyBytes key = KeyBytes::of_row(Serialized(point));
      const bool is_dropped = narrowing.classify(Key(key.bytes())) == Overlap::outside;
      const bool is_far = Shape(scene.shape).distance_to(place).value > bound;
      EXPECT_TRUE(is_far || !is_dropped);
      far += is_far;
      dropped += is_dropped;
    }
  }
  EXPECT_GT(dropped, far / 2);
}

int winding(const Ring& ring, LonLat p) {
  double turn = 0;
  for (size_t i = 1; i < ring.size(); ++i) {
    const auto angle = [p](LonLat v) { return std::atan2(v.lat - p.lat, v.lon - p.lon); };
    turn += std::remainder(angle(ring[i]) - angle(ring[i - 1]), 2 * pi);
  }
  return static_cast<int>(std::lround(turn / (2 * pi)));
}

// Rings that cross themselves and each other, in any units. PostGIS reads them by parity, by
// winding, or ring by ring.
TEST(Figure, IsSureOnThePlaneOnlyWhereEveryReadingAgrees) {
  Random random;
  std::array<int, 3> counts = {};
  for (int round = 0; round < 300; ++round) {
    const double scale = std::pow(10, random.between(-2, 7));
    const auto place = [&] {
      return LonLat{scale * random.between(-1, 2), scale * random.between(1, 3)};
    };
    std::vector<Polygon> polygons(1 + random.below(2), Polygon(1 + random.below(3)));
    for (Polygon& polygon : polygons) {
      for (Ring& ring : polygon) {
        std::generate_n(std::back_inserter(ring), 3 + random.below(12), place);
        ring.push_back(ring.front());
      }
    }
    const Bytes stored = Figure::store(Serialized(multipolygon(Surface::plane, polygons)));
    const Figure figure(stored);
    for (int i = 0; i < 100; ++i) {
      const LonLat p = place();
      int crossings = 0;
      bool by_winding = false;
      for (const Polygon& polygon : polygons) {
        const auto winds = [p](const Ring& ring) { return winding(ring, p) != 0; };
        by_winding |= winds(polygon[0]) && std::none_of(polygon.begin() + 1, polygon.end(), winds);
        for (const Ring& ring : polygon) crossings += winding(ring, p);
      }
      const Vec3 point = to_point(Surface::plane, p);
      const Overlap overlap = figure.classify({point}, {});
      ++counts[static_cast<size_t>(overlap)];
      if (overlap == Overlap::mixed) continue;
      EXPECT_EQ(overlap == Overlap::inside, by_winding);
      EXPECT_EQ(overlap == Overlap::inside, crossings % 2 != 0);

      const CellId cell = leaf_at(folded(point)).parent(Level(random.below(31)));
      const Overlap of_cell = figure.classify(Ball::around(Surface::plane, to_triangle(cell)), {});
      EXPECT_TRUE(of_cell == overlap || of_cell == Overlap::mixed);
      EXPECT_TRUE(overlap == Overlap::outside || figure.window({}).contains(folded(point)));
    }
  }
  EXPECT_GT(std::ranges::min(counts), 1000);
}

}  // namespace
}  // namespace sqc::postgis
