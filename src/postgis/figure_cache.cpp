#include "postgis/figure_cache.h"

#include "pg/datum/datum.h"

namespace sqc::postgis {

// The start of a datum has a box, or else the address of a value in TOAST storage.
bool FigureCache::note_sighting(Datum geography) {
  constexpr size_t sample = 64;
  const char* bytes = DatumGetPointer(geography);
  const size_t hash =
      std::hash<std::string_view>()({bytes, std::min<size_t>(VARSIZE_ANY(bytes), sample)});
  const auto tag = static_cast<uint16_t>(hash / sightings_.size() | 1U);
  return std::exchange(sightings_[hash % sightings_.size()], tag) == tag;
}

std::optional<pg::CachedValue> FigureCache::find(Datum geography, bool is_wanted) {
  constexpr pg::Derivation figure = pg::Derivation::figure_from_postgis;
  if (pg::points_into_memory(geography)) return std::nullopt;
  if (const auto found = cache_.find(figure, geography)) return found;
  if (!is_wanted && !note_sighting(geography)) return std::nullopt;
  const Bytes form = Figure::store(Serialized(pg::to_bytes(geography)));
  return cache_.keep(figure, geography, [&form] { return pg::bytes_datum(form); });
}

}  // namespace sqc::postgis
