#include "pg/planner/statistics.h"

#include <numeric>

#include "core/search/range_cover.h"
#include "pg/planner/nodes.h"

extern "C" {
#include "access/htup_details.h"
#include "catalog/pg_statistic.h"
#include "catalog/pg_type.h"
#include "commands/vacuum.h"
#include "utils/array.h"
#include "utils/memutils.h"
#include "utils/syscache.h"
}

namespace sqc::pg {
namespace {

// From the range of kinds that pg_statistic.h leaves for private use.
constexpr int16 cell_sample_kind = 21373;

// ANALYZE reads 300 rows for each unit of the statistics target, so by default this keeps 2,000
// cells, and a region of 1% of the rows holds 20 of them.
constexpr int rows_per_quantile = 15;

// The server's own analysis of the column, which runs first.
struct Analysis {
  AnalyzeAttrComputeStatsFunc compute;
  void* extra_data;
  RegionKind kind;
};

// A cell as large as the region, in the largest of a few ranges around it.
std::optional<CellId> stand_in_for(const SearchRegion& region) {
  const Vector<Range> ranges = range_cover(region, 8);
  if (ranges.empty()) return std::nullopt;
  const Range largest = std::ranges::max(ranges, {}, &Range::size);
  const uint64_t middle = std::midpoint(largest.begin, largest.end - 1);
  const double levels_up = std::log2(std::max(estimate_leaves(region), 1.0)) / 2;
  return CellId::at_leaf(middle, Level(std::max<int>(leaf_level - std::lround(levels_up), 0)));
}

// Cells are cheap, so all are read. Of sets and shapes, only as many as will be kept.
std::span<CellId> read_cells(VacAttrStats* stats, AnalyzeAttrFetchFunc fetch, int rows,
                             RegionKind kind) {
  const int stride =
      kind == RegionKind::cell ? 1 : 1 + (rows - 1) / (stats->minrows / rows_per_quantile);
  auto* cells = static_cast<CellId*>(palloc(sizeof(CellId) * rows));
  size_t count = 0;
  MemoryContext scratch =
      AllocSetContextCreate(CurrentMemoryContext, "sqc analyze", ALLOCSET_DEFAULT_SIZES);
  for (int row = 0; row < rows; row += stride) {
    bool is_null = false;
    const Datum value = fetch(stats, row, &is_null);
    if (is_null) continue;
    poll();
    MemoryContextReset(scratch);
    const InContext scope(scratch);
    const std::optional<CellId> cell =
        kind == RegionKind::cell ? to_cell(value) : stand_in_for(to_region(kind, value, 0));
    if (cell) cells[count++] = *cell;
  }
  MemoryContextDelete(scratch);
  return {cells, count};
}

void add_sample(VacAttrStats* stats, std::span<CellId> cells) {
  const auto slot = std::ranges::find(stats->stakind, 0) - stats->stakind;
  if (cells.empty() || slot == STATISTIC_NUM_SLOTS) return;
  std::sort(cells.begin(), cells.end(), polling(std::less()));
  const size_t count = std::min<size_t>(cells.size(), stats->minrows / rows_per_quantile);
  auto* quantiles =
      static_cast<Datum*>(MemoryContextAlloc(stats->anl_context, sizeof(Datum) * count));
  for (size_t i = 0; i < count; ++i) {
    quantiles[i] = cell_datum(cells[(2 * i + 1) * cells.size() / (2 * count)]);
  }
  stats->stakind[slot] = cell_sample_kind;
  stats->stavalues[slot] = quantiles;
  stats->numvalues[slot] = static_cast<int>(count);
  stats->statypid[slot] = INT8OID;
  stats->statyplen[slot] = sizeof(int64);
  stats->statypbyval[slot] = true;
  stats->statypalign[slot] = TYPALIGN_DOUBLE;
}

void compute_statistics(VacAttrStats* stats, AnalyzeAttrFetchFunc fetch, int rows, double total) {
  auto* analysis = static_cast<Analysis*>(stats->extra_data);
  stats->extra_data = analysis->extra_data;
  analysis->compute(stats, fetch, rows, total);
  stats->extra_data = analysis;
  if (!stats->stats_valid) return;
  guard([&] { add_sample(stats, read_cells(stats, fetch, rows, analysis->kind)); });
}

Datum start_analysis(FunctionCallInfo fcinfo, RegionKind kind) {
  auto* stats = reinterpret_cast<VacAttrStats*>(PG_GETARG_POINTER(0));
  if (!std_typanalyze(stats)) PG_RETURN_BOOL(false);
  stats->extra_data = create<Analysis>(Analysis{stats->compute_stats, stats->extra_data, kind});
  stats->compute_stats = compute_statistics;
  PG_RETURN_BOOL(true);
}

// How many quantiles come before an id that lies between cells[next - 1] and cells[next].
double rank_of(CellId id, std::span<const CellId> cells, size_t next) {
  if (next == 0 || next == cells.size()) return static_cast<double>(next);
  const uint64_t before = cells[next - 1].bits();
  return static_cast<double>(next) - 0.5 +
         static_cast<double>(id.bits() - before) / static_cast<double>(cells[next].bits() - before);
}

}  // namespace

SQC_FUNCTION(sqcell_analyze) { return start_analysis(fcinfo, RegionKind::cell); }
SQC_FUNCTION(sqcset_analyze) { return start_analysis(fcinfo, RegionKind::set); }
SQC_FUNCTION(sqcshape_analyze) { return start_analysis(fcinfo, RegionKind::shape); }

// The array is read where it lies: get_attstatsslot() would take longer than the rest of planning
// a search.
CellSample::CellSample(PlannerInfo* root, Expr* expression, Oid test) {
  examine_variable(root, as_node(expression), 0, &variable_);
  if (!HeapTupleIsValid(variable_.statsTuple)) return;
  const auto* stats = reinterpret_cast<Form_pg_statistic>(GETSTRUCT(variable_.statsTuple));
  not_null_share_ = 1 - stats->stanullfrac;
  if (!statistic_proc_security_check(&variable_, test)) return;
  const int16 kind = variable_.acl_ok ? cell_sample_kind : STATISTIC_KIND_HISTOGRAM;
  for (int slot = 0; slot < STATISTIC_NUM_SLOTS; ++slot) {
    if ((&stats->stakind1)[slot] != kind) continue;
    bool is_null = false;
    const auto column = static_cast<AttrNumber>(Anum_pg_statistic_stavalues1 + slot);
    const Datum values = SysCacheGetAttr(STATRELATTINH, variable_.statsTuple, column, &is_null);
    if (is_null) continue;
    ArrayType* array = DatumGetArrayTypeP(values);
    cells_ = {reinterpret_cast<const CellId*>(ARR_DATA_PTR(array)),
              static_cast<size_t>(ARR_DIMS(array)[0])};
  }
}

double CellSample::share_in(std::span<const IdRange> ranges) const {
  double sum = 0;
  if (cells_.empty()) {
    for (const IdRange range : ranges) sum += range.leaves();
    return sum * 0x1p-63;
  }
  for (const IdRange range : ranges) {
    const auto first = std::ranges::lower_bound(cells_, range.first);
    const auto past = std::upper_bound(first, cells_.end(), range.last);
    sum += rank_of(range.last, cells_, past - cells_.begin()) -
           rank_of(range.first, cells_, first - cells_.begin());
  }
  return sum / static_cast<double>(cells_.size());
}

}  // namespace sqc::pg
