#include "geometry/judge.h"

#include <boost/multiprecision/cpp_int.hpp>

namespace sqc::test {
namespace {

using Real = long double;
using Point = Judge::Point;

constexpr Real half_turn = std::numbers::pi_v<Real>;
constexpr Real degree = half_turn / 180;

Point direction(Real lon, Real lat) {
  const Real across = std::sin((90 - std::abs(lat)) * degree);
  return {across * std::cos(lon * degree), across * std::sin(lon * degree), std::sin(lat * degree)};
}

Point point_of(LonLat place, Edges edges) {
  return edges == Edges::geodesic ? direction(place.lon, place.lat)
                                  : Point{place.lon, place.lat, 1};
}

Real dot(Point a, Point b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }
Real length(Point a) { return std::sqrt(dot(a, a)); }
Point scaled(Real k, Point a) { return {k * a[0], k * a[1], k * a[2]}; }
Point sum(Point a, Point b) { return {a[0] + b[0], a[1] + b[1], a[2] + b[2]}; }
Point difference(Point a, Point b) { return sum(a, scaled(-1, b)); }
Real angle(Point a, Point b) { return 2 * std::atan2(length(difference(a, b)), length(sum(a, b))); }

template <class Number>
Number determinant(const std::array<Number, 3>& a, const std::array<Number, 3>& b,
                   const std::array<Number, 3>& c) {
  return c[0] * (a[1] * b[2] - a[2] * b[1]) + c[1] * (a[2] * b[0] - a[0] * b[2]) +
         c[2] * (a[0] * b[1] - a[1] * b[0]);
}

bool turns_left(Point a, Point b, Point c) {
  const Real rounded = determinant(a, b, c);
  if (a == b) return false;
  if (std::abs(rounded) > 1e-17L * length(a) * length(b) * length(c)) return rounded > 0;

  // Every coordinate is a whole multiple of the last bit of the least.
  int least = 0;
  for (const Point& point : {a, b, c}) {
    for (const Real x : point) least = std::min(least, x == 0 ? 0 : std::ilogb(x));
  }
  const int shift = std::numeric_limits<Real>::digits - least;
  using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                boost::multiprecision::et_off>;
  const auto whole = [shift](Point p) {
    return std::array{Integer(std::ldexp(p[0], shift)), Integer(std::ldexp(p[1], shift)),
                      Integer(std::ldexp(p[2], shift))};
  };
  return determinant(whole(a), whole(b), whole(c)) > 0;
}

// Whether the way from p to q crosses a ring an odd number of times.
bool separates(const std::vector<Point>& ring, Point p, Point q) {
  bool odd = false;
  for (size_t i = 0; i + 1 < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[i + 1];
    const bool a_is_left = turns_left(p, q, a);
    if (a_is_left == turns_left(p, q, b)) continue;
    odd ^= turns_left(a, b, q) == a_is_left && turns_left(a, b, p) != a_is_left;
  }
  return odd;
}

// The integral of a ring's winding number, which is taken to be zero at the start. The triangles
// have their apex opposite it, and their areas are by the formula of Van Oosterom and Strackee.
Real geodesic_area(const std::vector<Point>& ring, Point start) {
  const Point apex = scaled(-1, start);
  Real area = 0;
  for (size_t i = 0; i + 1 < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[i + 1];
    area += 2 * std::atan2(determinant(a, b, apex), 1 + dot(a, b) + dot(a, apex) + dot(b, apex));
  }
  return area;
}

Real planar_area(const std::vector<Point>& ring) {
  Real area = 0;
  for (size_t i = 0; i + 1 < ring.size(); ++i) {
    const Point step = scaled(degree, difference(ring[i + 1], ring[i]));
    const Real middle = std::sin(ring[i][1] * degree + step[1] / 2);
    area -= step[0] * middle * (step[1] == 0 ? 1 : std::sin(step[1] / 2) / (step[1] / 2));
  }
  return area;
}

// The middle of an edge, and how far the edge can be from it.
std::pair<Point, Real> middle_of(Point a, Point b, Edges edges) {
  Point middle = scaled(0.5, sum(a, b));
  Real reach = 0;
  if (edges == Edges::geodesic) {
    middle = scaled(1 / length(middle), middle);
    reach = angle(a, middle);
  } else {
    const Real least_lat =
        std::abs(std::clamp<Real>(0, std::min(a[1], b[1]), std::max(a[1], b[1])));
    const Real widest = std::sin((90 - least_lat) * degree);
    reach = std::hypot((b[0] - a[0]) * widest, b[1] - a[1]) * degree / 2;
  }
  return {middle, reach};
}

// Halves an edge until its middle is near enough, or all of it is too far.
bool comes_within(Point a, Point b, Edges edges, Point place, Real radians) {
  const auto [middle, reach] = middle_of(a, b, edges);
  const Real away = angle(edges == Edges::planar ? direction(middle[0], middle[1]) : middle, place);
  if (away <= radians) return true;
  if (away - reach > radians * 0.999L) return false;
  return comes_within(a, middle, edges, place, radians) ||
         comes_within(middle, b, edges, place, radians);
}

Geometry rectangle(double west, double south, double east, double north) {
  return {{{GeometryType::polygon, 1}, {GeometryType::ring, 5}},
          {{west, south}, {east, south}, {east, north}, {west, north}, {west, south}},
          Edges::planar};
}

Geometry outline_of(const BoxSpec& box) {
  double east = box.east;
  while (east < box.west) east += 360;
  return rectangle(box.west, box.south, east, box.north);
}

Geometry outline_of(const TileSpec& tile) {
  const auto lon = [&](int x) { return std::ldexp(360.0 * x, -tile.zoom) - 180; };
  const auto lat = [&](int y) {
    const Real northing = half_turn * (1 - std::ldexp(Real{2} * y, -tile.zoom));
    return static_cast<double>(2 * std::atan(std::exp(northing)) / degree - 90);
  };
  return rectangle(lon(tile.x), lat(tile.y + 1), lon(tile.x + 1), lat(tile.y));
}

Real meters_between(LonLat a, LonLat b) {
  return earth_radius * angle(direction(a.lon, a.lat), direction(b.lon, b.lat));
}

}  // namespace

std::optional<Judge> Judge::of(const ShapeSpec& spec, Random& random) {
  Judge judge;
  if (const auto* circle = std::get_if<CircleSpec>(&spec)) {
    judge.circle_ = *circle;
    return judge;
  }
  const auto* box = std::get_if<BoxSpec>(&spec);
  const auto* tile = std::get_if<TileSpec>(&spec);
  const Geometry geometry = box != nullptr    ? outline_of(*box)
                            : tile != nullptr ? outline_of(*tile)
                                              : std::get<Geometry>(spec);
  judge.edges_ = geometry.edges;
  LonLat start = random.place();
  if (geometry.edges == Edges::planar) start.lat += 200;  // off the map
  judge.start_ = point_of(start, geometry.edges);
  return judge.add(geometry) ? std::optional(judge) : std::nullopt;
}

bool Judge::add(const Geometry& geometry) {
  auto vertex = geometry.vertices.begin();
  for (const Element element : geometry.elements) {
    if (element.type == GeometryType::polygon) polygons_.emplace_back();
    if (!element.has_vertices()) continue;
    Path& path = paths_.emplace_back();
    while (path.size() < element.count) path.push_back(point_of(*vertex++, edges_));
    if (path.size() == 1) path.push_back(Point(path[0]));
    const auto nearly_opposite = [](Point a, Point b) { return angle(a, b) > 179 * degree; };
    if (edges_ == Edges::geodesic &&
        std::ranges::adjacent_find(path, nearly_opposite) != path.end()) {
      return false;
    }
    if (element.type == GeometryType::ring &&
        !add_ring(path, geometry.oriented, polygons_.back())) {
      return false;
    }
  }
  return true;
}

// A ring's smaller side is where its winding number is odd, once that is shifted to have the least
// integral. An oriented polygon has one ring here. The outside of a wide one ends where it does.
bool Judge::add_ring(Path ring, bool oriented, Polygon& polygon) {
  polygon.rings.push_back(ring);
  Real area = 0;
  if (edges_ == Edges::geodesic) {
    int spheres = 0;
    area = std::remquo(geodesic_area(ring, start_), 4 * half_turn, &spheres);
    polygon.contains_start ^= spheres % 2 != 0;
    if (std::abs(area) > 2 * half_turn - 1e-9L) return false;
  } else {
    area = planar_area(ring);
    const auto [west, east] = std::ranges::minmax(ring);
    const Real excess = east[0] - west[0] - 360;
    if (excess > 0 && excess < 1e-12L) return false;
    polygon.overlaps_itself |= excess > 0;
    if (excess > 0 && oriented && area < 0) {
      paths_.push_back({{west[0], -90, 1}, {west[0], 90, 1}, {east[0], 90, 1}, {east[0], -90, 1}});
    }
  }
  polygon.contains_start ^= oriented && area < 0;
  return !oriented || std::abs(area) > 1e-12L;
}

bool Judge::contains(LonLat place) const {
  if (circle_) return meters_between(circle_->center, place) <= circle_->meters;
  return std::ranges::any_of(polygons_, [&](const Polygon& p) { return contains(p, place); });
}

// On the flat map a place has a copy in each turn of the longitudes.
bool Judge::contains(const Polygon& polygon, LonLat place) const {
  const auto is_across = [&](Point point) {
    const auto parts = [&](const Path& ring) { return separates(ring, start_, point); };
    return std::ranges::count_if(polygon.rings, parts) % 2 != 0;
  };
  if (edges_ == Edges::geodesic) {
    return polygon.contains_start != is_across(point_of(place, edges_));
  }

  const auto [west, east] = std::ranges::minmax(polygon.rings.front());
  bool odd = polygon.contains_start;
  bool any = false;
  for (int turns = -2; turns <= 2; ++turns) {
    const Point copy = {place.lon + Real{360} * turns, place.lat, 1};
    const bool across = is_across(copy);
    odd ^= across;
    any |= polygon.contains_start ? !across && west[0] < copy[0] && copy[0] < east[0] : across;
  }
  return polygon.overlaps_itself ? any : odd;
}

bool Judge::has_edge_within(LonLat place, double meters) const {
  if (circle_) return std::abs(meters_between(circle_->center, place) - circle_->meters) <= meters;
  const Point target = direction(place.lon, place.lat);
  return std::ranges::any_of(paths_, [&](const Path& path) {
    return path.end() != std::ranges::adjacent_find(path, [&](Point a, Point b) {
             return comes_within(a, b, edges_, target, meters / earth_radius);
           });
  });
}

LonLat Judge::place_of(Point point) const {
  const auto [x, y, z] = point;
  if (edges_ == Edges::planar) {
    return {static_cast<double>(std::remainder(x, Real{360})), static_cast<double>(y)};
  }
  return {static_cast<double>(std::atan2(y, x) / degree),
          static_cast<double>(std::atan2(z, std::hypot(x, y)) / degree)};
}

bool Judge::edge_reaches(Point a, Point b, const Judge& other, double meters, double slack) const {
  poll();
  const auto [middle, radians] = middle_of(a, b, edges_);
  const auto reach = static_cast<double>(radians * earth_radius);
  if (!other.is_within(place_of(middle), 1.002 * (meters + reach) + slack / 4)) return false;
  return reach < slack / 2 || edge_reaches(a, middle, other, meters, slack) ||
         edge_reaches(middle, b, other, meters, slack);
}

bool Judge::reaches(const Judge& other, double meters, double slack) const {
  if (circle_) return other.is_within(circle_->center, 1.002 * (circle_->meters + meters) + slack);
  return std::ranges::any_of(paths_, [&](const Path& path) {
    return path.end() != std::ranges::adjacent_find(path, [&](Point a, Point b) {
             return edge_reaches(a, b, other, meters, slack);
           });
  });
}

std::vector<LonLat> Judge::places_on_edges(Random& random) const {
  if (circle_) return {{wrap_longitude(circle_->center.lon), circle_->center.lat}};
  std::vector<LonLat> places;
  for (const Path& path : paths_) {
    for (size_t i = 1; i < path.size(); ++i) {
      const Point step = scaled(random.between(0, 1), difference(path[i], path[i - 1]));
      places.insert(places.end(), {place_of(path[i]), place_of(sum(path[i - 1], step))});
    }
  }
  return places;
}

// The chords of a curve fall short by the square of their size, so two sums give the limit.
double Judge::length() const {
  if (circle_) {
    return 2 * pi * earth_radius * std::sin(std::min(circle_->meters / earth_radius, pi));
  }
  const auto by_chords = [](Point a, Point b, int count) {
    const auto at = [&](int i) {
      const Point p = sum(a, scaled(static_cast<Real>(i) / count, difference(b, a)));
      return direction(p[0], p[1]);
    };
    Real total = 0;
    for (int i = 0; i < count; ++i) total += angle(at(i), at(i + 1));
    return total;
  };
  Real total = 0;
  for (const Path& path : paths_) {
    for (size_t i = 1; i < path.size(); ++i) {
      const Point a = path[i - 1];
      const Point b = path[i];
      const int count = 2 + static_cast<int>(std::abs(a[0] - b[0]) / 2);
      total += edges_ == Edges::geodesic
                   ? angle(a, b)
                   : (4 * by_chords(a, b, 2 * count) - by_chords(a, b, count)) / 3;
    }
  }
  return static_cast<double>(total * earth_radius);
}

}  // namespace sqc::test
