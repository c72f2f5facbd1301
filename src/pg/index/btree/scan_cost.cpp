#include "pg/index/btree/scan_cost.h"

#include "core/search/nearest_search.h"
#include "pg/datum/stored_value.h"
#include "pg/index/btree/sweep_cursor.h"
#include "pg/index/nearest_cost.h"
#include "pg/planner/nodes.h"

extern "C" {
#include "catalog/pg_statistic.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "utils/index_selfuncs.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"
}

namespace sqc::pg {
namespace {

// The ranges around a few entries hold half as many again. Around many, the excess lies along the
// border. About half the ranges that are allowed are used.
double with_excess(double entries) {
  return entries + std::min(entries / 2, 25 * std::sqrt(entries));
}
double descents_for(double entries) {
  return static_cast<double>(RangeBudget::for_rows(entries).ranges) / 2;
}

double length_of([[maybe_unused]] PlannerInfo* root, void* array) {
#if PG_VERSION_NUM >= 170000
  return std::max(estimate_array_length(root, as_node(array)), 1.0);
#else
  return std::max(estimate_array_length(as_node(array)), 1);
#endif
}

bool is_circle(const Condition& arm) {
  if (arm.search.is_any) return false;
  if (const auto values = arm.constants()) {
    return Shape(stored_form(values->first)).as<Circle>() != nullptr;
  }
  Expr* region = without_gates(arm.region());
  return IsA(region, FuncExpr) &&
         std::string_view(get_func_name(castNode(FuncExpr, region)->funcid)) == "sqc_circle";
}

// The ranges of a cell, set or circle come by arithmetic. For each range of another shape some two
// dozen cells are classified, and for one of a corridor they are measured.
Cost cost_of_one_range(const Condition& arm) {
  const double operations = arm.search.kind == RegionKind::corridor                   ? 20
                            : arm.search.kind == RegionKind::shape && !is_circle(arm) ? 6
                                                                                      : 0;
  return 24 * operations * cpu_operator_cost;
}

// The values of a column that at least so many entries share.
struct Crowds {
  double count = 0;
  double share = 0;  // of the entries
};

// The table's statistics, as they bear on the columns of an index.
struct IndexFacts {
  PlannerInfo* root;
  const IndexOptInfo* index;
  const IndexMatch* match;

  Selectivity share_of(List* clauses) const {
    return clauselist_selectivity(root, clauses, static_cast<int>(index->rel->relid), JOIN_INNER,
                                  nullptr);
  }

  // The entries that the conditions on the columns up to this one leave.
  double entries_through(int column) const {
    List* clauses = match->clauses_on(0, column);
    return index->rel->tuples *
           share_of(add_predicate_to_index_quals(const_cast<IndexOptInfo*>(index), clauses));
  }

  // Among so many entries. The most common values may be crowds, and all the others together.
  Crowds crowds_in(int column, double entries, double least) const {
    VariableStatData variable;
    examine_variable(root, as_node(list_nth_node(TargetEntry, index->indextlist, column)->expr), 0,
                     &variable);
    bool is_guess = false;
    Crowds others = {get_variable_numdistinct(&variable, &is_guess), 1};
    Crowds crowds;
    const auto add_if_large = [&](Crowds some) {
      if (some.count < 1 || some.share * entries < some.count * least) return;
      crowds = {crowds.count + some.count, crowds.share + some.share};
    };
    AttStatsSlot common;
    if (HeapTupleIsValid(variable.statsTuple) &&
        get_attstatsslot(&common, variable.statsTuple, STATISTIC_KIND_MCV, InvalidOid,
                         ATTSTATSSLOT_NUMBERS)) {
      for (const float share : std::span(common.numbers, common.nnumbers)) {
        add_if_large({1, share});
        others = {others.count - 1, others.share - share};
      }
      free_attstatsslot(&common);
    }
    ReleaseVariableStats(variable);
    if (!is_guess) add_if_large(others);
    return {crowds.count, std::min(crowds.share, 1.0)};
  }

