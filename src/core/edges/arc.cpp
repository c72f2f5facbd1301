#include "core/edges/arc.h"

#include "core/sphere/predicates.h"

namespace sqc {
namespace {

// The distance to a great-circle arc where the nearest point is not an end, or else pi.
Radians distance_abeam(LonLat from, LonLat to, LonLat place) {
  const Vec3 a = to_vector(from);
  const Vec3 b = to_vector(to);
  const Vec3 p = to_vector(place);
  const Vec3 normal = stable_cross(a, b);
  if (dot(cross(normal, a), p - a) <= 0 || dot(cross(normal, b), p - b) >= 0) return {pi};
  return {std::atan2(std::abs(dot(normal, p - a)), norm(cross(normal, p)))};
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

std::array<Arc, 2> Arc::halves() const {
  LonLat middle = {(from.lon + to.lon) / 2, (from.lat + to.lat) / 2};
  if (edges == Edges::geodesic) {
    middle = to_lonlat(to_vector({0, from.lat}) + to_vector({to.lon - from.lon, to.lat}));
    middle.lon = std::clamp(from.lon + middle.lon, from.lon, to.lon);
  }
  return {{{from, middle, face, edges}, {middle, to, face, edges}}};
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

// A planar arc is halved until the geodesic between its ends is near enough to it.
Radians Arc::nearer(const Origin& origin, Radians least) const {
  if (is_point()) return std::min(least, origin.distance_to({wrap_longitude(from.lon), from.lat}));
  constexpr Radians tolerance = Radians::from_meters(0.001);
  const double rise = edges == Edges::geodesic ? 90 * bulge() : 0;
  const LonLatBox box = {from.lon, std::max(std::min(from.lat, to.lat) - rise, -90.0), to.lon,
                         std::min(std::max(from.lat, to.lat) + rise, 90.0)};
  const Radians bound = from_haversine(origin.least_haversine_to(box));
  if (bound + (edges == Edges::planar ? tolerance : Radians{0}) >= least) return least;

  const Radians to_from = origin.distance_to(from);
  const Radians to_to = origin.distance_to(to);
  const Radians to_ends = std::min(to_from, to_to);
  const Radians to_geodesic = std::min(to_ends, distance_abeam(from, to, origin.place()));
  if (edges == Edges::geodesic) return std::min(least, to_geodesic);

  // A step of 1 in face coordinates is at most 3 radians.
  const Radians apart = {3 * (bulge() + Arc{from, to, face, Edges::geodesic}.bulge())};
  if (apart <= tolerance) return std::min(least, to_geodesic);
  if (to_geodesic - apart >= least) return least;
  poll();
  auto [first, second] = halves();
  if (to_to < to_from) std::swap(first, second);
  return second.nearer(origin, first.nearer(origin, std::min(least, to_ends)));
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
