// A small shape takes one arrangement of its offset curves. Where those would cross too often, as
// around a track that doubles back, or where no place is far from a shape, its paths
// are cut into stretches. Each gets a strip around it, and the strips are united.
#include "core/analysis/shapes/shape_buffer.h"

#include "core/analysis/buffer/buffer.h"
#include "core/analysis/outline/collect.h"
#include "core/analysis/shapes/band.h"
#include "core/analysis/shapes/offset_curve.h"
#include "core/analysis/shapes/shape_overlay.h"
#include "core/error.h"
#include "core/overlay/union_of_many.h"

namespace sqc {
namespace {

using Curves = Vector<Vector<Vec3>>;

struct Chain {
  Vector<Vec3> points;
  bool is_ring;
};

// Crossings, past which it is quicker to work on shorter stretches.
constexpr size_t usual_per_vertex = 1;

int no_winding(uint32_t /*part*/, LonLat /*place*/) { return 0; }

// What offset curves enclose, or else the rest. They must keep two degrees from `far`.
std::optional<Members> filled_curves(const Curves& curves, Vec3 far,
                                     const Arrangement::WindingAt& winding_at, Labels chosen,
                                     size_t per_vertex) {
  size_t vertices = 0;
  for (const Vector<Vec3>& curve : curves) vertices += curve.size();
  Arrangement arrangement({Edges::geodesic, overlay_grain, Fill::positive},
                          vertices + vertices / 2);
  const uint32_t part = arrangement.add_part(Holder::first);
  for (const Vector<Vec3>& curve : curves) {
    if (!curve.empty()) arrangement.add_border<Vec3>(part, curve);
  }
  const auto [lon, lat] = to_lonlat(far);
  const LonLatBox home = {lon - 1, std::max(lat - 1, -90.0), lon + 1, std::min(lat + 1, 90.0)};
  if (!arrangement.build(home, std::min(per_vertex * vertices, most_crossings), winding_at)) {
    return std::nullopt;
  }
  return polygons_where(arrangement, chosen);
}

// The strips around the stretches of paths.
class Strips {
 public:
  // A quarter of the tolerance is for taking points that lie close together by their hull.
  Strips(Radians distance, Radians tolerance)
      : offset_(distance, {0.75 * tolerance.value}),
        widest_clump_(
            std::min(std::sqrt(2 * distance.value * tolerance.value), distance.value / 2)) {}

  // Stretches get longer while they do well, and shorter when they do not.
  void add(std::span<const LonLat> places) {
    const Vector<Vec3> points = offset_.points_of(places);
    std::span<const Vec3> path = points;
    constexpr size_t most_points = 512;
    size_t wanted = 32;
    for (int successes = 0;;) {
      size_t count = add_clump(path);
      if (count == 0) {
        while (count < std::min(wanted, path.size()) && dot(path[count], path[0]) > 0.5) ++count;
        if (!add_curve(offset_.around_line(path.first(count)), -path[0], count <= 2)) {
          wanted = std::max<size_t>(count / 2, 2);
          successes = 0;
          continue;
        }
        if (++successes % 4 == 0) wanted = std::min(2 * wanted, most_points);
      }
      if (count == path.size()) return;
      path = path.subspan(count - 1);
    }
  }

  Members united() const {
    Vector<PolygonView> polygons;
    for (const Geometry& strip : strips_) add_polygons(strip, polygons);
    return union_of_many(polygons, overlay_grain);
  }

 private:
  // Returns how many points at the start of the path it has taken, if there are enough.
  size_t add_clump(std::span<const Vec3> path) {
    constexpr size_t least_points = 8;
    PointBox box = PointBox::around(path.front());
    size_t count = 0;
    for (; count < path.size(); ++count) {
      poll();
      box.add(path[count]);
      if (norm(box.high - box.low) > widest_clump_) break;
    }
    if (count < least_points) return 0;
    Vector<LonLat> places;
    for (const Vec3 point : path.first(count)) places.push_back(to_lonlat(point));
    const Geometry hull = std::get<Geometry>(convex_hull(places));
    const Vector<Vec3> points = offset_.points_of(hull.vertices);
    const bool is_ring = hull.elements.back().type == GeometryType::ring;
    add_curve(is_ring ? offset_.beside_ring(points) : offset_.around_line(points), -path[0], true);
    return count;
  }

