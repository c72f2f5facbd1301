// The regions that a Cell Index Scan searches for: their ranges of ids, and the test of a cell.
#pragma once

#include "pg/index/btree/cell_scan.h"

extern "C" {
#include "nodes/execnodes.h"
}

namespace sqc::pg {

// It lives in the query's memory context.
class RegionFilter {
 public:
  // For each arm, `arm_args` has a list of its call's arguments but for the subject.
  RegionFilter(PlanState* node, const CellScanPlan& plan, List* arm_args);

  // Evaluates the regions. They and their ranges last until the context is reset.
  void start(ExprContext* context, double expected_rows);

  // With no arms, there is one range of all ids.
  std::span<const IdRange> ranges() const { return ranges_; }
  bool has_arms() const { return !arms_.empty(); }

  // For a cell in the ranges. All pass if the plan does not test entries.
  bool passes(CellId cell);
  uint64 rejected() const { return rejected_; }

 private:
  struct Arm {
    ScanArm plan;
    List* args;
    FmgrInfo function;
    FunctionCallInfo call;
  };

  // A region of an arm, as this scan has found it to be.
  struct Sought {
    Arm* arm;
    Datum value;

    IdRanges ranges(RangeBudget budget) const;
    bool has(CellId cell) const;
  };

  // A range of one region. These are in the order of their first ids, and may overlap.
  struct Part {
    IdRange range;
    CellId last_so_far;  // of this part and all before it
    const Sought* region;
  };

  static void evaluate(Arm& arm, ExprContext* context, Vector<Sought>& out);
  void find_ranges(double expected_rows);
  bool some_region_has(CellId cell) const;

  bool tests_entries_;
  Vector<Arm> arms_;
  std::span<const Sought> regions_;
  std::span<const Part> parts_;  // if there are several regions
  std::span<const IdRange> ranges_;
  uint64 rejected_ = 0;
};

}  // namespace sqc::pg
