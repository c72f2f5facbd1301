// A value is known by its datum's own bytes, so one in TOAST storage is found without a fetch.
#include "postgis/shape_cache.h"

#include "pg/stored_value.h"

extern "C" {
#include "miscadmin.h"
}

namespace sqc::postgis {
namespace {

std::string_view raw_bytes(Datum datum) {
  const char* value = DatumGetPointer(datum);
  return {value, VARSIZE_ANY(value)};
}

}  // namespace

// The start holds the size and the box, and the end some vertices.
size_t ShapeCache::HashEnds::operator()(std::string_view source) const noexcept {
  constexpr size_t sample = 64;
  const std::hash<std::string_view> hash;
  if (source.size() <= 2 * sample) return hash(source);
  return hash(source.substr(0, sample)) ^ hash(source.substr(source.size() - sample));
}

std::optional<Datum> ShapeCache::find(Datum source) const {
  const auto found = shapes_.find(raw_bytes(source));
  if (found == shapes_.end()) return std::nullopt;
  return found->second;
}

Datum ShapeCache::keep(Datum source, Datum shape) {
  if (pg::points_into_memory(source)) return shape;
  if (over_budget_) {
    const auto entry = shapes_.extract(*over_budget_);
    over_budget_.reset();
    host.release(DatumGetPointer(entry.mapped()));
  }

  // One block holds the shape, which must be aligned, and then its source.
  const std::string_view key = raw_bytes(source);
  const std::string_view value = raw_bytes(shape);
  const pg::InContext scope(context_);
  auto* block = static_cast<char*>(pg::allocate(value.size() + key.size()));
  std::ranges::copy(key, std::ranges::copy(value, block).out);
  const std::string_view kept_key(block + value.size(), key.size());
  shapes_.emplace(kept_key, PointerGetDatum(block));

  constexpr size_t least_budget = size_t{64} << 20;
  constexpr size_t entry_overhead = 128;
  const size_t total = bytes_kept_ + value.size() + key.size() + entry_overhead;
  if (total <= std::max(get_hash_memory_limit(), least_budget)) {
    bytes_kept_ = total;
  } else {
    over_budget_ = kept_key;
  }
  return PointerGetDatum(block);
}

}  // namespace sqc::postgis
