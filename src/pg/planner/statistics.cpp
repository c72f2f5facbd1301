#include "pg/planner/statistics.h"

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

constexpr int number_count = std::tuple_size_v<Crowding> + 2;

// The server's own analysis of the column, which runs first.
struct Analysis {
  AnalyzeAttrComputeStatsFunc compute;
  void* extra_data;
  RegionKind kind;
};

struct Reading {
  std::span<CellId> cells;
  std::span<CellId> places;  // one of the cells of each value
  Radians ways_around;       // their sum
};

// Cells are cheap, so all are read. Of sets and shapes, only as many as will be kept.
Reading read_values(VacAttrStats* stats, AnalyzeAttrFetchFunc fetch, int rows, RegionKind kind) {
  const bool are_cells = kind == RegionKind::cell;
  const int stride = are_cells ? 1 : 1 + (rows - 1) / (stats->minrows / rows_per_quantile);
  const size_t each = are_cells ? 1 : pieces_for(rows);
  auto* cells = static_cast<CellId*>(palloc(sizeof(CellId) * rows * each));
  auto* places = are_cells ? cells : static_cast<CellId*>(palloc(sizeof(CellId) * rows));
  size_t count = 0;
  Radians ways_around = {0};
  MemoryContext scratch =
      AllocSetContextCreate(CurrentMemoryContext, "sqc analyze", ALLOCSET_DEFAULT_SIZES);
  for (int row = 0; row < rows; row += stride) {
    bool is_null = false;
    const Datum value = fetch(stats, row, &is_null);
    if (is_null) continue;
    poll();
    if (are_cells) {
      cells[count++] = to_cell(value);
      continue;
    }
    MemoryContextReset(scratch);
    const InContext scope(scratch);
    const SearchRegion region = to_region(kind, value, 0);
    const Vector<CellId> pieces = pieces_of(region, each);
    if (pieces.empty()) continue;
    std::ranges::copy(pieces, cells + count * each);
    places[count++] = pieces[each / 2];
    ways_around = ways_around + way_around(region);
  }
  MemoryContextDelete(scratch);
  return {{cells, count * each}, {places, count}, ways_around};
}

void add_sample(VacAttrStats* stats, const Reading& reading) {
  const auto [cells, places, ways_around] = reading;
  const auto slot = std::ranges::find(stats->stakind, 0) - stats->stakind;
  if (cells.empty() || slot == STATISTIC_NUM_SLOTS) return;
  std::sort(cells.begin(), cells.end(), polling(std::less()));
  if (places.data() != cells.data()) std::sort(places.begin(), places.end(), polling(std::less()));

  const size_t count = std::min<size_t>(cells.size(), stats->minrows / rows_per_quantile);
  auto* quantiles =
      static_cast<Datum*>(MemoryContextAlloc(stats->anl_context, sizeof(Datum) * count));
  for (size_t i = 0; i < count; ++i) {
    quantiles[i] = cell_datum(cells[(2 * i + 1) * cells.size() / (2 * count)]);
  }
  auto* numbers =
      static_cast<float*>(MemoryContextAlloc(stats->anl_context, sizeof(float) * number_count));
  float* rest = std::ranges::copy(crowding_of(places), numbers).out;
  rest[0] = static_cast<float>(ways_around.value / static_cast<double>(places.size()));
  rest[1] = static_cast<float>(cells.size()) / static_cast<float>(places.size());

  stats->stakind[slot] = cell_sample_kind;
  stats->stanumbers[slot] = numbers;
  stats->numnumbers[slot] = number_count;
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
  guard([&] { add_sample(stats, read_values(stats, fetch, rows, analysis->kind)); });
}

Datum start_analysis(FunctionCallInfo fcinfo, RegionKind kind) {
  auto* stats = reinterpret_cast<VacAttrStats*>(PG_GETARG_POINTER(0));
  if (!std_typanalyze(stats)) PG_RETURN_BOOL(false);
  stats->extra_data = create<Analysis>(Analysis{stats->compute_stats, stats->extra_data, kind});
  stats->compute_stats = compute_statistics;
  PG_RETURN_BOOL(true);
}

// It is read where it lies: get_attstatsslot() would take longer than the rest of planning a
// search.
template <class Element>
std::span<const Element> array_in(HeapTuple statistics, int column) {
  bool is_null = false;
  const Datum value =
      SysCacheGetAttr(STATRELATTINH, statistics, static_cast<AttrNumber>(column), &is_null);
  if (is_null) return {};
  ArrayType* array = DatumGetArrayTypeP(value);
  return {reinterpret_cast<const Element*>(ARR_DATA_PTR(array)),
          static_cast<size_t>(ARR_DIMS(array)[0])};
}

}  // namespace

SQC_FUNCTION(sqcell_analyze) { return start_analysis(fcinfo, RegionKind::cell); }
SQC_FUNCTION(sqcset_analyze) { return start_analysis(fcinfo, RegionKind::set); }
SQC_FUNCTION(sqcshape_analyze) { return start_analysis(fcinfo, RegionKind::shape); }

CellSample::CellSample(PlannerInfo* root, Expr* expression, Oid test) {
  examine_variable(root, as_node(expression), 0, &variable_);
  if (!HeapTupleIsValid(variable_.statsTuple)) return;
  const auto* stats = reinterpret_cast<Form_pg_statistic>(GETSTRUCT(variable_.statsTuple));
  not_null_share_ = 1 - stats->stanullfrac;
  if (!statistic_proc_security_check(&variable_, test)) return;
  const int16 kind = variable_.acl_ok ? cell_sample_kind : STATISTIC_KIND_HISTOGRAM;
  for (int slot = 0; slot < STATISTIC_NUM_SLOTS; ++slot) {
    if ((&stats->stakind1)[slot] != kind) continue;
    regions_.cells = array_in<CellId>(variable_.statsTuple, Anum_pg_statistic_stavalues1 + slot);
    const auto numbers =
        array_in<float>(variable_.statsTuple, Anum_pg_statistic_stanumbers1 + slot);
    if (numbers.size() != number_count) continue;
    regions_.crowding = numbers.first(number_count - 2);
    regions_.way_around = {numbers[number_count - 2]};
    regions_.pieces = numbers[number_count - 1];
  }
}

}  // namespace sqc::pg
