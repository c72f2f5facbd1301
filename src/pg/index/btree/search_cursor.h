// Walks the entries of a B-tree that a scan for regions wants. It chooses how each run begins, by
// what the runs before it have taught.
#pragma once

#include "pg/index/btree/scan_history.h"
#include "pg/index/btree/sweep_cursor.h"

namespace sqc::pg {

// For each run call start(), advance() as often as needed, and end() to learn from it. It
// lives in the query's memory context.
class SearchCursor {
 public:
  SearchCursor(BtreeReader& reader, RegionFilter& filter, const CellScanPlan& plan);

  // Evaluates the regions and the other keys, and goes back to before the first entry.
  void start();

  // Moves on to the next entry, which the reader then has. False if there is none.
  bool advance();

  // The caller tells whether it has read rows ahead that were never asked for.
  void end(bool has_rows_left);

  bool surely_finishes() const { return history_.surely_finishes(); }

  // So many more rows cost little beside what the scan has read or is likely to.
  double rows_worth_reading_ahead() const;

  uint64 leaps() const { return ranges_.leaps(); }
  uint64 groups_searched() const {
    return ranges_.crowds() + (sweep_ ? sweep_->groups_searched() : 0);
  }

 private:
  double rows_to_prepare_for() const;
  void start_for_first_rows();

  BtreeReader* reader_;
  RegionFilter* filter_;
  CellScanPlan plan_;
  ScanHistory history_;
  RangeCursor ranges_;
  std::optional<SweepCursor> sweep_;
  double usual_leaves_ = 0;  // of the ranges, when a run last ended
  double rows_ = 0;
  bool finished_ = false;
};

}  // namespace sqc::pg
