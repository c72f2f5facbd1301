#include "pg/index/btree/region_filter.h"

#include "core/grid/projection.h"
#include "core/search/region_middle.h"
#include "core/search/unread_ids.h"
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

void RegionFilter::start(ExprContext* context, double rows, double entries) {
  memory_ = context->ecxt_per_tuple_memory;
  MemoryContext before = MemoryContextSwitchTo(memory_);
  auto& regions = *create<Vector<Sought>>();
  for (Arm& arm : arms_) evaluate(arm, context, regions);
  regions_ = regions;
  MemoryContextSwitchTo(before);
  entries_ = entries;
  has_ranges_ = false;
  rows_ = rows / std::max(static_cast<double>(regions_.size()), 1.0);
  if (rows_ >= 32) {
    for (Sought& sought : regions_) sought.next_review = 1;
  }
  alike_ = {all_ids.last, all_ids.first};
}

SearchRegion RegionFilter::Sought::region() const {
  return to_region(arm->plan.search.kind, value, meters());
}

RangeBudget RegionFilter::budget_for(double entries) const {
  return RangeBudget::for_rows(entries / std::max(static_cast<double>(regions_.size()), 1.0));
}

void RegionFilter::find_ranges(double entries) {
  MemoryContext before = MemoryContextSwitchTo(memory_);
  const auto ranges_for = [budget = budget_for(entries)](const Sought& sought) {
    return id_ranges(sought.region(), sought.arm->plan.search.match, budget);
  };
  if (arms_.empty()) {
    ranges_ = {&all_ids, 1};
  } else if (regions_.size() == 1) {
    ranges_ = *create<IdRanges>(ranges_for(regions_.front()));
  } else {
    auto& parts = *create<Vector<Part>>();
    auto& ranges = *create<IdRanges>();
    for (Sought& sought : regions_) {
      poll();
      for (const IdRange range : ranges_for(sought)) {
        parts.push_back({range, range.last, &sought});
        ranges.push_back(range);
      }
    }
    std::ranges::sort(parts, polling(std::less()), [](const Part& own) { return own.range.first; });
    for (size_t i = 1; i < parts.size(); ++i) {
      parts[i].last_so_far = std::max(parts[i].range.last, parts[i - 1].last_so_far);
    }
    unite(ranges);
    parts_ = parts;
    ranges_ = ranges;
  }
  MemoryContextSwitchTo(before);
  entries_ = entries;
  has_ranges_ = true;
  leaves_ = 0;
  for (const IdRange range : ranges_) leaves_ += range.leaves();
}

void RegionFilter::tighten_for(double entries) {
  if (budget_for(entries).ranges >= 3 * budget_for(entries_).ranges) find_ranges(entries);
}

// Several regions are tested by their ranges, and one that is not tested has nothing but those.
std::optional<CellId> RegionFilter::middle() const {
  if (regions_.size() != 1 || !tests_entries_) return std::nullopt;
  const Sought& only = regions_.front();
  if (only.arm->plan.search.match == Match::contains) return std::nullopt;
  MemoryContext before = MemoryContextSwitchTo(memory_);
  const std::optional<CellId> leaf = middle_leaf(only.region());
  MemoryContextSwitchTo(before);
  return leaf;
}

// A circle is tested so quickly that a sieve takes longer to pay. It is for the function to reject
// a distance of NaN.
void RegionFilter::prepare(Sought& sought) {
  const Search search = sought.arm->plan.search;
  const double meters = has_meters(search.kind) ? DatumGetFloat8(sought.meters()) : 0;
  if (search.match == Match::contains || !(meters >= 0)) return;
  MemoryContext before = MemoryContextSwitchTo(memory_);
  const SearchRegion region = sought.region();
  if (search.kind == RegionKind::circle && sought.circle == nullptr) {
    sought.circle = create<Circle>(std::get<CircleSpec>(region));
  }
  if (search.kind == RegionKind::shape && sought.shape == nullptr) {
    sought.shape = create<Shape>(std::get<Shape>(region));
  }
  const int patience = center_of_circle(region) ? 48 : 12;
  const double rows_in_grain = 4 * patience;
  if (rows_ > 4 * rows_in_grain) {
    const double own_leaves = leaves() / static_cast<double>(regions_.size());
    sought.sieve = create<Sieve>(region, own_leaves * rows_in_grain / rows_, patience);
  } else if (static_cast<double>(sought.cells_seen) >= 4 * rows_in_grain) {
    sought.sieve = create<Sieve>(region, HUGE_VAL, patience);
  }
  MemoryContextSwitchTo(before);
}

// The test is the clause's own function, so the index and a scan of the table always agree. It
// frees what it allocates, and so needs no context of its own. In the two commonest cases the core
// gives the very same answers, without reading the region anew.
inline bool RegionFilter::Sought::has(CellId cell) const {
  if (circle != nullptr) return circle->contains(center(cell));
  if (shape != nullptr && cell.is_leaf()) return shape->contains_leaf(cell);
  arm->call->args[arm->plan.subject_position].value = cell_datum(cell);
  arm->call->args[1 - arm->plan.subject_position].value = value;
  return DatumGetBool(FunctionCallInvoke(arm->call));
}

// It never says mixed. What a plan may not test counts as inside. Whether it is time to prepare the
// region is asked less and less often.
inline Sieve::Finding RegionFilter::ask(Sought& sought, CellId cell) {
  if (sought.sieve == nullptr && ++sought.cells_seen == sought.next_review) {
    sought.next_review *= 4;
    prepare(sought);
  }
  if (sought.sieve != nullptr) {
    const InContext scope(memory_);
    const Sieve::Finding found = sought.sieve->sift(cell);
    if (found.overlap != Overlap::mixed) return found;
  }
  tested_ += tests_entries_ ? 1 : 0;
  return {!tests_entries_ || sought.has(cell) ? Overlap::inside : Overlap::outside, {cell, cell}};
}

// Outside several regions, the answer holds until one of them changes its own or another begins.
Sieve::Finding RegionFilter::ask_all(CellId cell) {
  auto part =
      std::ranges::upper_bound(parts_, cell, {}, [](const Part& own) { return own.range.first; });
  CellId last = part == parts_.end() ? all_ids.last : id_before(part->range.first);
  while (part != parts_.begin() && (--part)->last_so_far >= cell) {
    poll();
    if (part->range.last < cell) continue;
    const Sieve::Finding found = ask(*part->region, cell);
    if (found.overlap == Overlap::inside) return found;
    last = std::min(last, found.ids.last);
  }
  return {Overlap::outside, {cell, last}};
}

void RegionFilter::judge(CellId cell) {
  const Sieve::Finding found = regions_.size() == 1 ? ask(regions_.front(), cell) : ask_all(cell);
  passes_ = found.overlap == Overlap::inside;
  alike_ = found.ids;
}

}  // namespace sqc::pg
