#include "pg/datum/remembered.h"

extern "C" {
#include "access/htup_details.h"
#include "catalog/pg_type.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"
}

namespace sqc::pg {

void CallHistory::look_up_arguments(FunctionCallInfo fcinfo) {
  Oid* types = nullptr;
  int count = 0;
  get_func_signature(fcinfo->flinfo->fn_oid, &types, &count);
  for (int i = 0; i < count; ++i) {
    HeapTuple tuple = SearchSysCache1(TYPEOID, ObjectIdGetDatum(types[i]));
    if (!HeapTupleIsValid(tuple)) elog(ERROR, "cache lookup failed for type %u", types[i]);
    const auto* type = reinterpret_cast<Form_pg_type>(GETSTRUCT(tuple));
    const std::string_view name = NameStr(type->typname);
    arguments_[i] = {type->typlen, type->typbyval,
                     name == "sqcset" || name == "sqcshape" || name == "sqcmap"};
    ReleaseSysCache(tuple);
  }
}

// A value in TOAST storage is known by its pointer, and a long set, shape or map by its digest.
std::optional<Datum> CallHistory::source_of(FunctionCallInfo fcinfo) {
  const auto count = static_cast<size_t>(PG_NARGS());
  if (count > most_arguments || ++calls_ == 1) return std::nullopt;
  if (arguments_[count - 1].length == 0) call([&] { look_up_arguments(fcinfo); });
  Bytes bytes;
  bytes.reserve(256);
  append(bytes, fcinfo->flinfo->fn_oid);
  for (size_t i = 0; i < count; ++i) {
    const Datum datum = PG_GETARG_DATUM(i);
    const Argument type = arguments_[i];
    if (type.by_value) {
      append(bytes, datum);
      continue;
    }
    constexpr size_t longest_compared = size_t{1} << 20;
    if (type.length < 0 && points_into_memory(datum)) return std::nullopt;
    const size_t size = type.length < 0 ? VARSIZE_ANY(DatumGetPointer(datum)) : type.length;
    if (!type.has_digest && size > longest_compared) return std::nullopt;
    const ByteSpan whole(reinterpret_cast<const uint8_t*>(DatumGetPointer(datum)), size);
    append(bytes, size);
    append_all(bytes, type.has_digest ? telling_bytes(datum, size) : whole);
  }
  return bytes_datum(bytes);
}

}  // namespace sqc::pg
