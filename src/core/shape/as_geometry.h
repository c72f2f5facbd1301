// A shape other than a circle as points, lines and polygons, for work that needs its edges.
//
//     const Edged edged(shape);
//     const Radians away = distance(*edged, place);
//
// The shape's bytes must outlive an Edged. A circle has no edges, so a caller treats it apart, or
// lets a CirclePolygon stand in for it.
#pragma once

#include "core/shape/shape.h"

namespace sqc {

// The shape must not be a circle. A box or a tile is a planar polygon. One across the antimeridian
// has longitudes past 180. A cell is a planar polygon within distance_tolerance of its border,
// and an ellipse a geodesic one.
Geometry geometry_of(const Shape& shape);

// The same without the points and lines.
Geometry polygons_of(const Shape& shape);

// The EdgeTree of a shape's geometry_of(): its own, or else one that this holds.
class Edged {
 public:
  explicit Edged(const Shape& shape)
      : stored_(shape.as<EdgeTree>() != nullptr ? Bytes() : store(geometry_of(shape))),
        shape_(stored_.empty() ? shape : Shape(stored_)) {}
  // Good only for its distance from the other shape, and for whether either contains the other.
  Edged(const Shape& shape, const Shape& other);
  explicit Edged(const Geometry& geometry) : stored_(store(geometry)), shape_(stored_) {}
  Edged(const Edged&) = delete;
  Edged& operator=(const Edged&) = delete;

  const EdgeTree& operator*() const { return *shape_.as<EdgeTree>(); }

 private:
  Bytes stored_;
  Shape shape_;
};

// A side of a cell. It is straight in face coordinates, and so within slack() of its planar arc.
class CellSide {
 public:
  static std::array<CellSide, 3> of(const Triangle& cell);

  // From its first end to its second, which go around the cell.
  std::array<LonLat, 2> ends() const;
  Arc arc() const;
  Radians slack() const { return {3 * arc().bulge()}; }

  // The steradians that a region on its left has more than if it were its planar arc.
  double area_past_arc() const;
  std::array<CellSide, 2> halves() const;

 private:
  CellSide(int face, FacePoint from, FacePoint to) : face_(face), from_(from), to_(to) {}

  int face_;
  FacePoint from_;
  FacePoint to_;
};

// A polygon for a circle that has_rim(), to set against a geometry. It is within the
// tolerance of the circle wherever an arc of that comes near, and cuts corners elsewhere.
struct CirclePolygon {
  CirclePolygon(const Circle& circle, const EdgeTree& other, Radians tolerance);

  Geometry polygon;
  double cut_off = 0;  // the steradians of the geometry that are in the circle and not the polygon
};

// The same for a cell, and to within distance_tolerance. What is cut off may be less than nothing.
struct CellPolygon {
  CellPolygon(const Triangle& cell, const EdgeTree& other);

  Geometry polygon;
  double cut_off = 0;
};

}  // namespace sqc
