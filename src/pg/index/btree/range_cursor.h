// Walks the entries of a B-tree whose cells satisfy a condition, one range of ids after another.
//
// The ranges are made for a number of entries that may be wrong by orders of magnitude. So the
// cursor leaps over a stretch that turns out to be full of entries outside the region, and asks for
// tighter ranges if it meets far more entries than they were made for.
#pragma once

#include "core/search/unread_ids.h"
#include "pg/index/btree/crowd_finder.h"
#include "pg/index/btree/region_filter.h"

namespace sqc::pg {

// Once the reader and the filter have started, call start(), and advance() until it returns false.
class RangeCursor {
 public:
  // A leap costs a descent, and the B-tree then copies the rest of a page anew. It is made when
  // the entries read in vain have cost as much.
  static constexpr double entries_before_leap = 256;

  RangeCursor(BtreeReader& reader, RegionFilter& filter, const CellScanPlan& plan);

  void start(const UnreadIds& ids);

  // The same, but the first stretch of ids is read as it is, so the ranges may never be needed.
  void start_without_ranges(const UnreadIds& ids);

  // Moves on to the next entry, which the reader then has. False if there is none.
  bool advance();

  // Of the B-tree, since start(), and how far apart they lay.
  double entries_given() const { return entries_ / weight_; }
  double leaves_per_entry() const;

  uint64 leaps() const { return leaps_; }
  uint64 crowds() const { return crowds_ ? crowds_->crowds() : 0; }

 private:
  std::optional<IdRange> next_unread();
  bool enter_next_range();
  void leave_range_after(CellId id);
  void note_miss();

  BtreeReader* reader_;
  RegionFilter* filter_;
  bool may_leap_;
  double weight_;  // how many entries the B-tree reads for each that it gives
  std::optional<CrowdFinder> crowds_;
  uint64 leaps_ = 0;

  UnreadIds unread_;
  bool keeps_to_ranges_ = true;
  std::optional<IdRange> range_;  // that the reader is in
  CellId cell_;                   // of its entry
  double leaves_before_ = 0;      // in the ranges that it has left
  double entries_ = 0;
  CellId end_of_misses_;  // of the stretch of ids in which the filter last refused an entry
  double misses_ = 0;     // in that stretch
};

}  // namespace sqc::pg
