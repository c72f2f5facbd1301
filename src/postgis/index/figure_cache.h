// Figures for the datums of geographies, by way of the one cache.
#pragma once

#include "pg/datum/value_cache.h"
#include "postgis/figure/figure.h"

namespace sqc::postgis {

// Keep it in a function's call_state(). What it gives is a Figure's stored form.
class FigureCache {
 public:
  // None of these has a figure for a datum that points into memory.
  std::optional<pg::CachedValue> find(Datum geography);
  std::optional<pg::CachedValue> get(Datum geography);

  // Makes one only for a value that has been asked for so many times, up to three.
  std::optional<pg::CachedValue> get_if_due(Datum geography, int times);

 private:
  int note_sighting(Datum geography);

  pg::CacheUser cache_;
  std::array<uint16_t, 1024>
      sightings_{};  // parts of hashes and counts, which later ones overwrite
};

}  // namespace sqc::postgis
