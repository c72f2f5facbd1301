// One polygon of a geometry, and what can be told of it without an arrangement.
#pragma once

#include <optional>

#include "core/geometry/geometry.h"

namespace sqc {

// The geometry must outlive it.
struct PolygonView {
  std::span<const Element> rings;
  std::span<const LonLat> vertices;
  Edges edges;
  bool oriented;

  void for_each_ring(auto visit) const {
    std::span<const LonLat> rest = vertices;
    for (const Element ring : rings) {
      poll();
      visit(rest.first(ring.count));
      rest = rest.subspan(ring.count);
    }
  }

  Geometry copy() const;

  // A box around it, if one is quickly had. For geodesic edges it must be small, and clear of the
  // poles and the antimeridian. For planar ones the box has their own longitudes.
  std::optional<LonLatBox> box() const;

  // 1 if it is one ring that goes once around the mean of its vertices counterclockwise, and never
  // turns back; -1 if clockwise; and else 0. Such a ring is valid, and most small ones are such.
  int star_direction() const;

  // The place must be clear of its edges. For planar edges it is on the flat map, where nothing
  // wraps around, and the polygon must not be oriented.
  bool contains(LonLat place) const;
};

// Adds those that are not empty.
void add_polygons(const Geometry& geometry, Vector<PolygonView>& out);

// The same box for a line.
std::optional<LonLatBox> box_of_path(std::span<const LonLat> path, Edges edges);

// A geodesic across so many degrees of longitude, at most widest_run, passes the latitudes of its
// ends by no more than this.
inline constexpr double widest_run = 60;
constexpr double rise_over(double degrees) { return degrees * degrees * (radians_per_degree / 14); }

}  // namespace sqc
