// Boxes and tiles. A box contains the leaf of each of its points, bounds included, like BETWEEN. A
// tile contains the leaves whose centers are in it, so the tiles of a zoom share none.
#pragma once

#include "core/geometry/window.h"
#include "core/shape/spec.h"

namespace sqc {

// The spec must have passed checked(). Shape says what the questions mean.
class Box {
 public:
  explicit Box(const BoxSpec& spec)
      : spec_(spec), window_(Window::between(spec.west, spec.south, spec.east, spec.north)) {}

  BoxSpec spec() const { return spec_; }

  // As plain geometry, whatever leaf the place is in.
  bool contains(LonLat place) const { return window_.contains(place); }
  bool contains_leaf(CellId leaf) const { return surely_intersects(Cell::of(leaf)); }

  // Exact: whether the cell contains the leaf of a point of the box.
  bool surely_intersects(const Cell& cell) const;

  Overlap classify(const Cell& cell, CellBorder cell_border) const;
  bool may_intersect(const LonLatBox& box) const;
  Window window() const { return window_.grown(leaf_margin); }
  Radians distance_to(LonLat place) const { return window_.distance_to(place); }
  double area() const { return window_.area(); }

 private:
  BoxSpec spec_;
  Window window_;
};

// A tile of the web Mercator map, numbered from the northwest. Its west and south bounds belong to
// it, and the other two do not.
class Tile {
 public:
  explicit Tile(const TileSpec& spec);

  TileSpec spec() const { return spec_; }

  // The planar polygon that contains the same leaves.
  Geometry polygon() const;

  bool contains(LonLat place) const {
    return window_.contains(place) && place.lon < window_.east && place.lat < window_.north;
  }
  bool contains_leaf(CellId leaf) const { return contains(center(leaf)); }
  bool surely_intersects(const Cell& cell) const { return closed_.surely_intersects(cell); }
  Overlap classify(const Cell& cell, CellBorder cell_border) const {
    return closed_.classify(cell, cell_border);
  }
  bool may_intersect(const LonLatBox& box) const { return window_.intersects(box); }
  Window window() const { return window_.grown(leaf_margin); }
  Radians distance_to(LonLat place) const { return window_.distance_to(place); }
  double area() const { return window_.area(); }

 private:
  TileSpec spec_;
  Window window_;
  Box closed_;  // stops just short of the east and north bounds
};

}  // namespace sqc
