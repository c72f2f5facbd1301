#include "core/shape/shape_measures.h"

#include "core/overlay/border_integrals.h"
#include "core/shape/as_geometry.h"
#include "core/sphere/quadrature.h"
#include "core/sphere/spheroid.h"

namespace sqc {
namespace {

// The integral of f(place) along a planar edge, by length.
template <class Value>
Value along_planar(LonLat from, LonLat to, const auto& f) {
  const LonLat way = {to.lon - from.lon, to.lat - from.lat};
  const auto at = [&](double t) { return LonLat{from.lon + t * way.lon, from.lat + t * way.lat}; };
  if (std::abs(way.lon) + std::abs(way.lat) > 10) {
    return along_planar<Value>(from, at(0.5), f) + along_planar<Value>(at(0.5), to, f);
  }
  return mean_of([&](double t) {
    const double east = way.lon * cos_latitude(at(t).lat);
    return radians_per_degree * std::sqrt(east * east + way.lat * way.lat) * f(at(t));
  });
}

// A planar edge is stretched at each place by the spheroid's radii of curvature.
double spheroid_meters(LonLat from, LonLat to, Edges edges) {
  if (edges == Edges::geodesic) return spheroid::meters_between(from, to);
  return along_planar<double>(from, to, [&](LonLat place) {
    const double east = (to.lon - from.lon) * cos_latitude(place.lat);
    const double north = to.lat - from.lat;
    if (east == 0 && north == 0) return 0.0;
    const double w2 = 1 - spheroid::e2 * std::pow(sin_quadrant(place.lat), 2);
    return spheroid::semimajor / std::sqrt(w2) *
           (std::hypot(east, north * (1 - spheroid::e2) / w2) / std::hypot(east, north));
  });
}

// The integral of the unit vector. For a geodesic that is its chord's length, toward its middle.
Vec3 edge_moment(LonLat from, LonLat to, Edges edges) {
  if (edges == Edges::planar) return along_planar<Vec3>(from, to, to_vector);
  const Vec3 a = to_vector(from);
  const Vec3 b = to_vector(to);
  return norm(a - b) * normalized(a + b);
}

double sum_over_edges(const Geometry& geometry, GeometryType wanted, auto measure) {
  double sum = 0;
  for_each_path(geometry, [&](GeometryType type, std::span<const LonLat> path) {
    for (size_t i = 1; type == wanted && i < path.size(); ++i) {
      poll();
      sum += measure(path[i - 1], path[i], geometry.edges);
    }
  });
  return sum;
}

Radians length_of(const Geometry& geometry, GeometryType wanted) {
  return {sum_over_edges(geometry, wanted, [](auto... edge) { return length(edge...).value; })};
}

// The density is nearly a polynomial of low degree, so a few rings of samples give every digit.
double spheroid_area(const Circle& circle) {
  constexpr int samples = 16;
  return circle.area() * mean_of([&](double share) {
           const Radians radius = from_haversine(share * circle.area() / (4 * pi));
           double sum = 0;
           for (int i = 0; i < samples; ++i) {
             const double sin_lat = sin_quadrant(circle.rim_at(360.0 * i / samples, radius).lat);
             sum += spheroid::density(sin_lat * sin_lat);
           }
           return sum / samples;
         });
}

std::optional<LonLat> direction_of(Vec3 moment, double weight) {
  if (norm(moment) <= relative_rounding * weight) return std::nullopt;
  return to_lonlat(moment);
}

std::optional<LonLat> centroid(const Geometry& geometry) {
  if (geometry.vertices.size() == 1) {
    return LonLat{wrap_longitude(geometry.vertices[0].lon), geometry.vertices[0].lat};
  }
  const SignedBorder border = border_of(geometry);
  Vec3 of_edges;
  Vec3 of_points;
  double length = 0;
  for_each_path(geometry, [&](GeometryType /*type*/, std::span<const LonLat> path) {
    of_points = of_points + to_vector(path.front());
    for (size_t i = 1; i < path.size(); ++i) {
      poll();
      of_edges = of_edges + edge_moment(path[i - 1], path[i], geometry.edges);
      length += sqc::length(path[i - 1], path[i], geometry.edges).value;
    }
  });
  if (const double inside = area(border); inside > length * same_place.value) {
    return direction_of(moment(border), inside);
  }
  if (length > 0) return direction_of(of_edges, length);
  return direction_of(of_points, static_cast<double>(geometry.vertices.size()));
}

// Joins boxes, and leaves out the widest gap between their longitudes.
class BoxJoiner {
 public:
  void add(const LonLatBox& box) {
    poll();
    if (boxes_.empty() || box.east < boxes_.back().west || boxes_.back().east < box.west) {
      boxes_.push_back(box);
    } else {
      boxes_.back() = boxes_.back().joined(box);
    }
  }

