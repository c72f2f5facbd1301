#include "pg/index/btree/range_cursor.h"

namespace sqc::pg {

// How many ranges pay off depends on how many rows there are. The planner's guess gives way to a
// running mean of what the scans so far have found.
void RangeCursor::start() {
  constexpr double memory = 32;
  if (finished_) expected_rows_ += (rows_ - expected_rows_) / std::min(++finished_scans_, memory);
  rows_ = 0;
  in_range_ = false;
  finished_ = false;
  reader_->start();
  filter_->start(reader_->context(), expected_rows_);
  ranges_ = filter_->ranges();
}

bool RangeCursor::enter_next_range() {
  finished_ = ranges_.empty();
  if (finished_) return false;
  reader_->enter(ranges_.front());
  ranges_ = ranges_.subspan(1);
  return true;
}

bool RangeCursor::advance() {
  while (in_range_ || enter_next_range()) {
    in_range_ = reader_->advance();
    if (in_range_ && filter_->passes(reader_->cell())) {
      reader_->pause();
      rows_ += 1;
      return true;
    }
  }
  return false;
}

}  // namespace sqc::pg
