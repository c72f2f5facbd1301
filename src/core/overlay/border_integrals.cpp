#include "core/overlay/border_integrals.h"

#include "core/sphere/quadrature.h"
#include "core/sphere/spheroid.h"

namespace sqc {
namespace {

// The integral of strip(place) over an arc's longitudes, in radians. A geodesic's latitude changes
// fastest beside a pole, so its pieces are shorter there.
template <class Value>
Value along(const Arc& arc, const auto& strip) {
  poll();
  const double width = arc.to.lon - arc.from.lon;
  if (width == 0) return {};
  const double to_pole = 90 - std::max(std::abs(arc.from.lat), std::abs(arc.to.lat));
  const double tallest = arc.edges == Edges::planar ? 10 : std::min(10.0, to_pole / 4 + 1e-7);
  if (!arc.is_point() && (width > 10 || std::abs(arc.to.lat - arc.from.lat) > tallest)) {
    const auto [first, second] = arc.halves();
    return along<Value>(first, strip) + along<Value>(second, strip);
  }
  return width * radians_per_degree * mean_of([&](double fraction) {
           const double lon = arc.from.lon + fraction * width;
           return strip(LonLat{
               lon, arc.is_point() ? arc.to.lat : latitude_at(arc.from, arc.to, arc.edges, lon)});
         });
}

// strip(base, place) is the integral along a meridian from the latitude `base` to the place. Taking
// that latitude from the border keeps the terms as small as the region.
template <class Value>
Value integrate(const SignedBorder& border, auto strip) {
  const double base = border.arcs.empty() ? 0 : border.arcs.front().arc.from.lat;
  const auto from_base = [&](LonLat place) { return strip(base, place); };
  Value total{};
  double turns = 0;
  for (const auto& [arc, sign] : border.arcs) {
    total = total + sign * along<Value>(arc, from_base);
    turns += sign * (arc.to.lon - arc.from.lon) / 360;
  }
  const double north = border.contains_north ? 1 : 0;
  const double south = north + std::round(turns);
  for (const double west : {-180, -90, 0, 90}) {
    const auto to_pole = [&](double lat) {
      return along<Value>({{west, lat}, {west + 90, lat}, 0, Edges::planar}, from_base);
    };
    if (north != 0) total = total + to_pole(90);
    if (south != 0) total = total - to_pole(-90);
  }
  return total;
}

// Between an arc and the pole that it is near. It keeps its digits however near that is.
double area_to_pole(const Arc& arc) {
  const double width = (arc.to.lon - arc.from.lon) * radians_per_degree;
  const double from = (90 - std::abs(arc.from.lat)) * radians_per_degree;
  const double to = (90 - std::abs(arc.to.lat)) * radians_per_degree;
  if (arc.edges == Edges::planar) {
    return width * mean_of([&](double t) {
             return haversine(std::lerp(from, to, t) / radians_per_degree) * 2;
           });
  }
  const double product = std::tan(from / 2) * std::tan(to / 2);
  return 2 * std::atan2(product * std::sin(width), 1 + product * std::cos(width));
}

// Beside a pole, a small region spans many longitudes, and areas to the equator would swamp it.
std::optional<double> area_beside_pole(const SignedBorder& border) {
  if (border.arcs.empty()) return std::nullopt;
  const double pole = std::copysign(1.0, border.arcs.front().arc.from.lat);
  double total = 0;
  double degrees = 0;
  for (const auto& [arc, sign] : border.arcs) {
    poll();
    if (std::min(pole * arc.from.lat, pole * arc.to.lat) < 89) return std::nullopt;
    total -= pole * sign * area_to_pole(arc);
    degrees += sign * (arc.to.lon - arc.from.lon);
  }
  return total + 4 * pi * (border.contains_north + (pole > 0 ? std::round(degrees / 360) : 0));
}

}  // namespace

double area(const SignedBorder& border) {
  if (const std::optional<double> small = area_beside_pole(border))
    return std::clamp(*small, 0.0, 4 * pi);
  double total = border.contains_north ? 4 * pi : 0;
  for (const auto& [arc, sign] : border.arcs) {
    poll();
    total += sign * (arc.area_to_equator() + (arc.to.lon - arc.from.lon) * radians_per_degree);
  }
  return std::clamp(total, 0.0, 4 * pi);
}

double spheroid_area(const SignedBorder& border) {
  const auto zone = [](double base, LonLat place) {
    return spheroid::zone_area(sin_quadrant(place.lat)) - spheroid::zone_area(sin_quadrant(base));
  };
  return std::max(integrate<double>(border, zone), 0.0);
}

Vec3 moment(const SignedBorder& border) {
  return integrate<Vec3>(border, [](double base, LonLat place) {
    const SinCos sum = sincos_degrees(place.lat + base);
    const SinCos lon = sincos_degrees(place.lon);
    const double rise = (place.lat - base) * radians_per_degree;
    const double outward = (rise + sum.cos * std::sin(rise)) / 2;
    return Vec3{outward * lon.cos, outward * lon.sin, sum.sin * std::sin(rise) / 2};
  });
}

}  // namespace sqc
