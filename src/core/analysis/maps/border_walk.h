// The descent along a FlatBorder, which can tell the area that a shape has of any cell on its way.
// ShareClassifier is the usual way to use it, and says what a walk requires.
//
// A cell keeps the pieces of the border that may pass through it. Of all the others it needs only
// one number: how often those that are east of it cross the bottom of its row. Higher in the row
// that number changes just where a piece that was kept ends east of the cell, for there one that
// was not must go on.
#pragma once

#include "core/analysis/maps/flat_border.h"
#include "core/analysis/maps/share_sheet.h"

namespace sqc {

class BorderWalk {
 public:
  struct State {
    Triangle cell = {.face = -1, .level = {}};  // none above the faces
    uint32_t begin = 0;                         // its pieces, on the stack
    uint32_t end = 0;
    int count = 0;  // the crossings of the others, upward less downward
  };

  explicit BorderWalk(FlatBorder border);

  // The state may be that of any ancestor of the cell.
  Overlap narrow(const Triangle& cell, State& state);

  // Makes a face's counts right, whatever its east corner was said to be, given a cell of it that
  // was found to have no pieces.
  void settle(const State& clear, bool is_inside) {
    border_.east_corners[clear.cell.face] += int{is_inside} - clear.count;
  }

  // The steradians that the shape has of the cell that a state was just narrowed to, given the
  // cell's own. What is within rounding of none or all of it is exactly that.
  double area_within(const State& state, double whole);

  // The same for each of the cell's descendants on a ShareSheet, which must suit its level.
  void areas_below(const State& state, const double* values, ShareSheet::Parts& parts);

 private:
  struct Frame;
  struct Sum;

  State state_of_face(int face) const;
  void sift(uint32_t piece, const Frame& frame, int& count);
  void integrate(uint32_t piece, const Frame& frame, Sum& sum);
  void draw(uint32_t piece, const Frame& frame, ShareSheet& sheet);
  void for_each_step(const State& state, const Frame& frame, auto step) const;

  FlatBorder border_;
  uint32_t given_;          // how many pieces it came with
  Vector<uint32_t> stack_;  // those, and then the pieces of each cell on the way down
  Vector<std::pair<double, int>> steps_;
};

}  // namespace sqc
