// Dilation, and all that is made of it.
#include "core/analysis/nearest/morphology.h"

#include "core/analysis/nearest/nearest_by_steps.h"
#include "core/assertion.h"

namespace sqc {

CellSet dilate(const CellSet& set, int64_t steps, Level level, Adjacency adjacency) {
  SQC_ASSERT(steps >= 0 && set.finest_level() <= level);
  if (steps == 0) return set;

  // Two steps across vertices move a border as far as one step a level up. At the level of the
  // result's own finest cells, its size can be foretold.
  const Level finest = set.finest_level();
  for (; adjacency == Adjacency::vertex && steps % 2 == 0 && level > finest; steps /= 2) {
    level = Level(level - 1);
  }
  const StepForest forest({&set, 1}, StepMetric(level, adjacency));
  uint32_t winner = 0;
  return collect(NearestBySteps(forest, steps, winner), level);
}

CellSet erode(const CellSet& set, int64_t steps, Level level, Adjacency adjacency) {
  return complement(dilate(complement(set), steps, level, adjacency));
}

CellSet border(const CellSet& set, Level level) {
  return intersection(set, dilate(complement(set), 1, level, Adjacency::vertex));
}

CellSet disk(CellId cell, int64_t steps, Adjacency adjacency) {
  // The commonest disk needs no descent from the faces.
  if (steps == 1) {
    const Neighbors<CellId> around = neighbors(cell, adjacency);
    Vector<CellId> cells(around.begin(), around.end());
    cells.push_back(cell);
    return CellSet::of(std::move(cells));
  }
  return dilate(CellSet::of({cell}), steps, cell.level(), adjacency);
}

CellSet ring(CellId cell, int64_t steps, Adjacency adjacency) {
  const CellSet outer = disk(cell, steps, adjacency);
  return steps == 0 ? outer : difference(outer, disk(cell, steps - 1, adjacency));
}

}  // namespace sqc
