#include "pg/index/btree/region_filter.h"

#include "pg/planner/nodes.h"

extern "C" {
#include "executor/executor.h"
}

namespace sqc::pg {

RegionFilter::RegionFilter(PlanState* node, const CellScanPlan& plan, List* arm_args)
    : tests_entries_(plan.tests_entries), arms_(plan.arms.size()) {
  for (size_t i = 0; i < arms_.size(); ++i) {
    Arm& arm = arms_[i];
    arm.plan = plan.arms[i];
    arm.args = ExecInitExprList(static_cast<List*>(list_nth(arm_args, static_cast<int>(i))), node);
    fmgr_info(arm.plan.function, &arm.function);
    arm.call = static_cast<FunctionCallInfo>(palloc0(SizeForFunctionCallInfo(3)));
    InitFunctionCallInfoData(*arm.call, &arm.function,
                             static_cast<int16>(1 + list_length(arm.args)), InvalidOid, nullptr,
                             nullptr);
  }
}

// Puts the meters among the call's arguments. An arm with a NULL has no region.
void RegionFilter::evaluate(Arm& arm, ExprContext* context, Vector<Sought>& out) {
  std::array<Datum, 2> values{};
  Datum* next = values.data();
  for (ExprState* arg : Each<ExprState>(arm.args)) {
    bool is_null = false;
    *next++ = ExecEvalExpr(arg, context, &is_null);
    if (is_null) return;
  }
  arm.call->args[2].value = values[1];
  const Search search = arm.plan.search;
  for (const Datum value : search.is_any ? elements_of(values[0]) : std::span(values).first(1)) {
    out.push_back(
        {&arm, is_by_value(search.kind) ? value : PointerGetDatum(PG_DETOAST_DATUM_PACKED(value))});
  }
}

void RegionFilter::start(ExprContext* context, double expected_rows) {
  MemoryContext before = MemoryContextSwitchTo(context->ecxt_per_tuple_memory);
  auto& regions = *create<Vector<Sought>>();
  for (Arm& arm : arms_) evaluate(arm, context, regions);
  regions_ = regions;
  find_ranges(expected_rows);
  MemoryContextSwitchTo(before);
}

IdRanges RegionFilter::Sought::ranges(RangeBudget budget) const {
  const Search search = arm->plan.search;
  return ranges_of({search.match, search.kind}, value, arm->call->args[2].value, budget);
}

void RegionFilter::find_ranges(double expected_rows) {
  if (arms_.empty()) {
    ranges_ = {&all_ids, 1};
    return;
  }
  const auto budget =
      RangeBudget::for_rows(expected_rows / std::max(static_cast<double>(regions_.size()), 1.0));
  if (regions_.size() == 1) {
    ranges_ = *create<IdRanges>(regions_.front().ranges(budget));
    return;
  }
  auto& parts = *create<Vector<Part>>();
  auto& ranges = *create<IdRanges>();
  for (const Sought& region : regions_) {
    poll();
    for (const IdRange range : region.ranges(budget)) {
      parts.push_back({range, range.last, &region});
      ranges.push_back(range);
    }
  }
  std::ranges::sort(parts, polling(std::less()), [](const Part& part) { return part.range.first; });
  for (size_t i = 1; i < parts.size(); ++i) {
    parts[i].last_so_far = std::max(parts[i].range.last, parts[i - 1].last_so_far);
  }
  unite(ranges);
  parts_ = parts;
  ranges_ = ranges;
}

// The test is the clause's own function, so the index and a scan of the table always agree. It
// frees what it allocates, and so needs no context of its own.
bool RegionFilter::Sought::has(CellId cell) const {
  arm->call->args[arm->plan.subject_position].value = cell_datum(cell);
  arm->call->args[1 - arm->plan.subject_position].value = value;
  return DatumGetBool(FunctionCallInvoke(arm->call));
}

bool RegionFilter::some_region_has(CellId cell) const {
  if (regions_.size() == 1) return regions_.front().has(cell);
  auto part =
      std::ranges::upper_bound(parts_, cell, {}, [](const Part& own) { return own.range.first; });
  while (part != parts_.begin() && (--part)->last_so_far >= cell) {
    poll();
    if (part->range.last >= cell && part->region->has(cell)) return true;
  }
  return false;
}

bool RegionFilter::passes(CellId cell) {
  if (!tests_entries_ || some_region_has(cell)) return true;
  ++rejected_;
  return false;
}

}  // namespace sqc::pg
