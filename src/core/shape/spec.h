// What defines a shape, as its user gave it. A spec is all that the text and binary forms carry.
// Make one with checked(), a reader or a GeometryBuilder, and pass it to store().
#pragma once

#include <variant>

#include "core/geometry/geometry.h"
#include "core/grid/cell_id.h"

namespace sqc {

// A user's circle, ellipse, box and tile. The checked() functions reject what is out of range.
struct CircleSpec {
  LonLat center;
  double meters;

  static CircleSpec checked(LonLat center, double meters);
};

struct EllipseSpec {
  // Just short of a quarter of a great circle, at which it would be a lune.
  static constexpr double longest = 10'000'000;

  LonLat center;
  double major;  // the semi-axes, in meters
  double minor;
  double bearing;  // of the major one

  static EllipseSpec checked(LonLat center, double major, double minor, double bearing);
};

struct BoxSpec {
  double west;  // greater than east for a box across the antimeridian
  double south;
  double east;
  double north;

  static BoxSpec checked(double west, double south, double east, double north);
};

struct TileSpec {
  int32_t zoom;
  int32_t x;
  int32_t y;

  static TileSpec checked(int64_t zoom, int64_t x, int64_t y);
};

// All that defines a shape.
using ShapeSpec = std::variant<CircleSpec, BoxSpec, TileSpec, Geometry, CellId, EllipseSpec>;

}  // namespace sqc
