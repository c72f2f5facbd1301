#include "core/analysis/outline/collect.h"

#include <random>

#include "core/analysis/outline/shape_outline.h"
#include "core/assertion.h"
#include "core/geometry/geometry_builder.h"
#include "core/sphere/error_budget.h"
#include "core/sphere/predicates.h"

namespace sqc {
namespace {

struct HullPoint {
  Vec3 p;
  LonLat place;
  double across = 0;  // on the plane that touches the sphere at the center, or 0 if that is inexact
};

// The least cap around some points, by Welzl's method. In random order it takes linear time.
class Cap {
 public:
  // Nothing if it would be a hemisphere or more.
  static std::optional<Vec3> center_around(std::span<const HullPoint> corners) {
    const std::optional<Cap> cap = around(corners, {}, 0);
    if (!cap) return std::nullopt;
    const auto is_inside = [&](const HullPoint& corner) {
      return dot(corner.p, cap->center_) > 1e-7;
    };
    return std::ranges::all_of(corners, is_inside) ? std::optional(cap->center_) : std::nullopt;
  }

 private:
  using Rim = std::array<Vec3, 3>;

  // The least with these points on its rim.
  static std::optional<Cap> through(const Rim& rim, size_t count) {
    const auto [a, b, c] = rim;
    const Vec3 axis = count == 1 ? a : count == 2 ? a + b : cross(b - a, c - a);
    if (std::abs(dot(axis, a)) <= 1e-8 * norm(axis)) return std::nullopt;
    Cap cap;
    cap.center_ = normalized(dot(axis, a) > 0 ? axis : -axis);
    cap.chord_ = norm(a - cap.center_);
    return cap;
  }

  static std::optional<Cap> around(std::span<const HullPoint> corners, Rim rim, size_t fixed) {
    std::optional<Cap> cap = fixed == 0 ? through({corners.front().p}, 1) : through(rim, fixed);
    for (size_t i = 0; cap && fixed < rim.size() && i < corners.size(); ++i) {
      poll();
      if (norm(corners[i].p - cap->center_) <= cap->chord_ + slack) continue;
      rim[fixed] = corners[i].p;
      cap = around(corners.first(i), rim, fixed + 1);
    }
    return cap;
  }

  // Any center well inside will do, and a loose fit keeps points that nearly coincide off the rim.
  static constexpr double slack = 1e-7;