  // Unless it must, it takes only a curve with few crossings.
  bool add_curve(Vector<Vec3> curve, Vec3 far, bool must) {
    std::optional<Members> strip = filled_curves({std::move(curve)}, far, no_winding, in_first,
                                                 must ? most_crossings : usual_per_vertex);
    if (!strip && must) fail_too_many_crossings();
    if (!strip) return false;
    for (Geometry& polygon : *strip) {
      vertices_ += polygon.vertices.size();
      strips_.push_back(std::move(polygon));
    }
    if (vertices_ > max_vertices) {
      fail(Fault::limit_exceeded, cat("buffer needs more than ", max_vertices, " vertices"),
           "Give sqc_shape_buffer a larger tolerance, or split the shape over several rows.");
    }
    return true;
  }

  OffsetCurve offset_;
  double widest_clump_;
  Members strips_;
  size_t vertices_ = 0;
};

class Grower {
 public:
  Grower(Radians distance, Radians tolerance, bool shrinks)
      : distance_(distance),
        tolerance_(tolerance),
        offset_(distance, tolerance),
        shrinks_(shrinks) {}

  // The geometry must be valid, and have its polygons on the left of their rings.
  Geometry run(const Geometry& valid) const {
    Vector<Chain> paths;
    for_each_path(valid, [&](GeometryType type, std::span<const LonLat> path) {
      if (shrinks_ && type != GeometryType::ring) return;
      paths.push_back({offset_.points_of(path), type == GeometryType::ring});
      if (shrinks_) std::ranges::reverse(paths.back().points);
    });
    std::optional<Members> polygons = paths.empty() ? Members() : at_once(valid, paths);
    return assemble(polygons ? std::move(*polygons) : by_strips(valid), {}, Edges::geodesic,
                    GeometryType::polygon);
  }

 private:
  // One that no offset comes near, though an edge be as long as can be.
  std::optional<Vec3> far_place(std::span<const Chain> paths) const {
    const double nearest = std::cos(1.1 * distance_.value + 0.3);
    const Vec3 first = paths.front().points.front();
    for (const Vec3 place : {-first, Vec3{0, 0, 1}, Vec3{0, 0, -1}, Vec3{1, 0, 0}, Vec3{-1, 0, 0},
                             Vec3{0, 1, 0}, Vec3{0, -1, 0}}) {
      const auto is_clear = [&](const Chain& path) {
        poll();
        return std::ranges::all_of(path.points, [&](Vec3 p) { return dot(p, place) < nearest; });
      };
      if (std::ranges::all_of(paths, is_clear)) return place;
    }
    return std::nullopt;
  }

  // A sample of a long path spares a try that would fail only after much work.
  bool looks_tangled(const Chain& path) const {
    constexpr size_t sample_size = 128;
    if (path.points.size() < 4 * sample_size) return false;
    const auto sample = std::span(path.points).subspan(path.points.size() / 2, sample_size);
    const auto is_near = [&](Vec3 point) { return dot(point, sample[0]) > 0.5; };
    return std::ranges::all_of(sample, is_near) &&
           !filled_curves({offset_.around_line(sample)}, -sample[0], no_winding, in_first,
                          usual_per_vertex);
  }

  // To shrink is to grow the outside.
  std::optional<Members> at_once(const Geometry& valid, std::span<const Chain> paths) const {
    const std::optional<Vec3> far = far_place(paths);
    if (!far ||
        std::ranges::any_of(paths, [this](const Chain& path) { return looks_tangled(path); }))
      return std::nullopt;
    Curves curves;
    size_t vertices = 0;
    for (const auto& [points, is_ring] : paths) {
      curves.push_back(is_ring ? offset_.beside_ring(points) : offset_.around_line(points));
      if ((vertices += curves.back().size()) > most_crossings) return std::nullopt;
    }
    const Operand whole(valid, Operand::Use::polygons);
    const auto winding_at = [&](uint32_t /*part*/, LonLat place) {
      const auto has_place = [place](const PolygonView& polygon) {
        return polygon.contains(place);
      };
      return std::ranges::any_of(whole.polygons(), has_place) != shrinks_;
    };
    return filled_curves(curves, *far, winding_at, shrinks_ ? in_neither : in_first,
                         usual_per_vertex);
  }

