// Places and angles on the sphere.
//
//     const LonLat paris = LonLat::checked(2.35, 48.86);
//     const Radians radius = Radians::from_meters(5000);
//
// A user's numbers become a LonLat only by checked(). All other code relies on its ranges.
#pragma once

#include <algorithm>
#include <cmath>
#include <compare>
#include <limits>
#include <numbers>

namespace sqc {

inline constexpr double pi = std::numbers::pi;
inline constexpr double radians_per_degree = pi / 180;

// (2a + b) / 3 of WGS 84 in meters: the sphere of PostGIS.
inline constexpr double earth_radius = 6371008.771415059;

// An angle at the sphere's center, which is also a distance along its surface.
struct Radians {
  double value = 0;

  static constexpr Radians from_meters(double meters) { return {meters / earth_radius}; }
  constexpr double meters() const { return value * earth_radius; }
  constexpr double degrees() const { return value / radians_per_degree; }

  friend constexpr Radians operator+(Radians a, Radians b) { return {a.value + b.value}; }
  friend constexpr Radians operator-(Radians a, Radians b) { return {a.value - b.value}; }
  friend constexpr auto operator<=>(Radians, Radians) = default;
};

constexpr double square_meters(double steradians) {
  return steradians * (earth_radius * earth_radius);
}

inline constexpr Radians infinitely_far = {std::numeric_limits<double>::infinity()};

// Degrees: longitude from -360 to 360, latitude from -90 to 90.
struct LonLat {
  double lon = 0;
  double lat = 0;

  // A web map that is panned far enough shows other copies of the world.
  static constexpr double farthest_copy = 3600;

  // The way in for a user's coordinates. A longitude past 360, up to farthest_copy, is wrapped. A
  // latitude up to input_rounding past a pole is the pole.
  static LonLat checked(double lon, double lat) {
    if (std::abs(lon) <= 360 && std::abs(lat) <= 90) [[likely]] {
      return {lon, lat};
    }
    return mended(lon, lat);
  }

  friend constexpr auto operator<=>(LonLat, LonLat) = default;

 private:
  static LonLat mended(double lon, double lat);
};

// The same meridian, from -180 to 180. Exact for a longitude from -540 to 540.
constexpr double wrap_longitude(double lon) {
  if (lon > 180) return lon - 360;
  return lon < -180 ? lon + 360 : lon;
}

// A closed box of longitudes from -180 to 180 and latitudes. It does not cross the antimeridian.
struct LonLatBox {
  double west = 0;
  double south = 0;
  double east = 0;
  double north = 0;

  static constexpr LonLatBox around(LonLat p) { return {p.lon, p.lat, p.lon, p.lat}; }

  static constexpr LonLatBox world() { return {-180, -90, 180, 90}; }

  constexpr LonLat middle() const { return {(west + east) / 2, (south + north) / 2}; }

  // How far it reaches from the equator, in degrees.
  constexpr double highest() const { return std::max(-south, north); }

  constexpr LonLatBox joined(const LonLatBox& b) const {
    return {std::min(west, b.west), std::min(south, b.south), std::max(east, b.east),
            std::max(north, b.north)};
  }
  constexpr bool intersects(const LonLatBox& b) const {
    return south <= b.north && b.south <= north && west <= b.east && b.west <= east;
  }
};

}  // namespace sqc