  Vec3 center_;
  double chord_ = 0;
};

// The mean of the points, if all are within 60 degrees of it, as in nearly every hull.
std::optional<Vec3> mean_if_close(std::span<const HullPoint> corners) {
  Vec3 sum = {0, 0, 0};
  for (const HullPoint& corner : corners) sum = sum + corner.p;
  if (norm(sum) < 0.5) return std::nullopt;
  const Vec3 mean = normalized(sum);
  const auto is_near = [&](const HullPoint& corner) { return dot(corner.p, mean) > 0.5; };
  return std::ranges::all_of(corners, is_near) ? std::optional(mean) : std::nullopt;
}

// A polygon has only the leaves whose centers are inside it, so each edge is moved out by a hair. A
// corner so sharp that it would move by a millimeter is cut off instead.
Vector<LonLat> ring_around(std::span<const HullPoint> hull) {
  constexpr double hair = 5 * overlay_grain.value;
  constexpr double sharpest =
      2 * (hair / distance_tolerance.value) * (hair / distance_tolerance.value);
  Vector<LonLat> ring;
  ring.reserve(hull.size() + 3);
  Vec3 before = normalized(stable_cross(hull.front().p, hull.back().p));
  for (size_t i = 0; i < hull.size(); ++i) {
    poll();
    const Vec3 corner = hull[i].p;
    const Vec3 after = normalized(stable_cross(hull[(i + 1) % hull.size()].p, corner));
    if (const double bluntness = 1 + dot(before, after); bluntness > sharpest) {
      ring.push_back(to_lonlat(corner + (hair / bluntness) * (before + after)));
    } else {
      ring.push_back(to_lonlat(corner + hair * (before + cross(corner, before))));
      ring.push_back(to_lonlat(corner + hair * (after - cross(corner, after))));
    }
    before = after;
  }
  ring.push_back(LonLat(ring.front()));
  return ring;
}

Geometry path_of(GeometryType type, std::span<const LonLat> places) {
  GeometryBuilder out(Edges::geodesic, Fault::invalid_parameter);
  out.open(type);
  for (const LonLat place : places) out.add_vertex(place.lon, place.lat);
  out.close();
  return std::move(out).finish();
}

bool is_planar(const ShapeSpec& spec) {
  const auto* geometry = std::get_if<Geometry>(&spec);
  return geometry == nullptr || geometry->edges == Edges::planar;
}

// The builder checks the limits on size and depth. Both pointers move past what was copied.
void copy_element(const Element*& next, const LonLat*& vertex, GeometryBuilder& out) {
  const Element element = *next++;
  out.open(element.type);
  for (uint32_t i = 0; i < element.count; ++i) {
    if (element.has_vertices()) {
      out.add_vertex(vertex->lon, vertex->lat);
      ++vertex;
    } else {
      copy_element(next, vertex, out);
    }
  }
  out.close();
}

}  // namespace

bool has_geodesics(const ShapeSpec& spec) {
  if (std::holds_alternative<CircleSpec>(spec) || std::holds_alternative<EllipseSpec>(spec))
    return true;
  const auto* geometry = std::get_if<Geometry>(&spec);
  return geometry != nullptr && geometry->edges == Edges::geodesic &&
         std::ranges::any_of(geometry->elements, [](Element element) {
           return element.has_vertices() && element.count > 1;
         });
}

Geometry line_through(std::span<const LonLat> places) {
  SQC_ASSERT(!places.empty());
  return path_of(places.size() == 1 ? GeometryType::point : GeometryType::line, places);
}

// Andrew's monotone chains. The order is that around an axis on the rim of a hemisphere, and every
// test is exact.
ShapeSpec convex_hull(std::span<const LonLat> places) {
  SQC_ASSERT(!places.empty());
  Vector<HullPoint> corners;
  corners.reserve(places.size());
  for (const LonLat place : places) {
    poll();
    corners.push_back({to_vector(place), place});
  }
  const std::optional<Vec3> mean = mean_if_close(corners);
  if (!mean) std::shuffle(corners.begin(), corners.end(), std::minstd_rand());
  const std::optional<Vec3> center = mean ? mean : Cap::center_around(corners);
  if (!center) return BoxSpec{-180, -90, 180, 90};

  const Vec3 skew = std::abs(center->z) < 0.5 ? Vec3{0.31, 0.17, 0.93} : Vec3{0.93, 0.31, 0.17};
  const Vec3 axis = normalized(cross(*center, skew));
  if (mean) {
    const Vec3 way = cross(axis, *mean);
    for (HullPoint& corner : corners) corner.across = dot(corner.p, way) / dot(corner.p, *mean);
  }
  std::ranges::sort(corners, polling([&](const HullPoint& a, const HullPoint& b) {
                      if (std::abs(a.across - b.across) > 10 * chord_rounding)
                        return a.across < b.across;
                      if (a.place == b.place) return false;
                      const int side = side_of(axis, a.p, b.p);
                      return side != 0 ? side > 0 : dot(axis, a.p) > dot(axis, b.p);
                    }));
  const auto is_repeat = [](const HullPoint& a, const HullPoint& b) { return a.p == b.p; };
  corners.erase(std::unique(corners.begin(), corners.end(), is_repeat), corners.end());
  Vector<HullPoint> hull;
  hull.reserve(corners.size() + 1);
  for (int chain = 0; chain < 2; ++chain, std::ranges::reverse(corners)) {
    const size_t first = hull.size();
    for (const HullPoint& next : corners) {
      poll();
      while (hull.size() >= first + 2 && side_of(hull.end()[-2].p, hull.back().p, next.p) <= 0) {
        hull.pop_back();
      }
      hull.push_back(next);
    }
    hull.pop_back();
  }
  if (hull.empty()) return line_through(places.first(1));
  std::rotate(hull.begin(), std::ranges::min_element(hull, {}, &HullPoint::place), hull.end());
  if (hull.size() == 2) return line_through(std::array{hull[0].place, hull[1].place});
  return polygon_of(ring_around(hull), Edges::geodesic);
}

Geometry collect(std::span<const ShapeSpec> members) {
  SQC_ASSERT(!members.empty());
  const bool planar =
      std::ranges::none_of(members, has_geodesics) && std::ranges::any_of(members, is_planar);
  const Edges edges = planar ? Edges::planar : Edges::geodesic;
  GeometryBuilder out(edges, Fault::invalid_parameter);
  out.open(GeometryType::collection);
  std::optional<GeometryType> common;
  for (const ShapeSpec& member : members) {
    const auto* own = std::get_if<Geometry>(&member);
    const bool is_kept = own != nullptr && own->edges == edges && !own->oriented;
    const Geometry redrawn = is_kept ? Geometry() : outline(member, edges);
    const Element* element = (is_kept ? *own : redrawn).elements.data();
    const LonLat* vertex = (is_kept ? *own : redrawn).vertices.data();
    common =
        common.value_or(element->type) == element->type ? element->type : GeometryType::collection;
    copy_element(element, vertex, out);
  }
  out.close();
  Geometry all = std::move(out).finish();
  if (common && *common <= GeometryType::polygon) all.elements.front().type = multi_type(*common);
  return all;
}

}  // namespace sqc