  Members by_strips(const Geometry& valid) const {
    Strips strips(distance_, tolerance_);
    for_each_path(valid, [&](GeometryType type, std::span<const LonLat> path) {
      if (!shrinks_ || type == GeometryType::ring) strips.add(path);
    });
    Members band = strips.united();
    Operand whole(valid, Operand::Use::polygons);
    if (whole.polygons().empty()) return band;
    Operand edge(assemble(std::move(band), {}, Edges::geodesic, GeometryType::polygon));
    const Operation operation = shrinks_ ? Operation::first_only : Operation::either;
    return polygons_where(*Overlay(whole, edge, operation, overlay_grain),
                          static_cast<Labels>(operation));
  }

  Radians distance_;
  Radians tolerance_;
  OffsetCurve offset_;
  bool shrinks_;
};

// A spike has no area, but like a line it has a distance.
Geometry tidied(Geometry geometry, bool keeps_spikes) {
  Operand traced(geometry, Operand::Use::rings_too);
  if (keeps_spikes && traced.polygons().empty()) return geometry;
  if (const int direction = traced.star_direction();
      direction != 0 && geometry.elements.size() == 2) {
    if (direction < 0) std::ranges::reverse(geometry.vertices);
    return geometry;
  }
  ValidPolygons valid(geometry);
  const auto is_line = [](Element e) { return e.has_vertices() && e.type != GeometryType::ring; };
  if (!keeps_spikes || (valid.were_valid && std::ranges::none_of(geometry.elements, is_line))) {
    return assemble(std::move(valid.polygons), {}, geometry.edges, GeometryType::polygon);
  }
  Operand nothing(geometry.edges, {});
  return overlay(traced, nothing, Operation::first_only);
}

// Redrawing cuts a large planar polygon along the faces, which loses its spikes unless they are
// lines.
Geometry tidy_geodesics(ShapeSpec spec, Radians tolerance, bool keeps_spikes) {
  if (keeps_spikes && own_edges(spec) == Edges::planar) {
    Geometry flat = with_edges(std::move(spec), Edges::planar);
    const LonLatBox box = box_of_path(flat.vertices, Edges::planar).value_or(LonLatBox{});
    const bool is_small = !flat.oriented && box.east - box.west < 90 && box.highest() < 90;
    spec = is_small ? std::move(flat) : tidied(std::move(flat), true);
  }
  return tidied(with_edges(std::move(spec), Edges::geodesic, tolerance), keeps_spikes);
}

ShapeSpec nothing() { return Geometry{{{GeometryType::polygon, 0}}, {}}; }

}  // namespace

ShapeSpec buffer_as_shape(const Shape& shape, double meters, std::optional<Radians> tolerance) {
  check_buffer_distance(meters);
  if (Radians::from_meters(meters).value == 0) return make_valid(shape);
  if (shape.empty()) return nothing();
  const auto* tree = shape.as<EdgeTree>();
  const auto* circle = shape.as<Circle>();
  if (circle != nullptr || (tree != nullptr && tree->vertex_count() == 1)) {
    const CircleSpec own = circle != nullptr ? circle->spec() : CircleSpec{tree->first_vertex(), 0};
    const std::optional<CircleSpec> resized = grown(own, meters);
    return resized ? ShapeSpec(*resized) : nothing();
  }

  // A fifth of the tolerance is for curves that are redrawn, but none is followed to less than
  // overlay moves it.
  const bool shrinks = meters < 0;
  const double distance =
      std::clamp(Radians::from_meters(std::abs(meters)).value, same_place.value, pi);
  const double allowed = std::max(tolerance.value_or(Radians{distance / 200}).value,
                                  grains_of_drift * overlay_grain.value);
  const bool is_redrawn = tree == nullptr || tree->edges() == Edges::planar;
  const double for_redrawing = is_redrawn ? std::min(allowed, distance) / 5 : 0;
  const Radians least = {grains_of_drift * overlay_grain.value / 5};
  Geometry geometry =
      tidy_geodesics(shape.spec(), std::max(Radians{for_redrawing}, least), !shrinks);

  const int steps = static_cast<int>(std::ceil(distance / OffsetCurve::farthest.value - 1e-9));
  for (int i = 0; i < std::max(steps, 1) && geometry != whole_sphere(); ++i) {
    const Grower grower({std::min(distance / std::max(steps, 1), OffsetCurve::farthest.value)},
                        {(allowed - for_redrawing) / std::max(steps, 1)}, shrinks);
    geometry = grower.run(geometry);
  }
  return spec_of(std::move(geometry));
}

}  // namespace sqc
