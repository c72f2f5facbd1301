// The sum, least or greatest of any number of valued cells and maps, in n log n time. The result
// has a value wherever one of them has.
//
// Loose cells are sorted into a map now and then. Maps wait on a stack as the sets of a
// SetAccumulator do, each less than half the size of the one below.
#pragma once

#include "core/map/map_algebra.h"

namespace sqc {

class MapAccumulator {
 public:
  explicit MapAccumulator(MapOperation operation) : operation_(operation) {}

  // The value is finite.
  void add(CellId cell, double value);
  void add(ByteSpan stored);

  // A stored form. More may be added afterwards.
  const Bytes& result();

 private:
  void push(Bytes map);
  void push_loose_cells();
  void combine_top_two();

  MapOperation operation_;
  Vector<Bytes> stack_;
  Vector<CellValue> loose_;
};

enum class Combine : uint8_t { sum, min, max, mean };

// The same, or the mean: all that an aggregate needs.
class MapCombiner {
 public:
  explicit MapCombiner(Combine way);

  Combine way() const { return way_; }

  void add(CellId cell, double value);
  void add(ByteSpan stored);
  Bytes result();

  // All that was added, as bytes for another combiner of the same way.
  Bytes state();
  void add_state(ByteSpan state);
  static Combine way_of(ByteSpan state) { return load<Combine>(state.data()); }

 private:
  Combine way_;
  MapAccumulator values_;
  MapAccumulator counts_{MapOperation::add};  // only for a mean
};

}  // namespace sqc
