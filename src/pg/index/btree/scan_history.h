// What the runs of one Cell Index Scan, as in a nested loop, teach the next. The planner's guesses
// serve for the first.
#pragma once

#include "pg/index/btree/cell_scan.h"

namespace sqc::pg {

class ScanHistory {
 public:
  explicit ScanHistory(const CellScanPlan& plan)
      : rows_(plan.expected_rows), runs_since_stop_(plan.may_stop ? 0 : memory) {}

  void record_finish(double rows) {
    record_rows(rows);
    runs_since_stop_ += 1;
    has_finished_ = true;
  }

  // A run was left, as by EXISTS or LIMIT, after rows that took up so many leaves.
  void record_stop(double rows, double leaves) {
    record_rows(rows);
    runs_since_stop_ = 0;
    leaves_to_stop_ = std::sqrt(leaves * leaves_to_stop_.value_or(leaves));
  }

  // How many rows a run is likely to give before it ends or is left.
  double rows() const { return rows_; }
  double rows_in_all() const { return rows_in_all_; }

  // One stop counts for long, since under EXISTS each run that finds nothing is finished.
  bool may_stop() const { return runs_since_stop_ < memory; }
  bool surely_finishes() const { return has_finished_ && !may_stop(); }

  // It tells how dense the wanted rows are. That differs by orders of magnitude from place to
  // place, so the mean is a geometric one.
  std::optional<double> leaves_to_stop() const { return leaves_to_stop_; }

 private:
  static constexpr double memory = 32;  // in runs

  void record_rows(double rows) {
    rows_ += (rows - rows_) / std::min(++runs_, memory);
    rows_in_all_ += rows;
  }

  double rows_;
  double rows_in_all_ = 0;
  double runs_ = 0;
  double runs_since_stop_;
  bool has_finished_ = false;
  std::optional<double> leaves_to_stop_;
};

}  // namespace sqc::pg
