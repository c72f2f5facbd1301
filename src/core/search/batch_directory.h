// Which batches of a join a row must meet, when the other side does not fit in memory.
//
// The indexed rows are cut into batches in the order of their cells, so each is in one batch, and
// no pair is found twice. A batch is remembered as ranges of ids around its rows' territories.
// A binary tree over the batches has the same for each run of them.
#pragma once

#include "core/search/id_ranges.h"
#include "core/search/territory.h"

namespace sqc {

// add() the rows of a batch and end_batch(), for each in turn. Then finish(), and ask.
class BatchDirectory {
 public:
  void add(const Territory& territory, const Territory::Sketch& sketch);
  void end_batch();
  void finish();

  // The first batch, from this one on, in which a row may match the territory.
  std::optional<size_t> next_batch(size_t from, bool is_everywhere,
                                   std::span<const CellId> cells) const;

 private:
  struct Entry {
    IdRanges ranges;
    bool is_everywhere = false;

    void tidy();
    bool intersects(std::span<const CellId> cells) const;
  };

  Entry open_;

  // The first tier has the batches. Each item of a later one stands for two of the tier before.
  Vector<Vector<Entry>> tiers_{1};
};

}  // namespace sqc
