// A box of longitudes and latitudes that may cross the antimeridian, as plain geometry. Boxes and
// tiles are windows, and a circle has one around it.
//
//     const Window near = Window::around(place, radius);
//     near.for_each_box([&](const LonLatBox& box) { ... });
//
// Make one with between() or around(), which bring the longitudes to where its methods need them:
// from -180 to 180. A place that is tested must be in that range too.
#pragma once

#include <optional>

#include "core/grid/projection.h"
#include "core/set/algebra.h"

namespace sqc {

// Whether a cell's own border is part of it, when a region reaches no further than that.
enum class CellBorder { included, excluded };

// A cell's box. Without its border, that is drawn in by far less than any leaf's center is from it.
inline LonLatBox bounds(const Triangle& t, CellBorder cell_border) {
  const LonLatBox box = bounds(t);
  const double inset = cell_border == CellBorder::excluded ? 10 * degree_rounding : 0;
  return {box.west + inset, box.south + inset, box.east - inset, box.north - inset};
}

// The part of a window that lies in one face, in the terms of leaf_at().
struct FaceBox {
  int face;
  double west;  // fractions of the face's width
  double east;
  double low;  // fractions of the way from the equator to the pole
  double high;
};

// Its bounds belong to it. West is greater than east across the antimeridian.
struct Window {
  double west = -180;
  double south = -90;
  double east = 180;
  double north = 90;

  // Eastward from one longitude to another, each from -360 to 360.
  static Window between(double west, double south, double east, double north);

  // Around the circle, with room for rounding.
  static Window around(LonLat center, Radians radius);

  // Around all that is within a distance of the box.
  static Window around_box(const LonLatBox& box, Radians distance);

  Window grown(Radians distance) const {
    return around_box({west, south, east + (wraps() ? 360 : 0), north}, distance);
  }

  bool wraps() const { return west > east; }

  // The least box around it, which has every longitude if it wraps.
  LonLatBox box() const { return {wraps() ? -180 : west, south, wraps() ? 180 : east, north}; }

  // Calls visit(box) for its part on each side of the antimeridian.
  void for_each_box(auto visit) const {
    visit(LonLatBox{west, south, wraps() ? 180 : east, north});
    if (wraps()) visit(LonLatBox{-180, south, east, north});
  }

  bool intersects(const LonLatBox& box) const {
    if (box.north < south || north < box.south) return false;
    return wraps() ? west <= box.east || box.west <= east : west <= box.east && box.west <= east;
  }
  bool contains(const LonLatBox& box) const {
    if (box.south < south || north < box.north) return false;
    return wraps() ? west <= box.west || box.east <= east : west <= box.west && box.east <= east;
  }
  bool contains(LonLat place) const { return contains(LonLatBox::around(place)); }

  Overlap classify(const Triangle& t, CellBorder cell_border) const;
  Radians distance_to(LonLat place) const;
  double area() const;
};

// The finest cell around a box. There is none unless the box is inside one face, off its border.
std::optional<CellId> cell_around(const LonLatBox& box);

}  // namespace sqc
