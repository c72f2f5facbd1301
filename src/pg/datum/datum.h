// Reading arguments and making results, for cells and the server's own types. Everything here is
// safe to call while C++ objects are alive.
//
//     SQC_FUNCTION(sqc_first_leaf) { return cell_datum(cell_arg(fcinfo, 0).first_leaf()); }
//
// An `_arg` function checks its argument, which must not be NULL. A `_datum` function allocates in
// the current memory context.
#pragma once

#include <array>
#include <initializer_list>
#include <utility>

#include "core/bytes.h"
#include "core/error.h"
#include "core/grid/cell_id.h"
#include "core/sphere/lonlat.h"
#include "pg/guard.h"

namespace sqc::pg {

template <class Id = CellId>
Id to_cell(Datum datum) {
  return Id::from_bits(DatumGetUInt64(datum));
}

template <class Id = CellId>
Id cell_arg(FunctionCallInfo fcinfo, int n) {
  return to_cell<Id>(PG_GETARG_DATUM(n));
}

template <class Solid>
Datum cell_datum(BasicCellId<Solid> cell) {
  return UInt64GetDatum(cell.bits());
}

template <class Id = CellId>
Level level_arg(FunctionCallInfo fcinfo, int n) {
  return Id::checked_level(PG_GETARG_INT32(n));
}

// Arguments n and n + 1.
inline LonLat lonlat_args(FunctionCallInfo fcinfo, int n) {
  return LonLat::checked(PG_GETARG_FLOAT8(n), PG_GETARG_FLOAT8(n + 1));
}

// The bound of sqc_dwithin, which may be any number but NaN.
inline double bound_arg(FunctionCallInfo fcinfo, int n) {
  const double meters = PG_GETARG_FLOAT8(n);
  if (std::isnan(meters)) fail(Fault::invalid_parameter, "distance NaN is not a number of meters");
  return meters;
}

// The server's `point`, with x as the longitude.
LonLat to_place(Datum point);
inline LonLat point_arg(FunctionCallInfo fcinfo, int n) { return to_place(PG_GETARG_DATUM(n)); }
Datum point_datum(LonLat place);
Datum point_array_datum(std::span<const LonLat> places);

// The content of any variable-length value, detoasted into the current context if need be.
ByteSpan to_bytes(Datum datum);
inline ByteSpan bytes_arg(FunctionCallInfo fcinfo, int n) { return to_bytes(PG_GETARG_DATUM(n)); }
std::string_view text_arg(FunctionCallInfo fcinfo, int n);

// A variable-length value with room for this many bytes.
varlena* allocate_varlena(size_t bytes);
Datum bytes_datum(ByteSpan bytes);
Datum text_datum(std::string_view text);
Datum cstring_datum(std::string_view text);

// The elements of an array of any dimensions. A NULL element is an error that names `what`.
Vector<Datum> elements_arg(FunctionCallInfo fcinfo, int n, const char* what);

// A row of the function's result type. A column without a value is NULL.
Datum row_datum(FunctionCallInfo fcinfo, std::initializer_list<std::optional<Datum>> columns);

// The position of a text argument among some names, in any letter case. For anything else the error
// names `what` and lists them.
size_t name_arg(FunctionCallInfo fcinfo, int n, const char* what,
                std::span<const std::string_view> names);

// The same for names that each stand for a value.
template <class Value, size_t count>
Value choice_arg(
    FunctionCallInfo fcinfo, int n, const char* what,
    const std::pair<std::string_view, Value> (&choices)[count]) {  // NOLINT(*-c-arrays)
  std::array<std::string_view, count> names;
  for (size_t i = 0; i < count; ++i) names[i] = choices[i].first;
  return choices[name_arg(fcinfo, n, what, names)].second;
}

// The memory context in which an aggregate's state lives.
MemoryContext aggregate_context(FunctionCallInfo fcinfo);

// What a function keeps between its calls in one query. It is built on first use, in fn_mcxt.
template <class T>
T& call_state(FunctionCallInfo fcinfo) {
  if (fcinfo->flinfo->fn_extra == nullptr) [[unlikely]] {
    const InContext scope(fcinfo->flinfo->fn_mcxt);
    fcinfo->flinfo->fn_extra = create<T>();
  }
  return *static_cast<T*>(fcinfo->flinfo->fn_extra);
}

}  // namespace sqc::pg
