// The algebra of maps, their values, and the ways between maps and sets.
#include <numeric>

#include "core/map/map_algebra.h"
#include "pg/datum/map_datum.h"
#include "pg/datum/number_array.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/remembered.h"
#include "pg/datum/row_maker.h"
#include "pg/datum/rows.h"

namespace sqc::pg {
namespace {

double value_arg(FunctionCallInfo fcinfo, int n) { return checked_value(PG_GETARG_FLOAT8(n)); }

Datum combine_maps(FunctionCallInfo fcinfo, MapOperation operation, Extent extent = Extent::both) {
  return map_datum(
      combine(operation, streamed_map_arg(fcinfo, 0), streamed_map_arg(fcinfo, 1), extent));
}

Datum combine_map_and_number(FunctionCallInfo fcinfo, MapOperation operation) {
  return map_datum(combine(operation, streamed_map_arg(fcinfo, 0), value_arg(fcinfo, 1)));
}

Datum combine_number_and_map(FunctionCallInfo fcinfo, MapOperation operation) {
  return map_datum(combine(operation, value_arg(fcinfo, 0), streamed_map_arg(fcinfo, 1)));
}

Vector<double> class_values_arg(FunctionCallInfo fcinfo, int n, size_t classes) {
  Vector<double> values;
  if (n == PG_NARGS()) {
    values.resize(classes);
    std::iota(values.begin(), values.end(), 0.0);
  } else {
    const NumberArray given(fcinfo, n);
    values.assign(given.numbers().begin(), given.numbers().end());
  }
  return values;
}

// A generator of a map's own cells, or of the cells of one level in which it has values.
class ValueRows {
 public:
  ValueRows(FunctionCallInfo fcinfo, std::optional<Level> level)
      : row_(fcinfo), at_(map_arg(fcinfo, 0).cursor()), level_(level) {}

  std::optional<Datum> operator()() {
    at_.skip_to(done_);
    if (at_.done()) return std::nullopt;
    const uint64_t leaf = std::max(done_, at_.cell().leaves().begin);
    const CellId cell = CellId::at_leaf(leaf, level_.value_or(at_.cell().level()));
    const Sums sums = at_.sums_in(cell);
    done_ = cell.leaves().end;
    return row_(cell_datum(cell), Float8GetDatum(sums.checked_mean()),
                Float8GetDatum(square_meters(sums.area)));
  }

 private:
  RowMaker row_;
  StoredMap::Cursor at_;
  std::optional<Level> level_;
  uint64_t done_ = 0;
};

}  // namespace

// Defines an operation on two maps, and on a map and a number in either order.
#define SQC_MAP_OPERATION(name)                                                     \
  SQC_FUNCTION(sqc_map_##name) { return combine_maps(fcinfo, MapOperation::name); } \
  SQC_FUNCTION(sqc_map_##name##_number) {                                           \
    return combine_map_and_number(fcinfo, MapOperation::name);                      \
  }                                                                                 \
  SQC_FUNCTION(sqc_number_##name##_map) {                                           \
    return combine_number_and_map(fcinfo, MapOperation::name);                      \
  }

SQC_MAP_OPERATION(add)
SQC_MAP_OPERATION(subtract)
SQC_MAP_OPERATION(multiply)
SQC_MAP_OPERATION(divide)
SQC_MAP_OPERATION(least)
SQC_MAP_OPERATION(greatest)

SQC_FUNCTION(sqc_fill) { return combine_maps(fcinfo, MapOperation::first, Extent::either); }

SQC_FUNCTION(sqc_mask) {
  return map_datum(mask(call_state<SlicedMap>(fcinfo)(PG_GETARG_DATUM(0)), set_arg(fcinfo, 1)));
}

SQC_FUNCTION(sqc_classify) {
  const NumberArray bounds(fcinfo, 1);
  return map_datum(classify_values(streamed_map_arg(fcinfo, 0), bounds.numbers(),
                                   class_values_arg(fcinfo, 2, bounds.numbers().size() + 1)));
}

SQC_FUNCTION(sqc_average) {
  return map_datum(average(streamed_map_arg(fcinfo, 0), level_arg(fcinfo, 1)));
}

SQC_FUNCTION(sqc_map) { return map_datum(constant_map(set_arg(fcinfo, 0), value_arg(fcinfo, 1))); }

// In a join these two may be called for each pair of rows.
SQC_FUNCTION(sqc_footprint) {
  return remembered(fcinfo, [fcinfo] { return set_datum(footprint(streamed_map_arg(fcinfo, 0))); });
}
SQC_FUNCTION(sqc_between) {
  return remembered(fcinfo, [fcinfo] {
    return set_datum(
        between(streamed_map_arg(fcinfo, 0), PG_GETARG_FLOAT8(1), PG_GETARG_FLOAT8(2)));
  });
}

SQC_FUNCTION(sqc_value) {
  const StoredMap map = call_state<SlicedMap>(fcinfo)(PG_GETARG_DATUM(0));
  const std::optional<double> value = map.value_of(cell_arg(fcinfo, 1));
  if (!value) PG_RETURN_NULL();
  PG_RETURN_FLOAT8(*value);
}

SQC_FUNCTION(sqc_values) {
  return stream_rows(fcinfo, [fcinfo] {
    return ValueRows(fcinfo, PG_NARGS() == 1 ? std::nullopt : std::optional(level_arg(fcinfo, 1)));
  });
}

}  // namespace sqc::pg
