// Walks the entries whose cells satisfy a condition, in an index such as (time, cell), where a
// column before the cell may have many values.
//
// It sweeps through all the entries that the other conditions leave. But those with one value in
// that column, a group, are in the order of their cells. So the rest of a group that turns out to
// be large is searched by ranges.
#pragma once

#include "pg/index/btree/range_cursor.h"

namespace sqc::pg {

// Once the reader and the filter have started, call start(), and advance() until it returns false.
class SweepCursor {
 public:
  // Searching a group by so many ranges costs about as much as sweeping this many entries.
  static constexpr double least_group(size_t ranges) {
    return 128 + 24 * static_cast<double>(ranges);
  }

  SweepCursor(BtreeReader& reader, RegionFilter& filter, RangeCursor& ranges,
              const CellScanPlan& plan)
      : reader_(&reader), filter_(&filter), ranges_(&ranges), has_groups_(plan.has_groups()) {}

  void start();

  // Moves on to the next entry, which the reader then has. False if there is none.
  bool advance();

  uint64 groups_searched() const { return groups_searched_; }

 private:
  enum class Stage : uint8_t {
    sweep,
    group,
    sweep_after_group,  // which the B-tree ends where the column's NULLs begin
    null_group,
  };

  bool sweep();
  bool is_in_large_group();

  BtreeReader* reader_;
  RegionFilter* filter_;
  RangeCursor* ranges_;
  bool has_groups_;
  uint64 groups_searched_ = 0;

  Stage stage_ = Stage::sweep;
  std::optional<uint32> group_;  // the hash of its value, when we last looked
  double misses_to_look_ = 0;
};

}  // namespace sqc::pg
