// An arc cut wherever others meet it. Each stretch has the same on its left all along, and on its
// right, so one sample on each side tells. No order of the edges at a vertex is needed, and so
// rings that cross or touch themselves are no special case.
#pragma once

#include "core/edges/arc_search.h"

namespace sqc {

class Stretch {
 public:
  Stretch(const Arc& arc, double fraction) : arc_(&arc), fraction_(fraction) {}

  LonLat middle() const { return arc_->at(fraction_); }

  // The places at a distance from its middle, one on each side.
  std::array<LonLat, 2> sides(Radians offset) const;

 private:
  const Arc* arc_;
  double fraction_;
};

// Cuts one arc after another: start(), cut_by() each tree or arc, then find_stretch().
class Cutter {
 public:
  // Arcs meet where they come this near.
  explicit Cutter(Radians tolerance) : tolerance_(tolerance) {}

  // The arc must outlive its stretches.
  void start(const FoundArc& arc) {
    arc_ = &arc;
    contacts_.clear();
  }
  void cut_by(const Arc& other);
  void cut_by(const Branch& branch);

  // Where the arc was met, perhaps more than once.
  std::span<const LonLat> contacts() const { return contacts_; }

  // Calls visit(stretch) for each, until that returns true. A point is one stretch.
  bool find_stretch(auto visit) {
    double start = 0;
    for (const double end : sorted_cuts()) {
      poll();
      if (end > start && visit(Stretch(arc_->arc, (start + end) / 2))) return true;
      start = end;
    }
    return false;
  }

 private:
  std::span<const double> sorted_cuts();

  Radians tolerance_;
  const FoundArc* arc_ = nullptr;
  Vector<LonLat> contacts_;
  Vector<double> cuts_;
};

}  // namespace sqc
