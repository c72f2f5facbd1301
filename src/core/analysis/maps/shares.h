// How much of each cell is in a shape: the true area within its curved border, for any kind of
// shape. Parts that overlap count once, and points and lines have no area.
//
// For the cells of one level:
//
//     for (const Share& share : shares_of(shape, level)) ...
//
// To walk a shape together with something else, such as a map, use the classifier. The caller
// chooses for each mixed cell whether to skip it, divide it, or take its area:
//
//     ShareClassifier zone(shape);
//     descend(zone.holding_cell(), zone.root(), [&](const Cell& cell, ShareClassifier::State& at) {
//       if (is_of_no_interest(cell)) return false;
//       const Overlap overlap = zone.narrow(cell, at);
//       if (overlap == Overlap::inside) take_whole(cell);
//       if (overlap != Overlap::mixed) return false;
//       if (has_several_values(cell)) return true;
//       take_part(cell, zone.area_within(cell, at));
//       return false;
//     });
//
// Whichever cells are taken, their areas add up to the shape's within 1 in 10 million, and each is
// right to that part of its cell. The rounding of coordinates, a few nanometers, comes on top.
#pragma once

#include <optional>

#include "core/analysis/maps/border_walk.h"
#include "core/grid/cell_area.h"

namespace sqc {

// Making one finds the shape's true border, which visits every edge. It keeps nothing of the shape.
// Its states share a stack, so it serves one depth-first walk at a time, and any number in turn. It
// allocates as it walks.
class ShareClassifier {
 public:
  using State = BorderWalk::State;

  explicit ShareClassifier(const Shape& shape);

  State root() const { return {}; }

  // A cell that has all of the shape, if there is one.
  std::optional<CellId> holding_cell() const { return holding_cell_; }

  // Turns the state of any ancestor, or root(), into the cell's own. A mixed cell may yet turn out
  // to have none of its area in the shape, or all of it.
  Overlap narrow(const Cell& cell, State& state) {
    return walk_ ? walk_->narrow(cell, state) : CellShape(*holding_cell_).classify(cell, {});
  }

  // In steradians, from 0 to area(cell), for a cell for which narrow() has just said mixed.
  double area_within(const Cell& cell, const State& state);

  // The same for all of such a cell's descendants on a ShareSheet, if it can. It is given their
  // values, as ShareSheet::find_parts() is.
  bool has_areas_below(const Cell& cell) const { return walk_ && ShareSheet::suits(cell.level); }
  void areas_below(const State& state, const double* values, ShareSheet::Parts& parts) {
    walk_->areas_below(state, values, parts);  // NOLINT(bugprone-unchecked-optional-access)
  }

 private:
  std::optional<CellId> holding_cell_;
  std::optional<BorderWalk> walk_;  // none if the shape is that cell
};

template <class Id>
struct BasicShare {
  Id cell;
  double area;  // the steradians of it that are in the shape: above 0, and at most its own
};
using Share = BasicShare<CellId>;

template <class Id>
void add_share(BasicShare<Id> share, Vector<BasicShare<Id>>& shares) {
  if (shares.size() == max_cells()) fail_too_many_cells();
  make_room(shares);
  shares.push_back(share);
}

// The cells that have some of the shape's area, in id order. Those on its border are of the level.
// Those wholly inside may be coarser, and siblings are not always merged. More than max_cells() is
// an error.
Vector<Share> shares_of(const Shape& shape, Level level);

}  // namespace sqc
