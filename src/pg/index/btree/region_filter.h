// The regions that a Cell Index Scan searches for: their ranges of ids, and the test of a cell.
#pragma once

#include "core/search/sieve.h"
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

  // Evaluates the regions. They and their ranges last until the context is reset. The ranges suit a
  // search of so many entries, of which so many rows are likely to come to passes().
  void start(ExprContext* context, double rows, double entries);

  // They are found when first asked for. With no arms, there is one range of all ids.
  std::span<const IdRange> ranges() {
    if (!has_ranges_) find_ranges(entries_);
    return ranges_;
  }
  double leaves() {  // in all the ranges
    if (!has_ranges_) find_ranges(entries_);
    return leaves_;
  }
  double leaves_last_found() const { return leaves_; }  // perhaps for an earlier run
  bool has_arms() const { return !arms_.empty(); }

  // Makes the ranges anew, if so many entries call for far tighter ones.
  void tighten_for(double entries);

  // A leaf that is well inside the one region, if it is at hand. Cells may then be given to
  // passes() before the ranges are found.
  std::optional<CellId> middle() const;

  // If the plan does not test entries, only those fail that are known to without the test.
  bool passes(CellId cell) {
    if (cell < alike_.first || cell > alike_.last) judge(cell);
    rejected_ += passes_ ? 0 : 1;
    return passes_;
  }

  // The same, and quicker for a cell that may well be far from the ranges.
  bool passes_anywhere(CellId cell) {
    if (intersects(ranges(), {cell, cell})) return passes(cell);
    ++rejected_;
    return false;
  }

  // After passes(), the answer is the same for all ids from that cell's to this one.
  CellId last_alike() const { return alike_.last; }

  uint64 rejected() const { return rejected_; }
  uint64 tested() const { return tested_; }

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
    int64 cells_seen = 0;
    int64 next_review = 8;

    // Each is made when it begins to pay.
    Circle* circle = nullptr;
    Shape* shape = nullptr;
    Sieve* sieve = nullptr;

    Datum meters() const { return arm->call->args[2].value; }
    SearchRegion region() const;
    bool has(CellId cell) const;
  };

  // A range of one region. These are in the order of their first ids, and may overlap.
  struct Part {
    IdRange range;
    CellId last_so_far;  // of this part and all before it
    Sought* region;
  };

  static void evaluate(Arm& arm, ExprContext* context, Vector<Sought>& out);
  RangeBudget budget_for(double entries) const;
  void find_ranges(double entries);
  void prepare(Sought& sought);
  Sieve::Finding ask(Sought& sought, CellId cell);
  Sieve::Finding ask_all(CellId cell);
  void judge(CellId cell);

  bool tests_entries_;
  Vector<Arm> arms_;
  uint64 rejected_ = 0;
  uint64 tested_ = 0;

  MemoryContext memory_ = nullptr;  // of this scan
  std::span<Sought> regions_;
  std::span<const Part> parts_;  // if there are several regions
  std::span<const IdRange> ranges_;
  bool has_ranges_ = false;
  double entries_ = 0;  // that they are made for
  double leaves_ = 0;
  double rows_ = 0;  // that each region is likely to have

  IdRange alike_;  // the ids for which the last answer holds
  bool passes_ = false;
};

}  // namespace sqc::pg
