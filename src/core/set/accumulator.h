// The union or intersection of any number of sets, in n log n time.
//
// Combining each set with the result so far would take quadratic time. Instead, as in a merge sort,
// partial results wait on a stack, each less than half the size of the one below, and are combined
// when that would no longer hold. So the stack takes at most twice the memory of its largest set.
#pragma once

#include "core/set/stored_set.h"

namespace sqc {

class SetAccumulator {
 public:
  enum class Operation { unite, intersect };

  explicit SetAccumulator(Operation operation) : operation_(operation) {}

  void add(ByteSpan stored);
  void add(CellSet set);

  // Only for a union.
  void add(CellId cell);

  // At least one thing was added. More may be added afterwards.
  const CellSet& result();

 private:
  void push_loose_cells();
  void push_waiting_sets();
  void combine_top_two();

  Operation operation_;
  Vector<CellSet> stack_;
  Vector<CellId> loose_;  // single cells and those of small sets, which are cheaper to sort

  // Stored sets of a middling size wait here, to be decoded and merged all in one pass.
  Vector<Bytes> waiting_;
  size_t waiting_cells_ = 0;
};

}  // namespace sqc