  std::optional<BoxSpec> finish() && {
    if (boxes_.empty()) return std::nullopt;
    std::ranges::sort(boxes_, polling(std::less<>()), &LonLatBox::west);
    LonLatBox all = boxes_.front();
    double widest = 0;
    BoxSpec across{};
    for (const LonLatBox& box : boxes_) {
      if (box.west - all.east > widest) {
        widest = box.west - all.east;
        across = {box.west == 180 ? -180 : box.west, 0, all.east == -180 ? 180 : all.east, 0};
      }
      all = all.joined(box);
    }
    if (widest <= 360 - (all.east - all.west))
      return BoxSpec{all.west, all.south, all.east, all.north};
    if (widest == 360) across.west = across.east;
    return BoxSpec{across.west, all.south, across.east, all.north};
  }

 private:
  Vector<LonLatBox> boxes_;
};

// A geodesic is highest where it is nearest to the pole.
LonLatBox least_box(const Arc& arc) {
  const LonLatBox box = Arc{arc.from, arc.to, arc.face, Edges::planar}.box();
  if (arc.edges == Edges::planar || arc.reads_either_way()) return box;
  return box.joined(
      LonLatBox::around(arc.nearest_to(Origin({0, is_southern(arc.face) ? -90.0 : 90.0}))));
}

std::optional<BoxSpec> bounding_box(const ArcList& list) {
  BoxJoiner joiner;
  Vector<uint8_t> contains_south = list.contains_north;
  for (const PartArc& a : list.arcs) {
    joiner.add(least_box(a.arc));
    contains_south[a.part] ^= a.part != points_and_lines && a.arc.spans(0);
  }
  if (std::ranges::max(list.contains_north) != 0) joiner.add({-180, 90, 180, 90});
  if (std::ranges::max(contains_south) != 0) joiner.add({-180, -90, 180, -90});
  return std::move(joiner).finish();
}

BoxSpec spec_of(const auto& box) { return {box.west, box.south, box.east, box.north}; }

}  // namespace

Radians length(LonLat from, LonLat to, Edges edges) {
  if (edges == Edges::geodesic) return distance(from, to);
  return {along_planar<double>(from, to, [](LonLat /*place*/) { return 1.0; })};
}

double spheroid_length(const Shape& shape) {
  const auto* tree = shape.as<EdgeTree>();
  return tree != nullptr ? sum_over_edges(tree->spec(), GeometryType::line, spheroid_meters) : 0;
}

Radians length(const Shape& shape) {
  const auto* tree = shape.as<EdgeTree>();
  return tree != nullptr ? length_of(tree->spec(), GeometryType::line) : Radians{0};
}

// A box of every longitude has no meridians.
Radians perimeter(const Shape& shape) {
  if (const auto* circle = shape.as<Circle>()) {
    const double radius = circle->radius().value;
    return {2 * pi * std::sin(std::min(radius, pi - radius))};
  }
  if (const auto* box = shape.as<Box>();
      box != nullptr && box->spec().east - box->spec().west >= 360) {
    return {2 * pi * (cos_latitude(box->spec().south) + cos_latitude(box->spec().north))};
  }
  return length_of(geometry_of(shape), GeometryType::ring);
}

double spheroid_area(const Shape& shape) {
  if (const auto* circle = shape.as<Circle>()) return spheroid_area(*circle);
  if (const auto* cell = shape.as<CellShape>()) return spheroid_area(to_triangle(cell->spec()));
  return spheroid_area(border_of(geometry_of(shape)));
}

std::optional<LonLat> centroid(const Shape& shape) {
  if (const auto* ellipse = shape.as<Ellipse>()) return ellipse->spec().center;
  const auto* circle = shape.as<Circle>();
  if (circle == nullptr) return centroid(geometry_of(shape));
  return circle->radius().value < pi ? std::optional(circle->center()) : std::nullopt;
}

std::optional<BoxSpec> bounding_box(const Shape& shape) {
  if (const auto* box = shape.as<Box>()) return box->spec();
  if (const auto* cell = shape.as<CellShape>()) return spec_of(bounds(to_triangle(cell->spec())));
  if (const auto* circle = shape.as<Circle>()) {
    return spec_of(Window::around(circle->center(), circle->radius()));
  }
  return bounding_box(cut_into_arcs(geometry_of(shape)));
}

std::optional<BoxSpec> bounding_box(const StoredSet& set) {
  BoxJoiner joiner;
  for (auto at = set.cursor(); !at.done(); at.next()) joiner.add(bounds(to_triangle(at.cell())));
  return std::move(joiner).finish();
}

}  // namespace sqc
