#include "core/edges/arc.h"

#include <boost/math/tools/minima.hpp>
#include <optional>
#include <utility>

#include "core/sphere/predicates.h"

namespace sqc {
namespace {

// Whether the nearest point of the great-circle arc from a to b is not one of its ends.
bool is_abeam(Vec3 a, Vec3 b, Vec3 normal, Vec3 p) {
  return dot(cross(normal, a), p - a) > 0 && dot(cross(normal, b), p - b) < 0;
}

// The distance to such a point, or else pi.
Radians distance_abeam(LonLat from, LonLat to, LonLat place) {
  const Vec3 a = to_vector(from);
  const Vec3 b = to_vector(to);
  const Vec3 p = to_vector(place);
  const Vec3 normal = stable_cross(a, b);
  if (!is_abeam(a, b, normal, p)) return {pi};
  return {std::atan2(std::abs(dot(normal, p - a)), norm(cross(normal, p)))};
}

// How fast the haversine of the way from the origin grows along a planar arc, but for a factor.
double slope_at(const Arc& arc, double fraction, LonLat origin) {
  const LonLat way = {arc.to.lon - arc.from.lon, arc.to.lat - arc.from.lat};
  const double lat = arc.from.lat + fraction * way.lat;
  const double east = wrap_longitude(arc.from.lon + fraction * way.lon - origin.lon);
  return way.lat * sin_quadrant(lat - origin.lat) +
         cos_latitude(origin.lat) * (way.lon * cos_latitude(lat) * sin_quadrant(east) -
                                     2 * way.lat * sin_quadrant(lat) * haversine(east));
}

// A planar arc bends by no more than 1.2 times the tangent of its latitude. So if it is not too far
// away, the slope only grows along it, and nearly evenly. Then false position finds where it is 0.
std::optional<double> fraction_nearest(const Arc& arc, LonLat origin, Radians farthest) {
  const double highest = std::max(std::abs(arc.from.lat), std::abs(arc.to.lat));
  if (2 * farthest.value > cos_latitude(highest)) return std::nullopt;
  std::array bounds = {0.0, 1.0};
  std::array slopes = {slope_at(arc, 0, origin), slope_at(arc, 1, origin)};
  if (slopes[0] >= 0 || slopes[1] <= 0) return slopes[0] >= 0 ? 0 : 1;
  const double close =
      least_degree_step / (arc.to.lon - arc.from.lon + std::abs(arc.to.lat - arc.from.lat));
  for (double before = -1;;) {
    const double fraction = std::lerp(bounds[0], bounds[1], slopes[0] / (slopes[0] - slopes[1]));
    const double slope = slope_at(arc, fraction, origin);
    if (slope == 0 || std::abs(fraction - std::exchange(before, fraction)) <= close)
      return fraction;
    bounds[slope > 0] = fraction;
    slopes[slope > 0] = slope;
  }
}

// From afar, the distance along a planar arc may have two dips, so a few samples choose one.
LonLat nearest_on_planar(const Arc& arc, const Origin& origin) {
  constexpr int samples = 32;
  const auto away = [&](double fraction) { return origin.haversine_to(arc.at(fraction)); };
  double best = 0;
  for (int i = 1; i <= samples; ++i) {
    if (away(1.0 * i / samples) < away(best)) best = 1.0 * i / samples;
  }

  // Brent's method stops at half a double's digits, so a second pass looks at what is left.
  for (const double width : {1.0 / samples, 1e-7}) {
    const auto around = [&](double step) {
      return away(std::clamp(best + step * width, 0.0, 1.0));
    };
    const double low = std::max(-1.0, -best / width);
    const double high = std::min(1.0, (1 - best) / width);
    best += width * boost::math::tools::brent_find_minima(around, low, high, 26).first;
  }
  return arc.at(std::clamp(best, 0.0, 1.0));
}

}  // namespace

// With f the fraction of the face's width, u = f (1 - v). On a planar arc f and v are linear, so u
// is a parabola. On a geodesic of length s, the equations of motion bound the integral of each
// second derivative by (4 / pi) |df|, and a curve is within s / 4 times that of its chord.
double Arc::bulge() const {
  if (is_point()) return 0;
  const double across = (to.lon - from.lon) * (1.0 / 90);
  const double along = std::abs(to.lat - from.lat) * (1.0 / 90);
  if (edges == Edges::planar) return across * along / 4;
  if (from.lat == 0 && to.lat == 0) return 0;
  const double widest = 1 - std::min(std::abs(from.lat), std::abs(to.lat)) * (1.0 / 90);
  return across * (along + across * widest) / 2;
}

// A step of 1 in face coordinates is at most 3 radians.
Radians Arc::ambiguity() const {
  return {3 * (Arc{from, to, face, Edges::planar}.bulge() +
               Arc{from, to, face, Edges::geodesic}.bulge())};
}

LonLat Arc::at(double fraction) const {
  if (edges == Edges::planar || is_point()) {
    return {std::lerp(from.lon, to.lon, fraction), std::lerp(from.lat, to.lat, fraction)};
  }
  const LonLat place = to_lonlat((1 - fraction) * to_vector({0, from.lat}) +
                                 fraction * to_vector({to.lon - from.lon, to.lat}));
  return {std::clamp(from.lon + place.lon, from.lon, to.lon), place.lat};
}

std::array<Arc, 2> Arc::halves() const {
  LonLat middle = {(from.lon + to.lon) / 2, (from.lat + to.lat) / 2};
  if (edges == Edges::geodesic) {
    middle = to_lonlat(to_vector({0, from.lat}) + to_vector({to.lon - from.lon, to.lat}));
    middle.lon = std::clamp(from.lon + middle.lon, from.lon, to.lon);
  }
  return {{{from, middle, face, edges}, {middle, to, face, edges}}};
}

std::array<LonLat, 2> Arc::sides(Radians offset) const {
  if (edges == Edges::geodesic && !is_point()) {
    const Vec3 a = to_vector(from);
    const Vec3 b = to_vector(to);
    if (const Vec3 normal = stable_cross(a, b); norm(normal) > 0) {
      const Vec3 middle = normalized(a + b);
      const Vec3 step = offset.value * normalized(normal);
      return {to_lonlat(middle + step), to_lonlat(middle - step)};
    }
  }

  // On the flat map a step east is wider by the narrowing of the parallels.
  const LonLat middle = {(from.lon + to.lon) / 2, (from.lat + to.lat) / 2};
  const double narrowing = std::max(cos_latitude(middle.lat), offset.value);
  const double east = (to.lon - from.lon) * narrowing;
  const double north = to.lat - from.lat;
  const double length = std::sqrt(east * east + north * north);
  const double degrees = offset.degrees();
  const LonLat step = length > 0
                          ? LonLat{-north / length * degrees / narrowing, east / length * degrees}
                          : LonLat{0, degrees};
  const auto moved = [&](double sign) {
    return LonLat{wrap_longitude(middle.lon + sign * step.lon),
                  std::clamp(middle.lat + sign * step.lat, -90.0, 90.0)};
  };
  return {moved(1), moved(-1)};
}

double Arc::area_to_equator() const {
  const double half_width = (to.lon - from.lon) / 2 * radians_per_degree;
  const double half_height = (to.lat - from.lat) / 2 * radians_per_degree;
  const double sin_middle = sin_quadrant((from.lat + to.lat) / 2);
  if (edges == Edges::geodesic) {
    return 2 * std::atan(std::tan(half_width) * sin_middle / std::cos(half_height));
  }
  return 2 * half_width * sin_middle * (half_height == 0 ? 1 : std::sin(half_height) / half_height);
}

// Within the arc's latitudes, a place that rounding puts on the wrong side of the line is within
// rounding of the arc. A geodesic may rise past its ends toward the pole, but a steep one does not.
bool Arc::is_north_of(LonLat place) const {
  const auto [south, north] = std::minmax(from.lat, to.lat);
  const bool may_rise = edges == Edges::geodesic && north - south < to.lon - from.lon;
  const double rise = may_rise ? 90 * bulge() : 0;
  if (place.lat < south - (is_southern(face) ? rise : 0)) return true;
  return place.lat <= north + (is_southern(face) ? 0 : rise) && line_is_north_of(place);
}

bool Arc::line_is_north_of(LonLat place) const {
  const bool southern = is_southern(face);
  if (southern != (place.lat < 0) || is_point()) return !southern && place.lat < 90;
  const FacePoint a = to_face(face, from);
  const FacePoint b = to_face(face, to);
  const double poleward = turn(a, b, to_face(face, place));
  if (std::abs(poleward) > turn_within(a, b, bulge())) return (poleward > 0) == southern;
  if (edges == Edges::planar) return side_of(from, to, place) < 0;
  return side_of(to_vector(from), to_vector(to), to_vector(place)) < 0;
}

// A planar arc that is long or far is halved until the geodesic between its ends is near enough.
Radians Arc::nearer(const Origin& origin, Radians least) const {
  if (is_point()) return std::min(least, origin.distance_to({wrap_longitude(from.lon), from.lat}));
  const Radians bound = from_haversine(origin.least_haversine_to(box()));
  if (bound + (edges == Edges::planar ? distance_tolerance : Radians{0}) >= least) return least;

  const Radians to_from = origin.distance_to(from);
  const Radians to_to = origin.distance_to(to);
  const Radians to_ends = std::min(to_from, to_to);
  if (edges == Edges::planar) {
    const Radians length = {(to.lon - from.lon + std::abs(to.lat - from.lat)) * radians_per_degree};
    if (const auto fraction = fraction_nearest(*this, origin.place(), to_ends + length)) {
      return std::min({least, to_ends, origin.distance_to(at(*fraction))});
    }
  }
  const Radians to_geodesic = std::min(to_ends, distance_abeam(from, to, origin.place()));
  if (edges == Edges::geodesic) return std::min(least, to_geodesic);

  const Radians apart = ambiguity();
  if (apart <= distance_tolerance) return std::min(least, to_geodesic);
  if (to_geodesic - apart >= least) return least;
  poll();
  auto [first, second] = halves();
  if (to_to < to_from) std::swap(first, second);
  return second.nearer(origin, first.nearer(origin, std::min(least, to_ends)));
}

LonLat Arc::nearest_to(const Origin& origin) const {
  if (is_point()) return {wrap_longitude(from.lon), from.lat};
  const LonLat end = origin.haversine_to(from) <= origin.haversine_to(to) ? from : to;
  if (edges == Edges::planar && !reads_either_way()) {
    const LonLat inner = from.lat == to.lat
                             ? LonLat{std::clamp(origin.place().lon, from.lon, to.lon), to.lat}
                             : nearest_on_planar(*this, origin);
    return origin.haversine_to(inner) < origin.haversine_to(end) ? inner : end;
  }
  const Vec3 a = to_vector(from);
  const Vec3 b = to_vector(to);
  const Vec3 p = to_vector(origin.place());
  const Vec3 normal = stable_cross(a, b);
  if (!is_abeam(a, b, normal, p)) return end;
  const LonLat foot = to_lonlat(cross(cross(normal, p), normal));
  return {std::clamp(from.lon + wrap_longitude(foot.lon - from.lon), from.lon, to.lon), foot.lat};
}

double latitude_at(LonLat a, LonLat b, Edges edges, double lon) {
  if (edges == Edges::planar) {
    const double lat = a.lat + (b.lat - a.lat) * ((lon - a.lon) / (b.lon - a.lon));
    return std::clamp(lat, std::min(a.lat, b.lat), std::max(a.lat, b.lat));
  }
  const SinCos of_a = sincos_degrees(a.lat);
  const SinCos of_b = sincos_degrees(b.lat);
  const double before = sincos_degrees(lon - a.lon).sin;
  const double after = sincos_degrees(b.lon - lon).sin;
  const double rise = of_a.sin * of_b.cos * after + of_b.sin * of_a.cos * before;
  const double whole =
      before * sincos_degrees(b.lon - lon).cos + after * sincos_degrees(lon - a.lon).cos;
  return std::atan2(rise, std::abs(of_a.cos * of_b.cos * whole)) / radians_per_degree;
}

bool Crossing::is_north_of_chord(LonLat end) const {
  if (end.lat >= std::max(known_.lat, sought_.lat)) return true;
  if (end.lat <= std::min(known_.lat, sought_.lat)) return false;
  const bool left = turn(to_face(face_, known_), to_face(face_, sought_), to_face(face_, end)) > 0;
  return (left == (known_.lon < sought_.lon)) != is_southern(face_);
}

}  // namespace sqc
