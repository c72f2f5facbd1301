// Ellipses against their foci and against polygons, and the quick covering of circles.
#include "core/shape/circle_classifier.h"
#include "core/shape/cover.h"
#include "core/shape/relations.h"
#include "core/shape/shape_distance.h"
#include "support.h"

namespace sqc {
namespace {

EllipseSpec random_ellipse(Random& random) {
  const double major = std::min(std::pow(10, random.between(1, 7.2)), EllipseSpec::longest);
  const double ratio = random.one_in(5) ? 1 : std::pow(10, random.between(-3, 0));
  return {awkward_place(random), major, major * ratio, random.between(-400, 400)};
}

LonLat place_around(const EllipseSpec& spec, Random& random) {
  const double meters = random.one_in(2) ? spec.major : spec.minor;
  const double off_axis = random.one_in(2) ? 7 : 2 * spec.minor / spec.major;
  return step_from(spec.center, Radians::from_meters(meters).value * random.between(-2, 2),
                   spec.bearing * radians_per_degree + random.between(0, off_axis));
}

// How much longer than the major axis the way from one focus to the other is, by way of a place.
double detour(const EllipseSpec& spec, LonLat place) {
  const double a = Radians::from_meters(spec.major).value;
  const double b = Radians::from_meters(spec.minor).value;
  const double c = std::atan2(std::sqrt(std::sin(a - b) * std::sin(a + b)), std::cos(a));
  const auto to_focus = [&](double away) {
    return distance(step_from(spec.center, away, spec.bearing * radians_per_degree), place).value;
  };
  return to_focus(c) + to_focus(-c) - 2 * a;
}

TEST(Ellipse, HasThePlacesThatItsFociSay) {
  Random random;
  int inside = 0;
  for (int round = 0; round < 500; ++round) {
    const EllipseSpec spec = random_ellipse(random);
    const Bytes stored = store(spec);
    const Shape shape(stored);
    for (int i = 0; i < 40; ++i) {
      const CellId leaf = leaf_at(place_around(spec, random));
      const double extra = detour(spec, center(leaf));
      if (std::abs(extra) < 1e-14 || leaf == leaf_at(spec.center)) continue;
      ASSERT_EQ(shape.contains_leaf(leaf), extra < 0) << spec.center << " " << spec.major;
      inside += extra < 0;

      const CellId cell = leaf.parent(Level(random.below(31)));
      EXPECT_NE(shape.classify(cell), extra < 0 ? Overlap::outside : Overlap::inside);
      EXPECT_TRUE(extra > 0 || shape.may_intersect(bounds(to_triangle(cell))));
    }
  }
  EXPECT_GT(inside, 3000);
}

TEST(Ellipse, MeasuresAsItsPolygonDoes) {
  Random random;
  for (int round = 0; round < 60; ++round) {
    const EllipseSpec spec = random_ellipse(random);
    const Bytes stored = store(spec);
    const Shape shape(stored);
    const Radians tolerance = Radians::from_meters(spec.minor * 1e-4);
    const Geometry ring = Ellipse(spec).polygon(tolerance);
    for (const LonLat vertex : ring.vertices) ASSERT_LT(std::abs(detour(spec, vertex)), 1e-12);
    const Bytes stored_polygon = store(ring);
    const Shape polygon(stored_polygon);
    EXPECT_NEAR(polygon.area() / shape.area(), 1, 1e-3);
    for (int i = 0; i < 20; ++i) {
      const LonLat place = i % 2 == 0 ? place_around(spec, random) : random.place();
      const double away = shape.distance_to(place).value;
      EXPECT_NEAR(away, polygon.distance_to(place).value, tolerance.value + 1e-13);
      EXPECT_NEAR(distance(nearest_point(shape, place), place).value, away, 1e-13);
    }
  }
}

TEST(Ellipse, CutsCornersOnlyWhereTheOtherShapeCannotTell) {
  Random random;
  int apart = 0;
  int contained = 0;
  for (int round = 0; round < 20; ++round) {
    const EllipseSpec spec = random_ellipse(random);
    if (spec.major > 3e4 && round % 10 != 0) continue;
    const Bytes stored = store(spec);
    const Bytes stored_whole = store(Ellipse(spec).polygon(distance_tolerance));
    const Shape shape(stored);
    const Shape whole(stored_whole);
    for (int i = 0; i < 12; ++i) {
      const LonLat place = i % 4 == 0 ? random.place() : place_around(spec, random);
      const double size = spec.minor * std::pow(10, random.between(-2, 0));
      const EllipseSpec round_spec = {place, std::min(size, 1e3), std::min(size, 1e3) / 2, 10};
      const Bytes stored_other =
          i % 3 == 0 ? store(round_spec) : store(Ellipse(round_spec).polygon({1}));
      const Shape other(stored_other);
      const double away = distance(whole, other).meters();
      ASSERT_NEAR(distance(shape, other).meters(), away, 0.003);
      ASSERT_EQ(contains(shape, other), contains(whole, other));
      apart += away > 0;
      contained += contains(whole, other);

      const Bytes cells = store(CellSet::of({leaf_at(place).parent(Level(10 + i))}));
      ASSERT_NEAR(distance(StoredSet(cells), shape).meters(),
                  distance(StoredSet(cells), whole).meters(), 0.003);
    }
  }
  EXPECT_GT(apart, 30);
  EXPECT_GT(contained, 3);
}

TEST(Ellipse, CoveringsSandwichItsArea) {
  Random random;
  for (int round = 0; round < 40; ++round) {
    const EllipseSpec spec = random_ellipse(random);
    const Bytes stored = store(spec);
    const Shape shape(stored);
    const auto area_of = [&](CoverMode mode) {
      double sum = 0;
      for (const CellId cell : cover(shape, level_for(spec.major / 40), mode))
        sum += area(to_triangle(cell));
      return sum;
    };
    EXPECT_LE(area_of(CoverMode::inside), shape.area());
    EXPECT_GE(area_of(CoverMode::touch), shape.area());
  }
}

TEST(CircleClassifier, GivesTheCellsOfAShapeRegion) {
  Random random;
  for (int round = 0; round < 600; ++round) {
    const bool follows_grid = random.one_in(8);
    const double meters = follows_grid ? Radians{pi * random.below(17) / 16}.meters()
                                       : std::pow(10, random.between(-2, 7.4));
    const CircleSpec spec = {follows_grid ? LonLat{0, 90} : awkward_place(random), meters};
    const Bytes stored = store(spec);
    const Shape shape(stored);
    const Level level = level_for(meters / random.between(0.2, 30) + 1e-3);
    const auto mode = static_cast<CoverMode>(round % 3);
    ASSERT_EQ(collect(CircleClassifier(shape, level, mode), level),
              collect(ShapeClassifier(shape, mode), level))
        << spec.center << " " << meters << " " << level;
  }
}

}  // namespace
}  // namespace sqc
