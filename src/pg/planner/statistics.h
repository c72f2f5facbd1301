// The statistic that ANALYZE adds for a column of cells, sets or shapes: a sorted sample of cells.
//
// The server's histogram is too coarse here. Its hundred buckets each span many stretches of empty
// sea, and a region of 1% of the rows meets one or two of their bounds.
#pragma once

#include "pg/planner/condition.h"

extern "C" {
#include "utils/selfuncs.h"
}

namespace sqc::pg {

// What the user may know of the values of an expression. Its owner must call release().
//
// Estimates show in EXPLAIN, so the sample serves only those who may read every row. Others get
// the server's histogram on the server's terms: if the expression is a cell, and `test`, the
// function that will be applied to it, is leakproof.
class CellSample {
 public:
  CellSample(PlannerInfo* root, Expr* expression, Oid test = InvalidOid);
  void release() { ReleaseVariableStats(variable_); }

  // Evenly spaced quantiles of the cells that are not NULL. A set or shape is stood for by a cell
  // of about its size and place. Without statistics there are none.
  std::span<const CellId> cells() const { return cells_; }

  double not_null_share() const { return not_null_share_; }

  // The share of the cells whose ids are in the ranges. Between two quantiles, or everywhere if
  // there are none, ids are taken to be spread evenly.
  double share_in(std::span<const IdRange> ranges) const;

 private:
  VariableStatData variable_{};
  std::span<const CellId> cells_;
  double not_null_share_ = 1;
};

}  // namespace sqc::pg
