// A small shape takes one arrangement of its offset curves. Where those would cross too often, as
// around a track that doubles back, or where a shape is too large to tell its outside, its paths
// are cut into stretches. Each gets a strip around it, and the strips are united.
#include "core/analysis/shapes/shape_buffer.h"

#include "core/analysis/buffer/buffer.h"
#include "core/analysis/shapes/offset_curve.h"
#include "core/analysis/shapes/shape_overlay.h"
#include "core/overlay/union_of_many.h"

namespace sqc {
namespace {

using Curves = Vector<Vector<Vec3>>;

// So near that, with any offset, the other side of the sphere is still clear.
bool is_near(Vec3 point, Vec3 first) { return dot(point, first) > 0.5; }

class Grower {
 public:
  Grower(Radians distance, Radians tolerance, bool shrinks)
      : offset_(distance, tolerance), shrinks_(shrinks) {}

  // The geometry must be valid, and have its polygons on the left of their rings.
  Geometry run(const Geometry& valid) const {
    Curves paths;
    Vector<bool> is_ring;
    for_each_path(valid, [&](GeometryType type, std::span<const LonLat> path) {
      if (shrinks_ && type != GeometryType::ring) return;
      paths.push_back(offset_.points_of(path));
      is_ring.push_back(type == GeometryType::ring);
      if (shrinks_) std::ranges::reverse(paths.back());
    });
    std::optional<Members> polygons = valid.oriented ? std::nullopt : at_once(paths, is_ring);
    return assemble(polygons ? std::move(*polygons) : by_strips(valid, paths), {}, Edges::geodesic,
                    GeometryType::polygon);
  }

 private:
  // To shrink is to grow the outside, which winds once around all that is far away.
  static std::optional<Members> fill(const Curves& curves, Vec3 near, bool is_outside,
                                     size_t per_vertex) {
    size_t vertices = 0;
    for (const Vector<Vec3>& curve : curves) vertices += curve.size();
    Arrangement arrangement({Edges::geodesic, overlay_grain, Fill::positive},
                            vertices + vertices / 2);
    const uint32_t part = arrangement.add_part(Holder::first);
    for (const Vector<Vec3>& curve : curves) {
      if (!curve.empty()) arrangement.add_border<Vec3>(part, curve);
    }
    const auto [lon, lat] = to_lonlat(-near);
    const LonLatBox far_away = {lon - 5, std::max(lat - 5, -90.0), lon + 5,
                                std::min(lat + 5, 90.0)};
    if (!arrangement.build(
            far_away, std::min(per_vertex * vertices, most_crossings),
            [is_outside](uint32_t /*part*/, LonLat /*place*/) { return is_outside; })) {
      return std::nullopt;
    }
    return polygons_where(arrangement, is_outside ? in_neither : in_first);
  }

  // Crossings, past which it is quicker to work on shorter stretches.
  static constexpr size_t usual_per_vertex = 1;

  std::optional<Members> at_once(const Curves& paths, const Vector<bool>& is_ring) const {
    if (paths.empty()) return Members();
    const Vec3 first = paths.front().front();
    Curves curves;
    size_t vertices = 0;
    for (size_t i = 0; i < paths.size(); ++i) {
      if (!std::ranges::all_of(paths[i], [first](Vec3 p) { return is_near(p, first); })) {
        return std::nullopt;
      }
      curves.push_back(is_ring[i] ? offset_.beside_ring(paths[i]) : offset_.around_line(paths[i]));
      if ((vertices += curves.back().size()) > max_vertices / 10) return std::nullopt;
    }
    return fill(curves, first, shrinks_, usual_per_vertex);
  }

  // Stretches get longer while they do well, and shorter when they do not.
  void add_strips(std::span<const Vec3> path, Members& strips) const {
    constexpr size_t most_points = 512;
    size_t wanted = 32;
    int successes = 0;
    for (;;) {
      size_t count = 1;
      while (count < std::min(wanted, path.size()) && is_near(path[count], path[0])) ++count;
      const bool is_least = count <= 2;
      std::optional<Members> strip = fill({offset_.around_line(path.first(count))}, path[0], false,
                                          is_least ? most_crossings : usual_per_vertex);
      if (!strip) {
        if (is_least) fail_too_many_crossings();
        wanted = std::max<size_t>(count / 2, 2);
        successes = 0;
        continue;
      }
      std::ranges::move(*strip, std::back_inserter(strips));
      if (count == path.size()) return;
      path = path.subspan(count - 1);
      if (++successes % 4 == 0) wanted = std::min(2 * wanted, most_points);
    }
  }

  Members by_strips(const Geometry& valid, const Curves& paths) const {
    Members strips;
    for (const Vector<Vec3>& path : paths) add_strips(path, strips);
    Vector<PolygonView> polygons;
    for (const Geometry& strip : strips) add_polygons(strip, polygons);
    Members band = union_of_many(polygons, overlay_grain);
    Operand whole(valid, Operand::Use::polygons);
    if (whole.polygons().empty()) return band;
    Operand edge(assemble(std::move(band), {}, Edges::geodesic, GeometryType::polygon));
    const Operation operation = shrinks_ ? Operation::first_only : Operation::either;
    return polygons_where(*Overlay(whole, edge, operation, overlay_grain),
                          static_cast<Labels>(operation));
  }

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
  if (meters == 0) return make_valid(shape);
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
  const double distance = std::min(Radians::from_meters(std::abs(meters)).value, pi);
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
