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
// Where that would be much of the region, rows are too few for the detour to pay.
void SearchCursor::start_for_first_rows() {
  constexpr double slack = 6;
  const std::optional<double> usual = history_.leaves_to_stop();
  const double whole = usual ? usual_leaves_ : filter_->leaves();
  const double first = usual ? slack * *usual : whole * few_rows / plan_.expected_rows;
  if (first >= whole / 4) return ranges_.start(UnreadIds(all_ids));
  if (const auto middle = filter_->middle()) return ranges_.start_without_ranges({*middle, first});
  if (filter_->ranges().empty()) return ranges_.start({});
  const IdRange longest = std::ranges::max(filter_->ranges(), {}, &IdRange::leaves);
  ranges_.start({beginning_of(longest, longest.leaves() / 2).last, first});
}

void SearchCursor::start() {
  rows_ = 0;
  finished_ = false;
  reader_->start();
  const double rows = rows_to_prepare_for();
  filter_->start(reader_->context(), rows, std::max(rows, 1.0) * plan_.entries_per_row());
  if (sweep_) {
    sweep_->start();
  } else if (history_.may_stop() && !plan_.is_ordered) {
    start_for_first_rows();
  } else {
    ranges_.start(UnreadIds(all_ids));
  }
}

bool SearchCursor::advance() {
  finished_ = !(sweep_ ? sweep_->advance() : ranges_.advance());
  reader_->pause();
  if (finished_) return false;
  rows_ += 1;
  return true;
}

// A run that read many entries in vain needed ranges as tight as one that found rows.
void SearchCursor::end(bool has_rows_left) {
  usual_leaves_ = filter_->leaves_last_found();
  const double rows = sweep_ ? rows_ : std::max(rows_, ranges_.entries_given() / 4);
  if (finished_ && !has_rows_left) {
    history_.record_finish(rows);
  } else {
    history_.record_stop(rows, std::max(rows_, 1.0) * ranges_.leaves_per_entry());
  }
}

double SearchCursor::rows_worth_reading_ahead() const {
  if (history_.may_stop()) return std::max(8 * rows_, 1.0);
  return std::max(8 * std::max({rows_, history_.rows(), few_rows}), history_.rows_in_all());
}

}  // namespace sqc::pg
