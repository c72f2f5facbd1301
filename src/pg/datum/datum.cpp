#include "pg/datum/datum.h"

extern "C" {
#include "access/htup_details.h"
#include "catalog/pg_type.h"
#include "funcapi.h"
#include "utils/array.h"
#include "utils/geo_decls.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
}

namespace sqc::pg {
namespace {

void check_value_size(size_t bytes) {
  if (bytes > MaxAllocSize - VARHDRSZ) {
    fail(Fault::limit_exceeded, cat("a value of ", bytes, " bytes is over the limit of 1 GB"));
  }
}

}  // namespace

LonLat to_place(Datum point) {
  return LonLat::checked(DatumGetPointP(point)->x, DatumGetPointP(point)->y);
}

Datum point_datum(LonLat place) {
  return PointerGetDatum(create<Point>(Point{place.lon, place.lat}));
}

Datum point_array_datum(std::span<const LonLat> places) {
  Vector<Datum> points;
  for (const LonLat place : places) points.push_back(point_datum(place));
  return PointerGetDatum(call([&] {
    return construct_array(points.data(), static_cast<int>(points.size()), POINTOID, sizeof(Point),
                           false, TYPALIGN_DOUBLE);
  }));
}

ByteSpan to_bytes(Datum datum) {
  auto* value = reinterpret_cast<varlena*>(DatumGetPointer(datum));
  if (VARATT_IS_COMPRESSED(value) || VARATT_IS_EXTERNAL(value)) {
    value = call([value] { return pg_detoast_datum_packed(value); });
  }
  return {reinterpret_cast<const uint8_t*>(VARDATA_ANY(value)), VARSIZE_ANY_EXHDR(value)};
}

std::string_view text_arg(FunctionCallInfo fcinfo, int n) {
  const ByteSpan bytes = bytes_arg(fcinfo, n);
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

varlena* allocate_varlena(size_t bytes) {
  check_value_size(bytes);
  auto* value = static_cast<varlena*>(allocate(VARHDRSZ + bytes));
  SET_VARSIZE(value, VARHDRSZ + bytes);
  return value;
}

Datum bytes_datum(ByteSpan bytes) {
  varlena* value = allocate_varlena(bytes.size());
  copy_polling(bytes, reinterpret_cast<uint8_t*>(VARDATA(value)));
  return PointerGetDatum(value);
}

Datum text_datum(std::string_view text) {
  return bytes_datum({reinterpret_cast<const uint8_t*>(text.data()), text.size()});
}

Datum cstring_datum(std::string_view text) {
  check_value_size(text.size());
  auto* copy = static_cast<char*>(allocate(text.size() + 1));
  *copy_polling<char>(text, copy) = '\0';
  return CStringGetDatum(copy);
}

Vector<Datum> elements_arg(FunctionCallInfo fcinfo, int n, const char* what) {
  ArrayIterator iterator =
      call([&] { return array_create_iterator(PG_GETARG_ARRAYTYPE_P(n), 0, nullptr); });
  Vector<Datum> elements;
  Datum element = 0;
  bool is_null = false;
  while (array_iterate(iterator, &element, &is_null)) {
    poll();
    if (is_null) {
      fail(Fault::null_value, cat("element ", elements.size() + 1, " of ", what, " is null"),
           "Use array_remove(array, NULL) to drop null elements.");
    }
    make_room(elements);
    elements.push_back(element);
  }
  return elements;
}

Datum row_datum(FunctionCallInfo fcinfo, std::initializer_list<std::optional<Datum>> columns) {
  auto* values = static_cast<Datum*>(allocate(columns.size() * sizeof(Datum)));
  auto* nulls = static_cast<bool*>(allocate(columns.size()));
  for (size_t i = 0; const std::optional<Datum> column : columns) {
    values[i] = column.value_or(0);
    nulls[i++] = !column;
  }
  return call([&] {
    TupleDesc description = nullptr;
    get_call_result_type(fcinfo, nullptr, &description);
    return HeapTupleGetDatum(heap_form_tuple(BlessTupleDesc(description), values, nulls));
  });
}

MemoryContext aggregate_context(FunctionCallInfo fcinfo) {
  MemoryContext context = nullptr;
  if (AggCheckCallContext(fcinfo, &context) == 0) {
    fail(Fault::not_supported, "aggregate function called in non-aggregate context");
  }
  return context;
}

size_t name_arg(FunctionCallInfo fcinfo, int n, const char* what,
                std::span<const std::string_view> names) {
  const std::string_view given = text_arg(fcinfo, n);
  const auto found = std::find_if(names.begin(), names.end(), [&](std::string_view name) {
    return name.size() == given.size() &&
           pg_strncasecmp(name.data(), given.data(), given.size()) == 0;
  });
  if (found != names.end()) return found - names.begin();
  std::string listed;
  for (const std::string_view name : names) {
    listed += cat(listed.empty() ? "" : ", ", quote(name));
  }
  fail(Fault::invalid_parameter, cat("unknown ", what, " ", quote(given)),
       cat("The choices are ", listed, "."));
}

}  // namespace sqc::pg
