// A cell as a shape. It behaves as the cell does: it has the cell's leaves, and distances are from
// its center. So a literal such as '0/12' means the same whichever of the two types it is given.
#pragma once

#include "core/geometry/window.h"
#include "core/grid/cell_area.h"
#include "core/sphere/distance.h"

namespace sqc {

// Shape says what the questions mean.
class CellShape {
 public:
  explicit CellShape(CellId cell) : cell_(cell) {}

  CellId spec() const { return cell_; }

  bool contains_leaf(CellId leaf) const { return cell_.contains(leaf); }
  bool surely_intersects(const Cell& cell) const { return cell_.intersects(cell.id); }
  Overlap classify(const Cell& cell, CellBorder /*cell_border*/) const {
    if (cell_.contains(cell.id)) return Overlap::inside;
    return cell.id.contains(cell_) ? Overlap::mixed : Overlap::outside;
  }
  bool may_intersect(const LonLatBox& box) const { return window().intersects(box); }
  Window window() const { return Window::around_box(bounds(to_triangle(cell_)), leaf_margin); }
  Radians distance_to(LonLat place) const { return distance(center(cell_), place); }
  double area() const { return sqc::area(to_triangle(cell_)); }

 private:
  CellId cell_;
};

}  // namespace sqc
