// The aggregates sqc_map_agg and sqc_density_agg. Their state is a MapCombiner in the aggregate's
// memory context, or NULL until a row arrives. Arguments are read in the row's own context.
#include "core/analysis/maps/density.h"
#include "core/map/map_accumulator.h"
#include "pg/datum/map_datum.h"
#include "pg/datum/region_datum.h"

namespace sqc::pg {
namespace {

Combine combine_arg(FunctionCallInfo fcinfo, int n) {
  if (n >= PG_NARGS()) return Combine::sum;
  return choice_arg<Combine>(fcinfo, n, "way to combine",
                             {{"sum", Combine::sum},
                              {"min", Combine::min},
                              {"max", Combine::max},
                              {"mean", Combine::mean}});
}

MapCombiner& combiner_arg(FunctionCallInfo fcinfo) {
  return *reinterpret_cast<MapCombiner*>(PG_GETARG_POINTER(0));
}

// The rest of a transition: calls add(state) in the state's context.
template <class Add>
Datum change_state(FunctionCallInfo fcinfo, Combine way, Add add) {
  const InContext scope(aggregate_context(fcinfo));
  MapCombiner* state = PG_ARGISNULL(0) ? create<MapCombiner>(way) : &combiner_arg(fcinfo);
  if (state->way() != way) {
    fail(Fault::invalid_parameter, "the way to combine must be the same for all rows of a group");
  }
  add(*state);
  PG_RETURN_POINTER(state);
}

Datum add_cells(FunctionCallInfo fcinfo, Combine way, std::span<const CellValue> cells) {
  return change_state(fcinfo, way, [cells](MapCombiner& state) {
    for (const auto [cell, value] : cells) state.add(cell, value);
  });
}

double amount_arg(FunctionCallInfo fcinfo, int n) {
  return checked_finite(PG_GETARG_FLOAT8(n), "amount");
}

}  // namespace

SQC_FUNCTION(sqc_map_agg_add_cell) {
  if (skips_row(fcinfo)) return PG_GETARG_DATUM(0);
  const CellValue cell = {cell_arg(fcinfo, 1), checked_value(PG_GETARG_FLOAT8(2))};
  return add_cells(fcinfo, combine_arg(fcinfo, 3), {&cell, 1});
}

SQC_FUNCTION(sqc_map_agg_add_set) {
  if (skips_row(fcinfo)) return PG_GETARG_DATUM(0);
  const StoredSet set = set_arg(fcinfo, 1);
  const double value = checked_value(PG_GETARG_FLOAT8(2));
  return change_state(fcinfo, combine_arg(fcinfo, 3), [&](MapCombiner& state) {
    for (auto at = set.cursor(); !at.done(); at.next()) state.add(at.cell(), value);
  });
}

SQC_FUNCTION(sqc_map_agg_add_map) {
  if (skips_row(fcinfo)) return PG_GETARG_DATUM(0);
  const ByteSpan map = stored_form(PG_GETARG_DATUM(1));
  return change_state(fcinfo, combine_arg(fcinfo, 2),
                      [map](MapCombiner& state) { state.add(map); });
}

SQC_FUNCTION(sqc_density_agg_add_cell) {
  if (skips_row(fcinfo)) return PG_GETARG_DATUM(0);
  const CellValue cell = spread(amount_arg(fcinfo, 2), cell_arg(fcinfo, 1), level_arg(fcinfo, 3));
  return add_cells(fcinfo, Combine::sum, {&cell, 1});
}

SQC_FUNCTION(sqc_density_agg_add_shape) {
  if (skips_row(fcinfo)) return PG_GETARG_DATUM(0);
  return add_cells(fcinfo, Combine::sum,
                   spread(amount_arg(fcinfo, 2), shape_arg(fcinfo, 1), level_arg(fcinfo, 3)));
}

// A deserialized state is still its bytea.
SQC_FUNCTION(sqc_map_agg_combine) {
  if (skips_row(fcinfo)) return PG_GETARG_DATUM(0);
  const ByteSpan other = bytes_arg(fcinfo, 1);
  return change_state(fcinfo, MapCombiner::way_of(other),
                      [other](MapCombiner& state) { state.add_state(other); });
}

SQC_FUNCTION(sqc_map_agg_serialize) {
  const Bytes state = [fcinfo] {
    const InContext scope(aggregate_context(fcinfo));
    return combiner_arg(fcinfo).state();
  }();
  return bytes_datum(state);
}

SQC_FUNCTION(sqc_map_agg_result) {
  const Bytes map = [fcinfo] {
    const InContext scope(aggregate_context(fcinfo));
    return combiner_arg(fcinfo).result();
  }();
  return stored_datum(map);
}

}  // namespace sqc::pg
