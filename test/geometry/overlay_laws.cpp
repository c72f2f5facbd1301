// The laws of overlays and buffers.
#include "core/analysis/outline/shape_outline.h"
#include "core/analysis/shapes/shape_buffer.h"
#include "core/analysis/shapes/shape_overlay.h"
#include "core/overlay/flat_map.h"
#include "core/set/measures.h"
#include "core/shape/as_geometry.h"
#include "core/shape/cover.h"
#include "core/shape/shape_formats.h"
#include "core/shape/shape_measures.h"
#include "geometry/laws.h"
#include "geometry/peers.h"

namespace sqc::test {
namespace {

constexpr std::array operations = {Operation::either, Operation::both, Operation::first_only,
                                   Operation::just_one};

std::string name_of(Operation operation) {
  return std::array{"a + b", "a * b", "a - b", "the symmetric difference"}.at(
      std::ranges::find(operations, operation) - operations.begin());
}

bool keeps_place(Operation operation, bool in_a, bool in_b) {
  return (static_cast<Labels>(operation) & in_neither << (in_a + 2 * in_b)) != 0;
}

// A result, stored.
class Made {
 public:
  explicit Made(const ShapeSpec& spec) : stored_(store(spec)) {}

  Shape shape() const { return Shape(stored_); }
  uint32_t vertices() const {
    const Shape own = shape();
    return own.as<EdgeTree>() != nullptr ? own.as<EdgeTree>()->vertex_count() : 0;
  }

  // Of its polygons.
  bool contains(LonLat place) const {
    const Shape own = shape();
    const auto* tree = own.as<EdgeTree>();
    return tree != nullptr ? tree->contains(place) : own.distance_to(place).value == 0;
  }

