// Within a budget, each mode deepens a covering level by level until it has enough cells to choose
// from. So the cost follows the budget and not the level asked for.
#include "core/shape/cover.h"

#include "core/assertion.h"
#include "core/grid/ancestor_runs.h"
#include "core/grid/cell_area.h"
#include "core/shape/circle_classifier.h"
#include "core/shape/crowded_lines.h"

namespace sqc {
namespace {

// The `touch` covering of a level, from that of the level before.
CellSet deepen(const Shape& shape, const CellSet& around, Level level) {
  ShapeClassifier classifier(shape, CoverMode::touch);
  SetBuilder out;
  auto visit = [&](const Cell& cell, ShapeClassifier::State& state) {
    const Overlap overlap = classifier.narrow(cell, state);
    if (overlap == Overlap::mixed && cell.level < level) return true;
    if (overlap == Overlap::mixed ? classifier.decide(cell, state) : overlap == Overlap::inside) {
      out.add(cell.id);
    }
    return false;
  };
  for (const CellId cell : around) descend(Cell::of(cell), classifier.root(), visit);
  return std::move(out).finish();
}

// Finds the least area that contains a set in few cells. Put a price on each cell, and the cheapest
// choice follows from one pass up the tree of the cells' common ancestors. A search then finds the
// price at which that choice just fits.
class Coarsener {
 public:
  explicit Coarsener(const CellSet& fine) {
    for (std::span<const CellId> rest = fine.cells(); !rest.empty();) {
      add_tree(take_under_one_ancestor(rest, Level(0)));
    }
  }

  CellSet within(size_t budget) {
    double too_low = 1e-20;
    double enough = 4;
    while (enough > too_low * 1.01) {
      const double price = std::sqrt(too_low * enough);
      (choose(price) <= budget ? enough : too_low) = price;
    }
    size_t spare = budget - std::min(budget, choose(enough));

    // What the price leaves of the budget goes to the splits that still fit, in order.
    SetBuilder out;
    for (size_t i = 0; i < forks_.size();) {
      const Fork& fork = forks_[i];
      if (fork.split) {
        ++i;
      } else if (fork.branches > 0 && fork.branches - 1 <= spare && fork.gains) {
        spare -= fork.branches - 1;
        for (size_t j = i + 1; j < fork.end; j = forks_[j].end) forks_[j].split = false;
        ++i;
      } else {
        out.add(fork.cell);
        i = fork.end;
      }
    }
    return std::move(out).finish();
  }

 private:
  // In preorder, so a fork's branches follow it, up to `end`.
  struct Fork {
    CellId cell;
    double area;
    size_t end = 0;
    size_t branches = 0;
    bool gains = false;  // its branches have less area than it
    bool split = false;  // at the last price
    double cost = 0;
    size_t cells = 1;
  };

  void add_tree(std::span<const CellId> cells) {
    poll();
    const CellId cell = cells.front().common_ancestor(cells.back()).value_or(cells.front());
    const size_t at = forks_.size();
    forks_.push_back({cell, area(to_triangle(cell))});
    uint64_t leaves = 0;
    for (const bool alone = cells.size() == 1; !alone && !cells.empty(); ++forks_[at].branches) {
      const size_t branch = forks_.size();
      add_tree(take_under_one_ancestor(cells, Level(cell.level() + 1)));
      leaves += forks_[branch].cell.leaf_count();
    }
    forks_[at].gains = leaves < cell.leaf_count();
    forks_[at].end = forks_.size();
  }

  // Returns the number of cells in the cheapest choice.
  size_t choose(double price) {
    for (size_t i = forks_.size(); i-- > 0;) {
      poll();
      Fork& fork = forks_[i];
      const auto [cost, cells] = sum_of_trees(i + 1, fork.end);
      fork.split = fork.branches > 0 && cost < fork.area + price;
      fork.cost = fork.split ? cost : fork.area + price;
      fork.cells = fork.split ? cells : 1;
    }
    return sum_of_trees(0, forks_.size()).second;
  }

  std::pair<double, size_t> sum_of_trees(size_t begin, size_t end) const {
    std::pair<double, size_t> sum;
    for (size_t i = begin; i < end; i = forks_[i].end) {
      sum.first += forks_[i].cost;
      sum.second += forks_[i].cells;
    }
    return sum;
  }

  Vector<Fork> forks_;
};

CellSet largest_cells(const CellSet& set, size_t count) {
  Vector<CellId> cells(set.begin(), set.end());
  std::ranges::sort(cells, polling([](CellId a, CellId b) {
                      return a.leaf_count() != b.leaf_count() ? a.leaf_count() > b.leaf_count()
                                                              : a < b;
                    }));
  cells.resize(count);
  return CellSet::of(std::move(cells));
}

}  // namespace

CellSet cover(const Shape& shape, Level level, CoverMode mode) {
  if (mode == CoverMode::touch && CrowdedLines::suits(shape)) {
    return collect(CrowdedLines(shape, level), level);
  }
  if (shape.as<Circle>() != nullptr) return collect(CircleClassifier(shape, level, mode), level);
  return collect(ShapeClassifier(shape, mode), level);
}

CellSet cover_within_budget(const Shape& shape, Level level, CoverMode mode, size_t budget) {
  SQC_ASSERT(budget >= 1);
  // A sliver has no inner cells until far down, so the other two modes look further.
  const size_t plenty = mode == CoverMode::touch ? 6 * budget : 16 * budget + 10'000;
  CellSet around = cover(shape, Level(0), CoverMode::touch);
  CellSet best;
  for (Level reached(0);; reached = Level(reached + 1)) {
    if (reached > 0) around = deepen(shape, around, reached);
    if (mode != CoverMode::touch) {
      CellSet cells = cover(shape, reached, mode);
      if (cells.size() <= budget) {
        best = std::move(cells);
      } else if (mode == CoverMode::inside || reached == 0) {
        return largest_cells(cells, budget);
      } else if (cells.size() > 4 * budget) {
        break;
      }
    }
    if (reached == level || around.size() > plenty) break;
  }
  if (mode != CoverMode::touch) return best;
  return around.size() <= budget ? around : Coarsener(around).within(budget);
}

}  // namespace sqc
