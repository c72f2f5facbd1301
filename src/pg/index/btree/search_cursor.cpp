#include "pg/index/btree/search_cursor.h"

namespace sqc::pg {
namespace {

// The ranges for this many take about as long to make as one descent.
constexpr double few_rows = 32;

}  // namespace

SearchCursor::SearchCursor(BtreeReader& reader, RegionFilter& filter, const CellScanPlan& plan)
    : reader_(&reader),
      filter_(&filter),
      plan_(plan),
      history_(plan),
      ranges_(reader, filter, plan) {
  if (plan.unbound_columns > 0) sweep_.emplace(reader, filter, ranges_, plan);
}

// A run that goes on after all has its ranges tightened on the way.
double SearchCursor::rows_to_prepare_for() const {
  return history_.may_stop() ? std::min(history_.rows(), few_rows) : history_.rows();
}

// A run that may stop begins where rows are likeliest. Its first range is just long enough as a
// rule, because a B-tree tests and copies all that a page has of a range before it gives an entry.
UnreadIds SearchCursor::ids_to_read() const {
  if (!history_.may_stop() || plan_.is_ordered || filter_->ranges().empty()) {
    return UnreadIds(all_ids);
  }
  const std::optional<double> usual = history_.leaves_to_stop();
  return {filter_->likely_id(),
          usual ? 6 * *usual : filter_->leaves() * few_rows / plan_.expected_rows};
}

void SearchCursor::start() {
  rows_ = 0;
  finished_ = false;
  reader_->start();
  const double rows = rows_to_prepare_for();
  filter_->start(reader_->context(), rows, std::max(rows, 1.0) * plan_.entries_per_row());
  sweep_ ? sweep_->start() : ranges_.start(ids_to_read());
}

bool SearchCursor::advance() {
  finished_ = !(sweep_ ? sweep_->advance() : ranges_.advance());
  if (finished_) return false;
  reader_->pause();
  rows_ += 1;
  return true;
}

void SearchCursor::end(bool has_rows_left) {
  if (finished_ && !has_rows_left) {
    history_.record_finish(rows_);
  } else {
    history_.record_stop(rows_, std::max(ranges_.leaves_read(), 1.0));
  }
}

double SearchCursor::rows_worth_reading_ahead() const {
  if (history_.may_stop()) return std::max(8 * rows_, 1.0);
  return std::max(8 * std::max({rows_, history_.rows(), few_rows}), history_.rows_in_all());
}

}  // namespace sqc::pg
