// The laws of distances, containment and overlap, and of the index keys that serve them.
#include "core/analysis/outline/collect.h"
#include "core/search/id_ranges.h"
#include "core/search/probe.h"
#include "core/search/region_summary.h"
#include "core/set/measures.h"
#include "core/shape/cover.h"
#include "core/shape/overlap_area.h"
#include "geometry/laws.h"

namespace sqc::test {
namespace {

// Places of a shape: those on its edges, and the centers of the leaves well inside it.
std::vector<LonLat> places_of(const Subject& subject) {
  std::vector<LonLat> places = subject.on_edges;
  for (const CellId leaf : subject.leaves) {
    if (subject.shape.contains_leaf(leaf) && subject.judge.contains(center(leaf))) {
      places.push_back(center(leaf));
    }
  }
  return places;
}

// Both as one collection, if that needs no redrawing.
std::optional<Bytes> united(const Shape& first, const Shape& second) {
  const std::array specs = {first.spec(), second.spec()};
  const auto* a = std::get_if<Geometry>(&specs[0]);
  const auto* b = std::get_if<Geometry>(&specs[1]);
  if (a == nullptr || b == nullptr || a->edges != b->edges || a->oriented || b->oriented)
    return std::nullopt;
  return store(collect(specs));
}

Level common_level(const Subject& first, const Subject& second, Scene& scene) {
  return std::min(covering_level(first.shape, scene), covering_level(second.shape, scene));
}

}  // namespace

void check_distance(const Subject& first, const Subject& second, Scene& scene) {
  const double meters = distance(first.shape, second.shape).meters();
  require(meters == distance(second.shape, first.shape).meters(), "<-> is not symmetric");
  require(distance(first.shape, first.shape).value == 0, "is apart from itself");
  for (const LonLat place : places_of(first)) {
    require_at(meters <= second.shape.distance_to(place).meters() + 3 * leaf_tolerance,
               "<-> is longer than the way from", place);
  }
  const double slack = 0.02 * meters + 5 * leaf_tolerance;
  require(first.judge.reaches(second.judge, meters + 3 * leaf_tolerance, slack) ||
              second.judge.reaches(first.judge, meters + 3 * leaf_tolerance, slack),
          "<-> is too short: ", meters);
  for (const double bound : {0.0, meters, std::nextafter(meters, -1), meters / 2, 2 * meters,
                             meters - 0.006, meters + 0.006, meters + 0.001}) {
    require(is_within(first.shape, second.shape, bound) == (meters <= bound),
            "sqc_dwithin differs from <-> at ", bound);
  }
  require(meters < 2 * cell_tolerance || !intersects(first.shape, second.shape),
          "&& is true from afar");

  const Level level = covering_level(first.shape, scene);
  const Bytes cells = store(cover(first.shape, level, CoverMode::touch));
  const double from_set = distance(StoredSet(cells), second.shape).meters();
  require(from_set <= meters + cell_tolerance &&
              from_set >= meters - 2 * reach(level).meters() - cell_tolerance,
          "the covering is at a distance of ", from_set, " at level ", int{level});
}

void check_containment(const Subject& first, const Subject& second, Scene& scene) {
  require(contains(first.shape, first.shape), "does not contain itself");
  if (const std::optional<Bytes> both = united(first.shape, second.shape)) {
    require(contains(Shape(*both), first.shape), "the collection does not contain its member");
  }
  const Level level = common_level(first, second, scene);
  if (!contains(first.shape, second.shape)) {
    require(!contains(cover(first.shape, level, CoverMode::inside),
                      cover(second.shape, level, CoverMode::touch)),
            "@> is false, but the coverings nest at level ", int{level});
    return;
  }
  for (const LonLat place : places_of(second)) {
    require_at(first.judge.is_within(place, cell_tolerance), "@> is true, but it lacks", place);
  }
  const double fringe = 2 * cell_tolerance * (first.judge.length() + cell_tolerance);
  const double excess = second.shape.area() - overlap_area(first.shape, second.shape);
  require(square_meters(excess - area_tolerance) <= fringe, "@> is true, but area is left over");
}

void check_overlap(const Subject& first, const Subject& second, Scene& scene) {
  const Shape& a = first.shape;
  const Shape& b = second.shape;
  const double shared = overlap_area(a, b);
  const double fringe = leaf_tolerance * std::min(first.judge.length(), second.judge.length());
  const double tolerance = area_tolerance + fringe / square_meters(1);
  require(std::abs(shared - overlap_area(b, a)) <= area_tolerance, "the overlap is not symmetric");
  require(std::abs(overlap_area(a, a) - a.area()) <= area_tolerance, "overlaps itself in part");
  const Level level = common_level(first, second, scene);
  const auto area_in = [&](CoverMode mode) {
    return area(intersection(cover(a, level, mode), cover(b, level, mode)));
  };
  require(area_in(CoverMode::inside) <= shared + tolerance &&
              shared <= area_in(CoverMode::touch) + tolerance,
          "the overlap is not between its coverings' at level ", int{level});
  if (const std::optional<Bytes> both = united(a, b)) {
    require(std::abs(a.area() + b.area() - Shape(*both).area() - shared) <= area_tolerance,
            "the overlap and the union do not add up");
  }
  const double borders = first.judge.length() + second.judge.length();
  require(square_meters(shared - area_tolerance) <= cell_tolerance * borders || intersects(a, b),
          "&& is false, but they overlap");
}

void check_keys(const Subject& row, const Subject& query, Scene& scene) {
  const RegionSummary key = RegionSummary::of(row.shape);
  const auto has_box = [&](auto test) { return std::ranges::any_of(key.cluster.boxes(), test); };
  const auto has = [&](LonLat place) {
    return has_box(
        [&](const FixedBox& box) { return box.degrees().intersects(LonLatBox::around(place)); });
  };
  for (const LonLat place : row.on_edges) require_at(has(place), "the key lacks", place);
  for (const CellId leaf : row.leaves) {
    require_at(!row.shape.contains_leaf(leaf) || (has(center(leaf)) && !key.has_empty),
               "the key lacks", leaf);
  }

  const ShapeProbe probe(query.stored);
  const Radians away = distance(row.shape, query.shape);
  require(has_box([&](const FixedBox& box) { return probe.least_distance(box) <= away; }) &&
              probe.least_distance(key.hull) <= away,
          "the key is farther than the shape");
  if (away.value == 0 || intersects(row.shape, query.shape) || contains(row.shape, query.shape) ||
      contains(query.shape, row.shape)) {
    require(has_box([&](const FixedBox& box) { return probe.may_intersect(box); }),
            "the probe misses the key");
  }
  const Bytes around = Vicinity::store(query.stored, away.meters());
  const VicinityProbe near(around);
  require(has_box([&](const FixedBox& box) { return near.may_intersect(box); }),
          "the vicinity misses the key");

  for (const CellId leaf : row.leaves.first(4)) {
    const Bytes stored =
        Vicinity::store(query.stored, query.shape.distance_to(center(leaf)).meters());
    const Vicinity vicinity(stored);
    require_at(vicinity.reaches(leaf), "the vicinity does not reach", leaf);
    require_at(VicinityProbe(stored).may_intersect(FixedBox::around(bounds(to_triangle(leaf)))),
               "the vicinity misses the box of", leaf);
    const IdRanges ranges =
        id_ranges(vicinity, Match::center_within, {size_t{1} + scene.random().below(12)});
    require_at(intersects(ranges, {leaf, leaf}), "the vicinity's ranges lack", leaf);
  }
}

}  // namespace sqc::test
