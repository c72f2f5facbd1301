// The laws of a shape's parts, its inner point, places along its lines, and simplifying it.
#include "core/analysis/shapes/inner_point.h"
#include "core/analysis/shapes/measured_line.h"
#include "core/analysis/shapes/parts.h"
#include "core/analysis/shapes/simplify.h"
#include "core/shape/shape_measures.h"
#include "geometry/laws.h"

namespace sqc::test {
namespace {

void check_inner_point(const Subject& subject) {
  const std::optional<LonLat> found = inner_point(subject.shape);
  require(found.has_value(), "has no inner point");
  const LonLat inner = found.value_or(LonLat{});
  require_at(subject.judge.is_within(inner, same_border), "the inner point is off it", inner);
  const auto is_inside = [&](LonLat place, double meters) {
    return subject.judge.contains(place) && !subject.judge.has_edge_within(place, meters);
  };
  const auto is_roomy = [&](CellId leaf) { return is_inside(center(leaf), leaf_tolerance); };
  require_at(std::ranges::none_of(subject.leaves, is_roomy) || is_inside(inner, same_border / 100),
             "the inner point is not inside", inner);
}

void check_route(const Subject& subject, const Shape& line, Random& random) {
  const Bytes stored = MeasuredLine::store(line_of(line), MeasuredLine::Use::locating);
  const MeasuredLine route(stored);
  const double rounding = leaf_tolerance + 1e-8 * route.meters();
  const double from = random.between(0, route.meters());
  const double to = random.between(0, route.meters());
  const Bytes part = store(route.part(from, to));
  require(std::abs(length(Shape(part)).meters() - std::abs(to - from)) <= rounding,
          "the part from ", from, " to ", to, " has another length");
  const LonLat stop = route.point_at(from);
  require_at(line.distance_to(stop).meters() <= leaf_tolerance, "a point along it is off it", stop);
  require_at(distance(stop, Shape(part).as<EdgeTree>()->first_vertex()).meters() <= rounding,
             "the part does not start at", stop);

  for (const CellId leaf : {subject.leaves[0], subject.leaves[1], leaf_at(stop)}) {
    const LonLat found = route.point_at(route.locate(*line.as<EdgeTree>(), center(leaf)));
    require_at((distance(found, center(leaf)) - line.distance_to(center(leaf))).meters() <=
                   cell_tolerance + 2 * leaf_tolerance + rounding,
               "the line comes nearer than where it locates", leaf);
  }
}

}  // namespace

void check_parts(const Subject& subject, Scene& scene) {
  check_inner_point(subject);
  std::vector<bool> is_in_part(subject.leaves.size());
  int highest = -1;
  for (const ShapeSpec& spec : parts_of(subject.shape)) {
    const Bytes stored = store(spec);
    const Shape part(stored);
    highest = std::max(highest, dimension(part).value_or(-1));
    for (size_t i = 0; i < is_in_part.size(); ++i) {
      is_in_part[i] = is_in_part[i] || part.contains_leaf(subject.leaves[i]);
    }
    const auto* geometry = std::get_if<Geometry>(&spec);
    if (geometry != nullptr && geometry->elements[0].type == GeometryType::line) {
      check_route(subject, part, scene.random());
    }
  }
  require(highest == dimension(subject.shape), "has another dimension than its parts");
  for (size_t i = 0; i < is_in_part.size(); ++i) {
    const CellId leaf = subject.leaves[i];
    require_at(is_in_part[i] == subject.shape.contains_leaf(leaf) ||
                   subject.judge.has_edge_within(center(leaf), cell_tolerance),
               "its parts differ from it", leaf);
  }
}

void check_simplifying(const Subject& first, const Subject& second, Scene& scene) {
  const double meters = edge_length(Level(scene.level())).meters() * scene.random().between(0, 4);
  std::array rows = {first.shape.spec(), second.shape.spec()};
  simplify(std::span(rows).first(1 + scene.random().below(2)), Radians::from_meters(meters));
  const Bytes stored = store(rows[0]);
  const Shape simpler(stored);
  const double allowed = 1.002 * meters + cell_tolerance;
  for (const CellId leaf : first.leaves) {
    require_at(simpler.contains_leaf(leaf) == first.shape.contains_leaf(leaf) ||
                   first.judge.has_edge_within(center(leaf), allowed),
               cat("simplifying by ", meters, " changes"), leaf);
  }
  const std::optional<Judge> judge = Judge::of(rows[0], scene.random());
  if (!judge || first.shape.as<EdgeTree>() == nullptr) return;
  for (const LonLat place : first.on_edges) {
    require_at(judge->has_edge_within(place, allowed), "simplifying leaves behind", place);
  }
  for (const LonLat place : judge->places_on_edges(scene.random())) {
    require_at(first.judge.has_edge_within(place, allowed), "simplifying strays to", place);
  }
}

}  // namespace sqc::test
