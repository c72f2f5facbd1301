#include "postgis/index/figure_cache.h"

#include "pg/datum/datum.h"

namespace sqc::postgis {

constexpr pg::Derivation as_figure = pg::Derivation::figure_from_postgis;

// Returns how often the value has been seen, up to three. It is known by a hash of its first bytes,
// which have its box or its address in TOAST storage. A slot holds part of that hash, and the count
// in its lowest two bits.
int FigureCache::note_sighting(Datum geography) {
  constexpr size_t sample = 64;
  constexpr unsigned most = 3;
  const auto* bytes = static_cast<const char*>(DatumGetPointer(geography));
  const size_t hash =
      std::hash<std::string_view>()({bytes, std::min<size_t>(VARSIZE_ANY(bytes), sample)});
  const unsigned tag = static_cast<uint16_t>(hash / sightings_.size()) & ~most;
  uint16_t& slot = sightings_[hash % sightings_.size()];
  const unsigned count = (slot & ~most) == tag ? std::min((slot & most) + 1, most) : 1;
  slot = static_cast<uint16_t>(tag | count);
  return static_cast<int>(count);
}

std::optional<pg::CachedValue> FigureCache::find(Datum geography) {
  return pg::points_into_memory(geography) ? std::nullopt : cache_.find(as_figure, geography);
}

std::optional<pg::CachedValue> FigureCache::get(Datum geography) {
  return get_if_due(geography, 0);
}

std::optional<pg::CachedValue> FigureCache::get_if_due(Datum geography, int times) {
  if (const auto found = find(geography)) return found;
  if (pg::points_into_memory(geography) || note_sighting(geography) < times) return std::nullopt;
  const Bytes form = Figure::store(Serialized(pg::to_bytes(geography)));
  return cache_.keep(as_figure, geography, [&form] { return pg::bytes_datum(form); });
}

}  // namespace sqc::postgis
