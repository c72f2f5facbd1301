// The statistics of a map within a region. The state of sqc_stats_agg is a Sums in the aggregate's
// memory context, or NULL until a row arrives. Workers hand it over as its bytes.
#include "core/analysis/maps/zones.h"
#include "pg/datum/map_datum.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/row_maker.h"
#include "pg/datum/rows.h"

extern "C" {
#include "utils/memutils.h"
}

namespace sqc::pg {
namespace {

// A zone is often the same for many tiles, and a map for many zones. Each of these functions is of
// the map in argument n, and the region after it.
Sums set_sums(FunctionCallInfo fcinfo, int n) {
  auto& [map, set] = call_state<std::pair<SlicedMap, Prepared<StoredSet>>>(fcinfo);
  return sums_within(map(PG_GETARG_DATUM(n)), set(PG_GETARG_DATUM(n + 1)));
}

// Keeps the border of the last shape, which takes a look at every edge to find.
class LastZone {
 public:
  Sums sums_of(const StoredMap& map, Datum shape) {
    const size_t size = VARSIZE_ANY(DatumGetPointer(shape));
    if (points_into_memory(shape)) return sums_within(map, Shape(stored_form(shape)));
    if (!seen_.matches(telling_bytes(shape, size))) {
      seen_.forget();
      const Shape whole(stored_form(shape));
      call([this] { MemoryContextReset(context_); });
      const InContext scope(context_);
      zone_ = create<ShareClassifier>(whole);
      seen_.remember(telling_bytes(shape, size));
    }
    const InContext scope(context_);
    return sums_within(map, *zone_);
  }

 private:
  MemoryContext context_ = call([] {
    return AllocSetContextCreate(CurrentMemoryContext, "sqc zone", ALLOCSET_DEFAULT_SIZES);
  });
  Fingerprint seen_;
  ShareClassifier* zone_ = nullptr;
};

Sums shape_sums(FunctionCallInfo fcinfo, int n) {
  auto& [map, zone] = call_state<std::pair<SlicedMap, LastZone>>(fcinfo);
  return zone.sums_of(map(PG_GETARG_DATUM(n)), PG_GETARG_DATUM(n + 1));
}

Sums cell_sums(FunctionCallInfo fcinfo, int n) {
  return sums_within(call_state<SlicedMap>(fcinfo)(PG_GETARG_DATUM(n)), cell_arg(fcinfo, n + 1));
}

Sums map_sums(FunctionCallInfo fcinfo, int n) {
  return call_state<SlicedMap>(fcinfo)(PG_GETARG_DATUM(n)).sums();
}

Datum stats_datum(FunctionCallInfo fcinfo, const Sums& sums) {
  if (!std::isfinite(square_meters(sums.total)) || !std::isfinite(sums.spread))
    sums.fail_overflow();
  const auto if_any = [&](double value) {
    return sums.empty() ? std::nullopt : std::optional(Float8GetDatum(value));
  };
  return row_datum(
      fcinfo, {Float8GetDatum(square_meters(sums.area)), Float8GetDatum(square_meters(sums.total)),
               if_any(sums.empty() ? 0 : sums.mean()), if_any(sums.min), if_any(sums.max),
               if_any(sums.deviation())});
}

Sums& sums_arg(FunctionCallInfo fcinfo, int n) {
  return *reinterpret_cast<Sums*>(PG_GETARG_POINTER(n));
}

// A transition: adds read(fcinfo, 1) to the state, unless an argument is NULL.
Datum add_sums(FunctionCallInfo fcinfo, Sums (*read)(FunctionCallInfo, int)) {
  MemoryContext context = aggregate_context(fcinfo);
  if (skips_row(fcinfo)) return PG_GETARG_DATUM(0);
  const Sums more = read(fcinfo, 1);
  const InContext scope(context);
  Sums* state = PG_ARGISNULL(0) ? create<Sums>() : &sums_arg(fcinfo, 0);
  *state += more;
  PG_RETURN_POINTER(state);
}

// The map's slices are let go with the last row.
template <class Read>
Datum histogram_rows(FunctionCallInfo fcinfo, Read region_arg) {
  return stream_rows(fcinfo, [=] {
    const StoredMap map = (*create<SlicedMap>())(PG_GETARG_DATUM(0));
    return each_of(
        histogram_within(map, region_arg(fcinfo, 1)), [row = RowMaker(fcinfo)](const auto& entry) {
          return row(Float8GetDatum(entry.key), Float8GetDatum(square_meters(entry.area)));
        });
  });
}

}  // namespace

SQC_FUNCTION(sqc_stats) { return stats_datum(fcinfo, map_sums(fcinfo, 0)); }
SQC_FUNCTION(sqc_stats_cell) { return stats_datum(fcinfo, cell_sums(fcinfo, 0)); }
SQC_FUNCTION(sqc_stats_set) { return stats_datum(fcinfo, set_sums(fcinfo, 0)); }
SQC_FUNCTION(sqc_stats_shape) { return stats_datum(fcinfo, shape_sums(fcinfo, 0)); }

SQC_FUNCTION(sqc_stats_agg_add) { return add_sums(fcinfo, map_sums); }
SQC_FUNCTION(sqc_stats_agg_add_cell) { return add_sums(fcinfo, cell_sums); }
SQC_FUNCTION(sqc_stats_agg_add_set) { return add_sums(fcinfo, set_sums); }
SQC_FUNCTION(sqc_stats_agg_add_shape) { return add_sums(fcinfo, shape_sums); }

// A deserialized state is still its bytea.
SQC_FUNCTION(sqc_stats_agg_combine) {
  return add_sums(
      fcinfo, [](FunctionCallInfo call, int n) { return load<Sums>(bytes_arg(call, n).data()); });
}
SQC_FUNCTION(sqc_stats_agg_serialize) {
  return bytes_datum({reinterpret_cast<const uint8_t*>(&sums_arg(fcinfo, 0)), sizeof(Sums)});
}
SQC_FUNCTION(sqc_stats_agg_result) { return stats_datum(fcinfo, sums_arg(fcinfo, 0)); }

SQC_FUNCTION(sqc_histogram_cell) { return histogram_rows(fcinfo, cell_arg<CellId>); }
SQC_FUNCTION(sqc_histogram_set) { return histogram_rows(fcinfo, set_arg); }
SQC_FUNCTION(sqc_histogram_shape) { return histogram_rows(fcinfo, shape_arg); }

}  // namespace sqc::pg
