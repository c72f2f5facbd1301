#include "pg/index/btree/range_cursor.h"

namespace sqc::pg {

RangeCursor::RangeCursor(BtreeReader& reader, RegionFilter& filter, const CellScanPlan& plan)
    : reader_(&reader),
      filter_(&filter),
      may_leap_(!plan.has_arrays),
      weight_(std::max(plan.entries_per_row(), 1.0)) {
  if (plan.bounds_next_column && !plan.has_arrays) crowds_.emplace(reader);
}

void RangeCursor::start(const UnreadIds& ids) {
  unread_ = ids;
  keeps_to_ranges_ = true;
  range_.reset();
  leaves_before_ = entries_ = misses_ = 0;
}

void RangeCursor::start_without_ranges(const UnreadIds& ids) {
  start(ids);
  keeps_to_ranges_ = false;
}

double RangeCursor::leaves_per_entry() const {
  const double leaves = leaves_before_ + (range_ ? IdRange{range_->first, cell_}.leaves() : 0);
  return std::max(leaves, 1.0) / std::max(entries_given(), 1.0);
}

std::optional<IdRange> RangeCursor::next_unread() {
  return unread_.next_among(std::exchange(keeps_to_ranges_, true) ? filter_->ranges()
                                                                  : std::span(&all_ids, 1));
}

// The entries so far tell how many are to come. That is believed only so far that new ranges cost
// less than those entries have.
bool RangeCursor::enter_next_range() {
  if (entries_ >= entries_before_leap) {
    filter_->tighten_for(entries_ * std::min(filter_->leaves() / leaves_before_ - 1, 16.0));
  }
  while (const std::optional<IdRange> next = next_unread()) {
    range_ = crowds_ ? crowds_->first_part_of(*next) : next;
    if (range_) {
      reader_->enter(*range_);
      return true;
    }
    unread_.pass(next->last);
  }
  return false;
}

void RangeCursor::leave_range_after(CellId id) {
  leaves_before_ += IdRange{range_->first, std::min(id, range_->last)}.leaves();
  unread_.pass(id);
  range_.reset();
}

// The weight is only an estimate, so a leap takes several misses.
inline void RangeCursor::note_miss() {
  const CellId end = filter_->last_alike();
  misses_ = (end == end_of_misses_ ? misses_ : 0) + std::min(weight_, entries_before_leap / 8);
  end_of_misses_ = end;
  if (may_leap_ && misses_ >= entries_before_leap) {
    ++leaps_;
    leave_range_after(end);
  }
}

bool RangeCursor::advance() {
  while (range_ || enter_next_range()) {
    if (!reader_->advance()) {
      leave_range_after(range_->last);
      continue;
    }
    cell_ = reader_->cell();
    entries_ += weight_;
    if (filter_->passes(cell_)) return true;
    note_miss();
  }
  return false;
}

}  // namespace sqc::pg
