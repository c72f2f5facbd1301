// Shapes and leaves where rounding decides: on, or a few ulps off, the centers and corners of
// cells, the borders and middles of faces, the poles and the antimeridian.
#pragma once

#include <vector>

#include "core/shape/spec.h"
#include "unit/random.h"

namespace sqc::test {

// A neighborhood of one awkward place. Its shapes share coordinates, so they touch in awkward ways.
class Scene {
 public:
  explicit Scene(uint64_t seed);

  ShapeSpec shape();

  // One of some hundred vertices, and one that is far smaller than the scene.
  Geometry large_shape();
  Geometry speck();

  // Leaves near the shapes that were made so far, in line with their vertices, and far from them.
  std::vector<CellId> leaves(int count);

  // The same geometry, with its rings and lines reversed, its rings rotated, or a turn added to its
  // longitudes.
  Geometry respelled(Geometry geometry);

  // The finest level at which the shapes are a few cells across.
  int level() const { return level_; }
  Random& random() { return random_; }

 private:
  LonLat landmark();
  LonLat nearby(double degrees);
  LonLat snapped(LonLat place);
  double nudged(double value, double limit);
  LonLat vertex();
  void add_path(GeometryType type, int count, Geometry& out);
  LonLat vertex_near(LonLat place, double share);
  void add_member(Geometry& out);

  Random random_;
  int level_;
  double radius_;  // in degrees
  double width_;   // the same east and west; for some scenes more than the world's
  LonLat anchor_;
  std::vector<LonLat> used_;
};

}  // namespace sqc::test
