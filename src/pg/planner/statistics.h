// The statistic that ANALYZE adds for a column of cells, sets or shapes: a sorted sample of cells.
// Its numbers are the column's Crowding, its mean way_around(), and the pieces of a region.
// Before 0.3.0 it had no numbers, and a region had one piece.
//
// The server's histogram is too coarse here. Its hundred buckets each span many stretches of empty
// sea, and a region of 1% of the rows meets one or two of their bounds.
#pragma once

#include "core/search/region_sample.h"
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

  // Of the values that are not NULL. Without statistics it has no cells.
  const RegionSample& regions() const { return regions_; }
  std::span<const CellId> cells() const { return regions_.cells; }

  double not_null_share() const { return not_null_share_; }

 private:
  VariableStatData variable_{};
  RegionSample regions_;
  double not_null_share_ = 1;
};

}  // namespace sqc::pg
