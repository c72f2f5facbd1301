// The aggregates sqc_union_agg and sqc_intersect_agg. Their state is a SetAccumulator in the
// aggregate's memory context, or NULL until a value arrives. Workers hand it over as a stored set.
#include "core/set/accumulator.h"
#include "pg/datum/region_datum.h"

namespace sqc::pg {
namespace {

using enum SetAccumulator::Operation;

SetAccumulator& accumulator_arg(FunctionCallInfo fcinfo) {
  return *reinterpret_cast<SetAccumulator*>(PG_GETARG_POINTER(0));
}

// A transition: adds read(argument 1) to the state. Reading happens in the row's own context.
template <class Read>
Datum accumulate(FunctionCallInfo fcinfo, SetAccumulator::Operation operation, Read read) {
  MemoryContext context = aggregate_context(fcinfo);
  if (PG_ARGISNULL(1)) {
    fcinfo->isnull = PG_ARGISNULL(0);
    return PG_GETARG_DATUM(0);
  }
  const auto value = read(fcinfo, 1);
  const InContext scope(context);
  SetAccumulator* state =
      PG_ARGISNULL(0) ? create<SetAccumulator>(operation) : &accumulator_arg(fcinfo);
  state->add(value);
  PG_RETURN_POINTER(state);
}

ByteSpan form_arg(FunctionCallInfo fcinfo, int n) { return stored_form(PG_GETARG_DATUM(n)); }

const CellSet& accumulated(FunctionCallInfo fcinfo) {
  const InContext scope(aggregate_context(fcinfo));
  return accumulator_arg(fcinfo).result();
}

}  // namespace

// A deserialized state is a set's datum, so the functions that add a set also combine states.
SQC_FUNCTION(sqc_union_agg_add_cell) { return accumulate(fcinfo, unite, cell_arg<CellId>); }
SQC_FUNCTION(sqc_union_agg_add_set) { return accumulate(fcinfo, unite, form_arg); }
SQC_FUNCTION(sqc_intersect_agg_add_set) { return accumulate(fcinfo, intersect, form_arg); }

SQC_FUNCTION(sqc_set_agg_result) { return set_datum(accumulated(fcinfo)); }
SQC_FUNCTION(sqc_set_agg_deserialize) { return PG_GETARG_DATUM(0); }

}  // namespace sqc::pg
