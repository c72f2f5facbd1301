#include "pg/index/btree/scan_cost.h"

#include "pg/planner/nodes.h"

extern "C" {
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "utils/index_selfuncs.h"
#include "utils/selfuncs.h"
}

namespace sqc::pg {
namespace {

RestrictInfo* region_clause_of(const IndexPath* path) {
  for (const IndexClause* clause : Each<IndexClause>(path->indexclauses)) {
    if (clause->indexquals == NIL) return clause->rinfo;
  }
  return nullptr;
}

// The B-tree's own estimator sees every clause but the region's.
void estimate_ranges(PlannerInfo* root, IndexPath* path, double loops, Cost* startup, Cost* total,
                     Selectivity* selectivity, double* correlation, double* pages) {
  btcostestimate(root, path, loops, startup, total, selectivity, correlation, pages);
  RestrictInfo* region = region_clause_of(path);
  if (region == nullptr) return;
  const Cost descent = *startup;
  const RelOptInfo* rel = path->indexinfo->rel;
  *selectivity *=
      clause_selectivity(root, as_node(region), static_cast<int>(rel->relid), JOIN_INNER, nullptr);

  // About half as many entries again are read in vain, and about half the ranges are used.
  const double rows = clamp_row_est(*selectivity * rel->tuples);
  GenericCosts costs = {};
  costs.numIndexTuples = 1.5 * rows;
  genericcostestimate(root, path, loops, &costs);
  QualCost test;
  cost_qual_eval_node(&test, as_node(region), root);
  const double descents = static_cast<double>(RangeBudget::for_rows(rows).ranges) / 2;
  *startup = descent + test.startup + test.per_tuple;
  *total = *startup + costs.indexTotalCost + (descents - 1) * descent +
           costs.numIndexTuples * 2 * cpu_operator_cost;
  *pages = costs.numIndexPages;
}

// The first row takes a few descents, and each is measured and queued. Rows at one distance lie all
// around the target, so the order of the table is of little help.
void estimate_nearest(PlannerInfo* root, IndexPath* path, double loops, Cost* startup, Cost* total,
                      Selectivity* selectivity, double* correlation, double* pages) {
  estimate_ranges(root, path, loops, startup, total, selectivity, correlation, pages);
  const Cost first_row = 3 * *startup;
  *startup += first_row;
  *total += first_row + *selectivity * path->indexinfo->rel->tuples * 3 * cpu_operator_cost;
  *correlation = 0;
}

}  // namespace

IndexOptInfo priced_for_cells(const IndexOptInfo& index, bool finds_nearest) {
  IndexOptInfo copy = index;
  set_cost_estimator(copy, finds_nearest ? estimate_nearest : estimate_ranges);
  return copy;
}

}  // namespace sqc::pg
