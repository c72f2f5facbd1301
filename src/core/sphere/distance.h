// Great-circle distances by the haversine formula. Index scans take one per entry, so the sines
// are inline polynomials.
//
// For one distance, call distance(a, b). For many from one place, make an Origin. The functions on
// boxes give bounds for searches, which err only in the safe direction.
#pragma once

#include <algorithm>
#include <cmath>

#include "core/assertion.h"
#include "core/sphere/error_budget.h"
#include "core/sphere/lonlat.h"

namespace sqc {

// The sine of -90 to 90 degrees to a few units in the last place: Taylor's series, grouped so
// that the products do not wait for each other.
constexpr double sin_quadrant(double degrees) {
  const double x = degrees * radians_per_degree;
  const double x2 = x * x;
  const double x4 = x2 * x2;
  const double x8 = x4 * x4;
  const double low = (-1.0 / 6 + x2 * (1.0 / 120)) + x4 * (-1.0 / 5040 + x2 * (1.0 / 362880));
  const double middle = (-1.0 / 39916800 + x2 * (1.0 / 6227020800)) +
                        x4 * (-1.0 / 1307674368000 + x2 * (1.0 / 355687428096000));
  const double high = -1.0 / 121645100408832000.0 + x2 * (1.0 / 51090942171709440000.0);
  return x + x * x2 * (low + x8 * (middle + x8 * high));
}

// A quicker sine of 0 to 90 degrees, for bounds. It is short by at most 0.00016.
constexpr double sin_or_less(double degrees) {
  const double x = degrees * radians_per_degree;
  const double x2 = x * x;
  return x * (1 - x2 * (1.0 / 6) + x2 * x2 * (1.0 / 120 - x2 * (1.0 / 5040)));
}

inline double cos_latitude(double lat) { return sin_quadrant(90 - std::abs(lat)); }

// sin^2(x / 2) of -180 to 180 degrees. It grows with the distance, so it can stand in for it.
// Searches measure mostly small angles, for which four terms of its own series are as exact.
constexpr double haversine(double degrees) {
  const double half = degrees * (radians_per_degree / 2);
  if (const double x = half * half; x < 4e-4) {
    return x + x * x * (-1.0 / 3 + x * (2.0 / 45 - x * (1.0 / 315)));
  }
  const double sin = sin_quadrant(degrees / 2);
  return sin * sin;
}

// The angle whose haversine is h. It loses digits as h nears 1.
inline Radians from_haversine(double h) {
  if (h < 1e-4) return {2 * std::sqrt(h) * (1 + h * (1.0 / 6 + h * (3.0 / 40 + h * (5.0 / 112))))};
  return {2 * std::asin(std::sqrt(std::min(h, 1.0)))};
}

// A place, prepared for measuring from it many times. Swapping the two places of a distance
// gives the same bits. The other place's longitude must be from -180 to 180.
class Origin {
 public:
  explicit Origin(LonLat place)
      : place_{wrap_longitude(place.lon), place.lat}, cos_lat_(cos_latitude(place.lat)) {}

  LonLat place() const { return place_; }

  double haversine_to(LonLat p) const {
    SQC_ASSERT(std::abs(p.lon) <= 180 && std::abs(p.lat) <= 90);
    return combine(p.lat - place_.lat, lon_gap(p.lon), cos_latitude(p.lat));
  }

  Radians distance_to(LonLat p) const {
    const double h = haversine_to(p);
    if (h < 0.9) [[likely]] {
      return from_haversine(h);
    }
    const double to_antipode =
        combine(p.lat + place_.lat, 180 - lon_gap(p.lon), cos_latitude(p.lat));
    return Radians{pi} - from_haversine(to_antipode);
  }

  // No more than haversine_to() of any place in the box: each term is at its least.
  double least_haversine_to(const LonLatBox& box) const {
    const double lat_gap = std::max({box.south - place_.lat, place_.lat - box.north, 0.0});
    const bool abreast = box.west <= place_.lon && place_.lon <= box.east;
    const double gap = abreast ? 0 : std::min(lon_gap(box.west), lon_gap(box.east));
    return (1 - relative_rounding) *
           combine(lat_gap, gap, cos_latitude(std::max(-box.south, box.north)));
  }