 private:
  Bytes stored_;
};

void require_valid(const ShapeSpec& spec, const std::string& name) {
  const auto* geometry = std::get_if<Geometry>(&spec);
  if (geometry == nullptr) return;
  const std::string fault =
      geometry->edges == Edges::planar ? fault_by_geos(*geometry) : fault_by_s2(*geometry);
  const Vector<char> text = fault.empty() ? Vector<char>() : shape_text(spec);
  require(fault.empty(), name, " is not valid: ", fault, "\n  ",
          std::string_view(text.data(), std::min<size_t>(text.size(), 2000)));
  require(shape_text(parse_shape({shape_text(spec).data(), shape_text(spec).size()})) ==
              shape_text(spec),
          name, " is not read back as it is");
}

// The centers of the leaves, and places at many distances from the edges.
std::vector<LonLat> probes_around(const Subject& subject, double least, double most, Scene& scene) {
  Random& random = scene.random();
  std::vector<LonLat> places;
  for (const CellId leaf : subject.leaves.first(16)) places.push_back(center(leaf));
  for (int i = 0; i < 32; ++i) {
    const LonLat start = subject.on_edges[random.below(static_cast<int>(subject.on_edges.size()))];
    const double meters = least * std::pow(most / least, random.between(0, 1));
    places.push_back(
        step_from(start, Radians::from_meters(meters).value, random.between(0, 2 * pi)));
  }
  return places;
}

double size_of(const Scene& scene) { return edge_length(Level(scene.level())).meters(); }

// For two valid geometries of one kind, with polygons alone.
void check_with_peer(const Geometry& a, const Geometry& b, double border_meters) {
  const bool is_flat = a.edges == Edges::planar;
  if (is_flat && !fit_flat(std::array{a, b})) return;
  double border = Radians::from_meters(border_meters).value;
  for (const Geometry* own : {&a, &b}) {
    for (size_t i = 1; is_flat && i < own->vertices.size(); ++i) {
      border += std::abs(own->vertices[i].lon - own->vertices[i - 1].lon) +
                std::abs(own->vertices[i].lat - own->vertices[i - 1].lat);
    }
  }
  const double allowed = border * Surface(a.edges).length_of(distance_tolerance) + area_tolerance;
  for (const Operation operation : operations) {
    Operand first(a);
    Operand second(b);
    const Geometry ours = overlay(first, second, operation);
    const double area = is_flat ? difference_by_geos(a, b, operation, ours)
                                : difference_by_s2(a, b, operation, ours);
    require(area <= allowed, name_of(operation), " differs from the peer's by ", area);
  }
}

std::optional<Geometry> valid_polygons_of(const Shape& shape) {
  if (shape.as<Circle>() != nullptr) return std::nullopt;
  if (shape.as<Box>() != nullptr)
    return make_valid(polygons_of(Shape(store(with_edges(shape.spec(), Edges::planar)))));
  return make_valid(polygons_of(shape));
}

// A place on a line is kept as any other place is, and one on no line gets into no line.
void check_lines(const Subject& first, const Subject& second, Operation operation,
                 const Shape& result, double tolerance) {
  const ShapeSpec spec = first.shape.spec();
  const auto* geometry = std::get_if<Geometry>(&spec);
  if (geometry == nullptr || first.shape.as<EdgeTree>()->has_polygons()) return;
  for (const LonLat place : first.on_edges) {
    if (second.judge.has_edge_within(place, 3 * tolerance)) continue;
    const bool is_there = result.distance_to(place).meters() <= tolerance + leaf_tolerance;
    const bool in_b = second.judge.contains(place);
    require_at(
        is_there == (keeps_place(operation, true, in_b) || keeps_place(operation, false, in_b)),
        name_of(operation) + " is wrong on a line", place);
  }
}

}  // namespace

void check_overlay(const Subject& first, const Subject& second, Scene& scene) {
  const Shape& a = first.shape;
  const Shape& b = second.shape;
  const double tolerance = std::max(size_of(scene) / 100, leaf_tolerance);
  const auto edges_of = [](const Shape& shape) {
    return shape.as<Circle>() != nullptr ? std::nullopt : std::optional(geometry_of(shape).edges);
  };
  const bool is_exact = edges_of(a) && edges_of(a) == edges_of(b);
  const double blur = leaf_tolerance + (is_exact ? 0 : tolerance);
  const auto apply = [&](const Shape& one, const Shape& other, Operation operation) {
    const ShapeSpec spec = overlay(one, other, operation, Radians::from_meters(tolerance));
    require_valid(spec, name_of(operation));
    return Made(spec);
  };

  std::vector<LonLat> probes = probes_around(first, 2 * blur, 2 * blur + size_of(scene), scene);
  std::ranges::copy(probes_around(second, 2 * blur, 2 * blur + size_of(scene), scene),
                    std::back_inserter(probes));
  std::erase_if(probes, [&](LonLat place) {
    return first.judge.has_edge_within(place, blur) || second.judge.has_edge_within(place, blur);
  });
  std::vector<Made> made;
  for (const Operation operation : operations) {
    const Made& result = made.emplace_back(apply(a, b, operation));
    for (const LonLat place : probes) {
      require_at(result.contains(place) == keeps_place(operation, first.judge.contains(place),
                                                       second.judge.contains(place)),
                 name_of(operation) + " is wrong", place);
    }
    check_lines(first, second, operation, result.shape(), blur);
  }
  const auto [either, both, first_only, just_one] =
      std::array{made[0].shape(), made[1].shape(), made[2].shape(), made[3].shape()};

  const double borders = first.judge.length() + second.judge.length() + blur;
  const double fringe = area_tolerance + 2 * borders * blur / square_meters(1);
  require(std::abs(either.area() + both.area() - a.area() - b.area()) <= fringe &&
              std::abs(first_only.area() + both.area() - a.area()) <= fringe &&
              std::abs(just_one.area() + both.area() - either.area()) <= fringe,
          "the areas do not add up");
  const Made again = apply(first_only, both, Operation::either);
  require(apply(again.shape(), a, Operation::just_one).shape().area() <= 2 * fringe,
          "(a - b) + a * b is not a");

  const Level level = std::min(covering_level(a, scene), covering_level(b, scene));
  if (is_exact && a.as<Box>() == nullptr && b.as<Box>() == nullptr) {
    const auto cells = [level](const Shape& shape, CoverMode mode) {
      return cover(shape, level, mode);
    };
    const CellSet surely = difference(cells(a, CoverMode::inside), cells(b, CoverMode::touch));
    const CellSet perhaps = difference(cells(a, CoverMode::touch), cells(b, CoverMode::inside));
    const CellSet own = cells(first_only, CoverMode::center);
    require(level > 26 || (contains(own, surely) && contains(perhaps, own)),
            "the covering of a - b is not that of a less that of b, at level ", int{level});
  }

  const std::optional<Geometry> valid_a = valid_polygons_of(a);
  const std::optional<Geometry> valid_b = valid_polygons_of(b);
  if (!is_exact || !valid_a || !valid_b) return;
  check_with_peer(*valid_a, *valid_b, borders);

  // After a first round, which may add where they meet, nothing is added.
  const Made other(*valid_b);
  Made used(*valid_a);
  uint32_t settled = 0;
  for (int round = 0; round < 8; ++round) {
    used = apply(apply(used.shape(), other.shape(), Operation::first_only).shape(),
                 apply(used.shape(), other.shape(), Operation::both).shape(), Operation::either);
    if (round < 3) settled = std::max(settled, used.vertices());
  }
  require(used.vertices() <= settled + settled / 4, "a result grows as it is used, from ", settled,
          " to ", used.vertices());
}

void check_valid_form(const Subject& subject, Scene& scene) {
  const ShapeSpec spec = make_valid(subject.shape);
  require_valid(spec, "the valid form");
  if (const auto* geometry = std::get_if<Geometry>(&spec);
      geometry != nullptr && !geometry->vertices.empty()) {
    require(is_valid(*geometry), "the valid form is not taken for valid");
    const Radians tolerance = Radians::from_meters(std::max(size_of(scene) / 100, leaf_tolerance));
    require_valid(outline(spec, Edges::planar, tolerance), "the export of the valid form");
  }
  const Made valid(spec);
  const Made border(boundary(subject.shape));
  const double blur = subject.shape.as<Circle>() != nullptr ? 1.01 : leaf_tolerance;
  const std::vector<LonLat> probes =
      probes_around(subject, 2 * blur, 2 * blur + size_of(scene), scene);
  for (size_t i = 0; i < probes.size(); ++i) {
    const LonLat place = probes[i];
    if (subject.judge.has_edge_within(place, blur)) continue;
    const bool is_inside = subject.judge.contains(place);
    require_at(valid.contains(place) == is_inside, "the valid form differs", place);

    // The way to any place on the other side meets the border.
    const LonLat other = probes[(i + 1) % probes.size()];
    if (subject.judge.contains(other) == is_inside || subject.judge.has_edge_within(other, blur))
      continue;
    require_at(
        border.shape().distance_to(place).meters() <= distance(place, other).meters() + 3 * blur,
        "the border is too far from", place);
  }
}

void check_buffer(const Subject& subject, Scene& scene) {
  Random& random = scene.random();
  const double meters = std::max(size_of(scene) * std::pow(10, random.between(-2.5, 0.5)), 0.05);
  const double tolerance = meters / (random.one_in(2) ? 200 : 10);
  const double blur = tolerance + 0.002 * meters + 2 * leaf_tolerance;
  const auto made = [&](double by) {
    const ShapeSpec spec = buffer_as_shape(subject.shape, by, Radians::from_meters(tolerance));
    require_valid(spec, cat("the buffer by ", by));
    return Made(spec);
  };
  const Made grown = made(meters);
  const Made shrunk = made(-meters);
  const Made border(boundary(Made(make_valid(subject.shape)).shape()));
  const auto* tree = subject.shape.as<EdgeTree>();
  const bool is_plain = tree != nullptr && !tree->has_lines() && tree->edges() == Edges::geodesic;
  for (const LonLat place : probes_around(subject, meters / 2, 2 * meters, scene)) {
    const bool is_grown = grown.contains(place);
    require_at(is_grown ? subject.judge.is_within(place, meters + blur)
                        : !subject.judge.is_within(place, meters - blur),
               cat("the buffer by ", meters, is_grown ? " has" : " lacks"), place);
    if (!shrunk.contains(place)) {
      require_at(
          !subject.judge.contains(place) || subject.judge.has_edge_within(place, meters + blur),
          cat("the buffer by ", -meters, " lacks"), place);
      continue;
    }
    const LonLat near =
        step_from(place, Radians::from_meters(meters - blur).value, random.between(0, 7));
    require_at((subject.judge.is_within(place, blur) && subject.judge.is_within(near, blur)) &&
                   (!is_plain || border.shape().distance_to(place).meters() >= meters - blur),
               cat("the buffer by ", -meters, " has"), place);
  }
}

}  // namespace sqc::test
