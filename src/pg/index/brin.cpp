// Searching a BRIN index on cells for a region. The summaries are the server's own, the least and
// greatest id of each run of pages; a run is read if those enclose any of the region's ids.
#include "pg/planner/condition.h"

extern "C" {
#include "access/brin_tuple.h"
#include "access/skey.h"
#include "utils/fmgrprotos.h"
}

namespace sqc::pg {
namespace {

// Past the five comparisons, a strategy's tens tell the kind of region and its units the match.
constexpr int strategies_per_kind = 10;

Search search_of(StrategyNumber strategy) {
  return {static_cast<Match>(strategy % strategies_per_kind),
          static_cast<RegionKind>(strategy / strategies_per_kind - 1)};
}

// A run of pages holds thousands of rows, so finer ranges would seldom spare one.
constexpr RangeBudget brin_budget = {.ranges = 48};

struct KeyRanges {
  const ScanKeyData* key;
  IdRanges ranges;
};

// BRIN gives each pass over the index a call state of its own, and the keys stay put during one.
// That state lasts until the query ends, so it keeps none of the room that a large set's runs took.
std::span<const IdRange> ranges_of(FunctionCallInfo fcinfo, const ScanKeyData* key) {
  auto& known = call_state<Vector<KeyRanges>>(fcinfo);
  const auto found = std::ranges::find(known, key, &KeyRanges::key);
  if (found != known.end()) return found->ranges;
  const InContext scope(fcinfo->flinfo->fn_mcxt);
  const Search search = search_of(key->sk_strategy);
  const SearchRegion region = to_region(search.kind, key->sk_argument, 0);
  const IdRanges roomy = id_ranges(region, search.match, brin_budget);
  known.push_back({key, IdRanges(roomy.begin(), roomy.end())});
  return known.back().ranges;
}

}  // namespace

SQC_FUNCTION(sqcell_brin_consistent) {
  const auto* summary = reinterpret_cast<const BrinValues*>(PG_GETARG_POINTER(1));
  const auto* key = reinterpret_cast<const ScanKeyData*>(PG_GETARG_POINTER(2));
  if (key->sk_strategy < strategies_per_kind) return brin_minmax_consistent(fcinfo);
  PG_RETURN_BOOL(intersects(ranges_of(fcinfo, key),
                            {to_cell(summary->bv_values[0]), to_cell(summary->bv_values[1])}));
}

}  // namespace sqc::pg
