// The `touch` covering of a geometry in which many lines cross. The plain descent takes each line
// through each of its cells, though a few lines may have taken them all. Here the last levels under
// a crowded cell are marked one line at a time, and a line skips what is already full.
#pragma once

#include "core/shape/shape_classifier.h"

namespace sqc {

// A Classifier for one level, with the cells that ShapeClassifier has there.
class CrowdedLines {
 public:
  struct State {
    ShapeClassifier::State plain;
    int marked_from = -1;  // the level of the ancestor whose marks are in use
  };

  // Whether the shape is worth it.
  static bool suits(const Shape& shape);

  CrowdedLines(const Shape& shape, Level level) : plain_(shape, CoverMode::touch), level_(level) {}

  State root() const { return {plain_.root()}; }
  std::optional<CellId> holding_cell() const { return plain_.holding_cell(); }
  Overlap narrow(const Cell& cell, State& state);
  bool decide(const Cell& cell, const State& state) { return plain_.decide(cell, state.plain); }

 private:
  void mark(const Chord& chord, const Cell& cell, size_t slot);

  ShapeClassifier plain_;
  Level level_;
  Vector<Overlap> marks_;  // the children of slot i are 4 i + 1 to 4 i + 4
};

}  // namespace sqc
