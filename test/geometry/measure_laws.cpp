// The laws of one shape's measures and outlines.
#include "core/analysis/outline/collect.h"
#include "core/analysis/outline/shape_outline.h"
#include "core/analysis/rotation/moment.h"
#include "core/set/measures.h"
#include "core/shape/cover.h"
#include "core/shape/shape_distance.h"
#include "core/shape/shape_measures.h"
#include "core/shape/shape_pair.h"
#include "geometry/laws.h"

namespace sqc::test {
namespace {

void check_bounds(const Subject& subject) {
  const std::optional<BoxSpec> box = bounding_box(subject.shape);
  require(box.has_value(), "has no bounds");
  const Bytes stored = store(box.value_or(BoxSpec{}));
  const Shape bounds(stored);
  const auto is_bounded = [&](LonLat place) { return bounds.distance_to(place).meters() < 1e-6; };
  for (const LonLat place : subject.on_edges)
    require_at(is_bounded(place), "the bounds lack", place);
  for (const CellId leaf : subject.leaves) {
    require_at(is_bounded(center(leaf)) || !subject.judge.contains(center(leaf)) ||
                   subject.judge.has_edge_within(center(leaf), leaf_tolerance),
               "the bounds lack", leaf);
  }
  require(contains(bounds, subject.shape), "is not within its bounds");
}

// The moments of a shape and of its inner covering differ by no more than the area between them.
void check_centroid(const Shape& shape, const CellSet& inside) {
  const std::optional<LonLat> own = centroid(shape);
  const Bytes stored = store(inside);
  const StoredSet set(stored);
  const Vec3 of_set = {moment(set, {1, 0, 0}), moment(set, {0, 1, 0}), moment(set, {0, 0, 1})};
  const double rest = shape.area() - area(inside);
  if (inside.size() > 2000 || norm(of_set) < 2 * rest + 20 * area_tolerance) return;
  require(own.has_value(), "has no centroid");
  const Vec3 direction = to_vector(own.value_or(LonLat{}));
  const std::optional<BoxSpec> box = bounding_box(shape);
  const double spread =
      box && box->west <= box->east
          ? std::min(2 * reach({box->west, box->south, box->east, box->north}).value, 1.0)
          : 1;
  const double allowed =
      (shape.as<Box>() != nullptr ? 1 : spread) * rest + 1e-12 * shape.area() + 1e-15;
  require(norm(cross(direction, of_set)) <= 1.01 * allowed && dot(direction, of_set) > 0,
          "the centroid is not that of the inner covering");
}

}  // namespace

void check_measures(const Subject& subject, Scene& scene) {
  const Shape& shape = subject.shape;
  const Level level = covering_level(shape, scene);
  const CellSet inside = cover(shape, level, CoverMode::inside);
  const double on_spheroid = spheroid_area(shape);
  const double tolerance = square_meters(area_tolerance);
  require(spheroid_area(inside) <= on_spheroid + tolerance &&
              on_spheroid <= spheroid_area(cover(shape, level, CoverMode::touch)) + tolerance,
          "the area on the spheroid is not between its coverings'");
  require(std::abs(on_spheroid - square_meters(shape.area())) <= 0.01 * on_spheroid + tolerance,
          "the area on the spheroid is far from the sphere's");
  check_centroid(shape, inside);
  check_bounds(subject);

  const ShapeSpec spec = shape.spec();
  if (const auto* geometry = std::get_if<Geometry>(&spec);
      shape.as<Box>() == nullptr && (geometry == nullptr || !geometry->oriented)) {
    const double meters = (length(shape) + perimeter(shape)).meters();
    require(std::abs(meters - subject.judge.length()) <= 1e-4 * meters + 1e-6, "has a length of ",
            meters, ", not ", subject.judge.length());
  }
  for (const CellId leaf : subject.leaves.first(4)) {
    const LonLat nearest = nearest_point(shape, center(leaf));
    require_at(subject.judge.is_within(nearest, leaf_tolerance), "the nearest point is off it",
               leaf);
    require_at(
        std::abs((distance(nearest, center(leaf)) - shape.distance_to(center(leaf))).meters()) <
            3 * leaf_tolerance,
        "the nearest point is at another distance", leaf);
  }
}

// What is written for one kind of edges is read back with that kind, and with no orientation.
void check_outlines(const Subject& subject, Scene& scene) {
  const double tolerance = std::max(edge_length(Level(scene.level())).meters() / 300, 1e-4);
  for (const Edges edges : {Edges::planar, Edges::geodesic}) {
    const Geometry drawn = outline(subject.shape.spec(), edges, Radians::from_meters(tolerance));
    const std::string name = edges == Edges::planar ? "the flat outline" : "the geodesic outline";
    require(drawn.edges == edges && !drawn.oriented, name, " has the wrong edges");
    const Bytes stored = store(drawn);
    const Shape copy(stored);
    for (const CellId leaf : subject.leaves) {
      require_at(copy.contains_leaf(leaf) == subject.shape.contains_leaf(leaf) ||
                     subject.judge.has_edge_within(center(leaf), tolerance + cell_tolerance),
                 name + " differs", leaf);
    }
    for (size_t i = 0; i < drawn.vertices.size(); i += 1 + drawn.vertices.size() / 8) {
      require_at(subject.judge.is_within(drawn.vertices[i], tolerance + leaf_tolerance),
                 name + " strays", drawn.vertices[i]);
    }
    const double band = 2 * (subject.judge.length() + tolerance) * tolerance;
    require(square_meters(std::abs(copy.area() - subject.shape.area()) - area_tolerance) <= band,
            name, " has another area");
  }
}

// The hull has the leaf of every place, and no vertex but beside those places.
void check_hull(const Subject& subject) {
  Vector<LonLat> places;
  for (const LonLat place : subject.on_edges) places.push_back(center(leaf_at(place)));
  const ShapeSpec spec = convex_hull(places);
  const Bytes stored = store(spec);
  const Shape hull(stored);
  for (size_t i = 0; i < places.size(); ++i) {
    require_at(hull.distance_to(places[i]).value == 0 && hull.contains_leaf(leaf_at(places[i])),
               "the hull lacks", places[i]);
    const Vec3 between = to_vector(places[i]) + to_vector(places[(7 * i + 3) % places.size()]);
    require_at(
        norm(between) < 1e-3 || hull.distance_to(to_lonlat(between)).meters() < leaf_tolerance,
        "the hull is not convex at", places[i]);
  }
  const auto* geometry = std::get_if<Geometry>(&spec);
  const auto is_near_first = [&](LonLat place) { return distance(place, places[0]).value < 1.5; };
  require(geometry != nullptr || !std::ranges::all_of(places, is_near_first),
          "the hull is the sphere");
  if (geometry == nullptr) return;
  for (const LonLat vertex : geometry->vertices) {
    const auto is_beside = [&](LonLat place) {
      return distance(place, vertex).meters() <= 1.01 * leaf_tolerance;
    };
    require_at(std::ranges::any_of(places, is_beside), "the hull has a new vertex", vertex);
  }
}

}  // namespace sqc::test
