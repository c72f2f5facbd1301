// What a shape covers, worked out from its definition with none of the core's geometry: no faces,
// arcs or quadtree. A ring's side is found by counting crossings with exact orientation tests, on
// the way from a random place.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/shape/spec.h"
#include "unit/random.h"

namespace sqc::test {

class Judge {
 public:
  // A direction in space, or for planar edges (longitude, latitude, 1).
  using Point = std::array<long double, 3>;

  // Nothing if rounding may decide what the shape means: an edge nearly joins antipodes, a ring
  // nearly halves the sphere, or an oriented one has nearly no area.
  static std::optional<Judge> of(const ShapeSpec& spec, Random& random);

  // Whether the place is inside a polygon, box, tile or circle.
  bool contains(LonLat place) const;

  // Whether any border, line or point comes this near. Within 0.1% either answer may be given.
  bool has_edge_within(LonLat place, double meters) const;

  bool is_within(LonLat place, double meters) const {
    return contains(place) || has_edge_within(place, meters);
  }

  // Whether some of its edges, or for a circle all of it, come within a distance of another shape.
  // It errs toward true by no more than the slack.
  bool reaches(const Judge& other, double meters, double slack) const;

  // Its vertices, and a random place on each edge.
  std::vector<LonLat> places_on_edges(Random& random) const;

  // Of all its edges, in meters, to about a millionth.
  double length() const;

 private:
  using Path = std::vector<Point>;

  struct Polygon {
    std::vector<Path> rings;
    bool contains_start = false;
    bool overlaps_itself = false;  // a planar ring is wider than the world
  };

  bool add(const Geometry& geometry);
  bool add_ring(Path ring, bool oriented, Polygon& polygon);
  bool contains(const Polygon& polygon, LonLat place) const;

  LonLat place_of(Point point) const;
  bool edge_reaches(Point a, Point b, const Judge& other, double meters, double slack) const;

  Edges edges_ = Edges::geodesic;
  Point start_{};
  std::vector<Path> paths_;
  std::vector<Polygon> polygons_;
  std::optional<CircleSpec> circle_;
};

}  // namespace sqc::test
