// Where edges of one kind are straight. A vertex is a point in space: the unit vector for geodesic
// edges, and (longitude, latitude, 1) for planar ones. Either way an edge is where a plane through
// the origin cuts the surface, so that side_of() and all that is built on it serve both kinds.
#pragma once

#include "core/geometry/geometry.h"
#include "core/sphere/distance.h"
#include "core/sphere/predicates.h"

namespace sqc {

// In an array of indexes, the lack of one.
inline constexpr uint32_t no_index = UINT32_MAX;

class Surface {
 public:
  explicit Surface(Edges edges) : is_flat_(edges == Edges::planar) {}

  Edges edges() const { return is_flat_ ? Edges::planar : Edges::geodesic; }
  bool is_flat() const { return is_flat_; }

  // It differs from to_vector() by a rounding, and takes a third of the time.
  Vec3 point_of(LonLat place) const {
    if (is_flat_) return {place.lon, place.lat, 1};
    const double lon = wrap_longitude(place.lon);
    const double east = std::copysign(std::min(std::abs(lon), 180 - std::abs(lon)), lon);
    const double across = cos_latitude(place.lat);
    return {across * cos_latitude(lon), across * sin_quadrant(east), sin_quadrant(place.lat)};
  }
  LonLat place_of(Vec3 point) const {
    return is_flat_ ? LonLat{point.x, point.y} : to_lonlat(point);
  }

  // Brings a blend of points back to the surface.
  Vec3 onto(Vec3 blend) const { return is_flat_ ? blend : normalized(blend); }

  // The flat map is measured in degrees, and none of those is longer than one of a great circle.
  double length_of(Radians angle) const { return is_flat_ ? angle.degrees() : angle.value; }

  // It points to the left of the edge, and its length is of no meaning.
  Vec3 normal(Vec3 from, Vec3 to) const {
    return is_flat_ ? Vec3{from.y - to.y, to.x - from.x, 0} : stable_cross(from, to);
  }

  // Whether the edge passes within a short length of the point, between its own ends. If so, the
  // point is nearer to each end than they are to each other.
  bool passes(Vec3 from, Vec3 to, Vec3 point, double length) const {
    if (dot(point - from, point - to) >= 0) return false;
    const Vec3 left = normal(from, to);
    const double offset = dot(left, point - from);
    return offset * offset <= length * length * dot(left, left);
  }

 private:
  bool is_flat_;
};

}  // namespace sqc
