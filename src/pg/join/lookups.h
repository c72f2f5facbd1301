// The start of a Cell Join that could also look up each row's partners in an index of one table.
//
// Lookups are far quicker if the other input, the *driver*, has few rows with few partners, and one
// pass over the table is far quicker if not. The planner can be wrong about both by orders of
// magnitude. So the join counts the driver's rows, and looks them up for as long as the rest
// promise to cost less than the pass. The pass gets the rows that are left.
//
// Lookups also end once they have cost twice as much as the pass would. If only a few rows are
// wanted that is the only rule, since no one knows how many lookups those take.
#pragma once

#include "pg/join/join_input.h"
#include "pg/join/pair_test.h"
#include "pg/join/work_meter.h"

namespace sqc::pg {

// It lives in the query's memory context.
class Lookups {
 public:
  // `loop` gives rows of the table for the driver's row that it is started with.
  Lookups(const CellJoinPlan& plan, JoinInput& streamed, JoinInput& indexed, PlanState* loop,
          const PairTest& test, JoinMemory& memory);

  // Puts the join's next row in the scan slot. False if no more come from lookups.
  bool next();

  // Of the driver's rows, since the last restart().
  uint64 count() const { return progress_.lookups; }
  bool has_left_rows() const { return progress_.rows_left > 0; }

  void restart() { progress_ = {}; }

 private:
  // Work is counted as in LookupPlan.
  struct Progress {
    bool is_counted = false;
    double rows_left = 0;
    uint64 lookups = 0;
    double work = 0;
    double greatest_work = 0;  // of one lookup

    bool is_under_way = false;  // a lookup, of which the rest are
    bool passes_gates = false;
    bool has_operand = false;
    bool is_matched = false;
    double own_work = 0;
  };

  bool is_worth_going_on() const;
  bool start_lookup();
  bool is_match();
  bool find_pair();
  void end_lookup();

  LookupPlan plan_;
  JoinType type_;
  JoinInput* driver_;
  JoinInput* table_;
  PlanState* loop_;
  WorkMeter* meter_ = nullptr;
  PairTest test_;
  JoinMemory* memory_;
  Progress progress_;
};

}  // namespace sqc::pg