  // How many searches the arrays on the columns before this one make of one.
  double searches_before(int column) const {
    double count = 1;
    for (const RestrictInfo* clause : Each<RestrictInfo>(match->clauses_on(0, column - 1))) {
      if (!IsA(clause->clause, ScalarArrayOpExpr)) continue;
      count *= length_of(root, lsecond(castNode(ScalarArrayOpExpr, clause->clause)->args));
    }
    return count;
  }
};

// Of a crowded cell a search reads a page to find it, and then only the entries that the next
// column's conditions leave.
ScanWork work_of_ranges(const IndexFacts& facts, int column, Selectivity region, double rows) {
  const double entries = facts.entries_through(column);
  const double in_region = clamp_row_est(region * entries);
  const double read = with_excess(in_region);
  ScanWork work = {.rows = rows,
                   .entries_in_region = in_region,
                   .entries_read = read,
                   .entries_given = rows * read / in_region,
                   .searches = facts.searches_before(column),
                   .descents = descents_for(in_region)};
  List* next = facts.match->clauses_on(column + 1, column + 1);
  if (next == NIL || facts.match->has_arrays) return work;
  const Crowds crowds = facts.crowds_in(column, entries, CrowdFinder::least_crowd);
  const double met = crowds.count * read / std::max(entries, read);
  const double spared =
      read * crowds.share * (1 - facts.share_of(next)) - met * CrowdFinder::least_crowd;
  work.entries_read -= std::max(spared, 0.0);
  work.descents += 2 * met;
  return work;
}

// A sweep reads all that the columns up to the unbound one leave, but for most of each large group.
ScanWork work_of_sweep(const IndexFacts& facts, int column, Selectivity region, double rows) {
  const IndexMatch& match = *facts.match;
  const int unbound = match.unbound_column;
  const double swept = clamp_row_est(facts.entries_through(unbound));
  ScanWork work = {.rows = rows,
                   .entries_in_region = 1,
                   .entries_read = swept,
                   .entries_given = facts.entries_through(facts.index->nkeycolumns),
                   .searches = facts.searches_before(unbound),
                   .descents = 1};
  if (match.unbound_columns > 1 || match.has_arrays) return work;
  constexpr double in_vain = CrowdFinder::least_crowd + SweepCursor::least_group(0);
  const Crowds large = facts.crowds_in(unbound, facts.entries_through(unbound - 1), in_vain);
  if (large.count == 0) return work;
  const double groups =
      clamp_row_est(large.count * facts.share_of(match.clauses_on(unbound, unbound)));
  work.entries_in_region = region * facts.entries_through(column) * large.share / groups;
  const double searched = groups * (in_vain + with_excess(work.entries_in_region));
  work.entries_read = std::min(swept, swept * (1 - large.share) + searched);
  work.searches_groups = work.entries_read < swept;
  work.entries_given *= work.entries_read / swept;
  work.descents = groups * (descents_for(work.entries_in_region) + 1);
  return work;
}

// The B-tree's own estimator knows the cost of a descent, and how the table is ordered.
void estimate_ranges(PlannerInfo* root, IndexPath* path, double loops, Cost* startup, Cost* total,
                     Selectivity* selectivity, double* correlation, double* pages) {
  btcostestimate(root, path, loops, startup, total, selectivity, correlation, pages);
  const auto& index = *static_cast<const PricedIndex*>(path->indexinfo);
  if (index.region == nullptr) return;
  const ScanWork& work = index.work;
  const Cost descent = *startup;
  *selectivity = std::min(work.rows / std::max(index.rel->tuples, 1.0), 1.0);

  // The server counts the entries of one search, and multiplies them by the arrays' lengths.
  GenericCosts costs = {};
  costs.numIndexTuples = work.entries_read / work.searches;
  genericcostestimate(root, path, loops, &costs);
  QualCost test;
  cost_qual_eval_node(&test, as_node(index.region), root);

  // The ranges of one run take no time to speak of. Counted before its first row, they would leave
  // a LIMIT to a sequential scan, which is a gamble on the order of the table.
  const Cost first_ranges = loops > 1 ? work.cost_of_first_ranges : 0;
  *startup = descent + test.startup + test.per_tuple + first_ranges;
  *total = *startup + (work.cost_of_ranges - first_ranges) + costs.indexTotalCost +
           (work.searches * work.descents - 1) * descent +
           work.entries_given * 2 * cpu_operator_cost;
  *pages = costs.numIndexPages;
}

// The first row takes a few descents. Rows at one distance lie all around the target, so the order
// of the table is of little help. A region with few rows is read as in any search.
void estimate_nearest(PlannerInfo* root, IndexPath* path, double loops, Cost* startup, Cost* total,
                      Selectivity* selectivity, double* correlation, double* pages) {
  estimate_ranges(root, path, loops, startup, total, selectivity, correlation, pages);
  const auto& index = *static_cast<const PricedIndex*>(path->indexinfo);
  if (index.region != nullptr && index.work.entries_read <= NearestSearch::few_rows) return;
  const Cost first_row = 3 * *startup;
  *startup += first_row;
  *total += first_row + *selectivity * path->indexinfo->rel->tuples * cost_of_nearest_row();
  *correlation = 0;
}

}  // namespace

PricedIndex::PricedIndex(PlannerInfo* root, const IndexOptInfo& index, int column,
                         const IndexMatch& match, Visit visit)
    : IndexOptInfo(index), region(match.region != nullptr ? match.region->rinfo : nullptr) {
  set_cost_estimator(*this, visit == Visit::nearest ? estimate_nearest : estimate_ranges);
  const IndexFacts facts = {root, &index, &match};
  const Selectivity share = region != nullptr ? facts.share_of(list_of({region})) : 1;
  const double rows = clamp_row_est(share * facts.entries_through(index.nkeycolumns));
  work = match.unbound_columns > 0 ? work_of_sweep(facts, column, share, rows)
                                   : work_of_ranges(facts, column, share, rows);
  for (const Condition* arm : match.search.each()) {
    const double regions = arm->search.is_any ? length_of(root, arm->region()) : 1;
    const auto cost_for = [&](double entries) {
      const size_t ranges = RangeBudget::for_rows(entries / regions).ranges;
      return regions * static_cast<double>(ranges) * cost_of_one_range(*arm);
    };
    work.cost_of_first_ranges += cost_for(0);
    work.cost_of_ranges += cost_for(work.entries_in_region / list_length(match.search.arms));
  }
}

}  // namespace sqc::pg
