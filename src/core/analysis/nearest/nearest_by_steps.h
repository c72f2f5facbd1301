// Which of some sets is the fewest steps from each cell: the classifier behind dilation, where
// there is one set and a limit, and behind the grid's Voronoi diagram, where there are many and
// none.
//
// Each set becomes a tree of boxes. A cell of the descent keeps the boxes that may still be the
// nearest to some part of it, and opens those that are wider than itself. No step is ever taken,
// so the cost follows the borders of the result, however far they are from the sets.
#pragma once

#include <limits>
#include <span>

#include "core/grid/steps.h"
#include "core/set/descent.h"

namespace sqc {

// For each set and each face that it intersects, a tree whose leaves are the set's cells and whose
// other nodes are the least boxes around their children.
class StepForest {
 public:
  struct Node {
    std::array<int32_t, StepBox::headings> limit;  // within a face a StepBox fits in half the room
    uint32_t first_child;
    uint32_t children;
  };

  struct Root {
    uint32_t node;
    uint32_t site;
    int face;
  };

  // No set is finer than the metric's level.
  StepForest(std::span<const CellSet> sites, StepMetric metric);

  const StepMetric& metric() const { return metric_; }
  size_t site_count() const { return site_count_; }
  std::span<const Root> roots() const { return roots_; }
  const Node& node(uint32_t index) const { return nodes_[index]; }

 private:
  Node build(std::span<const CellId> cells);

  StepMetric metric_;
  size_t site_count_;
  Vector<Root> roots_;
  Vector<Node> nodes_;
};

// A Classifier. A cell is inside when one site is the nearest to all its parts and within the
// limit, and `winner` is then set to that site. Ties go to the first site.
class NearestBySteps {
 public:
  static constexpr int64_t no_limit = std::numeric_limits<int64_t>::max();

  struct State {
    size_t begin = 0;
    size_t end = 0;
  };

  NearestBySteps(const StepForest& forest, int64_t limit, uint32_t& winner)
      : forest_(&forest), limit_(limit), winner_(&winner) {}

  static State root() { return {}; }
  Overlap narrow(const Cell& cell, State& state);

  // narrow() leaves no cell of the metric's level mixed.
  static bool decide(const Cell& /*cell*/, State /*state*/) { return false; }

 private:
  // A node, unfolded into the plane of the cell's face.
  struct Candidate {
    StepBox box;
    uint32_t node;
    uint32_t site;
    Route route;
    bool exact;  // from within the cell, the box is just as far as the nearest cell in it
  };

  // A number of steps to a site. The lesser one wins.
  struct Claim {
    int64_t steps;
    uint32_t site;

    friend constexpr auto operator<=>(Claim, Claim) = default;
  };

  Candidate unfolded(uint32_t node, uint32_t site, Route route) const;
  State add_roots(int face);
  void claim(const Candidate& candidate);
  bool is_beaten(const Candidate& candidate) const;
  std::optional<int> sole_heading(const Candidate& candidate) const;
  void consider(Candidate candidate);

  const StepForest* forest_;
  int64_t limit_;
  uint32_t* winner_;
  Vector<Candidate> stack_;

  // Of the cell being narrowed: its box, the best claim that holds for all of it, and where on the
  // stack the best candidate with each sole heading is.
  StepBox cell_{};
  Claim best_{};
  std::array<std::optional<size_t>, StepBox::headings> leader_;
};

}  // namespace sqc
