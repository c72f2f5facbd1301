// Where a geography lies, as far as the index knows: a box in space around its part of the unit
// sphere. PostGIS's && compares such boxes, and ST_DWithin tells an index its radius only by
// inflating one, so boxes and not coverings are what rows and queries have in common.
//
//     if (boxes_overlap(Extent::of(a), Extent::of(b)) != Verdict::no) ...
//
// The values must be geographies, and a head of each is enough.
#pragma once

#include <array>
#include <limits>

#include "core/geometry/window.h"
#include "core/sphere/distance.h"
#include "core/sphere/vec3.h"
#include "postgis/format/serialized.h"

namespace sqc::postgis {

// A point stands for the center of its cell of this level, which is at most 17 cm away.
inline constexpr Level point_level{26};

// How far a box may be from PostGIS's, which is rounded outward to floats: 76 cm, two float steps.
inline constexpr double box_tolerance = 0x1p-23;

// The least and greatest x, then y, then z, as PostGIS stores them.
using FloatBox = std::array<float, 6>;

// Closed. The default one is empty: infinitely far from every box, and neutral in joined().
struct SpaceBox {
  static constexpr double far = std::numeric_limits<double>::infinity();

  Vec3 low = {far, far, far};
  Vec3 high = {-far, -far, -far};

  static constexpr SpaceBox around(Vec3 p) { return {p, p}; }
  static constexpr SpaceBox of(const FloatBox& f) {
    return {{f[0], f[2], f[4]}, {f[1], f[3], f[5]}};
  }
  static constexpr SpaceBox everywhere() {
    constexpr double most = std::numeric_limits<float>::max();
    return {{-most, -most, -most}, {most, most, most}};
  }
  FloatBox rounded_outward() const;

  constexpr bool is_empty() const { return low.x == far; }
  constexpr Vec3 middle() const { return 0.5 * (low + high); }
  constexpr Vec3 size() const { return high - low; }

  // Half its surface, which follows the area that it cuts from the sphere, whatever its tilt.
  constexpr double area() const {
    const Vec3 sides = size();
    return sides.x * sides.y + sides.y * sides.z + sides.z * sides.x;
  }

  constexpr SpaceBox joined(const SpaceBox& b) const {
    return {{std::min(low.x, b.low.x), std::min(low.y, b.low.y), std::min(low.z, b.low.z)},
            greater(high, b.high)};
  }

  constexpr SpaceBox grown(double by) const {
    return {low - Vec3{by, by, by}, high + Vec3{by, by, by}};
  }

  // The space between two boxes along each axis. It is negative where they overlap.
  constexpr Vec3 gaps_to(const SpaceBox& b) const { return greater(low - b.high, b.low - high); }

  // g + |g| is twice a gap, or 0 for an overlap, without a branch.
  double squared_distance_to(const SpaceBox& b) const {
    const Vec3 gaps = gaps_to(b);
    const Vec3 twice = gaps + Vec3{std::abs(gaps.x), std::abs(gaps.y), std::abs(gaps.z)};
    return dot(twice, twice) / 4;
  }

  friend constexpr bool operator==(const SpaceBox&, const SpaceBox&) = default;

 private:
  static constexpr Vec3 greater(Vec3 a, Vec3 b) {
    return {std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z)};
  }
};

// As to_vector(), for a longitude from -180 to 180. Scans take one for each entry, hence the inline
// sines.
inline Vec3 quick_vector(LonLat place) {
  const auto [lon, lat] = place;
  const double cos_lat = cos_latitude(lat);
  const double sin_lon = sin_quadrant(std::min(std::abs(lon), 180 - std::abs(lon)));
  return {cos_lat * cos_latitude(lon), std::copysign(cos_lat * sin_lon, lon), sin_quadrant(lat)};
}

inline Vec3 center_vector(CellId cell) { return quick_vector(center(to_triangle(cell))); }

// How a box relates to PostGIS's. The numbers are stored in keys.
enum class Fit : uint8_t {
  exact = 0,    // the value carries this box
  ball = 1,     // the same for a point: all that it may touch lies in the inscribed ball
  close = 2,    // computed here, so each side is within box_tolerance
  unknown = 3,  // all of space, for coordinates such as NaN
};

struct Extent {
  SpaceBox box;
  Fit fit = Fit::exact;
  bool skips_z = false;  // && takes the z of a stored box for M if the value has M but no Z

  static Extent of(const Serialized& geography);
  static Extent of(CellId point) { return {SpaceBox::around(center_vector(point)), Fit::close}; }
};

// The cell that stands for a plain point. Any other value has none.
inline std::optional<CellId> point_cell(const Serialized& geography) {
  const std::optional<LonLat> place = geography.point();
  const bool in_range = place && std::abs(place->lon) <= 360 && std::abs(place->lat) <= 90;
  if (!in_range || geography.has_box()) return std::nullopt;
  return leaf_at(*place).parent(point_level);
}

enum class Verdict : uint8_t { no, maybe, yes };

// PostGIS's &&.
inline Verdict boxes_overlap(const Extent& a, const Extent& b) {
  const bool skips_z = a.skips_z || b.skips_z;
  const Vec3 gaps = a.box.gaps_to(b.box);
  const double gap = std::max({gaps.x, gaps.y, skips_z ? gaps.x : gaps.z});
  const double doubt = a.fit == Fit::close || b.fit == Fit::close ? 2 * box_tolerance : 0;
  if (gap > doubt) return Verdict::no;
  const bool sure = gap <= -doubt && !skips_z && a.fit != Fit::unknown && b.fit != Fit::unknown;
  return sure ? Verdict::yes : Verdict::maybe;
}

// All that is within `radius` of a box: what a value may touch.
struct RoundedBox {
  SpaceBox core;
  double radius = box_tolerance;

  static RoundedBox of(const Extent& extent) {
    if (extent.fit != Fit::ball) return {extent.box};
    const Vec3 size = extent.box.size();
    return {SpaceBox::around(extent.box.middle()),
            std::min({size.x, size.y, size.z}) / 2 + box_tolerance};
  }

  // The operator &&~. It is symmetric to the last bit.
  bool intersects(const RoundedBox& b) const {
    const double both = radius + b.radius;
    return core.squared_distance_to(b.core) <= both * both;
  }

  // It contains all of the sphere that is in it, with room for a row's own tolerance.
  Window window() const;
};

}  // namespace sqc::postgis
