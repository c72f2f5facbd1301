// The bytes of a PostGIS value's datum: all of a plain one, or as few as tell where it lies.
//
//     const Serialized value(head_of(PG_GETARG_DATUM(0)));
//
// The bytes are a view of the datum, or a copy in the current memory context. A head serves every
// method of Serialized but geometry() and walk().
#pragma once

#include "pg/datum/datum.h"
#include "postgis/format/serialized.h"

namespace sqc::postgis {

[[gnu::always_inline]] inline bool is_plain(Datum value) {
  return !VARATT_IS_COMPRESSED(DatumGetPointer(value)) &&
         !VARATT_IS_EXTERNAL(DatumGetPointer(value));
}

// Of a plain value.
[[gnu::always_inline]] inline ByteSpan content_of(Datum value) {
  const auto* bytes = static_cast<const char*>(DatumGetPointer(value));
  return {reinterpret_cast<const uint8_t*>(VARDATA_ANY(bytes)), VARSIZE_ANY_EXHDR(bytes)};
}

[[gnu::noinline]] inline ByteSpan head_of_large(Datum value) {
  const auto start = [value] {
    return PointerGetDatum(PG_DETOAST_DATUM_SLICE(value, 0, Serialized::head_size));
  };
  const ByteSpan content = content_of(is_plain(value) ? value : pg::call(start));
  if (!Serialized(content).geodetic_box()) return pg::to_bytes(value);
  return content.first(std::min(content.size(), Serialized::head_size));
}

// The bytes that decide a geography's extent. A large value is not fetched past its box.
[[gnu::always_inline]] inline ByteSpan head_of(Datum geography) {
  const bool is_whole =
      is_plain(geography) && content_of(geography).size() <= Serialized::head_size;
  return is_whole ? content_of(geography) : head_of_large(geography);
}

}  // namespace sqc::postgis
