// Finds the cells that many entries share, in an index such as (cell, time).
//
// In a range of cells a B-tree must test the time of every entry. In one cell it goes straight to
// the first time that is wanted, and stops after the last. So a crowded cell is best searched by
// itself. The B-tree does not tell how many entries it has passed over, so now and then we take a
// look at them.
#pragma once

#include "pg/index/btree/btree_reader.h"

namespace sqc::pg {

class CrowdFinder {
 public:
  // Finding a cell and descending to it costs about as much as passing over so many entries.
  static constexpr int least_crowd = 400;

  explicit CrowdFinder(BtreeReader& reader) : reader_(&reader) {}

  // What to read first of a range: a crowded cell, or a stretch that seems to have none. No entry
  // of the range comes before it. Nothing if the range has no entry.
  std::optional<IdRange> first_part_of(IdRange range);

  uint64 crowds() const { return crowds_; }

 private:
  enum class Sight : uint8_t { nothing_yet, crowd, no_crowd };

  void note_sight(Sight sight);
  IdRange look_from(CellId first, IdRange range);
  IdRange crowd_at(CellId cell);

  BtreeReader* reader_;
  uint64 crowds_ = 0;

  // What the last look saw is taken to go on for a while, and for longer each time that it has.
  Sight last_sight_ = Sight::nothing_yet;
  int trust_ = 0;
  int trusted_cells_ = 0;
  double trusted_leaves_ = 0;
};

}  // namespace sqc::pg
