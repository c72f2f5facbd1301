// Walks the entries of a B-tree whose cells satisfy a condition, one range of ids after another.
#pragma once

#include "pg/index/btree/btree_reader.h"
#include "pg/index/btree/region_filter.h"

namespace sqc::pg {

// Call start() for each scan, and then advance() until it returns false.
class RangeCursor {
 public:
  RangeCursor(BtreeReader& reader, RegionFilter& filter, double expected_rows)
      : reader_(&reader), filter_(&filter), expected_rows_(expected_rows) {}

  // Evaluates the regions and the other keys, and goes back to before the first entry.
  void start();

  // Moves on to the next entry, which the reader then has. False if there is none.
  bool advance();

  bool finished() const { return finished_; }

 private:
  bool enter_next_range();

  BtreeReader* reader_;
  RegionFilter* filter_;
  std::span<const IdRange> ranges_;  // those not yet entered
  bool in_range_ = false;
  bool finished_ = false;
  double expected_rows_;
  double rows_ = 0;
  double finished_scans_ = 0;
};

}  // namespace sqc::pg