  // The same as a distance, with no branch or call, for ordering the entries of a page. Each series
  // ends on a term that leaves it short, in all by 0.1% up to 7,000 km.
  Radians quick_bound_to(const LonLatBox& box) const {
    const auto positive = [](double x) { return (x + std::abs(x)) / 2; };
    const double away = std::abs((box.west + box.east) / 2 - place_.lon);
    const double across =
        sin_or_less(positive(180 - std::abs(180 - away) - (box.east - box.west) / 2) / 2);
    const double along =
        sin_or_less(positive(std::max(box.south - place_.lat, place_.lat - box.north)) / 2);
    const double h = along * along + cos_lat_ * sin_or_less(90 - box.highest()) * across * across;
    return {2 * std::sqrt(h) * (1 + h * (1.0 / 6 + h * (3.0 / 40 + h * (5.0 / 112)))) -
            chord_rounding};
  }

 private:
  double lon_gap(double lon) const {
    const double gap = std::abs(lon - place_.lon);
    return std::min(gap, 360 - gap);
  }
  double combine(double lat_gap, double gap, double cos_lat) const {
    return haversine(lat_gap) + (cos_lat_ * cos_lat) * haversine(gap);
  }

  LonLat place_;
  double cos_lat_;
};

inline Radians distance(LonLat a, LonLat b) {
  return Origin(a).distance_to({wrap_longitude(b.lon), b.lat});
}

// The shorter way round, in degrees.
constexpr double longitude_gap(const LonLatBox& a, const LonLatBox& b) {
  const double direct = std::max({a.west - b.east, b.west - a.east, 0.0});
  return std::min(direct, 360 - std::max(a.east - b.west, b.east - a.west));
}

// No place in one box is nearer than this to any in the other.
inline Radians least_distance(const LonLatBox& a, const LonLatBox& b) {
  const double lat_gap = std::max({a.south - b.north, b.south - a.north, 0.0});
  const double narrowing = cos_latitude(a.highest()) * cos_latitude(b.highest());
  return from_haversine((1 - relative_rounding) *
                        (haversine(lat_gap) + narrowing * haversine(longitude_gap(a, b))));
}

// The same as a haversine, a little less and much sooner.
inline double quick_haversine(const LonLatBox& a, const LonLatBox& b) {
  const double along = sin_or_less(std::max({a.south - b.north, b.south - a.north, 0.0}) / 2);
  const double across = sin_or_less(longitude_gap(a, b) / 2);
  const double narrowing = sin_or_less(90 - a.highest()) * sin_or_less(90 - b.highest());
  return (along * along + narrowing * across * across) * (1 - relative_rounding);
}

// False only if least_distance() is past the limit. Most boxes are told by their gaps in degrees.
[[gnu::always_inline]] inline bool may_come_within(const LonLatBox& a, const LonLatBox& b,
                                                   Radians limit) {
  const double degrees = limit.value * (1 / radians_per_degree);
  if (std::max(a.south - b.north, b.south - a.north) > degrees) return false;
  if (std::max(a.west - b.east, b.west - a.east) <= 0) return true;
  const double to_pole = 90 - std::max(a.highest(), b.highest());
  return longitude_gap(a, b) * to_pole * (2 / pi / 90) <= degrees &&
         quick_haversine(a, b) <= haversine(std::min(degrees, 180.0));
}

// No place in the box is farther than this from its middle: each term is at its greatest.
inline Radians reach(const LonLatBox& box) {
  const LonLat middle = box.middle();
  const double widest = cos_latitude(std::clamp(0.0, box.south, box.north));
  const double to_corner = haversine(box.north - middle.lat) +
                           cos_latitude(middle.lat) * widest * haversine(box.east - middle.lon);
  return from_haversine(to_corner * (1 + relative_rounding));
}

}  // namespace sqc
