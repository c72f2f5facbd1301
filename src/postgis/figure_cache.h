// Figures for the datums of geographies, by way of the one cache.
#pragma once

#include "pg/datum/value_cache.h"
#include "postgis/figure.h"

namespace sqc::postgis {

// A value that needs no detoasting.
inline std::optional<Serialized> plain_value(Datum datum) {
  const char* value = DatumGetPointer(datum);
  if (VARATT_IS_COMPRESSED(value) || VARATT_IS_EXTERNAL(value)) return std::nullopt;
  return Serialized(
      {reinterpret_cast<const uint8_t*>(VARDATA_ANY(value)), VARSIZE_ANY_EXHDR(value)});
}

// Keep it in a function's call_state(). What it gives is a Figure's stored form.
class FigureCache {
 public:
  // There is none for a datum that points into memory.
  std::optional<pg::CachedValue> get(Datum geography) { return find(geography, true); }

  // Nor for a value that comes for the first time. PostGIS tests one point as fast as we prepare.
  std::optional<pg::CachedValue> get_if_seen(Datum geography) { return find(geography, false); }

 private:
  std::optional<pg::CachedValue> find(Datum geography, bool is_wanted);
  bool note_sighting(Datum geography);

  pg::CacheUser cache_;
  std::array<uint16_t, 1024> sightings_{};  // parts of hashes, which later ones overwrite
};

}  // namespace sqc::postgis
