// The algebra of sets, their cells and their areas.
#include "core/set/measures.h"
#include "pg/datum/region_datum.h"
#include "pg/datum/remembered.h"
#include "pg/datum/rows.h"

extern "C" {
#include "catalog/pg_type.h"
#include "utils/array.h"
#include "utils/fmgrprotos.h"
#include "utils/lsyscache.h"
}

namespace sqc::pg {
namespace {

// Fetches no more of a toasted set than its header.
size_t set_size_arg(FunctionCallInfo fcinfo, int n) {
  Datum datum = PG_GETARG_DATUM(n);
  if (VARATT_IS_EXTERNAL(DatumGetPointer(datum))) {
    datum = PointerGetDatum(
        call([datum] { return PG_DETOAST_DATUM_SLICE(datum, 0, StoredSet::header_size); }));
  }
  return StoredSet(to_bytes(datum)).size();
}

// The sphere has one leaf more than a bigint can count.
Datum count_datum(uint64_t count) {
  const std::string digits = spell(count);
  return call([&] {
    return DirectFunctionCall3(numeric_in, CStringGetDatum(digits.c_str()),
                               ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1));
  });
}

// A generator of a set's own cells, or of their descendants of one level.
class CellsOfSet {
 public:
  CellsOfSet(const StoredSet& set, std::optional<Level> level) : at_(set), level_(level) {
    if (level) check_no_finer_than(set, *level);
  }

  std::optional<Datum> operator()() {
    if (const std::optional<Datum> row = descendants_()) return row;
    if (at_.done()) return std::nullopt;
    descendants_ = {at_.cell(), level_.value_or(at_.cell().level())};
    at_.next();
    return descendants_();
  }

 private:
  StoredSet::Cursor at_;
  std::optional<Level> level_;
  Descendants<CellId> descendants_;
};

// One side is often the same for many rows, and much larger than the result.
template <class Operation>
Datum combine_sets(FunctionCallInfo fcinfo, Operation operation) {
  auto& [first, second] = call_state<std::array<Prepared<StoredSet>, 2>>(fcinfo);
  return set_datum(operation(first(PG_GETARG_DATUM(0)), second(PG_GETARG_DATUM(1))));
}

}  // namespace

SQC_FUNCTION(sqc_union) { return combine_sets(fcinfo, union_of<StoredSet, StoredSet>); }
SQC_FUNCTION(sqc_intersection) { return combine_sets(fcinfo, intersection<StoredSet, StoredSet>); }
SQC_FUNCTION(sqc_difference) { return combine_sets(fcinfo, difference<StoredSet, StoredSet>); }
SQC_FUNCTION(sqc_symmetric_difference) {
  return combine_sets(fcinfo, symmetric_difference<StoredSet, StoredSet>);
}
SQC_FUNCTION(sqc_complement) {
  return remembered(fcinfo, [fcinfo] { return set_datum(complement(set_arg(fcinfo, 0))); });
}

SQC_FUNCTION(sqc_cells) {
  return stream_rows(fcinfo, [fcinfo] {
    return CellsOfSet(set_arg(fcinfo, 0),
                      PG_NARGS() == 1 ? std::nullopt : std::optional(level_arg(fcinfo, 1)));
  });
}

SQC_FUNCTION(sqc_cell_array) {
  const StoredSet set = set_arg(fcinfo, 0);
  const Level level = level_arg(fcinfo, 1);
  const uint64_t count = cell_count(set, level);
  check_cell_count(static_cast<double>(count));
  const Oid type = call([&] { return get_element_type(get_func_rettype(fcinfo->flinfo->fn_oid)); });
  if (count == 0) PG_RETURN_POINTER(call([type] { return construct_empty_array(type); }));

  // The server's construct_array() could not be canceled.
  const size_t header = ARR_OVERHEAD_NONULLS(1);
  auto* array =
      reinterpret_cast<ArrayType*>(allocate_varlena(header - VARHDRSZ + count * sizeof(Datum)));
  array->ndim = 1;
  array->dataoffset = 0;
  array->elemtype = type;
  ARR_DIMS(array)[0] = static_cast<int>(count);
  ARR_LBOUND(array)[0] = 1;
  auto* element = reinterpret_cast<Datum*>(ARR_DATA_PTR(array));
  for (CellsOfSet next(set, level); const std::optional<Datum> cell = next();) {
    poll();
    *element++ = *cell;
  }
  PG_RETURN_POINTER(array);
}

SQC_FUNCTION(sqc_finest_level) { PG_RETURN_INT32(set_arg(fcinfo, 0).finest_level()); }

SQC_FUNCTION(sqc_cell_count) {
  return count_datum(PG_NARGS() == 1 ? set_size_arg(fcinfo, 0)
                                     : cell_count(set_arg(fcinfo, 0), level_arg(fcinfo, 1)));
}

SQC_FUNCTION(sqc_is_empty) { PG_RETURN_BOOL(set_size_arg(fcinfo, 0) == 0); }

SQC_FUNCTION(sqc_coarsen) {
  return remembered(fcinfo, [fcinfo] {
    return set_datum(coarsen(set_arg(fcinfo, 0), level_arg(fcinfo, 1), mode_arg(fcinfo, 2)));
  });
}

SQC_FUNCTION(sqc_set_area) { PG_RETURN_FLOAT8(square_meters(area(set_arg(fcinfo, 0)))); }
SQC_FUNCTION(sqc_set_spheroid_area) { PG_RETURN_FLOAT8(spheroid_area(set_arg(fcinfo, 0))); }

}  // namespace sqc::pg
